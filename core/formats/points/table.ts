import { InputError } from "../../errors.ts";
import type { Point } from "../../geometry/point.ts";
import { quote } from "../text.ts";
import {
  alignedNames,
  chooseColumns,
  type Header,
  headerAmong,
  isCurveName,
  unitOfName,
  unitOfTitle,
} from "./columns.ts";
import { DecimalMarks } from "./decimal-marks.ts";
import { judgeEdgeRow } from "./edge-rows.ts";
import { numberIn, type TableUnit } from "./numbers.ts";
import { cellsOf, type Dialect, dialectOf, patternOf, type Row, rowsOf } from "./rows.ts";

export interface TableRow {
  readonly line: number;
  /** x, y and perhaps z, in the table's own numbers. */
  readonly values: number[];
  /** From a column named "curve" or a comment such as "# curve 2", which part the rows into several curves. */
  readonly curve?: string;
}

export interface Table {
  readonly rows: readonly TableRow[];
  /** For every column; empty where it has none. */
  readonly names: readonly string[];
  /** Those that `values` come from, and the unit that the table gives for each. */
  readonly columns: readonly number[];
  readonly units: readonly (TableUnit | undefined)[];
  readonly title?: string;
  readonly warnings: readonly string[];
}

const SIDE_LABEL = /^\W*(upper|lower|top|bottom|suction|pressure|extrados|intrados|oberseite|unterseite)\b\D*$/i;

/** Finds the data among titles and notes, and reads it. */
class TableReader {
  readonly #rows: readonly Row[];
  readonly #dialect: Dialect;
  readonly #warnings: string[] = [];
  /** The first and the last row of data. */
  #first: number;
  #last: number;
  #header: Header | undefined;
  #names: readonly string[] = [];
  #columns: readonly number[] = [];

