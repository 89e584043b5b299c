import { InputError } from "../errors.ts";
import { extremaOf } from "../geometry/bounds.ts";
import { locate } from "../geometry/contour.ts";
import { rotation } from "../geometry/matrix.ts";
import { nearestOnContour, perpendicularFeet } from "../geometry/nearest.ts";
import { pointAt, tangentAt, transformPiece } from "../geometry/piece.ts";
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
import { type Frame, frameOnPiece } from "../operations/matching/frames.ts";
import { pointIn, type Span, type Spot, type Values, vectorIn } from "./equations.ts";
import type { Joint } from "./joints.ts";
import { contoursAt, endsOf, keyOf, pointsOf, type Reference, sortOf } from "./references.ts";
import { legShare, pointsNear, tangentSlot } from "./slots.ts";
import type { System } from "./system.ts";

type Bearing = Pick<Frame, "tangent" | "curvature">;

interface FrameSource {
  readonly variables: readonly number[];
  readonly size: number;
  frame(values: Values): Bearing;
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

/** A place on a curve that can be found again when the curve has moved a little. */
interface Foot {
  readonly contour: number;
  readonly t: number;
}

function footOn(contours: readonly Contour[], point: Point): Foot & { readonly distance: number } {
  return contours
    .map((each, contour) => ({ ...nearestOnContour(each, point), contour }))
    .reduce((best, foot) => (foot.distance < best.distance ? foot : best));
}

function pieceAtFoot(contours: readonly Contour[], { contour, t }: Foot): [piece: Piece, t: number] {
  const found = locate(contours[contour], t);
  return [found.piece, found.t];
}

export function holdOnCurve(system: System, spot: Spot, reference: Reference): void {
  const curve = system.curve(reference, pointIn(system.values, spot));
  const footAt = (values: Values): ReturnType<typeof footOn> => footOn(curve.contours(values), pointIn(values, spot));
  const offsetFrom = (foot: Foot) => (values: Values) => {
    const place = pieceAtFoot(curve.contours(values), foot);
    return cross(tangentAt(...place), subtract(pointIn(values, spot), pointAt(...place)));
  };
  system.add({
    type: "curve",
    variables: [...new Set([...curve.variables, ...spot])],
    size: curve.size,
    residual: (values) => offsetFrom(footAt(values))(values),
    around: (values) => offsetFrom(footAt(values)),
  });
  // The residual is zero along the tangent beyond an end too.
  system.conditions.push((values) => footAt(values).distance < 1e-6);
}

/** A line or circle touches a free-form curve away from its ends: the nearest place of equal direction lies on it. */
export function holdTouching(system: System, reference: Reference, other: Reference): void {
  const sort = sortOf(system.start, other);
  if (sort === "curve") throw new InputError("two free-form curves can be tangent only where one of them ends");
  const line = sort === "line" ? system.line(other) : undefined;
  const round = line ? undefined : system.round(other);
  const gapAt = (at: Point, values: Values): number =>
    round
      ? distance(at, pointIn(values, round.center)) - values[round.radius]
      : cross(normalize(vectorIn(values, line!)), subtract(at, pointIn(values, line![0])));
  const levelPlaces = (piece: Piece, values: Values): number[] => {
    if (round) return perpendicularFeet(piece, pointIn(values, round.center));
    const along = normalize(vectorIn(values, line!));
    return [0, 1, ...extremaOf(transformPiece(piece, rotation(-angleOf(along))))].filter(
      (t) => Math.abs(cross(along, tangentAt(piece, t))) < 1e-6,
    );
  };
  const nearest = (contours: readonly Contour[], values: Values): (Foot & { at: Point; gap: number }) | undefined =>
    contours
      .flatMap(({ pieces }, contour) =>
        pieces.flatMap((piece, i) =>
          levelPlaces(piece, values).map((t) => {
            const at = pointAt(piece, t);
            return { contour, t: i + t, at, gap: gapAt(at, values) };
          }),
        ),
      )
      .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap))[0];
  const touch = nearest(contoursAt(system.start, reference), system.values);
  if (!touch) throw new InputError("the curve nowhere runs in that direction; turn one of the two first");
  const curve = system.curve(reference, touch.at);
  if (line) system.guarded.push(line);
  system.add({
    type: "curve",
    variables: [...curve.variables, ...(line ? line.flat() : [...round!.center, round!.radius])],
    size: curve.size,
    residual: (values) => nearest(curve.contours(values), values)?.gap ?? NaN,
    around(values) {
      const foot = nearest(curve.contours(values), values);
      return (nudged) => (foot ? gapAt(pointAt(...pieceAtFoot(curve.contours(nudged), foot)), nudged) : NaN);
    },
  });
}

function frameSource(system: System, reference: Reference, joint: Spot, end: number | undefined): FrameSource {
  const sort = sortOf(system.start, reference);
  if (sort === "line") {
    const line = system.line(reference);
    system.guarded.push(line);
    const frame = (values: Values): Bearing => ({ tangent: normalize(vectorIn(values, line)), curvature: 0 });
    return { variables: line.flat(), size: Infinity, frame };
  }
  if (sort === "round") {
    const { center, radius, side } = system.round(reference);
    const frame = (values: Values): Bearing => ({
      tangent: scale(perpendicular(normalize(vectorIn(values, [center, joint]))), side),
      curvature: side / values[radius],
    });
    return { variables: [...center, radius, ...joint], size: Infinity, frame };
  }
  const { variables, size, contours } = system.curve(reference, pointIn(system.values, joint));
  const frame = (values: Values): Bearing => {
    const all = contours(values);
    const foot =
      end === undefined ? footOn(all, pointIn(values, joint)) : { contour: 0, t: end * all[0].pieces.length };
    return frameOnPiece(...pieceAtFoot(all, foot));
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
