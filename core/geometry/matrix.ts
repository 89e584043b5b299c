import { direction, ORIGIN, type Point } from "./point.ts";

/** An affine map in SVG's order: x′ = a·x + c·y + e, y′ = b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function transformPoint(m: Matrix, p: Point): Point {
  return [m[0] * p[0] + m[2] * p[1] + m[4], m[1] * p[0] + m[3] * p[1] + m[5]];
}

export function transformVector(m: Matrix, v: Point): Point {
  return [m[0] * v[0] + m[2] * v[1], m[1] * v[0] + m[3] * v[1]];
}

export function transformPoints(m: Matrix, points: readonly Point[]): Point[] {
  return points.map((point) => transformPoint(m, point));
}

/** The map that applies `inner` first, then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  return [
    ...transformVector(outer, [inner[0], inner[1]]),
    ...transformVector(outer, [inner[2], inner[3]]),
    ...transformPoint(outer, [inner[4], inner[5]]),
  ];
}

export function determinant(m: Matrix): number {
  return m[0] * m[3] - m[1] * m[2];
}

export function invert(m: Matrix): Matrix {
  const d = determinant(m);
  return [m[3] / d, -m[1] / d, -m[2] / d, m[0] / d, (m[2] * m[5] - m[3] * m[4]) / d, (m[1] * m[4] - m[0] * m[5]) / d];
}

export function translation(by: Point): Matrix {
  return [1, 0, 0, 1, by[0], by[1]];
}

function about(pivot: Point, a: number, b: number, c: number, d: number): Matrix {
  return [a, b, c, d, pivot[0] - a * pivot[0] - c * pivot[1], pivot[1] - b * pivot[0] - d * pivot[1]];
}

export function rotation(radians: number, pivot: Point = ORIGIN): Matrix {
  const [cos, sin] = direction(radians);
  return about(pivot, cos, sin, -sin, cos);
}

export function scaling(x: number, y: number = x, pivot: Point = ORIGIN): Matrix {
  return about(pivot, x, 0, 0, y);
}

/** The mirror image in the line through two different points. */
export function reflection(from: Point, to: Point): Matrix {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const cos = (dx * dx - dy * dy) / (dx * dx + dy * dy);
  const sin = (2 * dx * dy) / (dx * dx + dy * dy);
  return about(from, cos, sin, sin, -cos);
}

/** The scale of a map that keeps circles round (it may mirror); undefined if it stretches or shears. */
export function uniformScale(m: Matrix): number | undefined {
  const x = Math.hypot(m[0], m[1]);
  const y = Math.hypot(m[2], m[3]);
  const round = Math.abs(x - y) <= 1e-12 * x && Math.abs(m[0] * m[2] + m[1] * m[3]) <= 1e-12 * x * y;
  if (!round || x === 0) return undefined;
  return Math.abs(x - 1) < 1e-15 ? 1 : x;
}
