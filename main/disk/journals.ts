import { mkdir, open, readdir, readFile, rm } from "node:fs/promises";
import { basename, join } from "node:path";

const EXTENSION = ".journal";

/** Journals of unsaved work, a file each. Calls take effect in the order they were made. */
export class Journals {
  readonly #folder: string;
  /** Those that the present page writes. */
  readonly #live = new Set<string>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  append(id: string, text: string): Promise<void> {
    this.#live.add(id);
    return this.#inTurn(async () => {
      await mkdir(this.#folder, { recursive: true });
      const file = await open(this.#path(id), "a", 0o600);
      try {
        await file.appendFile(text);
        await file.datasync();
      } finally {
        await file.close();
      }
    });
  }

  abandoned(): Promise<string[]> {
    return this.#inTurn(async () => {
      const names = await readdir(this.#folder).catch(() => []);
      const ids = names.filter((name) => name.endsWith(EXTENSION)).map((name) => basename(name, EXTENSION));
      return ids.filter((id) => !this.#live.has(id));
    });
  }

  read(id: string): Promise<string> {
    return this.#inTurn(() => readFile(this.#path(id), "utf8"));
  }

  remove(id: string): Promise<void> {
    this.#live.delete(id);
    return this.#inTurn(() => rm(this.#path(id), { force: true }));
  }

  /** The page has died: what it wrote is now there to recover. */
  abandonLive(): void {
    this.#live.clear();
  }

  /** The user has saved the work or given it up. */
  async removeLive(): Promise<void> {
    await Promise.allSettled([...this.#live].map((id) => this.remove(id)));
  }

  #path(id: string): string {
    return join(this.#folder, id + EXTENSION);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }
}
