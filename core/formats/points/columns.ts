import { InputError } from "../../errors.ts";
import { numberIn, type TableUnit, unitNamed } from "./numbers.ts";
import { cellsOf, type Dialect, type Row } from "./rows.ts";

function wordsOf(name: string): string[] {
  const parted = name.replace(/(?<=\p{Ll})(?=[XYZ]\b)|(?<=^[XYZ])(?=\p{Lu}\p{Ll})/gu, " ");
  return parted.toLowerCase().match(/\p{L}+|["″”]/gu) ?? [];
}

const AXES = [
  /^(p?x(c|coord\w*|pos\w*|val\w*|mm|in)?|easting|abscissa|abscisse|station)$/,
  /^(p?y(c|coord\w*|pos\w*|val\w*|mm|in)?|northing|ordinate|ordonnée)$/,
  /^(p?z(c|coord\w*|pos\w*|val\w*|mm|in)?|elevation)$/,
];

/** 0 for a name such as "X (mm)", "x/c" or "pos_x", 1 for y, 2 for z, and −1 for any other. */
function axisOf(name: string): number {
  const words = wordsOf(name).filter((word, i) => i === 0 || word !== "px");
  const axes = AXES.flatMap((spelling, axis) => (words.some((word) => spelling.test(word)) ? [axis] : []));
  return axes.length === 1 ? axes[0] : -1;
}

/** The unit in brackets or at the end of a column's name: "X (mm) nominal", "x_in", "Y in cm". */
export function unitOfName(name: string): TableUnit | undefined {
  const bracketed = unitNamed(/[([] ?([^\s()[\]]{1,12}?)\.? ?[)\]]/.exec(name)?.[1] ?? "");
  if (bracketed) return bracketed;
  const last = wordsOf(name).at(-1);
  // As the end of a title or a column's letter, these two are no units.
  if ((last === "m" || last === "in") && axisOf(name) < 0 && !/^(m|in)$|[_/](m|in)$/.test(name)) return undefined;
  return last === undefined ? undefined : unitNamed(last.replace(/^[xyz](?=mm$|in$)/, ""));
}

/** The unit in a line such as "Units: inches", "All values in mm" or "Cam profile (mm)". */
export function unitOfTitle(title: string): TableUnit | undefined {
  const phrases =
    /\b(?:units?|unités?|einheit(?:en)?)\W+(?:(?:are|is|in) )*(\p{L}+)|\b(?:in|en) (\p{L}{2,})|[([](\p{L}{2,})[)\]]/giu;
  const words = [...title.slice(0, 1000).matchAll(phrases)].map((found) => found[1] ?? found[2] ?? found[3]);
  return words.map(unitNamed).find((unit) => unit !== undefined);
}

const isIndexName = (name: string): boolean =>
  /^(#|№|n°|no|nr|n|i|id|idx|index|num(ber)?|p(oin)?t|punkt|row)\W*(#|no|id|nr)?\.?$/i.test(name);

export const isCurveName = (name: string): boolean => /^(curve|contour)$/i.test(name);

function namesIn(row: Row, { separator, pattern }: Dialect, width: number): string[] | undefined {
  if (separator !== " ") {
    const names = cellsOf(row, separator);
    if (names.length >= 2) return names;
  }
  // Only their number tells names that spaces part from the words of a title.
  const text = row.text.replace(/^\s*variables\s*=/i, "").replace(/(?<=\S) {1,3}(?=[([])/g, "");
  const splits = [text.split(/\t+| {2,}/), text.split(/[,;]/), cellsOf({ ...row, text }, " ")];
  return splits
    .map((names) => names.map((name) => name.trim()).filter((name) => name !== ""))
    .find(
      (names) => names.length >= pattern.length - 1 && names.length <= width && names.filter(isAxisOrUnit).length >= 2,
    );
}

const isAxisOrUnit = (name: string): boolean => axisOf(name) >= 0 || unitOfName(name) !== undefined;

export interface Header {
  readonly row: Row;
  /** With the units of a row below them, if there is one. */
  readonly names: readonly string[];
}

const namesAxes = ({ names }: Header): boolean => new Set(names.map(axisOf).filter((axis) => axis >= 0)).size >= 2;

/** The names over the columns, among the last rows before the data, whose first row has `width` cells. */
export function headerAmong(above: readonly Row[], dialect: Dialect, width: number): Header | undefined {
  const candidates = above.slice(-6).flatMap((row) => {
    const names = namesIn(row, dialect, width);
    return names && (namesAxes({ row, names }) || !names.some((name) => numberIn(name))) ? [{ row, names }] : [];
  });
  const isUnitRow = ({ names }: Header): boolean =>
    names.some(unitOfName) && names.every((name) => wordsOf(name).length <= 1 && axisOf(name) < 0);
  const plain = candidates.filter((header) => !isUnitRow(header) && !header.row.comment);
  const header = candidates.findLast(namesAxes) ?? plain.at(-1) ?? candidates.findLast(isUnitRow);
  if (!header) return undefined;
  const units = candidates.slice(candidates.indexOf(header) + 1).find(isUnitRow)?.names ?? [];
  return { row: header.row, names: header.names.map((name, i) => `${name} ${units[i] ?? ""}`.trim()) };
}

/** Rows of numbers that are known to be sound, from which a column's role can be told. */
export type Sample = readonly (readonly (number | undefined)[])[];

function countsRows(sample: Sample, column: number): boolean {
  const first = sample[0][column];
  return sample.length > 2 && (first === 0 || first === 1) && sample.every((row, i) => row[column] === first + i);
}

/** A header that has no name for a leading index column stands one column too far left. */
export function alignedNames(names: readonly string[], pattern: string, sample: Sample): readonly string[] {
  const short = names.length === pattern.length - 1 && axisOf(names[0]) >= 0;
  return short && (pattern[0] !== "n" || countsRows(sample, 0)) ? ["", ...names] : names;
}

export interface ColumnChoice {
  readonly columns: readonly number[];
  /** What was guessed, for a warning. */
  readonly guess?: string;
}

/** The columns for x and y, and for z too if there are three `dimensions`. */
export function chooseColumns(
  names: readonly string[],
  pattern: string,
  sample: Sample,
  dimensions: 2 | 3,
): ColumnChoice {
  const numeric = [...pattern].flatMap((sort, column) =>
    sort === "n" && !isCurveName(names[column] ?? "") ? [column] : [],
  );
  const isLevel = (column: number): boolean =>
    sample.length > 2 && sample.every((row) => row[column] === sample[0][column]);
  const named = [0, 1, 2].map((axis) => {
    const fitting = [...names.keys()].filter((column) => axisOf(names[column]) === axis);
    return [
      ...fitting.filter((column) => pattern[column] === "n"),
      ...fitting.filter((column) => pattern[column] !== "n"),
    ];
  });
  let columns = named.flatMap((found) => found.slice(0, 1));
  let guessed = named.some((found) => found.filter((column) => pattern[column] === "n").length > 1);
  if (columns.length < dimensions) {
    columns = numeric;
    const [first, last] = [numeric[0], numeric[numeric.length - 1]];
    const labelled = names.length > 0 && (names[first] === "" || isIndexName(names[first] ?? ""));
    const flatInSpace = dimensions === 2 && numeric.length === 3 && isLevel(last);
    if (numeric.length > dimensions && (labelled || (countsRows(sample, first) && !flatInSpace))) {
      columns = numeric.slice(1);
      guessed = !labelled;
    }
    guessed ||= columns.slice(dimensions).some((column) => !isLevel(column));
  }
  if (columns.length < dimensions)
    throw new InputError(`it needs a column of numbers for each of ${dimensions === 2 ? "x and y" : "x, y and z"}`);
  if (dimensions === 2 && columns.length === 3 && !isLevel(columns[2])) {
    // A profile in the XZ or YZ plane is read in that plane.
    const varying = columns.filter((column) => !isLevel(column));
    if (varying.length === 2) columns = varying;
    guessed = true;
  }
  const [x, y] = columns.map((column) => (names[column] ? `${column + 1} (${names[column]})` : column + 1));
  const guess = `columns ${x} and ${y} are taken for x and y, and the others left out`;
  return { columns: columns.slice(0, dimensions), guess: guessed ? guess : undefined };
}
