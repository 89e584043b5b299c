import { derivativesAt, pointAt } from "../geometry/piece.ts";
import { distance, norm, type Point, scale } from "../geometry/point.ts";
import type { BezierPiece } from "../geometry/types.ts";
import { geometryOf, type Scope } from "../shapes/geometry.ts";
import { moveControl } from "../shapes/path-nodes.ts";
import { kindOf, type Shape } from "../shapes/shape.ts";
import { keyOf, pointsOf, positionOf, type Reference, type Sketch } from "./references.ts";

/** Two numbers of a recipe that the solver may change: a point, or a tangent vector. */
export interface Slot {
  readonly key: string;
  /** Slots are written in this order, because a centre carries its axes and a node its controls. */
  readonly rank: number;
  get(shape: Shape): Point;
  set(shape: Shape, value: Point): Shape;
  /** The same curve, in a form that has this slot. */
  prepare?(shape: Shape): Shape;
}

/** A sketch of one shape. */
export function alone(shape: Shape, { parameters }: Scope): Sketch {
  return { parameters, shapes: { get: () => shape } };
}

/** Undefined for a point that is not in the recipe, such as the end of a formula curve. */
export function pointSlot(shape: Shape, reference: Reference, scope: Scope): Slot | undefined {
  const { point, segment } = reference;
  const slot = (rank: number, set: Slot["set"]): Slot => ({
    key: keyOf(reference),
    rank,
    get: (each) => positionOf(alone(each, scope), reference),
    set,
  });
  const handle = (part: string, index = 0): Slot =>
    slot(part === "center" ? 0 : part === "minor" ? 2 : 1, (each, to) =>
      kindOf(each).moveHandle(each, { part, index }, to),
    );
  if (typeof point === "number") {
    if (segment === undefined) return handle("point", point);
    return slot(2, (each, to) => (each.kind === "path" ? { ...each, ...moveControl(each, segment, point, to) } : each));
  }
  if (point === "start" || point === "end") {
    if (shape.kind === "line") return handle(point === "start" ? "from" : "to");
    return shape.kind === "arc" ? handle(point) : undefined;
  }
  return segment === undefined && point ? handle(point) : undefined;
}

/** The derivative at one end of a spline or Hermite curve, scaled to the length of its Bézier leg. */
export function tangentSlot(shape: Shape, side: "start" | "end", scope: Scope): Slot | undefined {
  const key = `tangent ${side}`;
  if (shape.kind === "hermite") {
    const index = side === "start" ? 0 : shape.points.length - 1;
    return {
      key,
      rank: 2,
      get: (each) => scale((each as typeof shape).tangents[index], 1 / 3),
      set: (each, leg) => ({
        ...(each as typeof shape),
        tangents: (each as typeof shape).tangents.with(index, scale(leg, 3)),
      }),
    };
  }
  if (shape.kind !== "spline") return undefined;
  const endPiece = (each: Shape): BezierPiece =>
    geometryOf(each, scope)[0].pieces.at(side === "start" ? 0 : -1) as BezierPiece;
  const reach = endPiece(shape).span / 3;
  const vectorOf = (each: Shape): Point => {
    const end = (each as typeof shape)[side];
    if (end.type === "tangent") return end.vector;
    return scale(derivativesAt(endPiece(each), side === "start" ? 0 : 1, 1)[1], 1 / endPiece(each).span);
  };
  const withVector = (each: Shape, vector: Point): Shape => ({ ...each, [side]: { type: "tangent", vector } });
  return {
    key,
    rank: 2,
    get: (each) => scale(vectorOf(each), reach),
    set: (each, leg) => withVector(each, scale(leg, 1 / reach)),
    prepare: (each) => ((each as typeof shape)[side].type === "tangent" ? each : withVector(each, vectorOf(each))),
  };
}

/** Beyond this many points on either side, a spline's pull on a place is under a thousandth. */
const WINDOW = 6;

/** The points of a free-form curve's recipe that shape it around `place`. */
export function pointsNear(shape: Shape, { segment }: Reference, place: Point): Reference[] {
  const { id } = shape;
  const points = pointsOf(shape);
  const count = points.length - (shape.kind === "bezier" && shape.seam ? 1 : 0);
  if (shape.kind === "ellipse") return [{ shape: id, point: "center" }];
  if (shape.kind === "path" && segment !== undefined) {
    const found = shape.segments[segment];
    const controls = found.type === "bezier" ? found.controls.map((_, point) => ({ shape: id, segment, point })) : [];
    return [{ shape: id, point: segment }, ...controls, { shape: id, point: (segment + 1) % count }];
  }
  if (count <= 2 * WINDOW + 1 || shape.kind === "bezier") {
    return Array.from({ length: count }, (_, point) => ({ shape: id, point }));
  }
  const nearest = points.reduce((best, at, i) => (distance(at, place) < distance(points[best], place) ? i : best), 0);
  const around = Array.from({ length: 2 * WINDOW + 1 }, (_, i) => nearest - WINDOW + i);
  const wraps = "closed" in shape && shape.closed;
  return around.filter((i) => wraps || (i >= 0 && i < count)).map((i) => ({ shape: id, point: (i + count) % count }));
}

/** The Bézier leg at one end of a cubic curve, over the chord of the piece there. A third is even. */
export function legShare(shape: Shape, side: "start" | "end", scope: Scope): number {
  const piece = geometryOf(shape, scope)[0].pieces.at(side === "start" ? 0 : -1)!;
  return (
    norm(derivativesAt(piece, side === "start" ? 0 : 1, 1)[1]) / 3 / distance(pointAt(piece, 0), pointAt(piece, 1))
  );
}

/** How many numbers place the shape. Weights, knots and formulas are not counted. */
export function freedomOfShape(shape: Shape): number {
  const placed = 2 * pointsOf(shape).length;
  switch (shape.kind) {
    case "line":
      return 4;
    case "circle":
      return 3;
    case "arc":
      return 5;
    case "ellipse":
      return Math.abs(shape.sweep) === 360 ? 5 : 7;
    case "polyline":
      return (
        placed + (shape.bulges?.slice(0, shape.closed ? undefined : -1).filter((bulge) => bulge !== 0).length ?? 0)
      );
    case "path":
      return shape.segments.reduce(
        (sum, each) =>
          sum + (each.type === "bezier" ? 2 * each.controls.length : { line: 0, arc: 1, ellipse: 3 }[each.type]),
        placed,
      );
    case "hermite":
      return 2 * placed;
    case "spline":
      return placed + (shape.closed ? 0 : 2 * [shape.start, shape.end].filter(({ type }) => type === "tangent").length);
    case "bezier":
      return placed - (shape.seam ? 2 : 0);
    default:
      // A formula curve can be moved and turned.
      return placed || 3;
  }
}
