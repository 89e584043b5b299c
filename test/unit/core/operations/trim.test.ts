import { expect, test } from "vitest";
import { endOf, startOf } from "#core/geometry/contour.ts";
import { contourLength } from "#core/geometry/length.ts";
import { extend } from "#core/operations/extend.ts";
import { explode, join } from "#core/operations/join.ts";
import { split, splitAtCrossings } from "#core/operations/split.ts";
import { trim } from "#core/operations/trim.ts";
import { contoursOf, distanceTo, drawingOf, near, OPEN_KINDS, samplesOf, spotOn, xy } from "./figures.ts";

const post = (x: number) => ({ kind: "line", from: [x, -50], to: [x, 50] });
const CIRCLE = { kind: "circle", center: [0, 0], radius: 10 };
const trimmed = (drawing, id, at) => trim(drawing, spotOn(drawing, id, at), contoursOf(drawing)).drawing;
const extended = (drawing, at, options = {}) =>
  extend(drawing, spotOn(drawing, "a", at), { style: "natural", ...options }, () => contoursOf(drawing)).drawing;
const strayFrom = (contours, parts) =>
  Math.max(...parts.flatMap((part) => samplesOf(part)).map((p) => distanceTo(contours, p)));

test.each(Object.entries(OPEN_KINDS))("a %s is trimmed between two cutters and does not move", (_, recipe) => {
  const before = drawingOf(recipe, post(10), post(20));
  const [left, , , right] = contoursOf(trimmed(before, "a", [15, 2]));
  expect([endOf(left)[0], startOf(right)[0]]).toEqual(near([10, 20]));
  expect(strayFrom(contoursOf(before), [left, right])).toBeLessThan(1e-9);
});

test.each(Object.entries(OPEN_KINDS))("a %s is split, exploded and joined again without change", (_, recipe) => {
  const before = drawingOf(recipe);
  const halves = split(before, spotOn(before, "a", [17, 2]));
  const parts = contoursOf(halves.drawing).some(({ pieces }) => pieces.length > 1)
    ? explode(halves.drawing, halves.ids)
    : halves;
  const { drawing, ids } = join(
    parts.drawing,
    parts.drawing.shapes.toArray().map(({ id }) => id),
  );
  expect([halves.ids.length, ids]).toEqual([2, ["a"]]);
  expect(contoursOf(drawing).map(contourLength)).toEqual(near(contoursOf(before).map(contourLength), 8));
  expect(strayFrom(contoursOf(before), contoursOf(drawing))).toBeLessThan(1e-9);
});

test.each(Object.entries(OPEN_KINDS))("a %s is extended to the next curve, or by a length", (_, recipe) => {
  const before = drawingOf(recipe, post(30.5), post(45));
  expect(endOf(contoursOf(extended(before, [29, 1]))[0])[0]).toBeCloseTo(30.5, 9);
  const [longer] = contoursOf(extended(before, [1, 0], { style: "curved", length: 2 }));
  expect(contourLength(longer)).toBeCloseTo(contourLength(contoursOf(before)[0]) + 2, 8);
  expect(endOf(longer)).toEqual(near([...endOf(contoursOf(before)[0])]));
});

test("what is trimmed or extended keeps its kind where that still fits", () => {
  for (const kind of ["line", "arc", "ellipse", "polyline", "bezier", "bspline"]) {
    expect(trimmed(drawingOf(OPEN_KINDS[kind], post(20)), "a", [28, 1]).shapes.get("a")!.kind).toBe(kind);
  }
  for (const kind of ["line", "arc", "ellipse", "polyline"]) {
    expect(extended(drawingOf(OPEN_KINDS[kind]), [1, 0], { length: 1 }).shapes.get("a")!.kind).toBe(kind);
  }
});

test("of an implicit curve's branches one is trimmed, and the others stay", () => {
  const before = drawingOf(
    { kind: "implicit", f: "x^2 - 25", window: [-9, -9, 9, 9] },
    { kind: "line", from: [-9, 2], to: [9, 2] },
  );
  const lengths = contoursOf(trimmed(before, "a", [5, 6])).map(contourLength);
  expect(lengths.sort((a, b) => a - b)).toEqual(near([11, 18, 18], 4));
});

test("a trimmed circle is one arc, also across its seam and between tangents", () => {
  expect(trimmed(drawingOf(CIRCLE, post(5)), "a", [-10, 0]).shapes.get("a")).toMatchObject({
    kind: "arc",
    startAngle: near(300),
    sweep: near(120),
  });
  expect(trimmed(drawingOf(CIRCLE, post(10), post(-10)), "a", [0, 10]).shapes.get("a")).toMatchObject({
    startAngle: near(180),
    sweep: near(180),
  });
});

test("with nothing crossing, a side goes, or else the whole curve", () => {
  const square = { kind: "polyline", closed: true, points: xy(0, 0, 4, 0, 4, 4, 0, 4) };
  expect(trimmed(drawingOf(square), "a", [4, 2]).shapes.get("a")).toMatchObject({
    closed: false,
    points: xy(4, 4, 0, 4, 0, 0, 4, 0),
  });
  expect(trimmed(drawingOf(CIRCLE), "a", [10, 0]).shapes.size).toBe(0);
});

test("a curve's own crossing, an overlap's end and an end a hair short all cut", () => {
  const loop = drawingOf({ kind: "polyline", points: xy(0, 0, 10, 0, 10, 5, 5, 5, 5, -5) });
  expect(contoursOf(trimmed(loop, "a", [10, 3])).map(contourLength)).toEqual(near([5, 5]));
  const base = { kind: "line", from: [0, 0], to: [10, 0] };
  for (const other of [
    { from: [4, 0], to: [-3, 0] },
    { from: [4, 0.0005], to: [4, 9] },
  ]) {
    expect(trimmed(drawingOf(base, { kind: "line", ...other }), "a", [9, 0]).shapes.get("a")).toMatchObject({
      to: near([4, 0]),
    });
  }
});

test("an arc with nothing in its way closes to a circle; a line says that there is nothing ahead", () => {
  expect(extended(drawingOf(OPEN_KINDS.arc), [29, 0]).shapes.get("a")).toMatchObject({ kind: "circle", radius: 25 });
  expect(() => extended(drawingOf(OPEN_KINDS.line, post(-5)), [29, 4])).toThrow("no curve ahead");
  expect(() => extended(drawingOf(CIRCLE), [10, 0])).toThrow("no end");
});

test("a circle splits at two places or at its crossings, and its arcs join to a circle", () => {
  const before = drawingOf(CIRCLE, post(5));
  expect(() => split(before, spotOn(before, "a", [0, 10]))).toThrow("two different places");
  const { drawing, ids } = splitAtCrossings(before, ["a"], () => contoursOf(before));
  expect(drawing.shapes.pick(ids)).toMatchObject([{ sweep: near(240) }, { sweep: near(120) }]);
  expect(join(drawing, ids).drawing.shapes.get("a")).toMatchObject(CIRCLE);
  expect(() => join(before, ["a", "b"])).toThrow("no two ends");
  expect(() => explode(before, ["a", "b"])).toThrow("single pieces");
});
