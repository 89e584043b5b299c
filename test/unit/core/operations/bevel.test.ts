import fc from "fast-check";
import { expect, test } from "vitest";
import type { Drawing } from "#core/drawing/drawing.ts";
import { contourLength } from "#core/geometry/length.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { distance, type Point, polar } from "#core/geometry/point.ts";
import { bevelAllCorners, bevelCorner, findCorner } from "#core/operations/bevel-corners.ts";
import { bevelCurves } from "#core/operations/bevel-curves.ts";
import { chainContours } from "#core/operations/chain.ts";
import { turnAt } from "#core/operations/cuts.ts";
import { regionProperties } from "#core/operations/section.ts";
import { contoursOf, distanceTo, drawingOf, near, OPEN_KINDS, samplesOf, spotOn, xy } from "./figures.ts";

const fillet = (radius: number) => ({ type: "fillet", radius }) as const;
const chamfer = (first: number, second = first) => ({ type: "chamfer", first, second }) as const;
const line = (...ends: number[]) => ({ kind: "line", from: ends.slice(0, 2), to: ends.slice(2) });
const PLATE = { kind: "polyline", closed: true, points: xy(0, 0, 20, 0, 20, 10, 0, 10) };
const area = ({ drawing }) => regionProperties(contoursOf(drawing))!.area;
const between = (drawing: Drawing, [a, p]: [string, Point], [b, q]: [string, Point], bevel, trims = true) =>
  bevelCurves(drawing, spotOn(drawing, a, p), spotOn(drawing, b, q), bevel, trims);
const atCorner = (drawing: Drawing, point: Point, bevel) =>
  bevelCorner(drawing, findCorner(drawing, drawing.shapes.toArray(), point, 1)!, bevel);

/** The drawing is one chain that passes through an arc of this radius without a gap or a kink. */
function expectTangentArc(drawing: Drawing, radius: number) {
  const [{ contour }, ...others] = chainContours(contoursOf(drawing), 1e-8);
  const index = contour.pieces.findIndex((piece) => piece.type === "arc" && Math.abs(piece.radius - radius) < 1e-8);
  expect([others.length, index >= 0]).toEqual([0, true]);
  expect([turnAt(contour, index), turnAt(contour, (index + 1) % contour.pieces.length)]).toEqual(near([0, 0], 7));
}

test("a fillet between lines starts r·cot(θ/2) from their crossing, in the quarter that was picked", () => {
  const angle = fc.integer({ min: 15, max: 165 }).map((degrees) => (degrees * Math.PI) / 180);
  fc.assert(
    fc.property(angle, fc.constantFrom(1, -1), fc.constantFrom(-20, 3), fc.boolean(), (opening, side, start, flip) => {
      const ends = [polar([0, 0], start, side * opening), polar([0, 0], 90, side * opening)];
      const before = drawingOf(line(start, 0, 90, 0), line(...(flip ? ends.toReversed() : ends).flat()));
      const { drawing } = between(before, ["a", [4, 0]], ["b", polar([0, 0], 4, side * opening)], fillet(5));
      expectTangentArc(drawing, 5);
      expect(drawing.shapes.get("a")).toMatchObject({
        kind: "line",
        from: near([5 / Math.tan(opening / 2), 0]),
        to: [90, 0],
      });
    }),
  );
});

test.each(Object.entries(OPEN_KINDS))(
  "a fillet is tangent to a %s and a spline, and leaves them where they were",
  (_, recipe) => {
    const post = { kind: "spline", points: xy(19, -20, 21, -5, 19, 10, 21, 25) };
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 30 }),
        fc.constantFrom(14, 27),
        fc.constantFrom(-12, 18),
        (tenths, x, y) => {
          const before = drawingOf(recipe, post);
          const { drawing } = between(before, ["a", [x, 2]], ["b", [20, y]], fillet(tenths / 10));
          expectTangentArc(drawing, tenths / 10);
          const kept = contoursOf(drawing)
            .slice(0, 2)
            .flatMap((contour) => samplesOf(contour));
          expect(Math.max(...kept.map((point) => distanceTo(contoursOf(before), point)))).toBeLessThan(1e-8);
        },
      ),
      { numRuns: 8 },
    );
  },
);

