import type { Parameters } from "../formula/parameters.ts";
import type { BSplineForm } from "../geometry/bspline.ts";
import { cubicStepCount, stepCubic } from "../geometry/forward-differences.ts";
import { mix, separation } from "../geometry/vector.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import type { SpaceCurve } from "./schema.ts";
import { type SpacePath, spacePath } from "./space-curve.ts";
import { norm3, type Point3 } from "./vector.ts";

/** x, y, z of points whose chords lie within `tolerance` of the path's cubics, by forward differences. */
export function flattenPath({ cubics }: SpacePath, tolerance: number): Float64Array {
  const controls = cubics.map(({ points }) => points.flat());
  const steps = controls.map((coords) => cubicStepCount(coords, 3, tolerance));
  const count = steps.reduce((sum, more) => sum + more, 1);
  enforceLimit(count, LIMITS.pointsInShape, "points in one curve; choose a coarser tolerance");
  const polyline = new Float64Array(3 * count);
  for (let i = 0, at = 0; i < controls.length; at += 3 * steps[i++]) {
    stepCubic(controls[i], 3, steps[i], polyline.subarray(at));
  }
  return polyline;
}

/** x, y, z of points whose chords lie within `tolerance` of the true curve. */
export function curvePolyline(curve: SpaceCurve, parameters: Parameters, tolerance: number): Float64Array {
  return flattenPath(spacePath(curve, parameters, 0.1 * tolerance), 0.9 * tolerance);
}

/** One clamped cubic B-spline. Its inner knots are double, so that readers know it is smooth, but triple at a corner. */
export function curveSpline(curve: SpaceCurve, parameters: Parameters, tolerance: number): BSplineForm<Point3> {
  const { cubics } = spacePath(curve, parameters, tolerance);
  const start = cubics[0].from;
  const [knots, points] = [[0, 0, 0, 0], [cubics[0].points[0]]];
  for (const [i, { from, to, points: own }] of cubics.entries()) {
    const next = cubics[i + 1];
    const implied = next && mix(own[2], next.points[1], (to - from) / (next.to - from));
    const smooth = implied && separation(implied, own[3]) <= 1e-12 * (1 + norm3(own[3]));
    points.push(...own.slice(1, smooth ? 3 : 4));
    knots.push(...new Array<number>(smooth ? 2 : next ? 3 : 4).fill(to - start));
  }
  return { degree: 3, knots, points };
}
