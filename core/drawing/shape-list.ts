import type { Shape } from "../shapes/shape.ts";

/** A level of a 32-way tree. The lowest level holds shapes. */
type Branch = readonly (Branch | Shape | undefined)[];

const BITS = 5;
const WIDTH = 1 << BITS;
const TOP_SHIFT = 4 * BITS;

/** A shape that was added (no `before`), removed (no `after`) or replaced. */
export interface ShapeChange {
  readonly before: Shape | undefined;
  readonly after: Shape | undefined;
}

/** The least number that a fresh id may have once this id is taken. */
function numberAfter(id: string): number {
  return /^s\d{1,12}$/.test(id) ? Number(id.slice(1)) + 1 : 1;
}

function write(
  branch: Branch | undefined,
  shift: number,
  slot: number,
  shape: Shape | undefined,
  own: Set<Branch>,
): Branch {
  const copy = (branch && own.has(branch) ? branch : [...(branch ?? [])]) as (Branch | Shape | undefined)[];
  own.add(copy);
  const index = (slot >> shift) % WIDTH;
  copy[index] = shift === 0 ? shape : write(copy[index] as Branch | undefined, shift - BITS, slot, shape, own);
  return copy;
}

function collectChanges(
  before: Branch | undefined,
  after: Branch | undefined,
  shift: number,
  into: ShapeChange[],
): void {
  const count = Math.max(before?.length ?? 0, after?.length ?? 0);
  for (let i = 0; i < count; i++) {
    const [old, fresh] = [before?.[i], after?.[i]];
    if (old === fresh) continue;
    if (shift === 0) into.push({ before: old as Shape | undefined, after: fresh as Shape | undefined });
    else collectChanges(old as Branch | undefined, fresh as Branch | undefined, shift - BITS, into);
  }
}

function collectShapes(branch: Branch, shift: number, into: Shape[]): Shape[] {
  for (const child of branch) {
    if (child && shift === 0) into.push(child as Shape);
    else if (child) collectShapes(child as Branch, shift - BITS, into);
  }
  return into;
}

/**
 * An immutable list of shapes, in the order in which they were added. Versions share all that they do not change, so
 * an edit, and the difference between two versions, cost in step with the change and not with the drawing.
 */
export class ShapeList implements Iterable<Shape> {
  readonly size: number;
  readonly #root: Branch;
  /** Each id keeps its slot for ever, so all versions of a list can share this map. */
  readonly #slots: Map<string, number>;
  readonly #nextNumber: number;

  private constructor(root: Branch, slots: Map<string, number>, size: number, nextNumber: number) {
    this.#root = root;
    this.#slots = slots;
    this.size = size;
    this.#nextNumber = nextNumber;
  }

  /** Built from the bottom up, which is several times quicker than putting each shape in. */
  static of(shapes: Iterable<Shape> = []): ShapeList {
    const slots = new Map<string, number>();
    let level: (Branch | Shape)[] = [];
    let nextNumber = 1;
    for (const shape of shapes) {
      const slot = slots.get(shape.id) ?? level.length;
      slots.set(shape.id, slot);
      level[slot] = shape;
      nextNumber = Math.max(nextNumber, numberAfter(shape.id));
    }
    for (let shift = 0; shift < TOP_SHIFT; shift += BITS) {
      const below = level;
      level = Array.from({ length: Math.ceil(below.length / WIDTH) }, (_, i) =>
        below.slice(i * WIDTH, (i + 1) * WIDTH),
      );
    }
    return new ShapeList(level, slots, slots.size, nextNumber);
  }

  #read(root: Branch, id: string): Shape | undefined {
    const slot = this.#slots.get(id);
    if (slot === undefined) return undefined;
    let node: Branch | Shape | undefined = root;
    for (let shift = TOP_SHIFT; node && shift >= 0; shift -= BITS) node = (node as Branch)[(slot >> shift) % WIDTH];
    return node as Shape | undefined;
  }

  get(id: string): Shape | undefined {
    return this.#read(this.#root, id);
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** Sorts as the list does, and is the same in every version, also after the shape is removed. */
  rankOf(id: string): number {
    return this.#slots.get(id)!;
  }

  /** The shapes with these ids, in the list's order. Unknown ids are passed over. */
  pick(ids: Iterable<string>): Shape[] {
    const known = [...ids].filter((id) => this.has(id));
    return known.sort((a, b) => this.rankOf(a) - this.rankOf(b)).map((id) => this.get(id)!);
  }

  /** Replaces the shapes whose ids it has, and adds the others at the end. */
  put(shapes: Iterable<Shape>): ShapeList {
    const own = new Set<Branch>();
    let [root, size, nextNumber] = [this.#root, this.size, this.#nextNumber];
    for (const shape of shapes) {
      const old = this.#read(root, shape.id);
      if (old === shape) continue;
      if (!old) {
        size++;
        if (!this.#slots.has(shape.id)) this.#slots.set(shape.id, this.#slots.size);
        nextNumber = Math.max(nextNumber, numberAfter(shape.id));
      }
      root = write(root, TOP_SHIFT, this.#slots.get(shape.id)!, shape, own);
    }
    return root === this.#root ? this : new ShapeList(root, this.#slots, size, nextNumber);
  }

  remove(ids: Iterable<string>): ShapeList {
    const own = new Set<Branch>();
    let [root, size] = [this.#root, this.size];
    for (const id of ids) {
      if (!this.#read(root, id)) continue;
      root = write(root, TOP_SHIFT, this.#slots.get(id)!, undefined, own);
      size--;
    }
    return root === this.#root ? this : new ShapeList(root, this.#slots, size, this.#nextNumber);
  }

  /** Ids that no shape of this version has, or had before it was removed. */
  freshIds(count: number): string[] {
    const ids: string[] = [];
    for (let number = this.#nextNumber; ids.length < count; number++) {
      if (!this.has(`s${number}`)) ids.push(`s${number}`);
    }
    return ids;
  }

  /** True if both descend from one list, so that `changesSince` is quick. */
  isVersionOf(other: ShapeList): boolean {
    return this.#slots === other.#slots;
  }

  /** What turns `earlier` into this list. For an unrelated list: all its shapes removed, then all of these added. */
  changesSince(earlier: ShapeList): ShapeChange[] {
    const changes: ShapeChange[] = [];
    const related = this.isVersionOf(earlier);
    if (!related) collectChanges(earlier.#root, undefined, TOP_SHIFT, changes);
    collectChanges(related ? earlier.#root : undefined, this.#root, TOP_SHIFT, changes);
    return changes;
  }

  toArray(): Shape[] {
    return collectShapes(this.#root, TOP_SHIFT, []);
  }

  [Symbol.iterator](): Iterator<Shape> {
    return this.toArray().values();
  }
}
