import { InputError } from "../errors.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { reverseContour, startOf } from "../geometry/contour.ts";
import { contourLength, pieceLength } from "../geometry/length.ts";
import { pointAt, reversePiece } from "../geometry/piece.ts";
import { distance as distanceBetween } from "../geometry/point.ts";
import { checkTolerance, roundingIn } from "../geometry/tolerance.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { describePlace } from "../wording.ts";
import { Boundary } from "./boundary.ts";
import { signedArea } from "./moments.ts";
import { type OffsetOptions, offsetTrack, type TrackPiece } from "./offset-track.ts";
import { type Outline, traceOutlines, type Windings } from "./outline.ts";
import { mergeNeighbours, weld } from "./weld.ts";

export type { OffsetOptions } from "./offset-track.ts";

/** A loop of an offset, and the index of the loop given that most of it lies beside. */
export interface OffsetLoop {
  readonly contour: Contour;
  readonly source: number;
}

const PROBES_FOR_A_LOOP = 24;

/** The tolerance is kept well under the distance, or a small offset could land on the wrong side. */
function settled(contours: readonly Contour[], distance: number, options: OffsetOptions): OffsetOptions {
  if (distance === 0) throw new InputError("the distance of an offset cannot be 0");
  enforceLimit(Math.abs(distance), LIMITS.coordinate, "mm for an offset");
  const tolerance = Math.min(options.tolerance, Math.abs(distance) / 50);
  checkTolerance(tolerance, 8 * roundingIn(boundsOf(contours, roughBounds)));
  return { ...options, tolerance };
}

function isSpeck(piece: Piece, size: number): boolean {
  return distanceBetween(pointAt(piece, 0), pointAt(piece, 1)) < size && pieceLength(piece) < size;
}

/** Drops specks, but never so many in a row that the gap grows past `size`. */
function withoutSpecks(pieces: readonly Piece[], size: number): Piece[] {
  let dropped = 0;
  return pieces.filter((piece) => {
    dropped = isSpeck(piece, size - dropped) ? dropped + pieceLength(piece) + Number.MIN_VALUE : 0;
    return dropped === 0;
  });
}

function tidied(pieces: readonly Piece[], closed: boolean, tolerance: number): Contour[] {
  const kept = withoutSpecks(pieces, tolerance / 3);
  return kept.length > 0 ? [mergeNeighbours(weld(kept, closed))] : [];
}

function totalWinding(windings: Windings): number {
  let total = 0;
  for (const winding of windings.values()) total += winding;
  return total;
}

/**
 * The winding rule also finds a ghost where the offset has closed over a whole hole or part. A ghost lies too near the
 * source all round, so measuring tells it apart. A loop that is only partly at the right distance is an error.
 */
function isTrueOffset({ contour }: Outline, source: Boundary, reach: number, options: OffsetOptions): boolean {
  if (2 * Math.abs(signedArea(contour)) < options.tolerance * contourLength(contour)) return false;
  const { pieces } = contour;
  const count = Math.min(pieces.length, PROBES_FOR_A_LOOP);
  const probes = Array.from({ length: count }, (_, i) => pointAt(pieces[Math.floor((i * pieces.length) / count)], 0.5));
  const near = probes.filter((probe) => source.isWithin(probe, reach - 2 * options.tolerance));
  if (2 * near.length >= count) return false;
  const far =
    options.corners === "round" && probes.find((probe) => !source.isWithin(probe, reach + 2 * options.tolerance));
  const stray = near[0] ?? far;
  if (stray) throw new InputError(`the offset could not be kept at its distance near ${describePlace(stray)}`);
  return true;
}

/** `backward` runs each track the other way, so that what it covers is taken from the material. */
function traceTracks(
  tracks: readonly TrackPiece[][],
  sources: readonly Contour[],
  distance: number,
  options: OffsetOptions,
): Outline[] {
  const loops = tracks.map((track) => ({ pieces: track.map(({ piece }) => piece), closed: true }));
  const source = new Boundary(sources);
  const outlines = traceOutlines(
    distance > 0 ? loops : loops.map(reverseContour),
    (windings) => totalWinding(windings) > 0,
    { snap: options.tolerance / 1000 },
  );
  return outlines.filter((outline) => isTrueOffset(outline, source, Math.abs(distance), options));
}

function mainSource({ parts }: Outline): number {
  const shares = new Map<number, number>();
  for (const { loop, piece } of parts) shares.set(loop, (shares.get(loop) ?? 0) + pieceLength(piece));
  return [...shares].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/**
 * Grows a region by `distance`, or shrinks it if that is negative. Its loops must not cross, and have the material on
 * their left, as the result's do. Holes may close, necks part and parts merge. Lines and arcs stay exact.
 */
export function offsetRegion(loops: readonly Contour[], distance: number, given: OffsetOptions): OffsetLoop[] {
  if (loops.length === 0) return [];
  const options = settled(loops, distance, given);
  const tracks = loops.map((loop) => {
    const { pieces } = distance > 0 ? loop : reverseContour(loop);
    return offsetTrack(withoutSpecks(pieces, options.tolerance / 50), Math.abs(distance), options);
  });
  return traceTracks(tracks, loops, distance, options).flatMap((outline) =>
    tidied(outline.contour.pieces, true, options.tolerance).map((contour) => ({
      contour,
      source: mainSource(outline),
    })),
  );
}

function strokeOf(curve: Contour, reach: number, options: OffsetOptions) {
  const pieces = withoutSpecks(curve.pieces, options.tolerance / 50);
  if (pieces.length === 0) throw new InputError(`the curve at ${describePlace(startOf(curve))} has no length`);
  const track = offsetTrack([...pieces, ...pieces.map(reversePiece).reverse()], reach, options, [0, pieces.length]);
  const isOutward = (index: number): boolean => track[index].source >= 0 && track[index].source < pieces.length;
  return { outlines: traceTracks([track], [curve], reach, options), isOutward };
}

/** The closed outline of all that lies within `reach` of an open curve. Sharp corners make its ends square. */
export function outlineCurve(curve: Contour, reach: number, given: OffsetOptions): Contour[] {
  const options = settled([curve], reach, given);
  return strokeOf(curve, Math.abs(reach), options).outlines.flatMap(({ contour }) =>
    tidied(contour.pieces, true, options.tolerance),
  );
}

/**
 * The curves `distance` to the right of an open one, or to its left if that is negative, running as it does.
 * What would come nearer than that to any part of it is trimmed away, which may leave several, or none.
 */
export function offsetCurve(curve: Contour, distance: number, given: OffsetOptions): Contour[] {
  if (distance < 0) return offsetCurve(reverseContour(curve), -distance, given).map(reverseContour);
  const options = settled([curve], distance, given);
  const { outlines, isOutward } = strokeOf(curve, distance, options);
  return outlines.flatMap(({ parts }) => {
    const seam = parts.findIndex(({ index }) => !isOutward(index));
    if (seam < 0)
      return tidied(
        parts.map(({ piece }) => piece),
        true,
        options.tolerance,
      );
    const runs: Piece[][] = [];
    for (const { piece, index } of [...parts.slice(seam), ...parts.slice(0, seam)]) {
      if (isOutward(index)) runs[runs.length - 1].push(piece);
      else runs.push([]);
    }
    return runs.flatMap((pieces) => tidied(pieces, false, options.tolerance));
  });
}
