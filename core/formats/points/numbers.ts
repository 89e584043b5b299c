/** A unit that a table may name, and its length in millimetres. */
export interface TableUnit {
  readonly name: string;
  readonly millimetres: number;
}

const UNIT_SPELLINGS: readonly (readonly [RegExp, TableUnit])[] = [
  [/^(mm|millimet(er|re|ro)s?)$/i, { name: "millimetres", millimetres: 1 }],
  [/^(cm|centimet(er|re|ro)s?)$/i, { name: "centimetres", millimetres: 10 }],
  [/^(m|met(er|re|ro)s?)$/i, { name: "metres", millimetres: 1000 }],
  [/^(in|ins|inch|inches|zoll|pouces?|"|″|”)$/i, { name: "inches", millimetres: 25.4 }],
  [/^(ft|foot|feet)$/i, { name: "feet", millimetres: 304.8 }],
  [/^([uµμ]m|microns?|micromet(er|re)s?)$/i, { name: "micrometres", millimetres: 0.001 }],
  [/^(mils?|thou)$/i, { name: "mils", millimetres: 0.0254 }],
];

export function unitNamed(word: string): TableUnit | undefined {
  return UNIT_SPELLINGS.find(([spelling]) => spelling.test(word))?.[1];
}

export type Mark = "." | ",";

export interface NumberCell {
  /** With a lone mark taken for the decimal one. */
  readonly value: number;
  /** The decimal mark, where the spelling leaves no doubt of it. */
  readonly proves?: Mark;
  /** The lone mark of a number such as 1,250, which may also group thousands. */
  readonly doubtful?: Mark;
  readonly unit?: TableUnit;
}

const PLAIN = /^[-+]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[ed][-+]?\d+)?$/i;
const MAYBE_GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;
const WITH_UNIT = /^(.*\d) ?([a-zµμ"″”]{1,6})$/i;

/** A number as spreadsheets, Fortran and people spell it; undefined for anything else. */
export function numberIn(cell: string): NumberCell | undefined {
  if (cell.length > 400 || cell.endsWith(",")) return undefined;
  const plain = PLAIN.exec(cell);
  if (plain) {
    const mark = (plain[1] ?? plain[2]) as Mark | undefined;
    const direct = Number(cell);
    const value = Number.isNaN(direct) ? Number(cell.replace(",", ".").replace(/d/i, "e")) : direct;
    return MAYBE_GROUPED.test(cell) ? { value, doubtful: mark } : { value, proves: mark };
  }
  const grouped = GROUPED.exec(cell);
  if (grouped) {
    const value = Number(cell.replaceAll(grouped[1], "").replace(",", "."));
    return { value, proves: grouped[2] as Mark | undefined };
  }
  const [, digits, word] = WITH_UNIT.exec(cell) ?? [];
  const unit = word ? unitNamed(word) : undefined;
  const number = unit && numberIn(digits);
  return number && { ...number, unit };
}

/** Whether a cell that is no number was meant to be one: a slip such as 2O, or what stands for a missing value. */
export function isSpoiltNumber(cell: string): boolean {
  if (/^(|n\/?a|[-+]?nan|[-+]?inf(inity)?|null|none|#[a-z/0]+[!?]?|[-?*#.]+)$/i.test(cell)) return true;
  return /^[-+(]?[\dOl.,]/.test(cell) && /\d/.test(cell) && !/%|\p{L}.*\p{L}.*\p{L}/u.test(cell);
}
