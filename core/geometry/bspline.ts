import { clamp } from "./point.ts";
import { mix, type Vector } from "./vector.ts";

/** A B-spline or NURBS of any dimension, with points + degree + 1 knots. It runs from `knots[degree]` to `knots[points]`. */
export interface BSplineForm<V extends Vector> {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly V[];
  readonly weights?: readonly number[];
}

/** `pinned` reaches its end points, `free` stops short of them, `closed` wraps. */
export type Closure = "pinned" | "free" | "closed";

/** The list followed by its own first `extra` items, round and round if it is short. */
function wrapped<T>(items: readonly T[], extra: number): T[] {
  return Array.from({ length: items.length + extra }, (_, i) => items[i % items.length]);
}

/** Knots one apart, with the curve starting at 0. A closed one repeats its first `degree` points at the end. */
export function uniformBSpline<V extends Vector>(
  points: readonly V[],
  degree: number,
  closure: Closure,
  weights?: readonly number[],
): BSplineForm<V> {
  const extra = closure === "closed" ? degree : 0;
  const knots = Array.from({ length: points.length + extra + degree + 1 }, (_, i) =>
    closure === "pinned" ? clamp(i - degree, 0, points.length - degree) : i - degree,
  );
  return { degree, knots, points: wrapped(points, extra), weights: weights && wrapped(weights, extra) };
}

export function domainOf({ degree, knots }: Pick<BSplineForm<Vector>, "degree" | "knots">): [from: number, to: number] {
  return [knots[degree], knots[knots.length - degree - 1]];
}

/** The index k of the non-empty span with `knots[k] ≤ u < knots[k + 1]`; outside the domain, of the nearest one. */
export function spanAt({ degree, knots }: Pick<BSplineForm<Vector>, "degree" | "knots">, u: number): number {
  let [low, high] = [degree, knots.length - degree - 1];
  const [start, end] = [knots[low], knots[high]];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= Math.max(u, start) && knots[middle] < end) low = middle;
    else high = middle;
  }
  return low;
}

/** The degree + 1 basis functions that are not zero at `u`; `first` is the index of the point that the first weighs. */
export function basisAt(
  form: Pick<BSplineForm<Vector>, "degree" | "knots" | "weights">,
  u: number,
): { first: number; values: number[] } {
  const { degree, knots, weights } = form;
  const span = spanAt(form, u);
  const values = [1];
  for (let round = 1; round <= degree; round++) {
    let carried = 0;
    for (let i = 0; i < round; i++) {
      const [left, right] = [knots[span - round + i + 1], knots[span + i + 1]];
      const share = values[i] / (right - left);
      values[i] = carried + (right - u) * share;
      carried = (u - left) * share;
    }
    values.push(carried);
  }
  const first = span - degree;
  if (!weights) return { first, values };
  const total = values.reduce((sum, value, i) => sum + value * weights[first + i], 0);
  return { first, values: values.map((value, i) => (value * weights[first + i]) / total) };
}

/** The control points of one span, to be blended in place. */
class Row<V extends Vector> {
  readonly points: V[];
  readonly weights: number[] | undefined;

  constructor({ degree, points, weights }: BSplineForm<V>, span: number) {
    this.points = points.slice(span - degree, span + 1);
    this.weights = weights?.slice(span - degree, span + 1);
  }

  /** Puts at `target` the blend of entries `i` and `i + 1`. Points are never multiplied by weights, which keeps digits. */
  blend(target: number, i: number, t: number): void {
    const { points, weights } = this;
    if (weights) {
      const weight = (1 - t) * weights[i] + t * weights[i + 1];
      t = (t * weights[i + 1]) / weight;
      weights[target] = weight;
    }
    points[target] = mix(points[i], points[i + 1], t);
  }

  /** Round 1 to `degree` of de Boor's algorithm. Its results are the first `degree − round + 1` entries. */
  deBoorRound({ degree, knots }: BSplineForm<V>, span: number, round: number, u: number): void {
    for (let i = 0; i <= degree - round; i++) {
      const left = knots[span - degree + i + round];
      this.blend(i, i, (u - left) / (knots[span + i + 1] - left));
    }
  }
}

/** De Boor's construction at `u`: the span's control points, then each round, down to the one point on the curve. */
export function deBoorRounds<V extends Vector>(form: BSplineForm<V>, u: number): V[][] {
  const span = spanAt(form, u);
  const row = new Row(form, span);
  const rounds = [[...row.points]];
  for (let round = 1; round <= form.degree; round++) {
    row.deBoorRound(form, span, round, u);
    rounds.push(row.points.slice(0, form.degree - round + 1));
  }
  return rounds;
}

/** The polar form of one span: de Boor's algorithm with a parameter of its own for each round. */
export function blossom<V extends Vector>(form: BSplineForm<V>, span: number, parameters: readonly number[]): V {
  const row = new Row(form, span);
  parameters.forEach((u, i) => row.deBoorRound(form, span, i + 1, u));
  return row.points[0];
}

export function deBoor<V extends Vector>(form: BSplineForm<V>, u: number): V {
  return blossom(form, spanAt(form, u), new Array<number>(form.degree).fill(u));
}

/** The same curve with one more knot and control point (Boehm). `u` lies in the domain. */
export function insertKnot<V extends Vector>(form: BSplineForm<V>, u: number): BSplineForm<V> {
  const { degree, knots, points, weights } = form;
  const span = spanAt(form, u);
  const row = new Row(form, span);
  row.deBoorRound(form, span, 1, u);
  const refined = <T>(all: readonly T[], blended: readonly T[]): T[] =>
    all.toSpliced(span - degree + 1, degree - 1, ...blended.slice(0, degree));
  return {
    degree,
    knots: knots.toSpliced(span + 1, 0, u),
    points: refined(points, row.points),
    weights: weights && refined(weights, row.weights!),
  };
}

/** One span as a Bézier, for the parameters `from` to `to`. */
export interface BezierSpan<V extends Vector> {
  readonly from: number;
  readonly to: number;
  readonly points: readonly V[];
  readonly weights?: readonly number[];
}

/** Each non-empty span. Neighbours share their joint exactly, unless a knot repeated past the degree lets the curve jump. */
export function bezierSpans<V extends Vector>(form: BSplineForm<V>): BezierSpan<V>[] {
  const { degree, knots, points } = form;
  const spans: BezierSpan<V>[] = [];
  for (let span = degree; span < points.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    if (from === to) continue;
    const row = new Row(form, span);
    for (let round = 1; round <= degree; round++) row.deBoorRound(form, span, round, from);
    for (let round = 1; round <= degree; round++) {
      for (let i = degree; i >= round; i--) row.blend(i, i - 1, (to - from) / (knots[span + i - round + 1] - from));
    }
    if (spans.length > 0 && knots[span - degree] !== from) row.points[0] = spans[spans.length - 1].points[degree];
    spans.push({ from, to, points: row.points, weights: row.weights });
  }
  return spans;
}
