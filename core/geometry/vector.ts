/** A point or vector of any dimension, for the methods that plane curves, space curves and surfaces share. */
export type Vector = readonly number[];

/** A vector like `model`, with each coordinate given by its axis. */
export function vectorLike<V extends Vector>(model: V, coordinate: (axis: number) => number): V {
  return (model.length === 2
    ? [coordinate(0), coordinate(1)]
    : model.map((_, axis) => coordinate(axis))) as Vector as V;
}

const column = (rows: readonly Vector[], i: number): Vector => rows.map((row) => row[i]);

/** The vectors whose coordinates are given in one list for each axis. */
export function vectorsOf(axes: readonly (readonly number[])[]): Vector[] {
  const [xs, ys] = axes;
  const vectors = new Array<Vector>(xs.length);
  for (let i = 0; i < xs.length; i++) vectors[i] = axes.length === 2 ? [xs[i], ys[i]] : column(axes, i);
  return vectors;
}

/** `a + factor · b`. It holds no closure, which would cost an allocation on every call. */
export function shifted<V extends Vector>(a: V, b: V, factor: number): V {
  if (a.length === 2) return [a[0] + b[0] * factor, a[1] + b[1] * factor] as Vector as V;
  const sum = a.slice();
  for (let axis = 0; axis < a.length; axis++) sum[axis] += b[axis] * factor;
  return sum as Vector as V;
}

/** Exactly `a` at 0 and exactly `b` at 1. */
export function mix<V extends Vector>(a: V, b: V, t: number): V {
  if (t === 0 || t === 1) return t === 0 ? a : b;
  return vectorLike(a, (axis) => a[axis] + (b[axis] - a[axis]) * t);
}

export function separation(a: Vector, b: Vector): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += (a[axis] - b[axis]) ** 2;
  return Math.sqrt(sum);
}
