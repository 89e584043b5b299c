import { determinant, IDENTITY, type Matrix } from "../../geometry/matrix.ts";
import { FULL_TURN, type Point, samePoint, wrapAngle } from "../../geometry/point.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { transformRecipe } from "../../shapes/transform.ts";
import { wrapDegrees } from "../../units.ts";
import { Damage } from "../collector.ts";
import type { DxfRecord, Vector } from "./records.ts";
import { crossProduct, extrusionOf, objectView, planeMatrix, type View, viewPoint, viewVector } from "./view.ts";

/** An entity that was found sound, ready to be drawn wherever its block is inserted. */
export interface Curve {
  readonly points: number;
  /** Whether it leaves the level plane, so that the view from above is not its true shape. */
  readonly tilted: boolean;
  draw(view: View): Recipe;
}

const NO_PARAMETERS = { parameters: {} };

export function transformed(recipe: Recipe, matrix: Matrix): Recipe {
  if (matrix.every((entry, i) => entry === IDENTITY[i])) return recipe;
  if (determinant(matrix) === 0 && matrix.slice(0, 4).every((entry) => entry === 0)) throw new Damage("it has no size");
  return transformRecipe(recipe, matrix, NO_PARAMETERS);
}

export function isTilted(points: readonly Vector[]): boolean {
  return points.some((point) => Math.abs(point[2] - points[0][2]) > 1e-6);
}

/** A curve given in its own plane: at `height` along the record's extrusion. */
function planar(record: DxfRecord, recipe: Recipe, height: number, points = 1): Curve {
  const extrusion = extrusionOf(record);
  return {
    points,
    tilted: Math.abs(extrusion[2]) < 1 - 1e-9,
    draw: (view) => transformed(recipe, planeMatrix(objectView(view, extrusion), height)),
  };
}

export function readLine(record: DxfRecord): Curve {
  const [from, to] = [record.vector(10), record.vector(11)];
  if (from[0] === to[0] && from[1] === to[1]) throw new Damage("it has no length");
  return {
    points: 2,
    tilted: isTilted([from, to]),
    draw: (view) => ({ kind: "line", from: viewPoint(view, from), to: viewPoint(view, to) }),
  };
}

/** A CIRCLE or an ARC. An arc runs counter-clockwise in its own plane, in degrees. */
export function readArc(record: DxfRecord): Curve {
  const [x, y, z] = record.vector(10);
  const circle = { center: [x, y] as Point, radius: record.number(40) };
  if (!(circle.radius > 0)) throw new Damage(`its radius is ${circle.radius}`);
  if (record.type === "CIRCLE") return planar(record, { kind: "circle", ...circle }, z);
  const [start, end] = [record.number(50, 0), record.number(51, 360)];
  if (!Number.isFinite(end - start)) throw new Damage("its angles are not finite");
  if (Math.abs(end - start) < 1e-11) throw new Damage("it has no length");
  const sweep = wrapDegrees(end - start);
  return planar(
    record,
    { kind: "arc", ...circle, startAngle: wrapDegrees(start), sweep: sweep < 1e-11 ? 360 : sweep },
    z,
  );
}

/** Unlike an arc it is given in its space's own coordinates. The extrusion only says which way round it runs. */
export function readEllipse(record: DxfRecord): Curve {
  const [center, major, ratio] = [record.vector(10), record.vector(11), Math.abs(record.number(40, 1))];
  const extrusion = extrusionOf(record);
  const across = crossProduct(extrusion, major);
  const stretch = (ratio * Math.hypot(...major)) / Math.hypot(...across);
  if (!(stretch > 0 && stretch < Infinity)) throw new Damage("one of its axes has no length");
  const minor: Vector = [across[0] * stretch, across[1] * stretch, across[2] * stretch];
  const start = record.number(41, 0);
  const turn = record.number(42, FULL_TURN) - start;
  if (!Number.isFinite(turn)) throw new Damage("its angles are not finite");
  // A whole ellipse ends at 2π rounded either way, or where it starts.
  const whole = wrapAngle(turn) === 0 || (turn > FULL_TURN - 1e-6 && turn < FULL_TURN + 1e-3);
  const sweep = whole ? FULL_TURN : wrapAngle(turn);
  return {
    points: 2,
    tilted: Math.abs(extrusion[2]) < 1 - 1e-9,
    draw(view) {
      const axes = { center: viewPoint(view, center), u: viewVector(view, major), v: viewVector(view, minor) };
      return recipeFromContour({ pieces: [{ type: "ellipse", ...axes, start, sweep }], closed: whole });
    },
  };
}

/** From rows of x, y and bulge. A vertex repeated next to itself counts once. */
function polylineRecipe(rows: readonly Vector[], closed: boolean): Recipe {
  enforceLimit(rows.length, LIMITS.pointsInShape, "points in one shape");
  const points: Point[] = [];
  const bulges: number[] = [];
  for (const [x, y, bulge] of rows) {
    if (!Number.isFinite(bulge)) throw new Damage("one of its bulges is not finite");
    if (points.length === 0 || !samePoint(points[points.length - 1], [x, y])) points.push([x, y]);
    bulges[points.length - 1] = bulge;
  }
  if (points.length < 2) throw new Damage(rows.length === 0 ? "it has no vertices" : "it has no length");
  const returns = samePoint(points[0], points[points.length - 1]);
  if (returns) bulges.length = --points.length;
  else if (!closed) bulges[points.length - 1] = 0;
  return {
    kind: "polyline",
    points,
    ...(bulges.some((bulge) => bulge !== 0) && { bulges }),
    closed: closed || returns,
  };
}

const [CLOSED, IN_SPACE, FRAME_VERTEX] = [1, 8, 16];

export function readLightPolyline(record: DxfRecord): Curve {
  const rows = record.vectors(10, 42);
  return planar(record, polylineRecipe(rows, (record.integer(70) & CLOSED) !== 0), record.number(38, 0), rows.length);
}

export function isMesh(polyline: DxfRecord): boolean {
  return (polyline.integer(70) & (16 | 64)) !== 0;
}

export function readPolyline(record: DxfRecord, vertices: readonly DxfRecord[]): Curve {
  if (vertices.some((vertex) => vertex.garbled)) throw new Damage("one of its vertices is garbled");
  const flags = record.integer(70);
  const closed = (flags & CLOSED) !== 0;
  // A smoothed polyline also lists the frame that it was made from, which is not drawn.
  const smoothed = vertices.filter((vertex) => (vertex.integer(70) & FRAME_VERTEX) === 0);
  const drawn = smoothed.length > 0 ? smoothed : vertices;
  if ((flags & IN_SPACE) === 0) {
    const rows = drawn.map((vertex): Vector => [vertex.number(10), vertex.number(20), vertex.number(42, 0)]);
    return planar(record, polylineRecipe(rows, closed), record.number(30, 0), rows.length);
  }
  const points = drawn.map((vertex) => vertex.vector(10));
  const draw = (view: View): Recipe =>
    polylineRecipe(
      points.map((point) => [...viewPoint(view, point), 0]),
      closed,
    );
  return { points: points.length, tilted: isTilted(points), draw };
}