  constructor(rows: readonly Row[], dialect: Dialect) {
    this.#rows = rows;
    this.#dialect = dialect;
    const typical = (row: Row): boolean => !row.comment && patternOf(this.#cells(row)) === dialect.pattern;
    this.#first = rows.findIndex(typical);
    // A sentence that starts with two numbers is a note.
    const mostCells = this.#cells(rows[this.#first]).length + 2;
    this.#last = rows.findLastIndex((row) => typical(row) && this.#cells(row).length <= mostCells);
  }

  #cells(row: Row): string[] {
    return cellsOf(row, this.#dialect.separator);
  }

  read(dimensions: 2 | 3, chosen?: readonly number[]): Table {
    const { pattern } = this.#dialect;
    const stretch = this.#rows.slice(this.#first, Math.min(this.#last + 1, this.#first + 5000));
    const sample = stretch
      .map((row) => (row.comment ? [] : this.#cells(row)))
      .filter((cells) => patternOf(cells) === pattern)
      .map((cells) => cells.map((cell) => numberIn(cell)?.value));
    this.#header = headerAmong(this.#rows.slice(0, this.#first), this.#dialect, this.#cells(stretch[0]).length);
    this.#names = this.#header ? alignedNames(this.#header.names, pattern, sample) : [];
    const count = Math.max(pattern.length, this.#names.length);
    if (chosen?.some((column) => column >= count)) throw new InputError(`it has only ${count} columns`);
    if (!chosen) this.#refuseSplitDecimals(stretch);
    const { columns, guess } = chosen ? { columns: chosen } : chooseColumns(this.#names, pattern, sample, dimensions);
    this.#columns = columns;
    if (guess) this.#warnings.push(guess);
    this.#widen();
    const titles = this.#rows.slice(0, this.#first).filter((row) => row !== this.#header?.row);
    const { rows, units } = this.#data();
    const stated = columns.map((column, i) => units[i] ?? unitOfName(this.#names[column] ?? ""));
    const common = stated.find(Boolean) ?? titles.map((row) => unitOfTitle(row.text)).find(Boolean);
    const title = titles.find((row) => /\p{L}/u.test(row.text) && !/^"?sep=/i.test(row.text));
    return {
      rows,
      names: Array.from({ length: count }, (_, column) => this.#names[column] ?? ""),
      columns,
      units: stated.map((unit) => unit ?? common),
      title: title && this.#cells(title).join(" ").slice(0, 80).trim(),
      warnings: this.#warnings,
    };
  }

  /** With commas for both jobs, 1,5,2,25 is two numbers or four. */
  #refuseSplitDecimals(stretch: readonly Row[]): void {
    if (this.#dialect.separator !== ",") return;
    const rows = stretch.filter(
      (row) => !row.comment && numberIn(this.#cells(row)[this.#dialect.pattern.indexOf("n")] ?? ""),
    );
    if (rows.some((row) => /\d\.\d|"|, /.test(row.text))) return;
    const widths = rows.map((row) => patternOf(this.#cells(row)).length);
    const usual = this.#names.length || Math.min(3, ...widths.filter((width) => width > 1));
    const row = rows[widths.findIndex((width) => width > usual)];
    if (!row) return;
    throw new InputError(
      `line ${row.line}: in ${quote(row.text)} commas may mark both columns and decimals; ` +
        "save the table with semicolons between columns, or say which columns hold x and y",
    );
  }

  /** Takes in the rows next to the typical ones that are data too, sound or broken. */
  #widen(): void {
    this.#first = this.#lastData(this.#first, -1);
    this.#last = this.#lastData(this.#last, 1);
  }

  #lastData(start: number, step: 1 | -1): number {
    let last = start;
    for (let i = start + step; this.#rows[i]; i += step) {
      const row = this.#rows[i];
      if (row.comment) continue;
      const edge = step > 0 ? "below" : row.line > (this.#header?.row.line ?? Infinity) ? "under the header" : "above";
      const verdict = judgeEdgeRow(row, edge, this.#dialect, this.#columns);
      if (verdict === "doubtful" && Math.abs(row.line - this.#rows[last].line) === 1) {
        this.#warnings.push(`line ${row.line}: ${quote(row.text)} is taken for a note, not a point`);
      }
      if (verdict !== "data") break;
      last = i;
    }
    return last;
  }

  #data(): { rows: TableRow[]; units: (TableUnit | undefined)[] } {
    const curveColumn = this.#names.findIndex(isCurveName);
    const rows: TableRow[] = [];
    const units: (TableUnit | undefined)[] = [];
    const marks = new DecimalMarks();
    let curve: string | undefined;
    for (const row of this.#rows.slice(this.#first, this.#last + 1)) {
      if (row.comment && /^\s*curve \d+\s*$/i.test(row.text)) curve = row.text;
      if (row.comment || row.text.trim() === this.#header?.row.text.trim() || SIDE_LABEL.test(row.text)) continue;
      const cells = this.#cells(row);
      const values: number[] = [];
      for (const [axis, column] of this.#columns.entries()) {
        const cell = cells[column] ?? "";
        const number = numberIn(cell);
        if (!number) {
          const fault = cell === "" ? `${"xyz"[axis]} is missing` : `${quote(cell)} is not a number`;
          throw new InputError(`line ${row.line}: ${fault}`);
        }
        if (number.unit && number.unit !== (units[axis] ??= number.unit)) {
          throw new InputError(
            `line ${row.line}: ${quote(cell)} is not in ${units[axis]!.name}, as the rows above are`,
          );
        }
        marks.note(number, { values, axis, cell, line: row.line });
        values.push(number.value);
      }
      rows.push({ line: row.line, values, curve: cells[curveColumn] ?? curve });
    }
    this.#warnings.push(...marks.settle(this.#dialect.separator === ";"));
    return { rows, units };
  }
}

/** Reads x and y, or x, y and z, from text in any usual dialect. An InputError names the line and the cause. */
export function readTable(text: string, dimensions: 2 | 3 = 2, columns?: readonly number[]): Table {
  const rows = rowsOf(text);
  if (rows.length === 0) throw new InputError("it is empty");
  const dialect = dialectOf(rows);
  if (!dialect) throw new InputError("it holds no rows of two or more numbers");
  return new TableReader(rows, dialect).read(dimensions, columns);
}

/** A table's rows in millimetres. Columns that name no unit are in one of `millimetresPerUnit`. */
export function rowsInMillimetres({ rows, units }: Table, millimetresPerUnit = 1): number[][] {
  return rows.map(({ values }) =>
    values.map((value, axis) => value * (units[axis]?.millimetres ?? millimetresPerUnit)),
  );
}

/** The points in rows pasted from a spreadsheet, in millimetres. */
export function pointsFromText(text: string, millimetresPerUnit = 1): Point[] {
  return rowsInMillimetres(readTable(text), millimetresPerUnit).map(([x, y]) => [x, y]);
}
