import { multiplyBernstein } from "./bernstein.ts";
import type { BezierSpan } from "./bspline.ts";
import { type Vector, vectorLike } from "./vector.ts";

/**
 * The one polynomial that has each point at its node, as a Bézier between each two neighbours. The nodes rise.
 * It is the first barycentric form, Σ wⱼ·Pⱼ·∏(t − tₖ), multiplied out in the Bernstein basis: no factor changes sign
 * between two neighbours, so nothing cancels, even at degree 25.
 */
export function lagrangeSpans<V extends Vector>(points: readonly V[], nodes: readonly number[]): BezierSpan<V>[] {
  return nodes.slice(1).map((to, index) => {
    const [from, origin] = [nodes[index], points[index]];
    const bases = nodes.map((own) =>
      nodes
        .filter((other) => other !== own)
        .map((other) => [(from - other) / (own - other), (to - other) / (own - other)])
        .reduce(multiplyBernstein),
    );
    const control = (i: number): V =>
      vectorLike(
        origin,
        (axis) => origin[axis] + bases.reduce((sum, basis, j) => sum + basis[i] * (points[j][axis] - origin[axis]), 0),
      );
    return { from, to, points: points.map((_, i) => (i === points.length - 1 ? points[index + 1] : control(i))) };
  });
}
