import { InputError } from "../errors.ts";
import { boxCenter, boxOfPoints, boxSize } from "../geometry/box.ts";
import { pointOnContour, sliceContour, tangentOnContour } from "../geometry/contour.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { tangentAt } from "../geometry/piece.ts";
import { addScaled, angleBetween, clamp, distance, ORIGIN, type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { toRadians } from "../units.ts";
import { uniformBasis } from "./limit.ts";

/** The degree of a surface along its profiles. A corner takes this many control points in one place. */
export const PROFILE_DEGREE = 3;

/** A contour, measured in shares from 0 to 1 that crowd where it bends: control points go at equal shares. */
export interface Profile {
  readonly contour: Contour;
  /** The share at each corner, rising. The ends of an open profile do not count. */
  readonly corners: readonly number[];
  /** The contour's parameter at a share. A closed profile wraps. */
  parameterAt(share: number): number;
}

/** Every kink is a corner, unless there are so many that the profile must be a curve drawn with short lines. */
function cornerJoints({ pieces, closed }: Contour): number[] {
  const sharperThan = (degrees: number): number[] =>
    [...pieces.keys()].filter((i) => {
      const turn = angleBetween(tangentAt(pieces.at(i - 1)!, 1), tangentAt(pieces[i], 0));
      return (closed || i > 0) && Math.abs(turn) > toRadians(degrees);
    });
  const kinks = sharperThan(1);
  return kinks.length <= 24 ? kinks : sharperThan(20);
}

/** The part of the measure that goes by bending. The rest goes by length. */
const BEND_WEIGHT = 0.7;

/** How fast the length of a share may grow along the profile. A sudden change of spacing makes a spline ripple. */
const GRADING = 10;

/** The running share after each stretch, from its length and its bending. */
function runningShares(lengths: readonly number[], bends: readonly number[], closed: boolean): number[] {
  const [length, bend] = [lengths, bends].map((list) => list.reduce((sum, value) => sum + value));
  if (length === 0) throw new InputError("a profile has no length");
  const spacings = lengths.map(
    (own, i) => own / ((1 - BEND_WEIGHT) * (own / length) + BEND_WEIGHT * (bends[i] / bend || 0)) || Infinity,
  );
  const forward = closed ? [...lengths.keys(), ...lengths.keys()] : [...lengths.keys()];
  for (const order of [forward, forward.toReversed()]) {
    let allowed = Infinity;
    for (const i of order) allowed = spacings[i] = Math.min(spacings[i], allowed + GRADING * lengths[i]);
  }
  const sums = [0];
  for (const [i, own] of lengths.entries()) sums.push(sums[i] + own / spacings[i]);
  return sums.map((sum) => sum / sums[lengths.length]);
}

export function measureProfile(contour: Contour): Profile {
  const joints = new Set(cornerJoints(contour));
  const perPiece = Math.max(4, Math.ceil(1024 / contour.pieces.length));
  const count = perPiece * contour.pieces.length;
  const [lengths, bends]: number[][] = [[], []];
  for (let i = 0; i < count; i++) {
    const [from, to] = [i / perPiece, (i + 1) / perPiece];
    const length = distance(pointOnContour(contour, from), pointOnContour(contour, to));
    const arriving = joints.has(to) ? tangentAt(contour.pieces[to - 1], 1) : tangentOnContour(contour, to);
    const turn = Math.abs(angleBetween(tangentOnContour(contour, from), arriving));
    lengths.push(length);
    bends.push(turn > 1e-9 ? Math.sqrt(length * turn) : 0);
  }
  const shares = runningShares(lengths, bends, contour.closed);
  return {
    contour,
    corners: [...joints].map((joint) => shares[joint * perPiece]),
    parameterAt(given) {
      const share = contour.closed ? given - Math.floor(given) : given;
      let [low, high] = [0, count];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (shares[middle] <= share) low = middle;
        else high = middle;
      }
      return (low + Math.min(1, (share - shares[low]) / (shares[high] - shares[low]) || 0)) / perPiece;
    },
  };
}

