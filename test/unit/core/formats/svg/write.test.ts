import { createLayer } from "#core/drawing/drawing.ts";
import { readSvg } from "#core/formats/svg/read.ts";
import { writeSvg } from "#core/formats/svg/write.ts";
import { expect, test } from "vitest";
import { drawingOf, layerNamesOf } from "../measures.ts";

const textOf = (shapes: object[], options = {}, fields = {}) =>
  new TextDecoder().decode(writeSvg(drawingOf(shapes, fields), options).data);
const LINE = { kind: "line", from: [10, 10], to: [58.8, 33.4] };

test("the page is true size, holds the drawing, and has Y down", () => {
  expect(textOf([LINE])).toContain('width="50.8mm" height="25.4mm" viewBox="0 0 50.8 25.4"');
  expect(textOf([LINE])).toContain('d="M1 24.4 L49.8 1"');
  expect(textOf([LINE], { units: "in" })).toContain('width="2in" height="1in" viewBox="0 0 2 1"');
});

test("a half turn is written as two quarter turns", () => {
  const arc = { kind: "arc", center: [0, 0], radius: 5, startAngle: 0, sweep: 180 };
  expect(textOf([arc])).toContain('d="M11 6 A5 5 0 0 0 6 1 A5 5 0 0 0 1 6"');
});

test("a layer's name stays text", () => {
  const layers = [createLayer("main", '<g>&"\n刀')];
  expect(layerNamesOf(readSvg(writeSvg(drawingOf([LINE], { layers }), {}).data))).toEqual([layers[0].name]);
});

test("dimensions are shown only when asked for, and stay on the page", () => {
  const circle = { kind: "circle", center: [0, 0], radius: 4 };
  const constraints = [{ id: "d", type: "diameter", of: [{ shape: "s0" }], value: "8", label: [20, 0] }];
  const [plain, dimensioned] = [false, true].map((dimensions) => textOf([circle], { dimensions }, { constraints }));
  expect(plain).not.toContain("<text");
  expect(dimensioned).toMatch(/<text[^>]*>Ø ?8<\/text>/);
  expect(parseFloat(/width="(.*?)"/.exec(dimensioned)![1])).toBeGreaterThan(10);
});
