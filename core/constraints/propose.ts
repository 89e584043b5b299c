import type { Drawing } from "../drawing/drawing.ts";
import { putShapes } from "../drawing/edits.ts";
import { InputError, orNothing } from "../errors.ts";
import { pointOnContour } from "../geometry/contour.ts";
import { cross, distance, type Point, subtract } from "../geometry/point.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { kindOf } from "../shapes/shape.ts";
import { ConstraintError } from "./conflicts.ts";
import { addConstraints, removeConstraints } from "./edits.ts";
import { groupsAround } from "./groups.ts";
import { distanceToCurve } from "./infer.ts";
import { Joints } from "./joints.ts";
import { keepConstraints } from "./maintain.ts";
import {
  endsOf,
  keyOf,
  lineAt,
  pointsOf,
  positionOf,
  type Reference,
  shapeOf,
  type Sketch,
  type Sort,
  sortOf,
} from "./references.ts";
import { fitsType, isSmooth, type NewConstraint, type RelationType, TYPES } from "./schema.ts";

/** A point or curve that the user picked, and where. */
export interface Picked {
  readonly reference: Reference;
  readonly at: Point;
}

/** The centre of a circle, arc or ellipse; anything else as it is. */
export function centerOf(sketch: Sketch, reference: Reference): Reference {
  const sort = sortOf(sketch, reference);
  const hasCenter = sort === "round" || (sort === "curve" && shapeOf(sketch, reference).kind === "ellipse");
  return hasCenter ? { ...reference, point: "center" } : reference;
}

export function nearestEnd(sketch: Sketch, curve: Reference, apart: (point: Point) => number): Reference | undefined {
  return endsOf(sketch, curve).sort((a, b) => apart(positionOf(sketch, a)) - apart(positionOf(sketch, b)))[0];
}

/**
 * A free-form curve's end that was picked near is joined to the other curve first, if it is not yet: to that one's
 * end if this was picked near too. A tangent with both picks far from the ends touches in between.
 */
function smoothJoint(drawing: Drawing, type: "tangent" | "curvature", picks: readonly Picked[]): NewConstraint[] {
  const isFreeForm = picks.map(({ reference }) => sortOf(drawing, reference) === "curve");
  const [first, second] = isFreeForm[1] && !isFreeForm[0] ? picks.toReversed() : picks;
  const of = [first.reference, second.reference];
  const group = groupsAround(
    drawing,
    of.map(({ shape }) => shape),
  ).flatMap(({ constraints }) => constraints);
  const end = nearestEnd(drawing, of[0], (point) => distance(point, first.at));
  const joint = new Joints(drawing, group).between(of[0], of[1], end);
  if (joint) return [{ type, of: [...of, joint.point] }];
  const place = end && positionOf(drawing, end);
  const other = place && nearestEnd(drawing, of[1], (point) => distance(point, place));
  const meets = other && distance(positionOf(drawing, other), place) < 1e-3;
  if (!meets && sortOf(drawing, of[0]) !== "curve") return [{ type, of }];
  const isNear = (point: Reference, { reference, at }: Picked): boolean => {
    const [start, finish] = endsOf(drawing, reference).map((each) => positionOf(drawing, each));
    return distance(positionOf(drawing, point), at) < 0.35 * distance(start, finish);
  };
  const mustJoin = meets || type === "curvature" || sortOf(drawing, of[1]) === "curve";
  if (!end || !place || !(mustJoin || isNear(end, first))) return [{ type, of }];
  const toEnd =
    other &&
    (meets ||
      isNear(other, second) ||
      distanceToCurve(drawing, of[1], place) >= distance(positionOf(drawing, other), place) - 1e-9);
  return [
    toEnd ? { type: "coincident", of: [end, other] } : { type: "on", of: [end, of[1]] },
    { type, of: [...of, end] },
  ];
}

