import fc from "fast-check";
import { expect, test } from "vitest";
import { endOf, reverseContour, startOf, transformContour } from "#core/geometry/contour.ts";
import { selfIntersections } from "#core/geometry/intersections.ts";
import { contourLength } from "#core/geometry/length.ts";
import { translation } from "#core/geometry/matrix.ts";
import { type Point, polar } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { Boundary } from "#core/operations/boundary.ts";
import { signedArea } from "#core/operations/moments.ts";
import { offsetDrawing, offsetShapes } from "#core/operations/offset-drawing.ts";
import { offsetCurve, offsetRegion, outlineCurve } from "#core/operations/offset.ts";
import { regionOf } from "#core/operations/region.ts";
import {
  areaOf,
  contoursOf,
  curve,
  disc,
  distanceTo,
  drawingOf,
  near,
  OPEN_KINDS,
  oval,
  polygon,
  rectangle,
  samplesOf,
  segment,
  splineLoop,
  starPoints,
  xy,
} from "./figures.ts";

const ROUND = { tolerance: 0.001, corners: "round" } as const;

function expectDistance(result: Contour[], source: Contour[], wanted: number) {
  const misses = result
    .flatMap((each) => samplesOf(each, 5))
    .map((point) => Math.abs(distanceTo(source, point) - wanted));
  expect(Math.max(0, ...misses)).toBeLessThan(ROUND.tolerance);
}

/** Every point of the result is at the distance, and a grid of points falls inside it just where it should. */
function expectOffset(drawn: Contour[], distance: number) {
  const source = regionOf(drawn).loops.map(({ contour }) => contour);
  const result = offsetRegion(source, distance, ROUND).map(({ contour }) => contour);
  expectDistance(result, source, Math.abs(distance));
  for (const loop of result) expect(selfIntersections(loop, 1e-9).points).toEqual([]);
  const [before, after] = [new Boundary(source), new Boundary(result)];
  for (let i = 0; i < 150; i++) {
    const point = polar([0, 0], 5 * Math.sqrt(i), 2.4 * i);
    const outside = distanceTo(source, point) * (before.windingAt(point) ? -1 : 1);
    if (Math.abs(outside - distance) > 0.002) expect(after.windingAt(point)).toBe(outside < distance ? 1 : 0);
  }
  return result;
}

const anyDistance = fc.constantFrom(-15, -8, -3, -0.1, 0.1, 2, 7, 20);

test("a spline's offset keeps its distance, also past the least radius and round a hole", () => {
  fc.assert(
    fc.property(
      starPoints(14, 45),
      anyDistance,
      (points, distance) => void expectOffset([splineLoop(points), disc(1, 0, 4)], distance),
    ),
    { numRuns: 25 },
  );
});

test("so does that of lines and arcs, which stay lines and arcs", () => {
  const bulges = fc.array(fc.constantFrom(0, 0, 0.3, -0.3, 1, Math.SQRT2 - 1), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(starPoints(8, 40), bulges, anyDistance, (points, bends, distance) => {
      const result = expectOffset([polygon(points, bends)], distance);
      expect(result.flatMap(({ pieces }) => pieces).filter(({ type }) => type !== "line" && type !== "arc")).toEqual(
        [],
      );
    }),
    { numRuns: 100 },
  );
});

test("a convex profile grows by Steiner's formula", () => {
  for (const loop of [
    oval(0, 0, 30, 8),
    rectangle(0, 0, 9, 4),
    transformContour(oval(0, 0, 5, 3), translation([1e8, 1e8])),
  ]) {
    const grown = signedArea(loop) + 3 * contourLength(loop) + 9 * Math.PI;
    expect(Math.abs(areaOf(offsetRegion([loop], 3, ROUND)) - grown)).toBeLessThan(0.001 * contourLength(loop));
  }
});

test("an inset just at, short of and past an ellipse's least radius leaves no loop or spike", () => {
  for (const excess of [-0.01, 0, 1e-5, 0.001, 0.02, 0.1, 0.5])
    expect(expectOffset([oval(0, 0, 20, 10)], -5 - excess)).toHaveLength(1);
});

test("a hole closes without leaving a ghost, and a part shrinks to nothing", () => {
  for (const hole of [disc(0, 0, 3), rectangle(-3, -3, 6, 6), oval(0, 0, 3, 2)]) {
    for (const distance of [3, 3.0001, 5, 12]) {
      expect(expectOffset([disc(0, 0, 30), hole], distance)).toHaveLength(1);
      expect(offsetRegion([hole], -distance, ROUND)).toEqual([]);
    }
  }
});

