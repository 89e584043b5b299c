import { FormulaError, type Stretch } from "./error.ts";

export interface Token extends Stretch {
  readonly type: "number" | "name" | "sign" | "end";
  /** A sign's plain spelling; otherwise as it was typed. */
  readonly text: string;
  /** Of a number. */
  readonly value: number;
}

export const NAME = /[\p{L}_][\p{L}\d_]*/uy;
const SPACE = /\s*/y;
const MIXED_FRACTION = /(\d+)\s+(\d+)\s*[/⁄]\s*(\d+)(?![\d.,])/y;
const WITH_POINT = /(?:\d+\.?\d*|\.\d+)(?:e[-+−]?\d+)?/iy;
const WITH_COMMA = /\d*,\d+(?:e[-+−]?\d+)?/iy;
/** A comma before just three digits may as well part thousands. */
const GROUPED = /^[1-9]\d{0,2},\d{3}$/;
const SIGN = /\*\*|''|[-+*/^(),;°"'²³−–×·⋅÷⁄″”“′’º]/y;

const PLAIN_SPELLINGS = new Map(
  Object.entries({
    "-": ["−", "–"],
    "*": ["×", "·", "⋅"],
    "/": ["÷", "⁄"],
    "^": ["**"],
    ",": [";"],
    "°": ["º"],
    '"': ["″", "”", "“", "''"],
    "'": ["′", "’"],
  }).flatMap(([plain, others]) => others.map((other) => [other, plain])),
);

function matchAt(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(source);
}

function ambiguous(number: Token): FormulaError {
  const [whole, decimal] = [number.text.replace(",", ""), Number(number.text.replace(",", "."))];
  return new FormulaError(`${number.text} can be read in two ways; write ${whole} or ${decimal}`, number);
}

/** The token at or after `start`. Between a function's brackets a comma parts values; elsewhere it is a decimal mark. */
export function readToken(source: string, start: number, decimalComma: boolean): Token {
  const from = start + matchAt(SPACE, source, start)![0].length;
  const token = (type: Token["type"], typed: string, value = NaN): Token => {
    return { type, text: PLAIN_SPELLINGS.get(typed) ?? typed, value, from, to: from + typed.length };
  };
  if (from === source.length) return token("end", "");
  const mixed = matchAt(MIXED_FRACTION, source, from);
  if (mixed) return token("number", mixed[0], Number(mixed[1]) + Number(mixed[2]) / Number(mixed[3]));
  const number = (decimalComma && matchAt(WITH_COMMA, source, from)) || matchAt(WITH_POINT, source, from);
  if (number && GROUPED.test(number[0])) throw ambiguous(token("number", number[0]));
  if (number) return token("number", number[0], Number(number[0].replace(",", ".").replace("−", "-")));
  const sign = matchAt(SIGN, source, from);
  if (sign) return token("sign", sign[0]);
  const name = matchAt(NAME, source, from);
  if (name) return token("name", name[0]);
  const stray = String.fromCodePoint(source.codePointAt(from)!);
  throw new FormulaError(`${JSON.stringify(stray)} has no meaning in a formula`, token("sign", stray));
}
