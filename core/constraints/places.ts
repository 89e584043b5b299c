import { locate } from "../geometry/contour.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { pointAt, tangentAt } from "../geometry/piece.ts";
import { add, cross, distance, dot, normalize, perpendicular, type Point, scale, subtract } from "../geometry/point.ts";
import { distanceToCurve } from "./infer.ts";
import {
  contoursAt,
  curveOf,
  endsOf,
  isPointReference,
  positionOf,
  type Reference,
  roundAt,
  simplePieceAt,
  type Sketch,
} from "./references.ts";
import type { NewConstraint } from "./schema.ts";

/** Where a constraint is shown: a place on the geometry, and the unit direction that leads clear of it. */
export interface Place {
  readonly at: Point;
  readonly away: Point;
}

const UP_RIGHT: Point = [Math.SQRT1_2, Math.SQRT1_2];
const DOWN_LEFT: Point = scale(UP_RIGHT, -1);

/** To the right of travel, which is outside for a counter-clockwise outline. */
function besideCurve(sketch: Sketch, curve: Reference, near?: Point): Place {
  const [contour] = contoursAt(sketch, curve);
  const { piece, t } = locate(contour, near ? nearestOnContour(contour, near).t : contour.pieces.length / 2);
  return { at: pointAt(piece, t), away: scale(perpendicular(tangentAt(piece, t)), -1) };
}

/** The end at which two tangent curves meet, or else the place where they come nearest to touching. */
function touchOf(sketch: Sketch, [first, second, joint]: readonly Reference[]): Point {
  if (joint) return positionOf(sketch, joint);
  const gap = (point: Point): number => distanceToCurve(sketch, first, point) + distanceToCurve(sketch, second, point);
  const ends = [first, second].flatMap((curve) => endsOf(sketch, curve)).map((end) => positionOf(sketch, end));
  const shared = ends.find((end) => gap(end) < 1e-6);
  if (shared) return shared;
  const [contour] = contoursAt(sketch, first);
  const [other] = contoursAt(sketch, second);
  const samples = Array.from({ length: 65 }, (_, i) => locate(contour, (i / 64) * contour.pieces.length));
  const piece = simplePieceAt(sketch, second);
  const apart = (point: Point): number => {
    if (piece?.type === "line")
      return Math.abs(cross(normalize(subtract(piece.to, piece.from)), subtract(point, piece.from)));
    return piece ? Math.abs(distance(point, piece.center) - piece.radius) : nearestOnContour(other, point).distance;
  };
  return samples
    .map((each) => pointAt(each.piece, each.t))
    .reduce((best, point) => (apart(point) < apart(best) ? point : best));
}

/** A constraint between things that lie apart is shown at each of them. */
export function placesOf(sketch: Sketch, { type, of }: NewConstraint): Place[] {
  const placeOf = (reference: Reference): Place => {
    if (!isPointReference(reference)) return besideCurve(sketch, reference);
    const at = positionOf(sketch, reference);
    return { at, away: reference.point === "center" ? UP_RIGHT : besideCurve(sketch, curveOf(reference), at).away };
  };
  switch (type) {
    case "coincident":
    case "fixed":
      return [isPointReference(of[0]) ? { at: positionOf(sketch, of[0]), away: DOWN_LEFT } : placeOf(of[0])];
    case "on":
    case "midpoint": {
      // On the far side from the curve that the point belongs to.
      const at = positionOf(sketch, of[0]);
      const { away } = besideCurve(sketch, of[1], at);
      const own = subtract(besideCurve(sketch, curveOf(of[0])).at, at);
      return [{ at, away: scale(away, dot(away, own) > 0 ? -1 : 1) }];
    }
    case "tangent":
    case "curvature":
      return [besideCurve(sketch, of[0], touchOf(sketch, of))];
    case "concentric":
      return [besideCurve(sketch, of[0], add(roundAt(sketch, of[0]).center, UP_RIGHT))];
    default:
      return of.slice(0, 2).map(placeOf);
  }
}