test("a filleted polyline is a polyline with its id, at whichever corner", () => {
  for (const corner of PLATE.points) {
    const outcome = atCorner(drawingOf(PLATE), corner, fillet(3));
    expect(outcome.drawing.shapes.toArray()).toMatchObject([
      { id: "a", kind: "polyline", closed: true, points: { length: 5 } },
    ]);
    expect(area(outcome)).toBeCloseTo(200 - 9 + 2.25 * Math.PI, 9);
    expectTangentArc(outcome.drawing, 3);
  }
});

test("fillets that use up a side make a slot, of one shape or of loose lines", () => {
  const sides = PLATE.points.map((from, i) => line(...from, ...PLATE.points[(i + 1) % 4]));
  for (const recipes of [[PLATE], sides]) {
    const outcome = bevelAllCorners(drawingOf(...recipes), ["a", "b", "c", "d"], fillet(5));
    expect([area(outcome), outcome.note]).toEqual([near(100 + 25 * Math.PI), "Filleted 4 corners."]);
    expect(contoursOf(outcome.drawing).flatMap(({ pieces }) => pieces)).toHaveLength(6);
  }
});

test("corners without room stay sharp and are counted; with no room anywhere nothing happens", () => {
  expect(bevelAllCorners(drawingOf(PLATE), ["a"], fillet(6)).note).toBe(
    "Filleted 2 corners. 2 corners had no room and stayed sharp.",
  );
  expect(() => bevelAllCorners(drawingOf(PLATE), ["a"], fillet(11))).toThrow("too large");
  expect(() => between(drawingOf(line(0, 0, 4, 0), line(0, 0, 0, 4)), ["a", [2, 0]], ["b", [0, 2]], fillet(5))).toThrow(
    "too large",
  );
  expect(() =>
    between(drawingOf(line(0, 0, 4, 0), line(0, 3, 4, 3)), ["a", [2, 0]], ["b", [2, 3]], chamfer(1)),
  ).toThrow("do not meet");
});

test("the one corner of a teardrop takes a fillet", () => {
  const drop = { kind: "bezier", points: xy(0, 0, 40, -25, 40, 25, 0, 0) };
  expectTangentArc(atCorner(drawingOf(drop), [0, 0], fillet(2)).drawing, 2);
});

test("a chamfer's distances are measured along the curves", () => {
  expect(area(atCorner(drawingOf(PLATE), [20, 0], chamfer(4, 2)))).toBeCloseTo(196, 9);
  const before = drawingOf(OPEN_KINDS.spline, line(0, 0, 0, -10));
  const lengths = ({ drawing }) => contoursOf(drawing).map(contourLength).slice(0, 2);
  const [whole] = lengths({ drawing: before });
  expect(lengths(between(before, ["a", [9, 4]], ["b", [0, -8]], chamfer(3, 2)))).toEqual(near([whole - 3, 8], 7));
});

test("picking the two sides of a fillet changes its radius, and radius 0 restores the corner", () => {
  const { drawing } = atCorner(drawingOf(PLATE), [0, 0], fillet(3));
  expect(area(between(drawing, ["a", [10, 0]], ["a", [0, 7]], fillet(1)))).toBeCloseTo(199 + Math.PI / 4, 9);
  expect(area(between(drawing, ["a", [0, 7]], ["a", [10, 0]], fillet(0)))).toBeCloseTo(200, 9);
});

test("circles are bridged and stay whole, as do curves that are not to be trimmed", () => {
  const before = drawingOf(
    { kind: "circle", center: [0, 0], radius: 3 },
    { kind: "circle", center: [8, 0], radius: 3 },
  );
  const [a, b, bridge] = between(before, ["a", [2, 2]], ["b", [6, 2]], fillet(2)).drawing.shapes.toArray();
  expect([a, b, bridge]).toEqual([...before.shapes, expect.objectContaining({ center: near([4, 3]), radius: 2 })]);
  const cross = drawingOf(line(-9, 0, 9, 0), line(0, -9, 0, 9));
  const { drawing } = between(cross, ["a", [5, 0]], ["b", [0, 5]], fillet(2), false);
  expect(drawing.shapes.toArray().slice(0, 2)).toEqual(cross.shapes.toArray());
  expect(distance(pointAt(contoursOf(drawing)[2].pieces[0], 0), [2, 0])).toBeLessThan(1e-9);
});
