import { InputError } from "../errors.ts";
import { extremaOf } from "../geometry/bounds.ts";
import { locate } from "../geometry/contour.ts";
import { rotation } from "../geometry/matrix.ts";
import { nearestOnContour, perpendicularFeet } from "../geometry/nearest.ts";
import { curvatureAt, pointAt, tangentAt, transformPiece } from "../geometry/piece.ts";
import {
  angleBetween,
  angleOf,
  cross,
  distance,
  dot,
  normalize,
  perpendicular,
  type Point,
  scale,
  subtract,
} from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { pointIn, type Span, type Spot, type Values, vectorIn } from "./equations.ts";
import type { Joint } from "./joints.ts";
import { endsOf, keyOf, pointsOf, type Reference, sortOf } from "./references.ts";
import { legShare, pointsNear, tangentSlot } from "./slots.ts";
import type { System } from "./system.ts";

/** A curve's direction of travel and signed curvature at one place. */
interface Frame {
  readonly tangent: Point;
  readonly curvature: number;
}

interface FrameSource {
  readonly variables: readonly number[];
  readonly size: number;
  frame(values: Values): Frame;
}

/** A free-form curve's end that follows its neighbour. */
export interface Follower {
  readonly shape: string;
  readonly joint: Spot;
  /** The vector that sets the direction at the end: a leg of the control polygon, or a tangent. */
  readonly leg: Span | undefined;
  /** For a tangent vector, its length as a share of the end piece's chord. */
  share?(values: Values): number;
  /** The turn that would bring the end into line. */
  turn(values: Values): number;
  /** What may move first, and what else if that is not enough. */
  readonly handles: readonly Spot[];
  readonly nodes: readonly Spot[];
}

function footOn(contours: readonly Contour[], point: Point): { piece: Piece; t: number; distance: number } {
  const feet = contours.map((contour) => {
    const found = nearestOnContour(contour, point);
    return { ...locate(contour, found.t), distance: found.distance };
  });
  return feet.reduce((best, foot) => (foot.distance < best.distance ? foot : best));
}

export function holdOnCurve(system: System, spot: Spot, reference: Reference): void {
  const curve = system.curve(reference, pointIn(system.values, spot));
  const residual = (values: Values): number => {
    const { piece, t } = footOn(curve.contours(values), pointIn(values, spot));
    return cross(tangentAt(piece, t), subtract(pointIn(values, spot), pointAt(piece, t)));
  };
  system.add({ type: "curve", variables: [...new Set([...curve.variables, ...spot])], size: curve.size, residual });
  // The residual is zero along the tangent beyond an end too.
  system.conditions.push((values) => footOn(curve.contours(values), pointIn(values, spot)).distance < 1e-6);
}

/** A line or circle touches a free-form curve away from its ends: the nearest place of equal direction lies on it. */
export function holdTouching(system: System, reference: Reference, other: Reference): void {
  const sort = sortOf(system.start, other);
  if (sort === "curve") throw new InputError("two free-form curves can be tangent only where one of them ends");
  const line = sort === "line" ? system.line(other) : undefined;
  const round = line ? undefined : system.round(other);
  const gaps = (piece: Piece, values: Values): [gap: number, at: Point][] => {
    if (round) {
      const center = pointIn(values, round.center);
      const feet = perpendicularFeet(piece, center).map((t) => pointAt(piece, t));
      return feet.map((at) => [distance(at, center) - values[round.radius], at]);
    }
    const along = normalize(vectorIn(values, line!));
    return [0, 1, ...extremaOf(transformPiece(piece, rotation(-angleOf(along))))]
      .filter((t) => Math.abs(cross(along, tangentAt(piece, t))) < 1e-6)
      .map((t) => [cross(along, subtract(pointAt(piece, t), pointIn(values, line![0]))), pointAt(piece, t)]);
  };
  const least = (contours: readonly Contour[], values: Values): [gap: number, at: Point] | undefined =>
    contours
      .flatMap(({ pieces }) => pieces.flatMap((piece) => gaps(piece, values)))
      .sort((a, b) => Math.abs(a[0]) - Math.abs(b[0]))[0];
  const near = pointIn(system.values, line?.[0] ?? round!.center);
  const touch = least(system.curve(reference, near).contours(system.values), system.values);
  if (!touch) throw new InputError("the curve nowhere runs in that direction; turn one of the two first");
  const curve = system.curve(reference, touch[1]);
  if (line) system.guarded.push(line);
  system.add({
    type: "curve",
    variables: [...curve.variables, ...(line ? line.flat() : [...round!.center, round!.radius])],
    size: curve.size,
    residual: (values) => least(curve.contours(values), values)?.[0] ?? NaN,
  });
}

