import { InputError } from "../../errors.ts";
import { decodeAs, decodeUtf8Or, decodeWide } from "../text.ts";

/** The code given for a stretch of a text DXF that is not a group code and its value. */
export const GARBLED = -99;

/** Steps through a DXF's tags. A value is decoded only when it is asked for. */
export interface TagReader {
  /** The next tag's group code, or undefined at the end of the file. */
  next(): number | undefined;
  text(): string;
  /** NaN if the value is no number. */
  number(): number;
  /** The line or byte at which the tag starts, as `unit` says. */
  readonly position: number;
  readonly unit: "line" | "byte";
  /** The share of the file that lies behind. */
  readonly share: number;
  /** For text that is not UTF-8. */
  codePage: string;
}

const CODE_PAGES: Readonly<Record<string, string>> = {
  866: "ibm866",
  874: "windows-874",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

/** The encoding that a value of `$DWGCODEPAGE` names, such as `ANSI_1251`, `DOS932` or `ISO8859-2`. */
export function encodingOf(codePage: string): string {
  const part = /8859[-_](\d+)/.exec(codePage)?.[1];
  if (part) return `iso-8859-${part}`;
  const number = /^(?:ansi|dos|cp)_?(\d+)$/i.exec(codePage)?.[1];
  return number ? (CODE_PAGES[number] ?? `windows-${number}`) : codePage;
}

/** By the digit after `\M+`. */
const MULTIBYTE: Readonly<Record<string, string>> = { 1: "shift_jis", 2: "big5", 3: "euc-kr", 5: "gbk" };

function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:U\+|M\+([1235]))([\da-f]{4})/gi, (_, page: string | undefined, digits: string) => {
    const code = parseInt(digits, 16);
    return page ? decodeAs(Uint8Array.of(code >> 8, code & 255), MULTIBYTE[page]) : String.fromCharCode(code);
  });
}

