import { createDrawing, createLayer, type Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { drawingBounds } from "#core/formats/summary.ts";
import { contourLength } from "#core/geometry/length.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { expect } from "vitest";

export function drawingOf(shapes: object[], fields: Partial<Drawing> = {}): Drawing {
  const parsed = shapes.map((shape, i) => parseShape({ id: `s${i}`, layer: "main", ...shape }));
  return createDrawing({ layers: [createLayer("main", "Main")], shapes: ShapeList.of(parsed), ...fields });
}

export const shapesOf = ({ drawing }: { drawing: Drawing }): any[] => drawing.shapes.toArray();
export const contoursOf = (drawing: Drawing) => drawing.shapes.toArray().flatMap((shape) => geometryOf(shape, drawing));
export const lengthOf = ({ drawing }: { drawing: Drawing }) =>
  contoursOf(drawing).reduce((sum, contour) => sum + contourLength(contour), 0);
export const layerNamesOf = ({ drawing }: { drawing: Drawing }) =>
  drawing.shapes.toArray().map((shape) => drawing.layers.find(({ id }) => id === shape.layer)!.name);

/** Matches nested lists of numbers to nine decimals. */
export const near = (value: any, digits = 9): any =>
  Array.isArray(value) ? value.map((item) => near(item, digits)) : expect.closeTo(value, digits);

export function expectBounds({ drawing }: { drawing: Drawing }, box: number[], digits = 9) {
  expect(drawingBounds(drawing)).toEqual(near(box, digits));
}
