import { isSpoiltNumber, numberIn } from "./numbers.ts";
import { cellsOf, type Dialect, patternOf, type Row } from "./rows.ts";

/** Where a row stands beside those that are plainly data. */
export type Edge = "above" | "under the header" | "below";

/** `data` may be broken, and is then an error. A `doubtful` row is left out with a warning. */
export type Verdict = "data" | "doubtful" | "text";

const TWO_NUMBERS = /^\s*[-+]?[\d.]+(?:\s*[,;|]\s*|\s+)[-+]?[\d.]+\s*$/;

/** Tells a first or last row of data, which must not be lost for a slip in it, from a title, a count or a note. */
export function judgeEdgeRow(
  row: Row,
  edge: Edge,
  { separator, pattern }: Dialect,
  columns: readonly number[],
): Verdict {
  const cells = cellsOf(row, separator);
  const wanted = columns.map((column) => cells[column] ?? "");
  const faulty = wanted.filter((cell) => !numberIn(cell));
  if (faulty.length === 0) {
    const isGridLimitsOfMses = edge !== "below" && pattern === "nn" && /^n{4,5}$/.test(patternOf(cells));
    return isGridLimitsOfMses ? "text" : "data";
  }
  if (TWO_NUMBERS.test(row.text)) return "data";
  const delimited = separator !== " " && row.text.includes(separator);
  if (faulty.length === wanted.length) {
    return edge !== "above" && faulty.every((cell) => /\d/.test(cell) && isSpoiltNumber(cell)) ? "data" : "text";
  }
  if (cells.length === 1) {
    // Above, a lone number is a count. Below, it is what is left of a row that was cut off, or else a year.
    if (edge !== "below") return edge === "under the header" && delimited ? "data" : "text";
    return delimited || !Number.isInteger(numberIn(cells[0])?.value) ? "data" : "doubtful";
  }
  if (!delimited && cells.length > pattern.length) return "text";
  if (edge === "under the header" || faulty.every(isSpoiltNumber)) return "data";
  if (edge === "above") return delimited ? "doubtful" : "text";
  return delimited && (numberIn(wanted[0]) || faulty.some((cell) => /\d/.test(cell))) ? "data" : "doubtful";
}
