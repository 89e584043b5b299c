/** A position or a vector, in millimetres, Y up. */
export type Point = readonly [x: number, y: number];

export const ORIGIN: Point = [0, 0];
export const FULL_TURN = 2 * Math.PI;

export function add(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1]];
}

export function subtract(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

export function scale(vector: Point, factor: number): Point {
  return [vector[0] * factor, vector[1] * factor];
}

/** `point + factor · vector` */
export function addScaled(point: Point, vector: Point, factor: number): Point {
  return [point[0] + vector[0] * factor, point[1] + vector[1] * factor];
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

/** Positive when `b` lies to the left of `a`. */
export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function norm(vector: Point): number {
  return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1]);
}

export function distance(a: Point, b: Point): number {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  return Math.sqrt(dx * dx + dy * dy);
}

export function lerp(a: Point, b: Point, t: number): Point {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
}

export function midpoint(a: Point, b: Point): Point {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

/** The vector at length 1. The zero vector stays zero. */
export function normalize(vector: Point): Point {
  const length = norm(vector);
  return length > 0 ? [vector[0] / length, vector[1] / length] : ORIGIN;
}

/** A quarter turn to the left. */
export function perpendicular(vector: Point): Point {
  return [-vector[1], vector[0]];
}

export function angleOf(vector: Point): number {
  return Math.atan2(vector[1], vector[0]);
}

/** The turn from `a` to `b`, in (−π, π]. */
export function angleBetween(a: Point, b: Point): number {
  return Math.atan2(cross(a, b), dot(a, b));
}

/** The unit vector at `angle`, exact at quarter turns so that a circle's quadrants carry no rounding noise. */
export function direction(angle: number): Point {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [Math.abs(cos) < 1e-15 ? 0 : cos, Math.abs(sin) < 1e-15 ? 0 : sin];
}

export function polar(center: Point, radius: number, angle: number): Point {
  return addScaled(center, direction(angle), radius);
}

/** The same angle in [0, 2π). */
export function wrapAngle(angle: number): number {
  const rest = angle % FULL_TURN;
  return rest >= 0 ? rest : (rest + FULL_TURN) % FULL_TURN;
}

export function samePoint(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function onOneSpot(points: readonly Point[]): boolean {
  for (let i = 1; i < points.length; i++) if (!samePoint(points[i], points[0])) return false;
  return true;
}

/** Equal but for rounding: within 1e-9 mm, or the last few digits far from the origin. */
export function coincide(a: Point, b: Point): boolean {
  return distance(a, b) <= 1e-9 + 1e-14 * (Math.abs(a[0]) + Math.abs(a[1]));
}

export function clamp(value: number, least: number, greatest: number): number {
  return Math.min(greatest, Math.max(least, value));
}

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const t = clamp((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2);
}
