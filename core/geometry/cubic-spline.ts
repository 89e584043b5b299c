import type { BezierSpan } from "./bspline.ts";
import { distinctIndices, parameterSteps, type Parametrization } from "./interpolation.ts";
import { shifted, type Vector, vectorsOf } from "./vector.ts";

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

/** Continuity of the second derivative at every point, as on a closed curve. An open one replaces its end rows. */
function continuityBand(steps: readonly number[], count: number): Band {
  const [below, above, diagonal] = [new Array<number>(count), new Array<number>(count), new Array<number>(count)];
  for (let i = 0, before = steps[steps.length - 1]; i < count; i++) {
    const after = steps[i < steps.length ? i : 0];
    below[i] = after;
    above[i] = before;
    diagonal[i] = 2 * (after + before);
    before = after;
  }
  return { below, above, diagonal };
}

function slopesAlong(points: readonly Vector[], steps: readonly number[], axis: number): number[] {
  const slopes = new Array<number>(steps.length);
  for (let i = 0, from = points[0][axis]; i < steps.length; i++) {
    const to = points[i + 1 < points.length ? i + 1 : 0][axis];
    slopes[i] = (to - from) / steps[i];
    from = to;
  }
  return slopes;
}

function rightSides({ below, above }: Band, slopes: readonly number[]): number[] {
  const values = new Array<number>(below.length);
  for (let i = 0, before = slopes[slopes.length - 1]; i < values.length; i++) {
    const after = slopes[i < slopes.length ? i : 0];
    values[i] = 3 * (below[i] * before + above[i] * after);
    before = after;
  }
  return values;
}

/** The C² cubic spline's derivative at each point, in O(n). It is closed if there are as many steps as points. */
export function splineDerivatives<V extends Vector>(
  points: readonly V[],
  steps: readonly number[],
  ends: readonly LinearEnd<V>[] = [NATURAL, NATURAL],
): V[] {
  const last = points.length - 1;
  const band = continuityBand(steps, points.length);
  const [start, end] = determinedEnds(ends, steps.length);
  const axes = points[0].map((_, axis) => {
    const slopes = slopesAlong(points, steps, axis);
    const values = rightSides(band, slopes);
    if (steps.length === points.length) return solveCycle(band, values);
    const [lastSteps, lastSlopes] = [steps.slice(-2).reverse(), slopes.slice(-2).reverse()];
    [band.diagonal[0], band.above[0], values[0]] = endRow(start, axis, steps.slice(0, 2), slopes, -1);
    [band.diagonal[last], band.below[last], values[last]] = endRow(end, axis, lastSteps, lastSlopes, 1);
    return solveBand(band, values, 0);
  });
  return vectorsOf(axes) as V[];
}

/** The cubic Bézier for each step, from the points and the derivatives there. */
export function hermiteSpans<V extends Vector>(
  points: readonly V[],
  derivatives: readonly V[],
  steps: readonly number[],
): BezierSpan<V>[] {
  const spans = new Array<BezierSpan<V>>(steps.length);
  for (let i = 0, from = 0; i < steps.length; from += steps[i++]) {
    const next = i + 1 < points.length ? i + 1 : 0;
    const leaving = shifted(points[i], derivatives[i], steps[i] / 3);
    const arriving = shifted(points[next], derivatives[next], -steps[i] / 3);
    spans[i] = { from, to: from + steps[i], points: [points[i], leaving, arriving, points[next]] };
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
