import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { boxSize } from "../geometry/box.ts";
import { locate, pointOnContour, startOf, tangentOnContour } from "../geometry/contour.ts";
import { intersectContours } from "../geometry/intersections.ts";
import { lengthAtParameter } from "../geometry/length.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { pointAt, reversePiece } from "../geometry/piece.ts";
import { angleBetween, clamp, cross, distance, norm, type Point, subtract } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { addBridge } from "./bevel-corners.ts";
import {
  arcOfBall,
  ballsBetween,
  type Bevel,
  type BevelFit,
  chamferFit,
  checkBevel,
  stepAlong,
  tooLarge,
} from "./bevel-fit.ts";
import { cornersOf } from "./cuts.ts";
import { continuationOf } from "./extend.ts";
import { type Heir, heirOf, openHeirs, type Outcome, piecesBetween, replaceBranches, type Spot } from "./rework.ts";
import { mergeNeighbours } from "./weld.ts";

/** The line, arc or smooth run that was picked, with its continuation both ways. */
interface Leg {
  readonly spot: Spot;
  readonly path: Contour;
  /** On `path`: where the curve that is really there starts and ends, and where it was picked. */
  readonly low: number;
  readonly high: number;
  readonly pick: number;
  /** In the picked contour: the run's first piece, and the one after its last. On a loop they may pass the seam. */
  readonly first: number;
  readonly after: number;
}

interface Joining extends BevelFit {
  /** Whether the way into the bevel, and the way out of it, run as each curve does. */
  readonly forward: readonly [boolean, boolean];
}

/** A place that a curve must be extended to reach counts as this much farther, so one on the curves themselves wins. */
const EXTENSION_COST = 10;

function cyclic({ pieces }: Contour, from: number, to: number): Piece[] {
  return Array.from({ length: to - from }, (_, i) => pieces.at((from + i) % pieces.length)!);
}

function legOf(spot: Spot, reach: number): Leg {
  const { contour } = spot;
  const count = contour.pieces.length;
  const corners = new Set(cornersOf(contour));
  const isFree = (index: number): boolean => contour.pieces.at(index % count)!.type === "bezier";
  const runsOn = (joint: number): boolean =>
    (contour.closed || (joint > 0 && joint < count)) &&
    isFree(joint - 1) &&
    isFree(joint) &&
    !corners.has((joint + count) % count);
  const { index, t } = locate(contour, spot.t);
  let [first, after] = [index, index + 1];
  while (after - first < count && runsOn(first)) first--;
  while (after - first < count && runsOn(after)) after++;
  if (contour.closed && after - first === count && corners.size === 0) {
    // A smooth loop is opened on its far side, out of the way.
    const far = (spot.t + count / 2) % count;
    const back = piecesBetween(contour, far, spot.t);
    const path = { pieces: [...back, ...piecesBetween(contour, spot.t, far)], closed: false };
    return { spot, path, low: 0, high: path.pieces.length, pick: back.length, first: 0, after: count };
  }
  const run = cyclic(contour, first, after);
  const lead = reversePiece(continuationOf(reversePiece(run[0]), "natural", reach));
  const path = { pieces: [lead, ...run, continuationOf(run[run.length - 1], "natural", reach)], closed: false };
  return { spot, path, low: 1, high: 1 + run.length, pick: 1 + index - first + t, first, after };
}

function nearestToPicks<Place extends { t: number; u: number }>(a: Leg, b: Leg, places: Place[]): Place | undefined {
  const away = ({ path, pick, low, high }: Leg, t: number): number => {
    const lengthTo = (other: number): number => Math.abs(lengthAtParameter(path, t) - lengthAtParameter(path, other));
    return lengthTo(pick) + EXTENSION_COST * lengthTo(clamp(t, low, high));
  };
  return places.sort((p, q) => away(a, p.t) + away(b, p.u) - away(a, q.t) - away(b, q.u))[0];
}

function sideOf({ path }: Leg, point: Point): number {
  const foot = nearestOnContour(path, point);
  return cross(tangentOnContour(path, foot.t), subtract(point, foot.point)) < 0 ? -1 : 1;
}

function crossingOf(a: Leg, b: Leg): { t: number; u: number } | undefined {
  const meetings = intersectContours(a.path, b.path).points.map((meeting) => ({ t: meeting.a, u: meeting.b }));
  return nearestToPicks(a, b, meetings);
}

/** The side of each curve (+1 is left) on which the other was picked, as seen from their crossing if they have one. */
function pickedSides(a: Leg, b: Leg): [number, number] {
  const crossing = crossingOf(a, b);
  const sine = crossing ? cross(tangentOnContour(a.path, crossing.t), tangentOnContour(b.path, crossing.u)) : 0;
  if (crossing && Math.abs(sine) > 1e-6) {
    return [Math.sign(sine) * (b.pick > crossing.u ? 1 : -1), Math.sign(sine) * (a.pick > crossing.t ? -1 : 1)];
  }
  return [sideOf(a, pointOnContour(b.path, b.pick)), sideOf(b, pointOnContour(a.path, a.pick))];
}

