import { InputError } from "../errors.ts";
import { type LinearEnd, NATURAL, splineDerivatives } from "./cubic-spline.ts";
import { addScaled, distance, norm, ORIGIN, perpendicular, type Point, scale } from "./point.ts";

/** In the plane an end may also be given its signed curvature, with the second derivative square to the first. */
export type SplineEnd = LinearEnd<Point> | { readonly type: "curvature"; readonly value: number };

/**
 * The second derivative C at an end whose first is D = free + response·C, such that C = curvature·|D|·D⊥.
 * With q = response·curvature·|D| that is |D|²(1 + q²) = |free|², a quadratic in |D|² with one positive root.
 */
function secondDerivative(free: Point, response: number, curvature: number): Point {
  const reach = norm(free);
  const speed = reach * Math.sqrt(2 / (1 + Math.hypot(1, 2 * response * curvature * reach)));
  const q = response * curvature * speed;
  const first = scale(addScaled(free, perpendicular(free), q), 1 / (1 + q * q));
  return scale(perpendicular(first), curvature * speed);
}

/** The start and end of an open spline, with each curvature replaced by the second derivative that gives it. */
export function linearEnds(
  points: readonly Point[],
  steps: readonly number[],
  ends: readonly SplineEnd[],
): LinearEnd<Point>[] {
  const relaxed = ends.map((end) => (end.type === "curvature" ? NATURAL : end));
  if (ends.every((end) => end.type !== "curvature")) return relaxed;
  const atEnds = (list: Point[]): Point[] => [list[0], list[list.length - 1]];
  const free = atEnds(splineDerivatives(points, steps, relaxed));
  // The spline is linear in its data, so the effect of one end's second derivative is a spline through zeros.
  const zeros = points.map(() => ORIGIN);
  const unloaded = relaxed.map((end) => ("vector" in end ? { ...end, vector: ORIGIN } : end));
  const responses = [0, 1].map((side) =>
    atEnds(splineDerivatives(zeros, steps, unloaded.with(side, { type: "second", vector: [1, 0] }))).map(([x]) => x),
  );
  const seconds = [ORIGIN, ORIGIN];
  for (let round = 0; round < 500; round++) {
    let settled = true;
    for (const [side, end] of ends.entries()) {
      if (end.type !== "curvature") continue;
      const unbent = addScaled(free[side], seconds[1 - side], responses[1 - side][side]);
      const next = secondDerivative(unbent, responses[side][side], end.value);
      settled &&= distance(next, seconds[side]) <= 1e-13 * norm(next) && (end.value === 0 || norm(next) > 0);
      seconds[side] = next;
    }
    if (settled) return ends.map((end, i) => (end.type === "curvature" ? { type: "second", vector: seconds[i] } : end));
  }
  throw new InputError("no spline through these points has that curvature at its end");
}