/** Two lines or two arcs mirror each other end by end, and two circles by centre and size. */
function mirrored(sketch: Sketch, [first, second, axis]: readonly Reference[]): NewConstraint[] {
  const [own, others] = [first, second].map((curve) => endsOf(sketch, curve));
  const { from, to } = lineAt(sketch, axis);
  const height = (end: Reference): number =>
    distance(positionOf(sketch, end), from) - distance(positionOf(sketch, end), to);
  const depth = (end: Reference): number =>
    Math.abs(cross(subtract(to, from), subtract(positionOf(sketch, end), from))) / distance(from, to);
  const unlike = (a: Reference, b: Reference): number =>
    Math.abs(height(a) - height(b)) + Math.abs(depth(a) - depth(b));
  const hasEnds = own.length === 2 && others.length === 2;
  const crossed =
    hasEnds &&
    unlike(own[0], others[1]) + unlike(own[1], others[0]) < unlike(own[0], others[0]) + unlike(own[1], others[1]);
  const pairs = hasEnds
    ? own.map((end, i) => [end, others[crossed ? 1 - i : i]])
    : [[centerOf(sketch, first), centerOf(sketch, second)]];
  const sizes: NewConstraint[] = sortOf(sketch, first) === "round" ? [{ type: "equal", of: [first, second] }] : [];
  return [...pairs.map((pair): NewConstraint => ({ type: "symmetric", of: [...pair, axis] })), ...sizes];
}

/** The records that these picks make, in any order that has a meaning; undefined if they make none, or not yet. */
export function proposeRelation(
  drawing: Drawing,
  type: RelationType,
  picks: readonly Picked[],
): NewConstraint[] | undefined {
  const of = picks.map(({ reference }) => reference);
  const sorts: Sort[] = of.map((each) => sortOf(drawing, each));
  if (new Set(of.map(keyOf)).size < of.length) return undefined;
  if (type === "tangent" || type === "curvature") {
    const fits = of.length === 2 && !sorts.includes("point") && (type === "tangent" || sorts.includes("curve"));
    return fits ? smoothJoint(drawing, type, picks) : undefined;
  }
  if (type === "symmetric" && /^(line line|round round) line$/.test(sorts.join(" "))) return mirrored(drawing, of);
  const centers = of.map((each) => centerOf(drawing, each));
  const readings: NewConstraint[] = [{ type, of }];
  if (of.length === 2) readings.push({ type, of: of.toReversed() });
  if (type === "coincident") readings.push({ type: "on", of }, { type: "on", of: of.toReversed() });
  if (type === "horizontal" || type === "vertical") readings.push({ type, of: centers });
  if (type === "concentric" && sorts.some((sort) => sort !== "point"))
    readings.push({ type: "coincident", of: centers });
  const found = readings.find((record) => fitsType(drawing, record));
  return found && [found];
}

/** Curvature continuity takes the place of a tangent at the same joint. */
function relate(drawing: Drawing, type: RelationType, picks: readonly Picked[]): Drawing {
  const records = proposeRelation(drawing, type, picks);
  if (!records) throw new InputError(`${TYPES[type].label} takes ${TYPES[type].takes}`);
  const { of } = records.at(-1)!;
  const curves = of.slice(0, 2).map(keyOf);
  const isSameJoint = (at?: Reference): boolean =>
    !at || !of[2] || distance(positionOf(drawing, at), positionOf(drawing, of[2])) < 1e-6;
  const weaker = drawing.constraints.filter(
    (each) =>
      type === "curvature" &&
      each.type === "tangent" &&
      each.of.slice(0, 2).every((curve) => curves.includes(keyOf(curve))) &&
      isSameJoint(each.of[2]),
  );
  return addConstraints(
    removeConstraints(
      drawing,
      weaker.map(({ id }) => id),
    ),
    records,
  );
}

/** Below this a curve may have too few points to be smooth at both ends. */
const ENOUGH_POINTS = 6;

/** Adds the constraint that these picks make. A curve with too few points to meet it is given more. */
export function applyRelation(drawing: Drawing, type: RelationType, picks: readonly Picked[]): Drawing {
  try {
    return relate(drawing, type, picks);
  } catch (error) {
    const conflicts = error instanceof ConstraintError && !error.redundant && isSmooth({ type });
    const curve = picks.find(
      ({ reference }) => reference.segment === undefined && sortOf(drawing, reference) === "curve",
    );
    const shape = conflicts && curve ? shapeOf(drawing, curve.reference) : undefined;
    const insertPoint = shape && pointsOf(shape).length < ENOUGH_POINTS ? kindOf(shape).insertPoint : undefined;
    if (!shape || !insertPoint) throw error;
    const retried = orNothing(() => {
      const [contour] = geometryOf(shape, drawing);
      const t = Math.floor(contour.pieces.length / 2) + 0.5;
      const richer = putShapes(drawing, [insertPoint(shape, { t, point: pointOnContour(contour, t) })]);
      return applyRelation(keepConstraints(drawing, richer), type, picks);
    });
    if (retried) return retried;
    throw error;
  }
}