function frameSource(system: System, reference: Reference, joint: Spot, end: number | undefined): FrameSource {
  const sort = sortOf(system.start, reference);
  if (sort === "line") {
    const line = system.line(reference);
    system.guarded.push(line);
    const frame = (values: Values): Frame => ({ tangent: normalize(vectorIn(values, line)), curvature: 0 });
    return { variables: line.flat(), size: Infinity, frame };
  }
  if (sort === "round") {
    const { center, radius, side } = system.round(reference);
    const frame = (values: Values): Frame => ({
      tangent: scale(perpendicular(normalize(vectorIn(values, [center, joint]))), side),
      curvature: side / values[radius],
    });
    return { variables: [...center, radius, ...joint], size: Infinity, frame };
  }
  const { variables, size, contours } = system.curve(reference, pointIn(system.values, joint));
  const frame = (values: Values): Frame => {
    const [contour] = contours(values);
    const { piece, t } =
      end === undefined
        ? footOn(contours(values), pointIn(values, joint))
        : locate(contour, end * contour.pieces.length);
    return { tangent: tangentAt(piece, t), curvature: curvatureAt(piece, t) };
  };
  return { variables: [...variables, ...joint], size, frame };
}

function followerAt(system: System, reference: Reference, end: number): Omit<Follower, "turn"> {
  const model = system.model(reference.shape);
  const side = end === 0 ? "start" : "end";
  const ends = endsOf(system.start, reference);
  const joint = system.spot(ends[end]);
  const inner = pointsNear(model.start, reference, pointIn(system.values, joint))
    .filter((point) => !ends.some((each) => keyOf(each) === keyOf(point)))
    .map((point) => system.spot(point));
  const common = { shape: reference.shape, joint };
  const slot = tangentSlot(model.start, side, system.start);
  if (slot) {
    const vector = system.slotSpot(model, slot);
    const share = (values: Values): number => legShare(model.shapeAt(values), side, system.wanted);
    return { ...common, leg: [system.origin, vector], share, handles: [vector], nodes: inner };
  }
  const { kind } = model.start;
  if (pointsOf(model.start).length === 0) return { ...common, leg: undefined, handles: [], nodes: [] };
  const steered = kind !== "lagrange" && typeof ends[end].point === "number" && inner.length > 0;
  return { ...common, leg: steered ? [joint, inner.at(-end)!] : undefined, handles: inner, nodes: [] };
}

/** G1, and with `curvature` G2, where at least one of two joined curves is free-form. Returns the ends that may follow. */
export function holdSmooth(system: System, curves: readonly Reference[], joint: Joint, curvature: boolean): Follower[] {
  const spot = system.spot(joint.point);
  const followers = curves.map((curve, i) => {
    const end = joint.ends[i];
    return end !== undefined && sortOf(system.start, curve) === "curve" ? followerAt(system, curve, end) : undefined;
  });
  const [first, second] = curves.map((curve, i) => frameSource(system, curve, spot, joint.ends[i]));
  const runsAlong = joint.ends.includes(undefined)
    ? dot(first.frame(system.values).tangent, second.frame(system.values).tangent) >= 0
    : joint.ends[0] !== joint.ends[1];
  const sense = runsAlong ? 1 : -1;
  const size = Math.min(first.size, second.size);
  const turn = (values: Values): number =>
    angleBetween(first.frame(values).tangent, scale(second.frame(values).tangent, sense));
  const step = (values: Values): number => first.frame(values).curvature - sense * second.frame(values).curvature;
  const variables = [...new Set([...first.variables, ...second.variables])];
  const derived = followers.some((follower) => follower !== undefined);
  system.add({ type: "curve", variables, size, derived, residual: (values) => turn(values) * size });
  if (curvature)
    system.add({ type: "curve", variables, size, derived, residual: (values) => step(values) * size * size });
  return followers.flatMap((follower, i) => {
    if (follower?.leg) system.guarded.push(follower.leg);
    return follower ? [{ ...follower, turn: (values: Values) => (i === 0 ? turn(values) : -turn(values)) }] : [];
  });
}
