/** Disjoint sets (union–find). Every item starts in a set of its own. */
export class Partition<T> {
  readonly #parents = new Map<T, T>();

  /** The item that stands for the set. */
  find(item: T): T {
    let root = item;
    while (this.#parents.has(root)) root = this.#parents.get(root)!;
    for (let at = item; at !== root;) {
      const parent = this.#parents.get(at)!;
      this.#parents.set(at, root);
      at = parent;
    }
    return root;
  }

  /** The item that stood for the first set stands for both. */
  unite(first: T, second: T): void {
    const [kept, joined] = [this.find(first), this.find(second)];
    if (kept !== joined) this.#parents.set(joined, kept);
  }

  together(first: T, second: T): boolean {
    return this.find(first) === this.find(second);
  }
}
