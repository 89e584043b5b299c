import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { addConstraints } from "#core/constraints/edits.ts";
import { FreedomCounter } from "#core/constraints/freedom.ts";
import { keepConstraints } from "#core/constraints/maintain.ts";
import { createDrawing } from "#core/drawing/drawing.ts";
import { updateShapes } from "#core/drawing/edits.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { kindOf, parseShape } from "#core/shapes/shape.ts";

export const line = (from, to) => ({ kind: "line", from, to });
export const circle = (center, radius) => ({ kind: "circle", center, radius });
export const arc = (center, radius, startAngle, sweep) => ({ kind: "arc", center, radius, startAngle, sweep });

/** `pairs(0, 0, 1, 2)` is `[[0, 0], [1, 2]]`. */
export const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));

export function sketch(recipes, parameters = {}) {
  const shapes = Object.entries(recipes).map(([id, recipe]: any) => parseShape({ ...recipe, id, layer: "layer1" }));
  return createDrawing({ shapes: ShapeList.of(shapes), parameters });
}

export function example(name) {
  return readBatten(readFileSync(new URL(`../../../../examples/${name}.batten`, import.meta.url), "utf8"));
}

/** `a` is a shape, `a.start` and `a.2` its points, `a/1` a segment and `a/1.center` a point of that. */
export function ref(text) {
  const [, shape, segment, point] = /^(\w+)(?:\/(\d+))?(?:\.(\w+))?$/.exec(text)!;
  return { shape, ...(segment && { segment: +segment }), ...(point && { point: /\d/.test(point) ? +point : point }) };
}

/** Such as `parallel a b` or `radius c = 2*r`. */
export function record(text): any {
  const [head, value] = text.split(" = ");
  const [type, ...of] = head.split(" ");
  return { type, of: of.map(ref), ...(value && { value }) };
}

export const constrain = (drawing, ...texts) =>
  texts.reduce((current, text) => addConstraints(current, [record(text)]), drawing);

export function drag(drawing, id, part, index, to): any {
  const moved = updateShapes(drawing, [id], (shape) => kindOf(shape).moveHandle(shape, { part, index }, to));
  return keepConstraints(drawing, moved, { dragging: true });
}

export const get = (drawing, id): any => drawing.shapes.get(id);
export const piecesOf = (drawing, id): any => geometryOf(get(drawing, id), drawing)[0].pieces;
export const degreesOfFreedom = (drawing) => new FreedomCounter().update(drawing);
export const typesOf = (drawing) => drawing.constraints.map(({ type }) => type).sort();

export function expectNear(got, wanted, tolerance = 1e-8) {
  const [a, b] = [got, wanted].map((each) => [each].flat(3));
  expect(a.length).toBe(b.length);
  const worst = Math.max(...a.map((value, i) => Math.abs(value - b[i])));
  expect(worst, `${JSON.stringify(got)} should be ${JSON.stringify(wanted)}`).toBeLessThan(tolerance);
}

export function refusalOf(work): any {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("it was not refused");
}
