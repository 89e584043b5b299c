import { InputError } from "../errors.ts";
import { cubicStepCount, stepCubic } from "../geometry/forward-differences.ts";
import { checkTolerance } from "../geometry/tolerance.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { checkPoint } from "./checks.ts";

/**
 * Points at equal steps along a cubic Bézier in the plane or in space, by forward differences, as x, y(, z), x, y(, z), ….
 * The step follows from the least radius, so that the chords lie within `tolerance`.
 */
export function sampleCubic(controlPoints: readonly (readonly number[])[], tolerance: number): Float64Array {
  if (controlPoints.length !== 4) throw new InputError("a cubic has 4 control points");
  const dimension = controlPoints[0].length === 3 ? 3 : 2;
  const coords = controlPoints.flatMap((point) => checkPoint(point, dimension));
  checkTolerance(tolerance, Number.EPSILON * Math.max(...coords.map(Math.abs)));
  const steps = cubicStepCount(coords, dimension, tolerance);
  enforceLimit(steps, LIMITS.pointsInShape, "points in one shape");
  return stepCubic(coords, dimension, steps);
}
