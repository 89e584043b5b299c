import { blossom, type Closure, spanAt, uniformBSpline } from "./bspline.ts";
import { clamp } from "./point.ts";
import { mix, type Vector } from "./vector.ts";

/** How many points there are after that many rounds, to be checked against a limit before any is made. */
export function subdividedCount(count: number, degree: number, closure: Closure, levels: number): number {
  return closure === "closed" ? count * 2 ** levels : (count - degree) * 2 ** levels + degree;
}

/**
 * One Lane–Riesenfeld round: the control points of the same B-spline with a knot in the middle of each span. An open
 * polygon needs more than `degree` points. For a net, pass each row as one long vector.
 */
export function subdivide<V extends Vector>(points: readonly V[], degree: number, closure: Closure): V[] {
  const result = points.flatMap((point) => [point, point]);
  for (let pass = 0; pass < degree; pass++) {
    if (closure === "closed") result.push(result[0]);
    for (let i = 0; i + 1 < result.length; i++) result[i] = mix(result[i], result[i + 1], 0.5);
    result.pop();
  }
  if (closure !== "pinned") return result;
  // Only the points near an end feel its repeated knots. Each is the blossom at its own new knots.
  const form = uniformBSpline(points, degree, "pinned");
  const newKnot = (index: number): number => clamp((index - degree) / 2, 0, points.length - degree);
  return result.map((point, i) => {
    if (i >= 2 * degree && i < result.length - 2 * degree) return point;
    const parameters = Array.from({ length: degree }, (_, round) => newKnot(i + degree - round));
    return blossom(form, spanAt(form, newKnot(i)), parameters);
  });
}
