import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distance } from "#core/geometry/point.ts";
import { inwardFrame } from "#core/operations/matching/frames.ts";
import { xy } from "../figures.ts";
import { naca0012 } from "./airfoil.ts";
import {
  contoursOf,
  curvatures,
  fair,
  fairAll,
  farthest,
  noisy,
  polyline,
  series,
  signChanges,
  trace,
  variation,
} from "./data.ts";

const arch = (seed = 1) =>
  noisy(
    series(12, (i) => [10 * i, 40 * Math.sin((Math.PI * (i + 1)) / 13)]),
    0.3,
    seed,
  );
const oval = noisy(
  series(16, (i) => [50 * Math.cos((Math.PI * i) / 8), 25 * Math.sin((Math.PI * i) / 8)]),
  1,
);

function expectFairer(source, tolerance: number, options = {}) {
  const { recipes, deviation } = fair(source, tolerance, options);
  const [before, after] = [trace(source, 500), trace(recipes, 500)];
  const measured = Math.max(farthest(before, after), farthest(after, before));
  expect(deviation.distance).toBeLessThanOrEqual(tolerance);
  expect(measured).toBeCloseTo(deviation.distance, 2);
  expect(variation(curvatures(recipes[0]))).toBeLessThan(variation(curvatures(source)));
  return recipes[0];
}

describe("Fair", () => {
  it.each([
    { kind: "spline", points: arch() },
    { kind: "spline", points: arch(), parametrization: "centripetal" },
    { kind: "spline", points: oval, closed: true },
    { kind: "bspline", points: arch() },
    { kind: "bspline", points: oval, closed: true, degree: 4 },
    { kind: "subdivision", points: oval, closed: true, degree: 2 },
    { kind: "bezier", points: xy(0, 0, 10, 22, 30, 5, 50, 30, 80, 8, 100, 0) },
  ])("keeps a $kind, with its number of points", (source) => {
    const result = expectFairer(source, 0.8);
    expect(result).toMatchObject({ ...source, points: { length: source.points.length } });
  });

  it.each([
    { kind: "cardinal", points: arch() },
    { kind: "bspline", points: arch(), weights: series(12, (i) => 1 + (i % 2)) },
    { kind: "explicit", y: "40 * sin(x / 40 + 0.2) + 0.1 * sin(x / 2)", range: [0, 100] },
  ])("makes a $kind that cannot hold the result a quintic B-spline with no inflection", (source) => {
    const result = expectFairer(source, 0.8);
    expect(result).toMatchObject({ kind: "bspline", degree: 5 });
    expect(signChanges(curvatures(result))).toBe(0);
  });

  it("holds the tolerance and the ends, and their directions if asked", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 1e6 }),
        fc.constantFrom("spline", "bspline", "cardinal"),
        fc.constantFrom(0.05, 0.5),
        (seed, kind, tolerance) => {
          const source = { kind, points: arch(seed) };
          const result = expectFairer(source, tolerance, { holdTangents: true });
          for (const end of ["start", "end"] as const) {
            const [before, after] = [source, result].map((recipe) => inwardFrame(contoursOf(recipe)[0], end));
            expect(distance(after.point, before.point)).toBeLessThan(1e-12);
            expect(distance(after.tangent, before.tangent)).toBeLessThan(1e-9);
          }
        },
      ),
      { numRuns: 10 },
    );
  });

  it("takes the ripples of rounding out of an airfoil, beside the line that closes it", () => {
    const points = naca0012(200);
    const sources = [
      { kind: "spline", points },
      { kind: "line", from: points[199], to: points[0] },
    ];
    const [section, edge] = fairAll(sources, 1e-4, { toPoints: true });
    expect(signChanges(curvatures(sources[0]))).toBeGreaterThan(50);
    expect(section.recipes).toMatchObject([{ kind: "spline", points: { length: 200 } }]);
    expect(Math.min(...curvatures(section.recipes[0]))).toBeGreaterThan(0);
    expect(farthest(points, trace(section.recipes))).toBeLessThanOrEqual(1e-4);
    expect(edge.deviation).toBeUndefined();
  });

  it("recovers the curvature of an ellipse from noisy points", () => {
    const points = noisy(
      trace({ kind: "ellipse", center: [0, 0], majorAxis: [50, 0], ratio: 0.5 }, 300).slice(1),
      0.02,
    );
    const found = curvatures(fair(polyline(points, true), 0.05).recipes[0]);
    expect(Math.max(...found) / (50 / 25 ** 2)).toBeCloseTo(1, 1);
    expect(Math.min(...found) / (25 / 50 ** 2)).toBeCloseTo(1, 1);
  });

  it("leaves a polygon as it is", () => {
    expect(fair(polyline(xy(0, 0, 9, 0, 9, 9, 0, 9), true), 0.1).deviation).toBeUndefined();
  });
});
