import type { BezierSpan } from "./bspline.ts";
import { distinctIndices, parameterSteps, type Parametrization } from "./interpolation.ts";
import { shifted, type Vector, vectorLike } from "./vector.ts";

/** The end conditions that are linear, and so hold in any dimension. */
export type LinearEnd<V extends Vector> =
  | { readonly type: "natural" | "parabolic" | "extrapolated" }
  | { readonly type: "tangent" | "second"; readonly vector: V };

export const NATURAL = { type: "natural" } as const;

/** Row i reads `below[i]·D[i−1] + diagonal[i]·D[i] + above[i]·D[i+1]`, for the derivatives D. */
interface Band {
  readonly below: number[];
  readonly diagonal: number[];
  readonly above: number[];
}

/** Thomas's algorithm on the rows from `first`; the answer replaces `values`. */
function solveBand({ below, diagonal, above }: Band, values: number[], first: number): number[] {
  const pivots = diagonal.slice();
  const last = values.length - 1;
  for (let i = first + 1; i <= last; i++) {
    const factor = below[i] / pivots[i - 1];
    pivots[i] -= factor * above[i - 1];
    values[i] -= factor * values[i - 1];
  }
  values[last] /= pivots[last];
  for (let i = last - 1; i >= first; i--) values[i] = (values[i] - above[i] * values[i + 1]) / pivots[i];
  return values;
}

/** Solves the other rows for D[0] = 0 and for its influence, then takes D[0] from row 0. */
function solveCycle(band: Band, values: number[]): number[] {
  const last = values.length - 1;
  const influence = values.map(() => 0);
  influence[1] -= band.below[1];
  influence[last] -= band.above[last];
  solveBand(band, influence, 1);
  solveBand(band, values, 1);
  const beside = (list: number[]): number => band.above[0] * list[1] + band.below[0] * list[last];
  const first = (values[0] - beside(values)) / (band.diagonal[0] + beside(influence));
  return values.map((value, i) => (i === 0 ? first : value + first * influence[i]));
}

/**
 * An end's row: the factors of its own and its neighbour's derivative, and the right side. `steps` and `slopes` are
 * those of the two pieces at that end, outermost first. `side` is −1 at the start and +1 at the end.
 */
function endRow(end: LinearEnd<Vector>, axis: number, [h, next]: number[], slopes: number[], side: number): number[] {
  switch (end.type) {
    case "natural":
      return [2, 1, 3 * slopes[0]];
    case "second":
      return [2, 1, 3 * slopes[0] + (side * h * end.vector[axis]) / 2];
    case "tangent":
      return [1, 0, end.vector[axis]];
    case "parabolic":
      return [1, 1, 2 * slopes[0]];
    case "extrapolated":
      if (next === undefined) return [1, 0, slopes[0]];
      return [next, h + next, ((3 * h + 2 * next) * next * slopes[0] + h * h * slopes[1]) / (h + next)];
  }
}

/** Two ends that ask the same of too few pieces leave the curve open; the simplest answer is a line or a parabola. */
function determinedEnds<V extends Vector>(ends: readonly LinearEnd<V>[], pieces: number): readonly LinearEnd<V>[] {
  const both = (type: string): boolean => ends.every((end) => end.type === type);
  if (pieces === 1 && both("parabolic")) return [NATURAL, NATURAL];
  return pieces === 2 && both("extrapolated") ? [{ type: "parabolic" }, { type: "parabolic" }] : ends;
}

/** The C² cubic spline's derivative at each point, in O(n). It is closed if there are as many steps as points. */
export function splineDerivatives<V extends Vector>(
  points: readonly V[],
  steps: readonly number[],
  ends: readonly LinearEnd<V>[] = [NATURAL, NATURAL],
): V[] {
  const count = points.length;
  const last = count - 1;
  const below: number[] = [];
  const above: number[] = [];
  const diagonal: number[] = [];
  const previous = (i: number): number => (i === 0 ? steps.length : i) - 1;
  for (let i = 0; i < count; i++) {
    below.push(steps[i < steps.length ? i : 0]);
    above.push(steps[previous(i)]);
    diagonal.push(2 * (below[i] + above[i]));
  }
  const band: Band = { below, above, diagonal };
  const [start, end] = determinedEnds(ends, steps.length);
  const axes = points[0].map((_, axis) => {
    const slopes = steps.slice();
    for (let i = 0; i < steps.length; i++)
      slopes[i] = (points[i < last ? i + 1 : 0][axis] - points[i][axis]) / steps[i];
    const values = below.slice();
    for (let i = 0; i < count; i++)
      values[i] = 3 * (below[i] * slopes[previous(i)] + above[i] * slopes[i < steps.length ? i : 0]);
    if (steps.length === count) return solveCycle(band, values);
    const [lastSteps, lastSlopes] = [steps.slice(-2).reverse(), slopes.slice(-2).reverse()];
    [band.diagonal[0], above[0], values[0]] = endRow(start, axis, steps.slice(0, 2), slopes, -1);
    [band.diagonal[last], below[last], values[last]] = endRow(end, axis, lastSteps, lastSlopes, 1);
    return solveBand(band, values, 0);
  });
  const inPlane = axes.length === 2;
  return points.map((point, i) =>
    inPlane ? ([axes[0][i], axes[1][i]] as Vector as V) : vectorLike(point, (axis) => axes[axis][i]),
  );
}

/** The cubic Bézier for each step, from the points and the derivatives there. */
export function hermiteSpans<V extends Vector>(
  points: readonly V[],
  derivatives: readonly V[],
  steps: readonly number[],
): BezierSpan<V>[] {
  const spans: BezierSpan<V>[] = [];
  for (let i = 0, from = 0; i < steps.length; from += steps[i++]) {
    const next = (i + 1) % points.length;
    const leaving = shifted(points[i], derivatives[i], steps[i] / 3);
    const arriving = shifted(points[next], derivatives[next], -steps[i] / 3);
    spans.push({ from, to: from + steps[i], points: [points[i], leaving, arriving, points[next]] });
  }
  return spans;
}

export interface SplineOptions<V extends Vector> {
  readonly closed?: boolean;
  readonly parametrization?: Parametrization;
  readonly start?: LinearEnd<V>;
  readonly end?: LinearEnd<V>;
}

/** The C² cubic spline through points of any dimension: chord-length, open and natural unless told otherwise. */
export function splineSpans<V extends Vector>(all: readonly V[], options: SplineOptions<V> = {}): BezierSpan<V>[] {
  const { closed = false, parametrization = "chord", start = NATURAL, end = NATURAL } = options;
  const points = distinctIndices(all, closed).map((index) => all[index]);
  const steps = parameterSteps(points, parametrization, closed);
  return hermiteSpans(points, splineDerivatives(points, steps, [start, end]), steps);
}