const [LINE_FEED, RETURN, SPACE, MINUS, POINT, ZERO, CAPITAL_A, SMALL_Z] = [10, 13, 32, 45, 46, 48, 65, 122];
/** Up to this length, spelling ASCII out is quicker than calling a decoder. */
const SHORT_TEXT = 64;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Numbers as programs in other locales and Fortran spell them too. */
function lenientNumber(text: string): number {
  const plain = text.trim().replace(",", ".").replace("\u2212", "-").replace(/d/i, "e");
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

class TextTags implements TagReader {
  readonly unit = "line";
  position = 0;
  codePage = "windows-1252";
  readonly #bytes: Uint8Array;
  /** One character for each byte, made only if a number has more digits than can be summed exactly. */
  #characters: string | undefined;
  readonly #lineEnd: number;
  #lines = 0;
  #next = 0;
  #start = 0;
  #end = 0;
  /** The present line as a plain decimal: NaN if it is none, Infinity if it has too many digits to be summed. */
  #decimal = NaN;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    const head = bytes.subarray(0, 4096);
    this.#lineEnd = head.includes(RETURN) && !head.subarray(0, -2).includes(LINE_FEED) ? RETURN : LINE_FEED;
  }

  get share(): number {
    return this.#next / this.#bytes.length;
  }

  /**
   * Moves to the next line and trims it. Most lines are decimals, so one is summed on the way. Digits below 2^53 and a
   * power of ten up to 1e22 are both exact, so their quotient is correctly rounded.
   */
  #line(): boolean {
    const bytes = this.#bytes;
    const { length } = bytes;
    const lineEnd = this.#lineEnd;
    let start = this.#next;
    if (start >= length) return false;
    while (start < length && bytes[start] <= SPACE && bytes[start] !== lineEnd) start++;
    const first = start < length && bytes[start] === MINUS ? start + 1 : start;
    let end = first;
    let digits = 0;
    let point = -1;
    for (; end < length; end++) {
      const digit = bytes[end] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0) point = end;
      else break;
    }
    const summed = end;
    while (end < length && bytes[end] !== lineEnd) end++;
    this.#next = end + 1;
    while (end > summed && bytes[end - 1] <= SPACE) end--;
    const decimals = point < 0 ? 0 : end - point - 1;
    if (end > summed || end - first <= (point < 0 ? 0 : 1)) this.#decimal = NaN;
    else if (digits >= 2 ** 53 || decimals > 22) this.#decimal = Infinity;
    else this.#decimal = (first > start ? 0 - digits : digits) / POWERS_OF_TEN[decimals];
    this.#start = start;
    this.#end = end;
    this.#lines++;
    return true;
  }

  #code(): number {
    let code = 0;
    for (let at = this.#start; at < this.#end; at++) {
      const digit = this.#bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return GARBLED;
      code = code * 10 + digit;
    }
    return code <= 1071 ? code : GARBLED;
  }

  /** Takes the next line in one pass if it is just a group code, as nearly all such lines are. */
  #plainCode(): number | undefined {
    const bytes = this.#bytes;
    let at = this.#next;
    if (at + 8 > bytes.length) return undefined;
    if (bytes[at] === SPACE) at++;
    if (bytes[at] === SPACE) at++;
    const first = at;
    let code = 0;
    for (; at < first + 3 && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) code = code * 10 + bytes[at] - ZERO;
    if (at === first) return undefined;
    if (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
    if (bytes[at] !== this.#lineEnd) return undefined;
    this.#next = at + 1;
    this.#lines++;
    return code;
  }

  #isName(): boolean {
    const first = this.#bytes[this.#start];
    return this.#end > this.#start && ((first >= CAPITAL_A && first <= SMALL_Z) || this.text().startsWith("3D"));
  }

  /** After a lost or a stray line, codes and values have changed places until the next `0` that a name follows. */
  #skipToRecord(): void {
    for (;;) {
      const [next, lines] = [this.#next, this.#lines];
      if (!this.#line()) return;
      if (this.#end === this.#start || this.#code() !== 0) continue;
      const [afterCode, linesAfterCode] = [this.#next, this.#lines];
      const found = this.#line() && this.#isName();
      [this.#next, this.#lines] = found ? [next, lines] : [afterCode, linesAfterCode];
      if (found) return;
    }
  }

  next(): number | undefined {
    const previousValue = this.#start;
    let code = this.#plainCode();
    if (code === undefined) {
      do {
        if (!this.#line()) return undefined;
      } while (this.#start === this.#end);
      code = this.#code();
    }
    this.position = this.#lines;
    if (code !== GARBLED) {
      if (!this.#line()) return undefined;
      if (code !== 0 || this.#isName()) return code;
    }
    // What was taken for the last value may have been the next record's `0`.
    if (code === GARBLED && this.#bytes[previousValue] === ZERO && this.#bytes[previousValue + 1] <= SPACE) {
      if (this.#isName() && this.#lines > 2) [this.#next, this.#lines] = [previousValue, this.#lines - 2];
    }
    this.#skipToRecord();
    return GARBLED;
  }

  text(): string {
    let text = "";
    for (let at = this.#start; at < this.#end; at++) {
      const byte = this.#bytes[at];
      if (byte < 128 && text.length < SHORT_TEXT) text += String.fromCharCode(byte);
      else return unescape(decodeUtf8Or(this.#bytes.subarray(this.#start, this.#end), this.codePage));
    }
    return unescape(text);
  }

  number(): number {
    if (Number.isNaN(this.#decimal)) return lenientNumber(this.text());
    if (this.#decimal !== Infinity) return this.#decimal;
    this.#characters ??= new TextDecoder("latin1").decode(this.#bytes);
    return Number(this.#characters.slice(this.#start, this.#end));
  }
}

type Storage = "text" | "chunk" | "byte" | "short" | "int" | "long" | "double";

/** How a binary DXF stores the value of each range of group codes. All others are text. */
const RANGES: readonly (readonly [first: number, last: number, storage: Storage])[] = [
  [10, 59, "double"],
  [60, 79, "short"],
  [90, 99, "int"],
  [110, 149, "double"],
  [160, 169, "long"],
  [170, 179, "short"],
  [210, 239, "double"],
  [270, 289, "short"],
  [290, 299, "byte"],
  [310, 319, "chunk"],
  [370, 389, "short"],
  [400, 409, "short"],
  [420, 429, "int"],
  [440, 459, "int"],
  [460, 469, "double"],
  [1004, 1004, "chunk"],
  [1010, 1059, "double"],
  [1060, 1070, "short"],
  [1071, 1071, "int"],
];
const STORAGE = Array.from(
  { length: 1072 },
  (_, code): Storage => RANGES.find(([first, last]) => code >= first && code <= last)?.[2] ?? "text",
);
const WIDTHS = { byte: 1, short: 2, int: 4, long: 8, double: 8 };
const SENTINEL = "AutoCAD Binary DXF\r\n\x1a\0";

class BinaryTags implements TagReader {
  readonly unit = "byte";
  position = 0;
  codePage = "windows-1252";
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  /** Up to R12 a group code is one byte, or 255 and then two. The first tag is text, which tells them apart. */
  readonly #narrow: boolean;
  #storage: Storage = "text";
  #start = 0;
  #end = SENTINEL.length;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#narrow = bytes[SENTINEL.length + 1] > SPACE;
  }

  get share(): number {
    return this.#end / this.#bytes.length;
  }

  next(): number | undefined {
    const bytes = this.#bytes;
    let at = (this.position = this.#end);
    if (at + 3 > bytes.length) return undefined;
    let code = bytes[at++];
    if (!this.#narrow) code |= bytes[at++] << 8;
    else if (code === 255) code = bytes[at++] | (bytes[at++] << 8);
    const storage = STORAGE[code];
    if (!storage) throw new InputError(`the file is damaged at byte ${this.position}: ${code} is not a group code`);
    this.#storage = storage;
    this.#start = at;
    if (storage === "text") this.#end = bytes.indexOf(0, at) + 1 || Infinity;
    else this.#end = at + (storage === "chunk" ? 1 + bytes[at] : WIDTHS[storage]);
    return this.#end <= bytes.length ? code : undefined;
  }

  text(): string {
    return unescape(decodeUtf8Or(this.#bytes.subarray(this.#start, this.#end - 1), this.codePage)).trim();
  }

  number(): number {
    if (this.#storage === "double") return this.#view.getFloat64(this.#start, true);
    if (this.#storage === "short") return this.#view.getInt16(this.#start, true);
    return this.#storage === "int" ? this.#view.getInt32(this.#start, true) : NaN;
  }
}

export function tagReader(file: Uint8Array): TagReader {
  if (String.fromCharCode(...file.subarray(0, 18)) === SENTINEL.slice(0, 18)) return new BinaryTags(file);
  const wide = decodeWide(file);
  let bytes = wide === undefined ? file : new TextEncoder().encode(wide);
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  return new TextTags(bytes);
}
