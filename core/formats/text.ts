import { InputError } from "../errors.ts";

/** Text in a named encoding. One that this runtime does not know is read as Windows-1252. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    decoder = new TextDecoder("windows-1252");
  }
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign, dashes and quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8 if the bytes are that, which text in a code page hardly ever is by chance. */
export function decodeUtf8Or(bytes: Uint8Array, codePage: string): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return decodeAs(bytes, codePage);
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += 4096) {
    const codes: number[] = [];
    for (let at = start; at < start + 4096 && at + 4 <= bytes.length; at += 4) {
      const code = view.getUint32(at, littleEndian);
      codes.push(code <= 0x10ffff ? code : 0xfffd);
    }
    parts.push(String.fromCodePoint(...codes));
  }
  return parts.join("");
}

/** Text in UTF-16 or UTF-32, known by its byte-order mark or by where its zero bytes fall; else undefined. */
export function decodeWide(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return decodeUtf32(bytes.subarray(4), true);
  if (startsWith(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes.subarray(4), false);
  if (startsWith(0xff, 0xfe)) return decodeAs(bytes, "utf-16le");
  if (startsWith(0xfe, 0xff)) return decodeAs(bytes, "utf-16be");
  const sample = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 8) return decodeAs(bytes, "utf-16le");
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 8) return decodeAs(bytes, "utf-16be");
  return undefined;
}

const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ["AC10", "a DWG file; save it as DXF first"],
  ["PK\x03\x04", "a ZIP archive or a workbook; unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"],
  ["\x1f\x8b", "compressed with gzip; unpack it first"],
  ["%PDF-", "a PDF file"],
  ["\x89PNG", "a picture, which holds no curves"],
  ["\xff\xd8\xff", "a picture, which holds no curves"],
];

/** Refuses, by name, the kinds of file that people mistake for one that can be read. */
export function refuseForeignFile(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new InputError("the file is empty");
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const found = SIGNATURES.find(([start]) => head.startsWith(start));
  // A table's title may start as a DWG does, but holds no zero byte.
  if (found && (found[0] !== "AC10" || head.includes("\0"))) throw new InputError(`it is ${found[1]}`);
}

/** UTF-8 with a few damaged bytes still spells far more letters beyond ASCII than it fails to. */
function decodeNarrow(bytes: Uint8Array, codePage: string, onGuess?: () => void): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  let balance = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) balance += text[i] === "\uFFFD" ? -2 : 1;
  if (balance > 0 || (bytes[0] === 0xef && bytes[1] === 0xbb)) return text;
  onGuess?.();
  return decodeUtf8Or(bytes, codePage);
}

/**
 * The text of a file in UTF-8, UTF-16, UTF-32 or, failing those, `codePage`, of which `onGuess` is then told; without
 * byte-order marks and the padding that some programs leave at the end.
 */
export function decodeText(bytes: Uint8Array, codePage = "windows-1252", onGuess?: () => void): string {
  const text = decodeWide(bytes) ?? decodeNarrow(bytes, codePage, onGuess);
  let [start, end] = [0, text.length];
  while (text[start] === "\uFEFF") start++;
  while (end > start && "\0\x1a".includes(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Part of a user's text, fit to stand in a message of one line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
