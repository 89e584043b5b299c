import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { direction, distance } from "#core/geometry/point.ts";
import { inwardFrame } from "#core/operations/matching/frames.ts";
import { matchEnds } from "#core/operations/matching/match-ends.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { parseShape } from "#core/shapes/shape.ts";

const shape = (recipe) => parseShape({ id: "a", layer: "l", ...recipe }) as any;
const contour = (recipe) => geometryOf(shape(recipe), { parameters: {} })[0];
const points = [0, 20, 45, 60, 80, 100].map((x) => [x, 10 * Math.sin(x / 20)]);
const ends = [points[0], points[5]];
const cubic = { type: "bezier", controls: points.slice(1, 3) };

const RECIPES = {
  "spline of two points": { kind: "spline", points: ends },
  "spline of three points": { kind: "spline", points: [points[0], points[2], points[5]] },
  spline: { kind: "spline", points },
  "uniform spline": { kind: "spline", points, parametrization: "uniform" },
  "straight Bézier": { kind: "bezier", points: ends },
  "rational Bézier": { kind: "bezier", points, weights: [1, 2, 0.5, 1, 3, 1] },
  "short B-spline": { kind: "bspline", points: [...points.slice(0, 3), points[5]] },
  NURBS: { kind: "bspline", points, knots: [0, 0, 0, 0, 1, 4, 6, 6, 6, 6], weights: [1, 2, 1, 1, 0.7, 1] },
  subdivision: { kind: "subdivision", points, degree: 2 },
  path: { kind: "path", points: [points[0], points[3], points[5]], segments: [cubic, { type: "arc", bulge: 0.2 }] },
};

const goalNear = (point, heading) =>
  fc
    .tuple(...[3, 3, 0.7, 0.02].map((most) => fc.integer({ min: -20, max: 20 }).map((n) => (n / 20) * most)))
    .chain(([dx, dy, turn, curvature]) =>
      fc.record({
        frame: fc.constant({ point: [point[0] + dx, point[1] + dy], tangent: direction(heading + turn), curvature }),
        continuity: fc.constantFrom(0, 1, 2),
      }),
    );

describe("matchEnds", () => {
  it.each(Object.entries(RECIPES))("puts both ends of a %s on their goals, and then leaves it", (_, recipe) => {
    fc.assert(
      fc.property(goalNear(ends[0], 0), goalNear(ends[1], Math.PI), (start, end) => {
        const goals = { start, end } as any;
        const matched = matchEnds(shape(recipe), goals);
        expect(matched.kind).toBe(recipe.kind);
        for (const name of ["start", "end"] as const) {
          const [found, { frame, continuity }] = [inwardFrame(contour(matched), name), goals[name]];
          expect(distance(found.point, frame.point)).toBeLessThan(1e-9);
          if (continuity > 0) expect(distance(found.tangent, frame.tangent)).toBeLessThan(1e-9);
          if (continuity > 1) expect(found.curvature).toBeCloseTo(frame.curvature, 9);
        }
        expect(matchEnds(matched, goals).points).toEqual(matched.points);
      }),
      { numRuns: 60 },
    );
  });

  it("keeps a spline's points where the tangent's length alone gives the curvature", () => {
    const recipe = shape({ kind: "spline", points, start: { type: "tangent", vector: [1, 0] } });
    const own = inwardFrame(contour(recipe), "start");
    const matched = matchEnds(recipe, { start: { frame: { ...own, curvature: 1.21 * own.curvature }, continuity: 2 } });
    expect(matched.points).toEqual(points);
    expect(matched.start.vector[0]).toBeCloseTo(1 / 1.1, 9);
  });

  it("declines what cannot keep its kind", () => {
    const goals = { start: { frame: { point: [0, 0], tangent: [1, 0], curvature: 0 }, continuity: 1 } } as any;
    expect(matchEnds(shape({ kind: "spline", points, closed: true }), goals)).toBeUndefined();
    expect(matchEnds(shape({ kind: "subdivision", points, ends: "free" }), goals)).toBeUndefined();
    expect(matchEnds(shape({ kind: "cardinal", points }), goals)).toBeUndefined();
  });
});
