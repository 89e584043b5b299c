import type { Drawing } from "../drawing/drawing.ts";
import { orNothing } from "../errors.ts";
import { locate } from "../geometry/contour.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { tangentAt } from "../geometry/piece.ts";
import { cross, distance, dot, midpoint, type Point } from "../geometry/point.ts";
import type { Shape } from "../shapes/shape.ts";
import { addConstraints } from "./edits.ts";
import {
  contoursAt,
  curvesOfShape,
  endsOf,
  keyOf,
  lineAt,
  pointsOf,
  pointsOfShape,
  positionOf,
  type Reference,
  type Sketch,
  sortOf,
} from "./references.ts";
import type { NewConstraint } from "./schema.ts";

/** Places this close, in mm, were put together on purpose: by a snap, a typed number or an operation. */
export const SAME_PLACE = 1e-7;

/** Past this a shape is traced or imported rather than drawn. */
const MOST_POINTS = 60;

/** A constraint that the geometry suggests, and the place that shows it. */
export interface Inference {
  readonly record: NewConstraint;
  readonly at: Point;
}

export function distanceToCurve(sketch: Sketch, curve: Reference, point: Point): number {
  return Math.min(...contoursAt(sketch, curve).map((contour) => nearestOnContour(contour, point).distance));
}

function directionAt(sketch: Sketch, curve: Reference, point: Point): Point {
  const [contour] = contoursAt(sketch, curve);
  const { piece, t } = locate(contour, nearestOnContour(contour, point).t);
  return tangentAt(piece, t);
}

/** The curves of these shapes that pass through a place. */
function curvesThrough(sketch: Sketch, shapes: readonly Shape[], place: Point): Reference[] {
  return shapes.flatMap(curvesOfShape).filter((curve) => distanceToCurve(sketch, curve, place) < SAME_PLACE);
}

/** A point coincides with a neighbour's point, or else lies at the middle of its line or on its curves. */
export function inferContacts(sketch: Sketch, point: Reference, neighbours: readonly Shape[]): Inference[] {
  const at = positionOf(sketch, point);
  const others = neighbours.filter(({ id }) => id !== point.shape);
  const twin = others
    .flatMap((shape) => pointsOfShape(sketch, shape))
    .find((other) => distance(positionOf(sketch, other), at) < SAME_PLACE);
  if (twin) return [{ record: { type: "coincident", of: [point, twin] }, at }];
  return curvesThrough(sketch, others, at).map((curve) => {
    const line = sortOf(sketch, curve) === "line" ? lineAt(sketch, curve) : undefined;
    const halves = line !== undefined && distance(midpoint(line.from, line.to), at) < SAME_PLACE;
    return { record: { type: halves ? "midpoint" : "on", of: [point, curve] }, at };
  });
}

/** At each end of a curve, a tangent to what runs the same way there. Two lines need none. */
export function inferTangents(sketch: Sketch, curve: Reference, neighbours: readonly Shape[]): Inference[] {
  return endsOf(sketch, curve).flatMap((end, side) => {
    const at = positionOf(sketch, end);
    const own = directionAt(sketch, curve, at);
    const other = curvesThrough(sketch, neighbours, at).find((each) => {
      const sorts = [sortOf(sketch, curve), sortOf(sketch, each)];
      if (keyOf(each) === keyOf(curve) || sorts.every((sort) => sort === "line")) return false;
      // A path keeps its own smooth nodes.
      if (each.shape === curve.shape && sorts.includes("curve")) return false;
      const its = directionAt(sketch, each, at);
      const itsSide = endsOf(sketch, each).findIndex((point) => distance(positionOf(sketch, point), at) < SAME_PLACE);
      const isCusp = itsSide >= 0 && dot(own, its) > 0 === (itsSide === side);
      return Math.abs(cross(own, its)) < 1e-7 && !(isCusp && sorts.includes("curve"));
    });
    return other ? [{ record: { type: "tangent", of: [curve, other, end] }, at } satisfies Inference] : [];
  });
}

function inferLevel(sketch: Sketch, curve: Reference): Inference[] {
  if (sortOf(sketch, curve) !== "line") return [];
  const { from, to } = lineAt(sketch, curve);
  const [upright, level] = [0, 1].map((axis) => Math.abs(to[axis] - from[axis]) < SAME_PLACE);
  return upright === level
    ? []
    : [{ record: { type: level ? "horizontal" : "vertical", of: [curve] }, at: midpoint(from, to) }];
}

/** A point that a shape was drawn from. It is `free` if the user asked for no snaps and no constraints there. */
export interface Click {
  readonly at: Point;
  readonly free?: boolean;
}

/**
 * The constraints that a newly drawn shape already meets, on its own and with the shapes that it was snapped to.
 * None stands at a free click, or levels a line drawn between that click and another; if all are free there are none.
 */
export function inferConstraints(
  sketch: Sketch,
  shape: Shape,
  neighbours: readonly Shape[],
  clicks: readonly Click[] = [],
): Inference[] {
  if (pointsOf(shape).length > MOST_POINTS || (clicks.length > 0 && clicks.every(({ free }) => free))) return [];
  const clickAt = (place: Point): Click | undefined => clicks.find(({ at }) => distance(at, place) < SAME_PLACE);
  const isDrawnFree = (curve: Reference): boolean => {
    const ends = endsOf(sketch, curve).map((end) => clickAt(positionOf(sketch, end)));
    return !ends.includes(undefined) && ends.some((end) => end!.free);
  };
  const curves = curvesOfShape(shape);
  const placed = pointsOfShape(sketch, shape).filter(
    ({ point, segment }) => segment === undefined || point === "center",
  );
  const tangents = new Map<string, Inference>();
  for (const found of curves.flatMap((curve) => inferTangents(sketch, curve, [shape, ...neighbours]))) {
    // A joint within the shape is found from both sides.
    if (!tangents.has(keyOf(found.record.of[2]))) tangents.set(keyOf(found.record.of[2]), found);
  }
  return [
    ...placed.flatMap((point) => inferContacts(sketch, point, neighbours)),
    ...curves.flatMap((curve) => (isDrawnFree(curve) ? [] : inferLevel(sketch, curve))),
    ...tangents.values(),
  ].filter(({ at }) => !clickAt(at)?.free);
}

/** Adds those of the constraints that are neither redundant nor in conflict, and stays silent about the rest. */
export function addWhereUseful(drawing: Drawing, records: readonly NewConstraint[]): Drawing {
  return records.reduce((current, record) => orNothing(() => addConstraints(current, [record])) ?? current, drawing);
}
