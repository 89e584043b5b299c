import { Damage } from "../collector.ts";
import { GARBLED, type TagReader } from "./tags.ts";

export type Vector = readonly [x: number, y: number, z: number];

/** The group codes whose values are read: names, and the numbers of geometry, flags and colours. */
function isWanted(code: number): boolean {
  return (code >= 10 && code <= 99) || (code >= 210 && code <= 230) || code === 420;
}

/** One entity, table entry or section mark: the tags from one `0` to the next. */
export class DxfRecord {
  readonly type: string;
  readonly position: number;
  /** The numeric tags, in the file's order. */
  readonly codes: number[] = [];
  readonly values: number[] = [];
  name: string | undefined;
  layer: string | undefined;
  /** Whether some of its lines were not tags. */
  garbled = false;

  constructor(type: string, position: number) {
    this.type = type;
    this.position = position;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  valueAt(index: number): number {
    const value = this.values[index];
    if (Number.isNaN(value)) throw new Damage(`the value of its group ${this.codes[index]} is not a number`);
    return value;
  }

  /** With no `fallback`, the tag must be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.valueAt(index);
    if (fallback === undefined) throw new Damage(`its group ${code} is missing`);
    return fallback;
  }

  /** Flags and colours, whose damage spoils no geometry. */
  integer(code: number): number {
    return this.values[this.codes.indexOf(code)] | 0;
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
    for (let i = 0; i < this.codes.length; i++) if (this.codes[i] === code) found.push(this.valueAt(i));
    return found;
  }

  /** Each x starts a point. Its third number is that of the group `third`, which is z unless said otherwise. */
  vectors(code: number, third = code + 20): Vector[] {
    const found: [number, number, number][] = [];
    for (let i = 0; i < this.codes.length; i++) {
      const here = this.codes[i];
      if (here === code) found.push([this.valueAt(i), NaN, 0]);
      else if (found.length === 0) continue;
      else if (here === code + 10) found[found.length - 1][1] = this.valueAt(i);
      else if (here === third) found[found.length - 1][2] = this.valueAt(i);
    }
    if (found.some((point) => Number.isNaN(point[1]))) throw new Damage("one of its points has no y");
    return found;
  }
}

/** Reads a DXF record by record, and notes the header's variables on the way. */
export class RecordReader {
  readonly tags: TagReader;
  readonly #onVariable: (name: string) => void;
  #nextType: string | undefined;
  #nextPosition = 0;

  /** `onVariable` is called with `tags` at each value of a header variable. */
  constructor(tags: TagReader, onVariable: (name: string) => void) {
    this.tags = tags;
    this.#onVariable = onVariable;
    this.#readInto(new DxfRecord("", 0));
  }

  /** The type of the record that `next` would give. */
  get upcoming(): string | undefined {
    return this.#nextType;
  }

  next(): DxfRecord | undefined {
    if (this.#nextType === undefined) return undefined;
    const record = new DxfRecord(this.#nextType, this.#nextPosition);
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
      else if (isWanted(code)) {
        record.codes.push(code);
        record.values.push(tags.number());
      }
    }
    this.#nextType = undefined;
  }
}
