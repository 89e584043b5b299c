import type { Matrix } from "../../geometry/matrix.ts";
import { FULL_TURN, type Point, samePoint, wrapAngle } from "../../geometry/point.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { transformRecipe } from "../../shapes/transform.ts";
import { wrapDegrees } from "../../units.ts";
import { Damage } from "../collector.ts";
import type { DxfRecord, PointList, Vector } from "./records.ts";
import {
  crossProduct,
  extrusionOf,
  isPlainTopView,
  objectView,
  planeMatrix,
  UP,
  type View,
  viewPoint,
  viewVector,
} from "./view.ts";

/** An entity that was found sound, ready to be drawn wherever its block is inserted. */
export interface Curve {
  readonly points: number;
  /** Whether it leaves the level plane, so that the view from above is not its true shape. */
  readonly tilted: boolean;
  draw(view: View): Recipe;
}

const NO_PARAMETERS = { parameters: {} };

export function transformed(recipe: Recipe, matrix: Matrix): Recipe {
  const [a, b, c, d, e, f] = matrix;
  if (a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0) return recipe;
  if (a === 0 && b === 0 && c === 0 && d === 0) throw new Damage("it has no size");
  return transformRecipe(recipe, matrix, NO_PARAMETERS);
}

export function isTilted(heights: readonly number[]): boolean {
  return heights.some((height) => Math.abs(height - heights[0]) > 1e-6);
}

/** Points in space as the sketch sees them. */
export function viewPoints(view: View, { points, thirds }: PointList): readonly Point[] {
  if (isPlainTopView(view)) return points;
  return points.map(([x, y], i) => viewPoint(view, [x, y, thirds[i]]));
}

/** A curve that lies in the plane z = 0, as nearly all do. One small object, since a file's worth is held at once. */
export class LevelCurve implements Curve {
  readonly points: number;
  readonly tilted = false;
  readonly #recipe: Recipe;

  constructor(recipe: Recipe, points: number) {
    this.#recipe = recipe;
    this.points = points;
  }

  draw(view: View): Recipe {
    return isPlainTopView(view) ? this.#recipe : transformed(this.#recipe, planeMatrix(view, 0));
  }
}

/** A curve given in its own plane: at `height` along the record's extrusion. */
function planar(record: DxfRecord, recipe: Recipe, height: number, points = 1): Curve {
  const extrusion = extrusionOf(record);
  if (extrusion === UP && height === 0) return new LevelCurve(recipe, points);
  return {
    points,
    tilted: Math.abs(extrusion[2]) < 1 - 1e-9,
    draw: (view) => transformed(recipe, planeMatrix(objectView(view, extrusion), height)),
  };
}

export function readLine(record: DxfRecord): Curve {
  const [from, to] = [record.vector(10), record.vector(11)];
  if (from[0] === to[0] && from[1] === to[1]) throw new Damage("it has no length");
  if (from[2] === 0 && to[2] === 0)
    return new LevelCurve({ kind: "line", from: [from[0], from[1]], to: [to[0], to[1]] }, 2);
  return {
    points: 2,
    tilted: isTilted([from[2], to[2]]),
    draw: (view) => ({ kind: "line", from: viewPoint(view, from), to: viewPoint(view, to) }),
  };
}

/** A CIRCLE or an ARC. An arc runs counter-clockwise in its own plane, in degrees. */
export function readArc(record: DxfRecord): Curve {
  const [x, y, z] = record.vector(10);
  const center: Point = [x, y];
  const radius = record.number(40);
  if (!(radius > 0)) throw new Damage(`its radius is ${radius}`);
  if (record.type === "CIRCLE") return planar(record, { kind: "circle", center, radius }, z);
  const [start, end] = [record.number(50, 0), record.number(51, 360)];
  if (!Number.isFinite(end - start)) throw new Damage("its angles are not finite");
  if (Math.abs(end - start) < 1e-11) throw new Damage("it has no length");
  const sweep = wrapDegrees(end - start);
  return planar(
    record,
    { kind: "arc", center, radius, startAngle: wrapDegrees(start), sweep: sweep < 1e-11 ? 360 : sweep },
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

/** From vertices with their bulges. One that is repeated next to itself counts once. */
function polylineRecipe({ points: vertices, thirds }: PointList, closed: boolean): Recipe {
  enforceLimit(vertices.length, LIMITS.pointsInShape, "points in one shape");
  const points: Point[] = [];
  const bulges: number[] = [];
  for (let i = 0; i < vertices.length; i++) {
    if (i === 0 || !samePoint(vertices[i - 1], vertices[i])) points.push(vertices[i]);
    bulges[points.length - 1] = thirds[i] ?? 0;
  }
  if (!bulges.every(Number.isFinite)) throw new Damage("one of its bulges is not finite");
  if (points.length < 2) throw new Damage(vertices.length === 0 ? "it has no vertices" : "it has no length");
  const returns = samePoint(points[0], points[points.length - 1]);
  if (returns) bulges.length = --points.length;
  else if (!closed) bulges[points.length - 1] = 0;
  const recipe = { kind: "polyline", points, closed: closed || returns } as const;
  return bulges.some((bulge) => bulge !== 0) ? { ...recipe, bulges } : recipe;
}

const [CLOSED, IN_SPACE, FRAME_VERTEX] = [1, 8, 16];

export function readLightPolyline(record: DxfRecord): Curve {
  const list = record.points(10, 42);
  return planar(
    record,
    polylineRecipe(list, (record.integer(70) & CLOSED) !== 0),
    record.number(38, 0),
    list.points.length,
  );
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
  const inSpace = (flags & IN_SPACE) !== 0;
  const points = drawn.map((vertex): Point => [vertex.number(10), vertex.number(20)]);
  const list = { points, thirds: drawn.map((vertex) => vertex.number(inSpace ? 30 : 42, 0)) };
  if (!inSpace) return planar(record, polylineRecipe(list, closed), record.number(30, 0), points.length);
  return {
    points: points.length,
    tilted: isTilted(list.thirds),
    draw: (view) => polylineRecipe({ points: viewPoints(view, list), thirds: [] }, closed),
  };
}
