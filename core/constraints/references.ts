import { InputError } from "../errors.ts";
import { pieceFromBulge } from "../geometry/conic.ts";
import { endOf, startOf } from "../geometry/contour.ts";
import { linePiece } from "../geometry/piece.ts";
import { add, addScaled, coincide, cross, norm, type Point, subtract } from "../geometry/point.ts";
import type { ArcPiece, Contour, LinePiece, Piece } from "../geometry/types.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { ellipsePiece } from "../shapes/ellipse.ts";
import { geometryOf, type Scope } from "../shapes/geometry.ts";
import { pieceOfPath } from "../shapes/path-nodes.ts";
import { describeShape, type Shape } from "../shapes/shape.ts";

export const POINT_NAMES = ["start", "end", "center", "major", "minor"] as const;

/** A shape's curve, one segment of a polyline or path, or a point of either. */
export interface Reference {
  readonly shape: string;
  readonly segment?: number;
  /** A number counts the shape's `points`, or with `segment` that segment's control points. */
  readonly point?: (typeof POINT_NAMES)[number] | number;
  /** The point in which this line and another cross: the corner that a fillet or chamfer cut off. */
  readonly meets?: Reference;
}

/** What a reference is to a constraint. `round` is a circle or an arc, `curve` anything free-form. */
export type Sort = "point" | "line" | "round" | "curve";

/** Where references are looked up. A drawing is one. */
export interface Sketch extends Scope {
  readonly shapes: Pick<Drawing["shapes"], "get">;
}

export function keyOf({ shape, segment, point, meets }: Reference): string {
  return `${segment ?? ""}:${point ?? ""}:${shape}${meets ? `\n${keyOf(meets)}` : ""}`;
}

export function isPointReference(reference: Reference): boolean {
  return reference.point !== undefined || reference.meets !== undefined;
}

/** The curve that a point belongs to. */
export function curveOf({ shape, segment }: Reference): Reference {
  return segment === undefined ? { shape } : { shape, segment };
}

export function shapeOf(sketch: Sketch, reference: Reference): Shape {
  const shape = sketch.shapes.get(reference.shape);
  if (!shape) throw new InputError(`there is no shape with the id ${JSON.stringify(reference.shape)}`);
  return shape;
}

export function pointsOf(shape: Shape): readonly Point[] {
  return "points" in shape ? shape.points : [];
}

export function segmentCount(shape: Shape): number {
  return shape.kind === "polyline" || shape.kind === "path" ? shape.points.length - (shape.closed ? 0 : 1) : 0;
}

function segmentPieceOf(shape: Shape, index: number): Piece {
  if (index < segmentCount(shape)) {
    if (shape.kind === "path") return pieceOfPath(shape, index);
    if (shape.kind === "polyline") {
      const { points, bulges } = shape;
      return pieceFromBulge(points[index], points[(index + 1) % points.length], bulges?.[index] ?? 0);
    }
  }
  throw new InputError(`${describeShape(shape)} has no segment ${index}`);
}

export function contoursAt(sketch: Sketch, reference: Reference): readonly Contour[] {
  const shape = shapeOf(sketch, reference);
  if (reference.segment !== undefined) return [{ pieces: [segmentPieceOf(shape, reference.segment)], closed: false }];
  const contours = geometryOf(shape, sketch);
  if (contours.length === 0) throw new InputError(`${describeShape(shape)} has no curve`);
  return contours;
}

/** The line or arc that a reference names; undefined for a free-form curve. */
export function simplePieceAt(sketch: Sketch, reference: Reference): LinePiece | ArcPiece | undefined {
  const shape = shapeOf(sketch, reference);
  if (reference.segment === undefined) {
    if (shape.kind === "line") return linePiece(shape.from, shape.to);
    if (shape.kind !== "arc" && shape.kind !== "circle") return undefined;
  }
  const [piece] = contoursAt(sketch, reference)[0].pieces;
  return piece.type === "line" || piece.type === "arc" ? piece : undefined;
}

export function lineAt(sketch: Sketch, reference: Reference): LinePiece {
  const piece = simplePieceAt(sketch, reference);
  if (piece?.type !== "line") throw new InputError(`${describeShape(shapeOf(sketch, reference))} is not a line`);
  return piece;
}

export function roundAt(sketch: Sketch, reference: Reference): ArcPiece {
  const piece = simplePieceAt(sketch, reference);
  if (piece?.type !== "arc") throw new InputError(`${describeShape(shapeOf(sketch, reference))} is not round`);
  return piece;
}

