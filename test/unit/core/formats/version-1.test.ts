// version-1.batten holds every kind of content, as Batten saved it. Users' files look like this: never regenerate it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";

const text = readFileSync(new URL("./version-1.batten", import.meta.url), "utf8").replaceAll("\r\n", "\n");
const drawing = readBatten(text);

test("a file of format version 1 is saved again as the same bytes", () => {
  expect(writeBatten(drawing)).toBe(text);
});

test("all its content is known, and each shape can be drawn", () => {
  expect(drawing.unknownFields).toEqual({});
  expect(new Set(drawing.shapes.toArray().map(({ kind }) => kind)).size).toBe(16);
  expect(new Set(drawing.constraints.map(({ type }) => type)).size).toBe(19);
  expect(new Set(drawing.models.map(({ kind }) => kind)).size).toBe(5);
  for (const shape of drawing.shapes) expect(geometryOf(shape, drawing), shape.id).toHaveLength(1);
});

test.each([
  ["slot", [45, 0, 75, 10]],
  ["rim", [20, 10, 30, 30]],
  ["quarter", [180, 0, 190, 10]],
  ["loop", [210 - 5 * Math.sqrt(3), 0, 210 + 5 * Math.sqrt(3), 22.5]],
  ["graph", [0, 130, 20, 140]],
  ["turn", [70 + 5 * Math.cos(3), 140, 75, 145]],
  ["ring", [110, 130, 130, 150]],
])("its %s means what it did", (id, box) => {
  expect([...shapeBounds(drawing.shapes.get(id)!, drawing)]).toEqual(box.map((value) => expect.closeTo(value, 2)));
});
