import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { isFullTurn } from "../geometry/conic.ts";
import { cross, distance, type Point, subtract } from "../geometry/point.ts";
import { labelAnchor } from "./dimension-figure.ts";
import { armsOf } from "./dimensions.ts";
import { addConstraints, removeConstraints } from "./edits.ts";
import { groupsAround } from "./groups.ts";
import { distanceToCurve } from "./infer.ts";
import { Joints } from "./joints.ts";
import {
  crossingOf,
  endsOf,
  keyOf,
  lineAt,
  positionOf,
  type Reference,
  roundAt,
  shapeOf,
  type Sketch,
  type Sort,
  sortOf,
} from "./references.ts";
import { type DimensionType, fitsType, type NewConstraint, type RelationType, TYPES } from "./schema.ts";

/** A point or curve that the user picked, and where. */
export interface Picked {
  readonly reference: Reference;
  readonly at: Point;
}

/** The centre of a circle, arc or ellipse; anything else as it is. */
function centerOf(sketch: Sketch, reference: Reference): Reference {
  const sort = sortOf(sketch, reference);
  const hasCenter = sort === "round" || (sort === "curve" && shapeOf(sketch, reference).kind === "ellipse");
  return hasCenter ? { ...reference, point: "center" } : reference;
}

function nearestEnd(sketch: Sketch, curve: Reference, apart: (point: Point) => number): Reference | undefined {
  return endsOf(sketch, curve).sort((a, b) => apart(positionOf(sketch, a)) - apart(positionOf(sketch, b)))[0];
}

/**
 * A free-form curve's end that was picked near is joined to the other curve first, if it is not yet: to that one's
 * end if this was picked near too. A tangent with both picks far from the ends touches in between.
 */
function smoothJoint(drawing: Drawing, type: "tangent" | "curvature", picks: readonly Picked[]): NewConstraint[] {
  const [first, second] = sortOf(drawing, picks[0].reference) === "curve" ? picks : picks.toReversed();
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
export function applyRelation(drawing: Drawing, type: RelationType, picks: readonly Picked[]): Drawing {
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

/** Horizontal if the label is above or below the two points, vertical if beside them, and else along them. */
function distanceType(first: Point, second: Point, label: Point): DimensionType {
  const [betweenX, betweenY] = [0, 1].map((axis) => (label[axis] - first[axis]) * (label[axis] - second[axis]) <= 0);
  const isSlanted = [0, 1].every((axis) => Math.abs(first[axis] - second[axis]) > 1e-7);
  if (!isSlanted || betweenX === betweenY) return "distance";
  return betweenX ? "horizontalDistance" : "verticalDistance";
}

function dimensionOf(sketch: Sketch, picked: readonly Reference[], label: Point): NewConstraint | undefined {
  if (picked.length === 1) {
    const sort = sortOf(sketch, picked[0]);
    if (sort === "round") return { type: isFullTurn(roundAt(sketch, picked[0])) ? "diameter" : "radius", of: picked };
    return sort === "line" ? dimensionOf(sketch, endsOf(sketch, picked[0]), label) : undefined;
  }
  const of = picked.map((each) => centerOf(sketch, each));
  const sorts = of.map((each) => sortOf(sketch, each)).join(" ");
  if (keyOf(of[0]) === keyOf(of[1])) return undefined;
  if (sorts === "point point")
    return { type: distanceType(positionOf(sketch, of[0]), positionOf(sketch, of[1]), label), of };
  if (sorts === "point line" || sorts === "line point")
    return { type: "distance", of: sorts === "point line" ? of : of.toReversed() };
  if (sorts !== "line line") return undefined;
  const vertex = crossingOf(lineAt(sketch, of[0]), lineAt(sketch, of[1]));
  if (!vertex) return { type: "distance", of: [nearestEnd(sketch, of[0], (point) => distance(point, label))!, of[1]] };
  const [first, second] = armsOf(sketch, { type: "angle", of });
  const toward = subtract(label, vertex);
  return { type: "angle", of, ...(cross(first, toward) * cross(toward, second) < 0 && { supplement: true }) };
}

/** The dimension that one or two picks and the label's place ask for, as yet with no value. */
export function proposeDimension(
  sketch: Sketch,
  picked: readonly Reference[],
  label: Point,
): NewConstraint | undefined {
  const dimension = dimensionOf(sketch, picked, label);
  return dimension && { ...dimension, label: subtract(label, labelAnchor(sketch, dimension)) };
}