/** Where the two lines, extended, cross; undefined if they are parallel. */
export function crossingOf(first: LinePiece, second: LinePiece): Point | undefined {
  const [u, v] = [subtract(first.to, first.from), subtract(second.to, second.from)];
  if (Math.abs(cross(u, v)) <= 1e-9 * norm(u) * norm(v)) return undefined;
  return addScaled(first.from, u, cross(subtract(second.from, first.from), v) / cross(u, v));
}

function findPoint(sketch: Sketch, reference: Reference): Point | undefined {
  const { segment, point, meets } = reference;
  const shape = shapeOf(sketch, reference);
  if (meets) return crossingOf(lineAt(sketch, reference), lineAt(sketch, meets));
  if (point === "start") return startOf(contoursAt(sketch, reference)[0]);
  if (point === "end") return endOf(contoursAt(sketch, reference).at(-1)!);
  if (typeof point === "number") {
    if (segment === undefined) return pointsOf(shape)[point];
    const found = shape.kind === "path" ? shape.segments[segment] : undefined;
    return found?.type === "bezier" ? found.controls[point] : undefined;
  }
  if (shape.kind === "ellipse" && segment === undefined) {
    const { center, u, v } = ellipsePiece(shape);
    return point === "center" ? center : add(center, point === "major" ? u : v);
  }
  const piece = point === "center" ? simplePieceAt(sketch, reference) : undefined;
  return piece?.type === "arc" ? piece.center : undefined;
}

export function positionOf(sketch: Sketch, reference: Reference): Point {
  const found = findPoint(sketch, reference);
  if (found) return found;
  const lacking = reference.meets ? "corner with a line parallel to it" : `point ${JSON.stringify(reference.point)}`;
  throw new InputError(`${describeShape(shapeOf(sketch, reference))} has no ${lacking}`);
}

/** Throws an InputError if the drawing has nothing of that name. */
export function sortOf(sketch: Sketch, reference: Reference): Sort {
  if (isPointReference(reference)) {
    positionOf(sketch, reference);
    return "point";
  }
  const piece = simplePieceAt(sketch, reference);
  return piece ? (piece.type === "line" ? "line" : "round") : "curve";
}

/** One name for each point: an end that is one of the shape's `points` goes by its number. */
export function canonical(sketch: Sketch, reference: Reference): Reference {
  const { shape, segment, point } = reference;
  if (point !== "start" && point !== "end") return reference;
  const points = pointsOf(shapeOf(sketch, reference));
  if (segment !== undefined) return { shape, point: (segment + (point === "end" ? 1 : 0)) % points.length };
  const index = point === "start" ? 0 : points.length - 1;
  return points.length > 0 && coincide(points[index], positionOf(sketch, reference))
    ? { shape, point: index }
    : reference;
}

/** A curve's start and end, or nothing if it has none. */
export function endsOf(sketch: Sketch, curve: Reference): Reference[] {
  const contours = contoursAt(sketch, curve);
  const { kind } = shapeOf(sketch, curve);
  if (kind !== "arc" && (contours.length > 1 || contours[0].closed)) return [];
  return (["start", "end"] as const).map((point) => canonical(sketch, { ...curveOf(curve), point }));
}

/** The curves of a shape that take constraints: its segments, or else the whole of it. */
export function curvesOfShape(shape: Shape): Reference[] {
  const count = segmentCount(shape);
  return count > 0
    ? Array.from({ length: count }, (_, segment) => ({ shape: shape.id, segment }))
    : [{ shape: shape.id }];
}

/** The points of a shape that take constraints, each under its one name. */
export function pointsOfShape(sketch: Sketch, shape: Shape): Reference[] {
  const { id } = shape;
  const found: Reference[] = pointsOf(shape).map((_, point) => ({ shape: id, point }));
  if (shape.kind === "ellipse") found.push(...POINT_NAMES.slice(2).map((point) => ({ shape: id, point })));
  for (const curve of curvesOfShape(shape)) {
    if (curve.segment === undefined)
      found.push(...endsOf(sketch, curve).filter((end) => typeof end.point === "string"));
    if (sortOf(sketch, curve) === "round") found.push({ ...curve, point: "center" });
    const segment = shape.kind === "path" ? shape.segments[curve.segment!] : undefined;
    if (segment?.type === "bezier") found.push(...segment.controls.map((_, point) => ({ ...curve, point })));
  }
  return found;
}