function filletBetween(a: Leg, b: Leg, radius: number): Joining | undefined {
  const [sideA, sideB] = pickedSides(a, b);
  const spokes = ({ center, t, u }: { center: Point; t: number; u: number }): number =>
    angleBetween(subtract(pointOnContour(a.path, t), center), subtract(pointOnContour(b.path, u), center));
  const balls = ballsBetween(a.path, b.path, sideA * radius, sideB * radius);
  const ball = nearestToPicks(
    a,
    b,
    balls.filter((each) => Math.abs(spokes(each)) > 1e-6),
  );
  if (!ball) throw new InputError("no arc of this radius touches both curves");
  const sense = Math.sign(spokes(ball));
  return {
    ...ball,
    bridge: [arcOfBall(a.path, b.path, ball, radius, sense)],
    forward: [sense === sideA, sense === sideB],
  };
}

function chamferBetween(a: Leg, b: Leg, first: number, second: number): Joining | undefined {
  const corner = crossingOf(a, b);
  if (!corner) throw new InputError("these curves do not meet, even when they are extended");
  const forward = [a.pick < corner.t, b.pick > corner.u] as const;
  const t = stepAlong(a.path, corner.t, forward[0] ? -first : first);
  const fit = chamferFit(a.path, b.path, t, stepAlong(b.path, corner.u, forward[1] ? second : -second));
  return fit && { ...fit, forward };
}

/** What stays of the run: from its start to `t`, or from `t` to its end. */
function keptOfRun({ path, low, high }: Leg, t: number, keepsStart: boolean): readonly Piece[] {
  const pieces = keepsStart ? piecesBetween(path, low, t) : piecesBetween(path, t, high);
  return mergeNeighbours({ pieces, closed: false }).pieces;
}

function keptOfCurve(leg: Leg, t: number, keepsStart: boolean): Piece[] {
  const { pieces } = leg.spot.contour;
  const run = keptOfRun(leg, t, keepsStart);
  return keepsStart ? [...pieces.slice(0, leg.first), ...run] : [...run, ...pieces.slice(leg.after)];
}

/** `a` runs into the bridge and `b` out of it, both as their one contour does. */
function bridgeWithin(a: Leg, b: Leg, { t, u, bridge }: BevelFit): Heir {
  const { shape, contour } = a.spot;
  if (!contour.closed && a.first < b.first) {
    return heirOf(shape, {
      pieces: [...keptOfCurve(a, t, true), ...bridge, ...keptOfCurve(b, u, false)],
      closed: false,
    });
  }
  const count = contour.pieces.length;
  const between = cyclic(contour, b.after, b.after + ((a.first - b.after + 3 * count) % count));
  const loop = [...keptOfRun(b, u, false), ...between, ...keptOfRun(a, t, true), ...bridge];
  const away = loop.map((piece) => distance(pointAt(piece, 0), startOf(contour)));
  const seam = away.reduce((best, each, i) => (each < away[best] ? i : best), 0);
  return heirOf(shape, { pieces: [...loop.slice(seam), ...loop.slice(0, seam)], closed: true });
}

/**
 * A fillet or chamfer between two picked curves, which are trimmed or extended to meet it. The picked sides stay.
 * Two sides of one shape stay one shape. A closed shape is not cut open for a bevel to another, nor is any without `trims`.
 */
export function bevelCurves(drawing: Drawing, first: Spot, second: Spot, bevel: Bevel, trims = true): Outcome {
  checkBevel(bevel);
  const size = norm(boxSize(boundsOf([first.contour, second.contour], roughBounds)));
  const reach = 100 * (size + (bevel.type === "fillet" ? bevel.radius : 0));
  const [a, b] = [legOf(first, reach), legOf(second, reach)];
  const within = first.shape === second.shape && first.contour === second.contour;
  if (within && (a.first - b.first) % first.contour.pieces.length === 0) {
    throw new InputError("pick two different curves, or the two sides of a corner");
  }
  const joining =
    bevel.type === "chamfer"
      ? chamferBetween(a, b, bevel.first, bevel.second)
      : bevel.radius === 0
        ? chamferBetween(a, b, 0, 0)
        : filletBetween(a, b, bevel.radius);
  if (!joining) throw tooLarge(bevel);
  const { t, u, bridge, forward } = joining;
  const sides = [
    { leg: a, at: t, keepsStart: forward[0] },
    { leg: b, at: u, keepsStart: !forward[1] },
  ].map((side) => ({ ...side, cut: trims && (within || !side.leg.spot.contour.closed) }));
  for (const { leg, at, keepsStart, cut } of sides) {
    const [beforeStart, pastEnd] = [at < leg.low - 1e-9, at > leg.high + 1e-9];
    if (keepsStart ? beforeStart : pastEnd) throw tooLarge(bevel);
    if (trims && !cut && (beforeStart || pastEnd))
      throw new InputError(`the ${bevel.type} would miss the closed curve`);
  }
  if (within && trims) {
    if (forward[0] !== forward[1]) throw new InputError("these two sides of the curve do not lead into one corner");
    const heir = forward[0]
      ? bridgeWithin(a, b, joining)
      : bridgeWithin(b, a, { t: u, u: t, bridge: bridge.map(reversePiece) });
    return replaceBranches(drawing, [first], [heir]);
  }
  const cut = sides.filter((side) => side.cut);
  if (cut.length === 0 && bridge.length === 0)
    throw new InputError(`a ${bevel.type} of size 0 would change nothing here`);
  const heirs = cut.flatMap(({ leg, at, keepsStart }) => openHeirs(leg.spot.shape, [keptOfCurve(leg, at, keepsStart)]));
  return addBridge(
    replaceBranches(
      drawing,
      cut.map(({ leg }) => leg.spot),
      heirs,
    ),
    first.shape,
    bridge,
  );
}
