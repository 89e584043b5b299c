/** A position or a vector in space, in millimetres. The sketch is the plane z = 0. */
export type Point3 = readonly [x: number, y: number, z: number];

export const ORIGIN3: Point3 = [0, 0, 0];

export function subtract3(a: Point3, b: Point3): Point3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale3(vector: Point3, factor: number): Point3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/** `point + factor · vector` */
export function addScaled3(point: Point3, vector: Point3, factor: number): Point3 {
  return [point[0] + vector[0] * factor, point[1] + vector[1] * factor, point[2] + vector[2] * factor];
}

export function dot3(a: Point3, b: Point3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross3(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm3(vector: Point3): number {
  return Math.sqrt(dot3(vector, vector));
}

/** The vector at length 1. The zero vector stays zero. */
export function normalize3(vector: Point3): Point3 {
  const length = norm3(vector);
  return length > 0 ? scale3(vector, 1 / length) : ORIGIN3;
}

/** One point of a flat list x0, y0, z0, x1, … */
export function vertexAt(coords: ArrayLike<number>, index: number): Point3 {
  return [coords[3 * index], coords[3 * index + 1], coords[3 * index + 2]];
}

export function verticesOf(coords: ArrayLike<number>): Point3[] {
  return Array.from({ length: coords.length / 3 }, (_, i) => vertexAt(coords, i));
}

export interface Box3 {
  readonly min: Point3;
  readonly max: Point3;
}

/** The box round a flat list x0, y0, z0, x1, … */
export function boxOfCoords(coords: ArrayLike<number>): Box3 {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < coords.length; i++) {
    min[i % 3] = Math.min(min[i % 3], coords[i]);
    max[i % 3] = Math.max(max[i % 3], coords[i]);
  }
  return { min, max };
}

export const AXES = ["x", "y", "z"] as const;
export type Axis = (typeof AXES)[number];

/** The two other coordinates, in order: the view from the top (z), the front (y) or the right (x). */
export function seenAlong(axis: Axis, [x, y, z]: Point3): readonly [number, number] {
  return axis === "z" ? [x, y] : axis === "y" ? [x, z] : [y, z];
}
