import { InputError } from "../../errors.ts";
import { bezierPiece, controlPoints } from "../../geometry/bezier.ts";
import { derivativesAt } from "../../geometry/piece.ts";
import {
  addScaled,
  angleBetween,
  coincide,
  cross,
  distance,
  norm,
  perpendicular,
  scale,
  subtract,
} from "../../geometry/point.ts";
import type { BezierPiece } from "../../geometry/types.ts";
import type { Bezier } from "../../shapes/bezier.ts";
import { type Jet, quinticBetween } from "./bend.ts";
import type { Frame } from "./frames.ts";

const STATIONS = 40;

export interface BlendOptions {
  readonly continuity: 1 | 2;
  /** For each end, how long the blend follows it, as a multiple of what gives the evenest comb. */
  readonly fullness: readonly [number, number];
}

/** `shape` holds each end's log speed, as a multiple of the chord, then each end's gain of speed. */
function blendPiece(frames: readonly Frame[], continuity: 1 | 2, shape: readonly number[]): BezierPiece {
  const chord = distance(frames[0].point, frames[1].point);
  const jets = frames.map(({ point, tangent, curvature }, i): Jet => {
    const speed = chord * Math.exp(shape[i]);
    const second = addScaled(scale(perpendicular(tangent), curvature * speed * speed), tangent, speed * shape[i + 2]);
    return [point, scale(tangent, i === 0 ? speed : -speed), second];
  });
  if (continuity === 2) return quinticBetween(jets[0], jets[1]);
  const [[from, leaving], [to, arriving]] = jets;
  return bezierPiece([from, addScaled(from, leaving, 1 / 3), addScaled(to, arriving, -1 / 3), to]);
}

/** length³ · ∫(dκ/ds)² ds, which does not change with size and so does not favour a wide loop, priced for its turning. */
function curvatureVariation(piece: BezierPiece, swing: number): number {
  const jets = Array.from({ length: STATIONS + 1 }, (_, i) => derivativesAt(piece, i / STATIONS, 2));
  const curvatures = jets.map(([, first, second]) => cross(first, second) / norm(first) ** 3);
  let [length, sum, turning] = [0, 0, 0];
  for (let i = 0; i < STATIONS; i++) {
    const step = distance(jets[i][0], jets[i + 1][0]);
    // A cusp between two stations shows only in how far the direction turns there.
    const turn = Math.abs(angleBetween(jets[i][1], jets[i + 1][1]));
    length += step;
    turning += turn;
    sum += (curvatures[i + 1] - curvatures[i]) ** 2 / step + (turn > 1 ? 1 / step ** 3 : 0);
  }
  return (length ** 3 * sum + 1e-3) * Math.exp(swing * turning);
}

/**
 * The price of each radian that a blend turns. The evenest comb swings wide before a corner, so the price is high where
 * the ends allow a blend that bends one way only.
 */
function swingPrice(first: Frame, second: Frame, continuity: 1 | 2): number {
  const chord = subtract(second.point, first.point);
  const turns = [cross(first.tangent, chord), cross(second.tangent, chord)];
  const bends = continuity === 2 ? [first.curvature, -second.curvature] : [];
  return [...turns, ...bends].every((turn) => turn * turns[0] >= 0) ? 10 : 2;
}

/** Hooke and Jeeves' pattern search over the first `count` values. */
function minimise(
  start: readonly number[],
  count: number,
  cost: (values: readonly number[]) => number,
): readonly number[] {
  const explore = (from: readonly number[], step: number): { values: readonly number[]; least: number } => {
    let [values, least] = [from, cost(from)];
    for (let k = 0; k < 2 * count; k++) {
      const tried = values.with(k >> 1, values[k >> 1] + (k % 2 ? -step : step));
      const price = cost(tried);
      if (price < least) [values, least] = [tried, price];
    }
    return { values, least };
  };
  let [best, origin] = [{ values: start, least: cost(start) }, start];
  for (let step = 0.25, round = 0; step > 0.002 && round < 80; round++) {
    const found = explore(origin, step);
    if (found.least < best.least) {
      origin = found.values.map((value, i) => 2 * value - best.values[i]);
      best = found;
    } else if (origin === best.values) step /= 3;
    else origin = best.values;
  }
  return best.values;
}

/**
 * The Bézier that carries on from two ends, each given by its outward frame: a cubic for G1, a quintic for G2. Its free
 * lengths are those that make the curvature change most evenly.
 */
export function blendBetween(first: Frame, second: Frame, { continuity, fullness }: BlendOptions): Bezier {
  if (coincide(first.point, second.point)) {
    throw new InputError("these ends meet, which leaves no room for a blend; use Match or Fillet, or trim them back");
  }
  const frames = [first, second];
  const swing = swingPrice(first, second, continuity);
  const cost = (shape: readonly number[]): number => {
    if (Math.max(shape[0], shape[1]) > 1.2) return Infinity;
    const variation = curvatureVariation(blendPiece(frames, continuity, shape), swing);
    // Among blends that are about as fair, the one with evenly spread control points is the easier to edit.
    const oddness = shape[0] ** 2 + shape[1] ** 2 + 0.1 * (shape[2] ** 2 + shape[3] ** 2);
    return Number.isNaN(variation) ? Infinity : variation * (1 + 0.5 * oddness);
  };
  const tightest =
    Math.max(Math.abs(first.curvature), Math.abs(second.curvature)) * distance(first.point, second.point);
  const starts = [0, continuity === 2 ? -Math.log(1 + tightest / 4) : -0.5, 0.6].map((log) => [log, log, 0, 0]);
  const start = starts.reduce((best, next) => (cost(next) < cost(best) ? next : best));
  const shape = minimise(start, 2 * continuity, cost).map((value, i) =>
    i < 2 ? value + Math.log(fullness[i]) : value,
  );
  return { kind: "bezier", points: controlPoints(blendPiece(frames, continuity, shape)) };
}