test("a neck exactly as wide as the inset parts cleanly, and parts that come to touch merge", () => {
  const dumbbell = polygon(
    xy(0, 0, 30, 0, 30, 12, 50, 12, 50, 0, 90, 0, 90, 30, 50, 30, 50, 18, 30, 18, 30, 30, 0, 30),
  );
  expect([-2.9, -3, -4].map((distance) => expectOffset([dumbbell], distance).length)).toEqual([1, 2, 2]);
  expect(expectOffset([rectangle(0, 0, 9, 9), rectangle(11, 0, 9, 9)], 1)).toHaveLength(1);
});

test("a dense polyline with rounded coordinates offsets both ways", () => {
  const points = Array.from({ length: 400 }, (_, i) => {
    const angle = (2 * Math.PI * i) / 400;
    return polar([0, 0], 30 + 8 * Math.cos(5 * angle), angle).map((value) => +value.toFixed(2)) as unknown as Point;
  });
  for (const distance of [-9, -0.1, 6]) expectOffset([polygon(points)], distance);
});

test("sharp corners keep a rectangle a rectangle", () => {
  const [{ contour }] = offsetRegion([rectangle(0, 0, 9, 4)], 2, { ...ROUND, corners: "sharp" });
  expect([contour.pieces.length, signedArea(contour)]).toEqual([4, near(13 * 8)]);
});

test.each(Object.entries(OPEN_KINDS))("an open %s offsets to either side", (_, recipe) => {
  const source = contoursOf(drawingOf(recipe));
  for (const distance of [-9, -1, 1, 3]) {
    const result = offsetCurve(source[0], distance, ROUND);
    expect(result).toHaveLength(1);
    expectDistance(result, source, Math.abs(distance));
    expect(startOf(result[0])[0]).toBeLessThan(endOf(result[0])[0]);
    expect(Math.sign(startOf(result[0])[1] - startOf(source[0])[1])).toBe(-Math.sign(distance));
  }
});

test("cusps, handles of no length and a curve that crosses itself keep the distance", () => {
  const curves = [
    xy(0, 0, 20, 20, 0, 20, 20, 0),
    xy(0, 0, 0, 0, 20, 20, 30, 0),
    xy(0, 0, 50, 30, -30, 30, 20, 0),
    xy(0, 0, 30, 0, -10, 0, 20, 0),
  ];
  for (const source of curves.map((points) => curve(...points))) {
    for (const distance of [0.5, 4]) {
      expectDistance(
        [...outlineCurve(source, distance, ROUND), ...offsetCurve(reverseContour(source), distance, ROUND)],
        [source],
        distance,
      );
    }
  }
});

test("both sides of a line make a slot", () => {
  expect(outlineCurve(segment([0, 0], [10, 0]), 2, ROUND).map(signedArea)).toEqual(near([40 + 4 * Math.PI]));
});

test("a kerf moves the outline out and the hole in, and leaves open and construction curves", () => {
  const sides = xy(0, 0, 20, 0, 20, 10, 0, 10).map((from, i, all) => ({ kind: "line", from, to: all[(i + 1) % 4] }));
  const hole = { kind: "circle", center: [5, 5], radius: 2 };
  const before = drawingOf(
    ...sides,
    hole,
    { kind: "line", from: [9, 5], to: [15, 5] },
    { ...hole, radius: 3, construction: true },
  );
  const { drawing, warnings } = offsetDrawing(before, 0.1, 0.001);
  expect(drawing.shapes.toArray()).toMatchObject([
    { id: "a", kind: "polyline" },
    { id: "e", kind: "circle", radius: near(1.9) },
    { id: "f" },
    { id: "g", radius: 3 },
  ]);
  expect(signedArea(contoursOf(drawing)[0])).toBeCloseTo(200 + 6 + 0.01 * Math.PI, 9);
  expect(warnings).toEqual([expect.stringContaining("1 open curve")]);
  expect(offsetDrawing(before, 2.5, 0.001).warnings[0]).toContain("made 1 loop of 2");
  expect(() => offsetDrawing(before, -6, 0.001)).toThrow("leaves nothing");
});

test("in the drawing an offset is added, or refused with the reason", () => {
  const drawing = drawingOf(OPEN_KINDS.arc);
  expect(
    offsetShapes(drawing, ["a"], { ...ROUND, layer: "layer1", distance: 5 }).drawing.shapes.toArray(),
  ).toMatchObject([{ radius: 25 }, { kind: "arc", radius: near(20) }]);
  expect(() => offsetShapes(drawing, ["a"], { ...ROUND, layer: "layer1", distance: 26 })).toThrow("nothing is left");
  expect(() => offsetShapes(drawing, ["a"], { ...ROUND, layer: "layer1", distance: 0 })).toThrow("cannot be 0");
});
