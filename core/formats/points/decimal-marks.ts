import { InputError } from "../../errors.ts";
import { quote } from "../text.ts";
import type { Mark, NumberCell } from "./numbers.ts";

interface CellPlace {
  readonly values: number[];
  readonly axis: number;
  readonly cell: string;
  readonly line: number;
}

/** Decides from all of a table's numbers whether the mark in one such as 1,250 is a decimal mark. */
export class DecimalMarks {
  readonly #proven = new Set<Mark>();
  readonly #doubtful: Record<Mark, CellPlace[]> = { ".": [], ",": [] };
  #hasWholeNumbers = false;

  note(number: NumberCell, place: CellPlace): void {
    if (number.proves) this.#proven.add(number.proves);
    else if (number.doubtful) this.#doubtful[number.doubtful].push(place);
    else this.#hasWholeNumbers ||= number.value !== 0;
  }

  /** Corrects the values whose mark groups thousands, and gives what the user should know. */
  settle(semicolons: boolean): string[] {
    const warnings: string[] = [];
    for (const [mark, other] of [
      [".", ","],
      [",", "."],
    ] as const) {
      const places = this.#doubtful[mark];
      if (places.length === 0 || this.#proven.has(mark)) continue;
      const [{ line, cell, values, axis }] = places;
      if (this.#proven.has(other)) {
        for (const place of places) place.values[place.axis] = Math.round(place.values[place.axis] * 1000);
      } else if (mark === "," && !semicolons) {
        const readings = `${quote(cell)} may be ${values[axis]} or ${Math.round(values[axis] * 1000)}`;
        if (this.#hasWholeNumbers) {
          throw new InputError(
            `line ${line}: ${readings}; save the table with decimal points and no thousands separators`,
          );
        }
        warnings.push(`line ${line}: ${readings}; the comma is taken for a decimal mark`);
      }
    }
    return warnings;
  }
}
