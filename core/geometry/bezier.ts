import { addBernstein, binomials, differentiate, multiplyBernstein, raiseBernstein } from "./bernstein.ts";
import { add, addScaled, type Point, scale } from "./point.ts";
import type { BezierPiece } from "./types.ts";

function unequal(weights: Float64Array | undefined): Float64Array | undefined {
  for (let i = 1; weights && i < weights.length; i++) if (weights[i] !== weights[0]) return weights;
  return undefined;
}

/** Weights that are all equal are dropped, since they leave a polynomial. */
export function bezierPiece(points: readonly Point[], weights?: ArrayLike<number>, span = 1): BezierPiece {
  const coords = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    coords[2 * i] = points[i][0];
    coords[2 * i + 1] = points[i][1];
  }
  return { type: "bezier", coords, weights: unequal(weights && new Float64Array(weights)), span };
}

export function degreeOf(piece: BezierPiece): number {
  return piece.coords.length / 2 - 1;
}

export function controlPoint(piece: BezierPiece, index: number): Point {
  return [piece.coords[2 * index], piece.coords[2 * index + 1]];
}

export function controlPoints(piece: BezierPiece): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < piece.coords.length; i += 2) points.push([piece.coords[i], piece.coords[i + 1]]);
  return points;
}

/** The curve is `origin + (x, y) / w`. `w` is undefined for a polynomial. */
export interface Homogeneous {
  readonly x: number[];
  readonly y: number[];
  readonly w: number[] | undefined;
}

/** Taken about `origin`, which keeps the digits of a small curve far from (0, 0). */
export function homogeneous({ coords, weights }: BezierPiece, origin: Point): Homogeneous {
  const x: number[] = [];
  const y: number[] = [];
  for (let i = 0; 2 * i < coords.length; i++) {
    const weight = weights ? weights[i] : 1;
    x.push((coords[2 * i] - origin[0]) * weight);
    y.push((coords[2 * i + 1] - origin[1]) * weight);
  }
  return { x, y, w: weights && Array.from(weights) };
}

/** Polynomials that point along the tangent: the derivative, times w² if the piece is rational. */
export function hodograph(piece: BezierPiece): [x: number[], y: number[]] {
  const { x, y, w } = homogeneous(piece, controlPoint(piece, 0));
  if (!w) return [differentiate(x), differentiate(y)];
  const numerator = (poly: number[]): number[] =>
    addBernstein(multiplyBernstein(differentiate(poly), w), multiplyBernstein(poly, differentiate(w)), -1);
  return [numerator(x), numerator(y)];
}

/** Short enough for the engine to build into its callers, which then need not allocate the point. */
function cubicPoint({ coords: c, weights }: BezierPiece, t: number): Point {
  const s = 1 - t;
  const x = c[0];
  const y = c[1];
  let b1 = 3 * s * s * t;
  let b2 = 3 * s * t * t;
  let b3 = t * t * t;
  let w = 1;
  if (weights) {
    b1 *= weights[1];
    b2 *= weights[2];
    b3 *= weights[3];
    w = weights[0] * s * s * s + b1 + b2 + b3;
  }
  return [
    t === 1 ? c[6] : x + (b1 * (c[2] - x) + b2 * (c[4] - x) + b3 * (c[6] - x)) / w,
    t === 1 ? c[7] : y + (b1 * (c[3] - y) + b2 * (c[5] - y) + b3 * (c[7] - y)) / w,
  ];
}

/** By Horner's scheme on the Bernstein terms. All are positive, so it is as steady as de Casteljau's algorithm. */
function hornerPoint({ coords: c, weights }: BezierPiece, t: number): Point {
  const s = 1 - t;
  const factors = binomials(c.length / 2 - 1);
  let x = 0;
  let y = 0;
  let w = weights ? weights[0] : 1;
  for (let i = 1, power = t; i < factors.length; i++, power *= t) {
    const share = factors[i] * power * (weights ? weights[i] : 1);
    x = x * s + share * (c[2 * i] - c[0]);
    y = y * s + share * (c[2 * i + 1] - c[1]);
    w = w * s + share;
  }
  return [t === 1 ? c[c.length - 2] : c[0] + x / w, t === 1 ? c[c.length - 1] : c[1] + y / w];
}

/** Exactly the first control point at 0, and the last at 1. */
export function bezierPoint(piece: BezierPiece, t: number): Point {
  return piece.coords.length === 8 ? cubicPoint(piece, t) : hornerPoint(piece, t);
}

let rows = new Float64Array(96);

