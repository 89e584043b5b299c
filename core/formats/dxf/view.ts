import type { Matrix } from "../../geometry/matrix.ts";
import { direction, type Point } from "../../geometry/point.ts";
import { Damage } from "../collector.ts";
import type { DxfRecord, Vector } from "./records.ts";

/** Where the axes and the origin of some space in a DXF fall on the sketch, which sees the model from above. */
export interface View {
  readonly x: Point;
  readonly y: Point;
  readonly z: Point;
  readonly origin: Point;
}

export const ZERO: Vector = [0, 0, 0];
export const UP: Vector = [0, 0, 1];

export function topView(scale: number): View {
  return { x: [scale, 0], y: [0, scale], z: [0, 0], origin: [0, 0] };
}

/** Whether it leaves x and y as they are. */
export function isPlainTopView({ x, y, z, origin }: View): boolean {
  return x[0] === 1 && y[1] === 1 && !(x[1] || y[0] || z[0] || z[1] || origin[0] || origin[1]);
}

export function viewVector({ x, y, z }: View, [a, b, c]: Vector): Point {
  return [x[0] * a + y[0] * b + z[0] * c, x[1] * a + y[1] * b + z[1] * c];
}

export function viewPoint({ x, y, z, origin }: View, [a, b, c]: Vector): Point {
  return [origin[0] + x[0] * a + y[0] * b + z[0] * c, origin[1] + x[1] * a + y[1] * b + z[1] * c];
}

/** The view of a space whose origin and axes are these, in the space that `view` shows. */
export function innerView(view: View, origin: Vector, x: Vector, y: Vector, z: Vector): View {
  return { x: viewVector(view, x), y: viewVector(view, y), z: viewVector(view, z), origin: viewPoint(view, origin) };
}

export function crossProduct(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: Vector): Vector {
  const length = Math.hypot(...vector);
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** An entity's extrusion direction at length 1; `UP` itself if it is that, or missing, or zero. */
export function extrusionOf(record: DxfRecord): Vector {
  if (!record.has(210) && !record.has(220) && !record.has(230)) return UP;
  const given = record.vector(210, UP);
  if (!given.every(Number.isFinite)) throw new Damage("its extrusion is not a direction");
  const level = Math.hypot(given[0], given[1]) <= 1e-12 * Math.abs(given[2]);
  if (level) return given[2] >= 0 ? UP : [0, 0, -1];
  return unit(given);
}

/** The view of an entity's own coordinates, whose x axis follows from its extrusion by the arbitrary axis algorithm. */
export function objectView(view: View, extrusion: Vector): View {
  if (extrusion === UP) return view;
  const nearZ = Math.abs(extrusion[0]) < 1 / 64 && Math.abs(extrusion[1]) < 1 / 64;
  const x = unit(crossProduct(nearZ ? [0, 1, 0] : UP, extrusion));
  return innerView(view, ZERO, x, crossProduct(extrusion, x), extrusion);
}

export function turnedView(view: View, origin: Vector, radians: number): View {
  const [cos, sin] = direction(radians);
  return innerView(view, origin, [cos, sin, 0], [-sin, cos, 0], UP);
}

/** The map of the plane at this height onto the sketch. */
export function planeMatrix({ x, y, z, origin }: View, height: number): Matrix {
  return [x[0], x[1], y[0], y[1], origin[0] + z[0] * height, origin[1] + z[1] * height];
}
