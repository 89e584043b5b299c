import { tilingOf } from "#core/formats/pdf/tiling.ts";
import { writePdf } from "#core/formats/pdf/write.ts";
import { decodePDFRawStream, PDFDocument, PDFName, type PDFRawStream } from "pdf-lib";
import { expect, test } from "vitest";
import { drawingOf, near } from "../measures.ts";

test("a drawing that fits takes one sheet, turned if need be", () => {
  expect(tilingOf([0, 0, 185, 260], "a4")).toMatchObject({ sheet: [210, 297], rows: 1, columns: 1 });
  expect(tilingOf([0, 0, 250, 30], "letter")).toMatchObject({ sheet: [279.4, 215.9], rows: 1, columns: 1 });
});

test("sheets cover the drawing, and neighbours overlap by 10 mm", () => {
  const { tiles, columns } = tilingOf([-100, 50, 700, 600], "a4");
  const [first, last] = [tiles[0].window, tiles.at(-1)!.window];
  expect([first[0] < -100, first[3] > 600, last[2] > 700, last[1] < 50]).toEqual([true, true, true, true]);
  expect([first[2] - tiles[1].window[0], tiles[columns].window[3] - first[1]]).toEqual(near([10, 10]));
  expect(() => tilingOf([0, 0, 1e6, 1e6], "a4")).toThrow("limit of 5,000 sheets");
});

test("a millimetre of the drawing is a millimetre of the sheet", async () => {
  const { data } = await writePdf(drawingOf([{ kind: "line", from: [5, 5], to: [105, 5] }]), { title: "刀 (rib)" });
  const pdf = await PDFDocument.load(data);
  const page = pdf.getPage(0);
  expect([page.getWidth(), page.getHeight()]).toEqual(near([595.28, 841.89], 1));
  const textOf = (stream: unknown) => new TextDecoder().decode(decodePDFRawStream(stream as PDFRawStream).decode());
  expect(parseFloat(textOf(page.node.Contents()))).toBeCloseTo(72 / 25.4, 9);
  const form = pdf.context.lookup(page.node.normalizedEntries().XObject.get(PDFName.of("Drawing")));
  expect(textOf(form)).toContain("-50 0 m\n50 0 l");
});
