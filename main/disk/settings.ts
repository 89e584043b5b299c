import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { writeAtomically } from "./files.ts";

const pixels = v.pipe(v.number(), v.integer());
const PLACE = v.object({ x: pixels, y: pixels, width: pixels, height: pixels, maximized: v.boolean() });

/** Each setting falls back on its own, so a damaged one costs no other. */
const SETTINGS = v.object({
  place: v.fallback(v.optional(PLACE), undefined),
  recent: v.fallback(v.array(v.string()), []),
  lastFolder: v.fallback(v.optional(v.string()), undefined),
});

export type Place = v.InferOutput<typeof PLACE>;
type Values = v.InferOutput<typeof SETTINGS>;

/** What the desktop app remembers between runs. Failing to keep it never stops any work. */
export class Settings {
  values: Readonly<Values> = { recent: [], place: undefined, lastFolder: undefined };
  readonly #path: string;
  #writing = Promise.resolve();

  constructor(folder: string) {
    this.#path = join(folder, "settings.json");
    try {
      mkdirSync(folder, { recursive: true });
      this.values = v.parse(SETTINGS, JSON.parse(readFileSync(this.#path, "utf8")));
    } catch {
      // A first run, or a damaged file: the defaults stand.
    }
  }

  update(change: Partial<Values>): Promise<void> {
    this.values = { ...this.values, ...change };
    this.#writing = this.#writing.then(() => writeAtomically(this.#path, JSON.stringify(this.values))).catch(() => {});
    return this.#writing;
  }
}
