import {
  addBernstein,
  bernsteinAt,
  binomials,
  differentiate,
  multiplyBernstein,
  raiseBernstein,
  splitBernstein,
} from "./bernstein.ts";
import { add, addScaled, type Point, scale } from "./point.ts";
import type { BezierPiece } from "./types.ts";

/** Weights that are all equal are dropped, since they leave a polynomial. */
export function bezierPiece(points: readonly Point[], weights?: ArrayLike<number>, span = 1): BezierPiece {
  const coords = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    coords[2 * i] = points[i][0];
    coords[2 * i + 1] = points[i][1];
  }
  const kept = weights && Float64Array.from(weights);
  return { type: "bezier", coords, weights: kept?.some((weight) => weight !== kept[0]) ? kept : undefined, span };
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

function mapPolynomials(piece: BezierPiece, change: (poly: number[]) => number[], span: number): BezierPiece {
  const origin = controlPoint(piece, 0);
  const form = homogeneous(piece, origin);
  const [x, y, w] = [change(form.x), change(form.y), form.w && change(form.w)];
  const points = x.map((_, i) => addScaled(origin, [x[i], y[i]], w ? 1 / w[i] : 1));
  return bezierPiece(points, w, span);
}

/** Polynomials that point along the tangent: the derivative, times w² if the piece is rational. */
export function hodograph(piece: BezierPiece): [x: number[], y: number[]] {
  const { x, y, w } = homogeneous(piece, controlPoint(piece, 0));
  if (!w) return [differentiate(x), differentiate(y)];
  const numerator = (poly: number[]): number[] =>
    addBernstein(multiplyBernstein(differentiate(poly), w), multiplyBernstein(poly, differentiate(w)), -1);
  return [numerator(x), numerator(y)];
}

export function bezierPoint(piece: BezierPiece, t: number): Point {
  if (t === 0 || t === 1) return controlPoint(piece, t * degreeOf(piece));
  const c = piece.coords;
  if (c.length === 8 && !piece.weights) {
    const s = 1 - t;
    const b1 = 3 * s * s * t;
    const b2 = 3 * s * t * t;
    const b3 = t * t * t;
    return [
      c[0] + (b1 * (c[2] - c[0]) + b2 * (c[4] - c[0]) + b3 * (c[6] - c[0])),
      c[1] + (b1 * (c[3] - c[1]) + b2 * (c[5] - c[1]) + b3 * (c[7] - c[1])),
    ];
  }
  return bezierDerivatives(piece, t, 0)[0];
}

/** The point and its derivatives up to `order`; for a rational piece by Leibniz's rule. */
export function bezierDerivatives(piece: BezierPiece, t: number, order: number): Point[] {
  const origin = controlPoint(piece, 0);
  let { x, y, w } = homogeneous(piece, origin);
  const result: Point[] = [];
  const weights: number[] = [];
  for (let k = 0; k <= order; k++) {
    if (k > 0) [x, y, w] = [differentiate(x), differentiate(y), w && differentiate(w)];
    let value: Point = [bernsteinAt(x, t), bernsteinAt(y, t)];
    if (w) {
      weights.push(bernsteinAt(w, t));
      for (let i = 1; i <= k; i++) value = addScaled(value, result[k - i], -binomials(k)[i] * weights[i]);
      value = scale(value, 1 / weights[0]);
    }
    result.push(value);
  }
  result[0] = add(origin, result[0]);
  return result;
}

/** The part from `from` to `to`, with `from ≤ to`. Its ends are exactly `bezierPoint`'s, so parts meet. */
export function sliceBezier(piece: BezierPiece, from: number, to: number): BezierPiece {
  const cut = (poly: number[]): number[] => {
    const head = to === 1 ? poly : splitBernstein(poly, to)[0];
    return from === 0 ? head : splitBernstein(head, from / to)[1];
  };
  const part = mapPolynomials(piece, cut, piece.span * (to - from));
  part.coords.set(bezierPoint(piece, from), 0);
  part.coords.set(bezierPoint(piece, to), part.coords.length - 2);
  return part;
}

/** The same curve with one more control point. */
export function raiseDegree(piece: BezierPiece): BezierPiece {
  const raised = mapPolynomials(piece, raiseBernstein, piece.span);
  raised.coords.set(bezierPoint(piece, 1), raised.coords.length - 2);
  return raised;
}