/** The points stretched to fill a unit square about the origin, so that profiles compare by form, not size or place. */
export function normalized(points: readonly Point[]): Point[] {
  const box = boxOfPoints(points);
  const [center, size] = [boxCenter(box), boxSize(box)];
  const [width, height] = size.map((side) => Math.max(side, 0.1 * Math.max(...size)));
  return points.map(([x, y]) => [(x - center[0]) / width, (y - center[1]) / height]);
}

/** Where a row is held to its profile. */
export interface RowPlan {
  /** Rising shares: the row's start, its corners, and its end, which on a closed profile is the start plus 1. */
  readonly stops: readonly number[];
  /** The number of free control points between each stop and the next. */
  readonly between: readonly number[];
}

/** The shares at which a row that starts at `seam` stops. On a closed profile with corners the seam is one of them. */
export function stopsOf({ corners, contour }: Profile, seam: number): number[] {
  if (!contour.closed) return [0, ...corners, 1];
  const [later, earlier] = [corners.filter((share) => share > seam), corners.filter((share) => share < seam)];
  return [seam, ...later, ...earlier.map((share) => share + 1), seam + 1];
}

/** Shares out `count` free points among the stretches between stops, by their size. */
export function shareOut(stops: readonly number[], count: number): number[] {
  const upTo = stops.map((stop) => Math.round(count * (stop - stops[0])));
  return upTo.slice(1).map((sum, i) => sum - upTo[i]);
}

const SWEEPS = 16;

/**
 * Control points of a uniform cubic B-spline, pinned or closed, that follows the profile and keeps its corners.
 * They start on the profile; then each free one is moved, again and again, by the gap between the profile and the
 * point of the spline that it steers most (geometric interpolation). The spline ends up through one point of the
 * profile for each.
 */
export function fitRow(profile: Profile, { stops, between }: RowPlan): Point[] {
  const { contour } = profile;
  const smoothLoop = contour.closed && profile.corners.length === 0;
  const slots: { share: number; reach: number }[] = [];
  for (const [i, count] of between.entries()) {
    const held = smoothLoop ? 0 : i === 0 && !contour.closed ? 1 : PROFILE_DEGREE;
    for (let copy = 0; copy < held; copy++) slots.push({ share: stops[i], reach: 0 });
    // Between stops they are spaced as the Greville points of a pinned cubic are: a third of a step from each end.
    const steps = smoothLoop ? count : Math.max(1, count - 1);
    const step = (stops[i + 1] - stops[i]) / steps;
    for (let j = 0; j < count; j++) {
      const place = smoothLoop ? j : count === 1 ? 1 / 2 : clamp(j, 1 / 3, steps - 1 / 3);
      const reach = smoothLoop ? 1 : Math.min(1, place, steps - place);
      slots.push({ share: stops[i] + place * step, reach: reach * step });
    }
  }
  if (!contour.closed) slots.push({ share: 1, reach: 0 });

  const row = slots.map(({ share }) => pointOnContour(contour, profile.parameterAt(share)));
  const basis = uniformBasis(row.length, PROFILE_DEGREE, contour.closed ? "closed" : "pinned");
  const free = slots.flatMap(({ share, reach }, index) => {
    if (reach === 0) return [];
    const near = sliceContour(contour, profile.parameterAt(share - reach), profile.parameterAt(share + reach));
    return [{ index, near, ...basis.at(basis.greville(index)) }];
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const moves = free.map(({ near, first, values }) => {
      const onSpline = values.reduce((sum, value, k) => addScaled(sum, row[(first + k) % row.length], value), ORIGIN);
      return subtract(nearestOnContour(near, onSpline).point, onSpline);
    });
    // The weights' eigenvalues lie between about 1/4 and 1, for which 1.5 is near the best step.
    for (const [i, { index }] of free.entries()) row[index] = addScaled(row[index], moves[i], 1.5);
  }
  return row;
}
