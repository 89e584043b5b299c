import type { Point } from "../../geometry/point.ts";
import { Damage } from "../collector.ts";
import { GARBLED, type TagReader } from "./tags.ts";

export type Vector = readonly [x: number, y: number, z: number];

/** Each point's x and y, and its z or its bulge. */
export interface PointList {
  readonly points: readonly Point[];
  readonly thirds: readonly number[];
}

/** The group codes whose values are read: names, and the numbers of geometry, flags and colours. */
function isWanted(code: number): boolean {
  return (code >= 10 && code <= 99) || (code >= 210 && code <= 230) || code === 420;
}

/** The numeric tags of the records at hand. It is used again and again, which spares the garbage collector. */
class TagPool {
  codes = new Int16Array(256);
  values = new Float64Array(256);
  size = 0;

  add(code: number, value: number): void {
    if (this.size === this.codes.length) {
      const { codes, values, size } = this;
      (this.codes = new Int16Array(2 * size)).set(codes);
      (this.values = new Float64Array(2 * size)).set(values);
    }
    this.codes[this.size] = code;
    this.values[this.size++] = value;
  }
}

/**
 * One entity, table entry or section mark: the tags from one `0` to the next. Its numbers last until the next record
 * that is not a VERTEX is read.
 */
export class DxfRecord {
  readonly type: string;
  readonly position: number;
  name: string | undefined;
  layer: string | undefined;
  /** Whether some of its lines were not tags. */
  garbled = false;
  readonly #pool: TagPool;
  readonly #start: number;
  #end: number;

  constructor(type: string, position: number, pool: TagPool) {
    this.type = type;
    this.position = position;
    this.#pool = pool;
    this.#start = this.#end = pool.size;
  }

  add(code: number, value: number): void {
    this.#pool.add(code, value);
    this.#end++;
  }

  #indexOf(code: number): number {
    const { codes } = this.#pool;
    for (let i = this.#start; i < this.#end; i++) if (codes[i] === code) return i;
    return -1;
  }

  has(code: number): boolean {
    return this.#indexOf(code) >= 0;
  }

  #valueAt(index: number): number {
    const value = this.#pool.values[index];
    if (Number.isNaN(value)) throw new Damage(`the value of its group ${this.#pool.codes[index]} is not a number`);
    return value;
  }

  /** With no `fallback`, the tag must be there. */
  number(code: number, fallback?: number): number {
    const index = this.#indexOf(code);
    if (index >= 0) return this.#valueAt(index);
    if (fallback === undefined) throw new Damage(`its group ${code} is missing`);
    return fallback;
  }

  /** Flags and colours, whose damage spoils no geometry. */
  integer(code: number): number {
    const index = this.#indexOf(code);
    return index < 0 ? 0 : this.#pool.values[index] | 0;
  }

  vector(code: number, fallback?: Vector): Vector {
    return [
      this.number(code, fallback?.[0]),
      this.number(code + 10, fallback?.[1]),
      this.number(code + 20, fallback?.[2] ?? 0),
    ];
  }

  numbers(code: number): number[] {
    const found: number[] = [];
    for (let i = this.#start; i < this.#end; i++) if (this.#pool.codes[i] === code) found.push(this.#valueAt(i));
    return found;
  }

  /** Each x starts a point. Its third number is that of the group `third`, which is z unless said otherwise. */
  points(code: number, third = code + 20): PointList {
    const points: [number, number][] = [];
    const thirds: number[] = [];
    for (let i = this.#start; i < this.#end; i++) {
      const here = this.#pool.codes[i];
      if (here === code) {
        points.push([this.#valueAt(i), NaN]);
        thirds.push(0);
      } else if (points.length === 0) continue;
      else if (here === code + 10) points[points.length - 1][1] = this.#valueAt(i);
      else if (here === third) thirds[points.length - 1] = this.#valueAt(i);
    }
    if (points.some((point) => Number.isNaN(point[1]))) throw new Damage("one of its points has no y");
    return { points, thirds };
  }
}

/** Reads a DXF record by record, and notes the header's variables on the way. */
export class RecordReader {
  readonly tags: TagReader;
  readonly #onVariable: (name: string) => void;
  readonly #pool = new TagPool();
  #nextType: string | undefined;
  #nextPosition = 0;

  /** `onVariable` is called with `tags` at each value of a header variable. */
  constructor(tags: TagReader, onVariable: (name: string) => void) {
    this.tags = tags;
    this.#onVariable = onVariable;
    this.#readInto(new DxfRecord("", 0, this.#pool));
  }

  /** The type of the record that `next` would give. */
  get upcoming(): string | undefined {
    return this.#nextType;
  }

  next(): DxfRecord | undefined {
    if (this.#nextType === undefined) return undefined;
    if (this.#nextType !== "VERTEX") this.#pool.size = 0;
    const record = new DxfRecord(this.#nextType, this.#nextPosition, this.#pool);
    this.#readInto(record);
    return record;
  }

  #readInto(record: DxfRecord): void {
    const { tags } = this;
    let variable: string | undefined;
    let embedded = false;
    for (let code = tags.next(); code !== undefined; code = tags.next()) {
      if (code === 0) {
        this.#nextType = tags.text().toUpperCase();
        this.#nextPosition = tags.position;
        return;
      }
      if (code === GARBLED) record.garbled = true;
      else if (code === 9) variable = tags.text().toUpperCase();
      else if (variable !== undefined) this.#onVariable(variable);
      // An embedded object's tags reuse the codes of its owner's.
      else if (code === 101) embedded = true;
      else if (embedded) continue;
      else if (code === 8) record.layer = tags.text();
      else if (code === 2) record.name ??= tags.text();
      else if (isWanted(code)) record.add(code, tags.number());
    }
    this.#nextType = undefined;
  }
}
