import { writeBatten } from "#core/formats/batten/write.ts";
import { decimal } from "#core/formats/output.ts";
import { readDrawing } from "#core/formats/read.ts";
import { decodeText } from "#core/formats/text.ts";
import { expect, test } from "vitest";
import { bytesOf, latin1 } from "./files.ts";
import { drawingOf } from "./measures.ts";

const TEXT = "pièce – 5 €";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each(
  Object.entries({
    "UTF-8": bytesOf(TEXT),
    "UTF-8 with two marks and padding": bytesOf(`\uFEFF\uFEFF${TEXT}\x1a\0`),
    "UTF-16": utf16(`\uFEFF${TEXT}`),
    "big-endian UTF-16 with no mark": utf16(TEXT).swap16(),
    "UTF-32": new Uint8Array(Uint32Array.from(`\uFEFF${TEXT}`, (letter) => letter.codePointAt(0)!).buffer),
    "Windows-1252": latin1("pi\xe8ce \x96 5 \x80"),
  }),
)("%s", (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test("one stray byte does not turn UTF-8 into a code page", () => {
  expect(decodeText(Uint8Array.of(...bytesOf(TEXT), 0xeb))).toBe(`${TEXT}\uFFFD`);
});

test("a .batten file may be in any of them", async () => {
  const text = writeBatten(drawingOf([{ kind: "circle", center: [0, 0], radius: 1, name: TEXT }]));
  expect(writeBatten((await readDrawing(utf16(text), "batten")).drawing)).toBe(text);
});

test("a file of another kind is named for what it is", async () => {
  await expect(readDrawing(latin1("AC1032\0\0\0"), "dxf")).rejects.toThrow("DWG");
  await expect(readDrawing(latin1("PK\x03\x04"), "csv")).rejects.toThrow("save the sheet as CSV");
  expect((await readDrawing(bytesOf("AC1032 blade\n0 0\n1 1\n"), "dat")).drawing.shapes.size).toBe(1);
});

test("numbers are written with no exponent, no minus zero and no rounding noise", () => {
  expect([1.5e-7, -1e-13, 0.1 + 0.2, 123456789.123456, -2].map(decimal)).toEqual([
    "0.00000015",
    "0",
    "0.3",
    "123456789.123456",
    "-2",
  ]);
});