/** The k-th derivative of the homogeneous form about the first point, left in `rows[0]` to `rows[2]`. */
function homogeneousDerivative({ coords, weights }: BezierPiece, t: number, k: number): void {
  let end = 1.5 * coords.length;
  if (end > rows.length) rows = new Float64Array(end);
  const row = rows;
  for (let i = 0; 2 * i < coords.length; i++) {
    const weight = weights ? weights[i] : 1;
    row[3 * i] = (coords[2 * i] - coords[0]) * weight;
    row[3 * i + 1] = (coords[2 * i + 1] - coords[1]) * weight;
    row[3 * i + 2] = weight;
  }
  if (3 * k >= end) return void row.fill(0, 0, 3);
  for (let level = 0; end > 3; level++) {
    end -= 3;
    if (level < k) for (let i = 0; i < end; i++) row[i] = (end / 3) * (row[i + 3] - row[i]);
    else for (let i = 0; i < end; i++) row[i] = (1 - t) * row[i] + t * row[i + 3];
  }
}

/** A polynomial cubic's derivative of order `k`, from 1, along one axis. */
function cubicDerivative(c: Float64Array, axis: number, t: number, k: number): number {
  const first = c[axis + 2] - c[axis];
  const second = c[axis + 4] - c[axis + 2];
  const third = c[axis + 6] - c[axis + 4];
  if (k === 1) return 3 * ((1 - t) * (1 - t) * first + 2 * t * (1 - t) * second + t * t * third);
  if (k === 2) return 6 * ((1 - t) * (second - first) + t * (third - second));
  return k === 3 ? 6 * (third - 2 * second + first) : 0;
}

/** The point and its derivatives up to `order`; for a rational piece by Leibniz's rule. */
export function bezierDerivatives(piece: BezierPiece, t: number, order: number): Point[] {
  const { coords } = piece;
  if (coords.length === 8 && !piece.weights) {
    const all = [bezierPoint(piece, t)];
    for (let k = 1; k <= order; k++) all.push([cubicDerivative(coords, 0, t, k), cubicDerivative(coords, 1, t, k)]);
    return all;
  }
  const result: Point[] = [];
  const weights: number[] = [];
  for (let k = 0; k <= order; k++) {
    homogeneousDerivative(piece, t, k);
    let value: Point = [rows[0], rows[1]];
    if (piece.weights) {
      weights.push(rows[2]);
      for (let i = 1; i <= k; i++) value = addScaled(value, result[k - i], -binomials(k)[i] * weights[i]);
      value = scale(value, 1 / weights[0]);
    }
    result.push(value);
  }
  result[0] = t === 1 ? controlPoint(piece, degreeOf(piece)) : add(controlPoint(piece, 0), result[0]);
  return result;
}

/** The part from `from` to `to`, with `from ≤ to`. Its ends are exactly `bezierPoint`'s, so parts meet. */
export function sliceBezier(piece: BezierPiece, from: number, to: number): BezierPiece {
  const degree = degreeOf(piece);
  const [originX, originY] = piece.coords;
  const coords = piece.coords.map((value, i) => value - (i % 2 ? originY : originX));
  const weights = piece.weights?.slice();
  const blend = (into: number, low: number, t: number): void => {
    let share = t;
    if (weights) {
      const weight = (1 - t) * weights[low] + t * weights[low + 1];
      share = (t * weights[low + 1]) / weight;
      weights[into] = weight;
    }
    for (let axis = 0; axis < 2; axis++) {
      coords[2 * into + axis] = coords[2 * low + axis] + share * (coords[2 * low + 2 + axis] - coords[2 * low + axis]);
    }
  };
  for (let level = 1; to < 1 && level <= degree; level++) for (let i = degree; i >= level; i--) blend(i, i - 1, to);
  for (let level = 1; from > 0 && level <= degree; level++) {
    for (let i = 0; i <= degree - level; i++) blend(i, i, from / to);
  }
  for (let i = 2; i < 2 * degree; i++) coords[i] += i % 2 ? originY : originX;
  coords.set(bezierPoint(piece, from), 0);
  coords.set(bezierPoint(piece, to), 2 * degree);
  return { type: "bezier", coords, weights: unequal(weights), span: piece.span * (to - from) };
}

/** The same curve with one more control point. */
export function raiseDegree(piece: BezierPiece): BezierPiece {
  const origin = controlPoint(piece, 0);
  const form = homogeneous(piece, origin);
  const [x, y, w] = [raiseBernstein(form.x), raiseBernstein(form.y), form.w && raiseBernstein(form.w)];
  const points = x.map((_, i) => addScaled(origin, [x[i], y[i]], w ? 1 / w[i] : 1));
  const raised = bezierPiece(points, w, piece.span);
  raised.coords.set(bezierPoint(piece, 1), raised.coords.length - 2);
  return raised;
}
