import { InputError } from "../../errors.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { numberIn } from "./numbers.ts";

/** A space stands for any run of spaces and tabs. */
export type Separator = "\t" | ";" | "|" | "," | " ";

export interface Row {
  readonly line: number;
  readonly text: string;
  /** Whether the line started with a comment sign, which `text` leaves out. A header may be such a line. */
  readonly comment: boolean;
}

/** Headers, titles and notes come on top of the points. */
const MOST_LINES = LIMITS.pointsInShape + 1000;
const COMMENT_SIGN = /^\s*(?:#+(?![A-Z/0]+[!?]|N\/A)|\/\/+|!+|%+|;+(?=[^;]*$)|\*+(?=\s))/;
/** A spreadsheet's row of sums is numbers too, but no point. */
const SUMMARY = /^[\s;,|"]*((grand |sub)?totals?|sum(me|a)?|somme|gesamt|mean|average)[:" ]*[\t;,|][\s;,|"]*[-+.\d]/i;
const LONGEST_CELL = 4000;

/** Full-width digits, typographic minus signs and unusual spaces as their plain forms. */
function plainCharacters(text: string): string {
  if (!/[^\t-~]/.test(text)) return text;
  return text
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u200B-\u200F\u2060\uFEFF]/g, "");
}

/** A line end inside a quoted cell is part of the cell. */
function joinQuotedLines(text: string): string {
  if (!text.includes('"')) return text;
  const quoted = new RegExp(`(?<=^|[\\t;,|] ?)"(?:[^"]|""){0,${LONGEST_CELL}}"(?= ?[\\t;,|]|$)`, "gm");
  return text.replace(quoted, (cell) => cell.replaceAll("\n", "\v"));
}

/** The lines that hold anything. */
export function rowsOf(source: string): Row[] {
  if (source.includes("\0")) throw new InputError("it is not a text file");
  const text = joinQuotedLines(plainCharacters(source).replace(/\r+\n|[\r\u0085\u2028]/g, "\n"));
  const rows: Row[] = [];
  let line = 1;
  for (let start = 0; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    const whole = text.slice(start, end - 1);
    start = end;
    if (/^[\s;,|"]*$/.test(whole)) continue;
    enforceLimit(rows.length - (MOST_LINES - LIMITS.pointsInShape), LIMITS.pointsInShape, "points in one shape");
    if (SUMMARY.test(whole)) continue;
    const sign = COMMENT_SIGN.exec(whole)?.[0];
    // A lone # before a separator is the name of an index column.
    const comment = sign !== undefined && !/^#[\t;,|]/.test(whole);
    rows.push({ line, text: comment ? whole.slice(sign.length) : whole, comment });
    if (whole.includes("\v")) line += whole.split("\v").length - 1;
  }
  return rows;
}

const QUOTED_CELL = new RegExp(` *=?"((?:[^"]|""){0,${LONGEST_CELL}})" *`, "y");

function splitQuoted(text: string, separator: Separator): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= text.length;) {
    QUOTED_CELL.lastIndex = start;
    const quoted = QUOTED_CELL.exec(text);
    const after = QUOTED_CELL.lastIndex;
    if (quoted && (separator === " " || after === text.length || text[after] === separator)) {
      cells.push(quoted[1].replaceAll('""', '"'));
      start = separator === " " && after < text.length ? after : after + 1;
    } else {
      const end = text.indexOf(separator, start) + 1 || text.length + 1;
      cells.push(text.slice(start, end - 1));
      start = end;
    }
  }
  return cells;
}

/** A row's cells, trimmed, without a comment at its end, brackets round the whole, or empty cells at its end. */
export function cellsOf(row: Row, separator: Separator): string[] {
  let text = row.text.replace(/(?<=\d)\s+(#|\/\/|!).*$/s, "");
  text = /^\s*[([{]([^()[\]{}]*)[)\]}][\s,;]*$/.exec(text)?.[1] ?? text;
  // Fixed-width columns touch where a minus sign fills the gap.
  if (separator === " ") text = text.replace(/\s+|(?<=\d)(?=-\d*\.\d)/g, " ").trim();
  const cells = (text.includes('"') ? splitQuoted(text, separator) : text.split(separator)).map((cell) =>
    cell.trim().replace(/^'(?=[-+.\d])|(?<=\d)'$/g, ""),
  );
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** Which cells are numbers, as a string such as "-nn". */
export function patternOf(cells: readonly string[]): string {
  return cells
    .map((cell) => (numberIn(cell) ? "n" : "-"))
    .join("")
    .replace(/(?<!-)-+$/, "");
}

export interface Dialect {
  readonly separator: Separator;
  /** The pattern of most rows of numbers. */
  readonly pattern: string;
}

/** The separator under which most rows are alike, and most of their cells numbers. Undefined if no row has two. */
export function dialectOf(rows: readonly Row[]): Dialect | undefined {
  const data = rows.filter((row) => !row.comment && /\d/.test(row.text));
  const stride = Math.ceil(data.length / 400);
  const sample = data.filter((_, i) => i % stride === 0);
  let best: (Dialect & { score: number }) | undefined;
  for (const separator of ["\t", ";", "|", ",", " "] as const) {
    const scores = new Map<string, number>();
    for (const row of sample) {
      const cells = cellsOf(row, separator);
      const pattern = patternOf(cells);
      const numbers = pattern.replaceAll("-", "").length;
      // A cell with a number inside it is the sign of a wrong separator; a cell of plain words is not.
      const spoilt = cells.filter(
        (cell, i) => pattern[i] !== "n" && /\d[\s;,|]+[-+]?[.,]?\d|\d[;,]$/.test(cell),
      ).length;
      if (numbers >= 2) scores.set(pattern, (scores.get(pattern) ?? 0) + numbers / (numbers + spoilt));
    }
    for (const [pattern, score] of scores) if (!best || score > best.score + 1e-9) best = { separator, pattern, score };
  }
  return best;
}
