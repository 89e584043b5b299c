import { intersectPieces } from "../geometry/intersections.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import { linePiece, pointAt, slicePiece, tangentAt } from "../geometry/piece.ts";
import {
  addScaled,
  angleBetween,
  angleOf,
  distance,
  FULL_TURN,
  midpoint,
  type Point,
  subtract,
} from "../geometry/point.ts";
import type { Piece } from "../geometry/types.ts";
import { offsetPoint, type OffsetRun, offsetRuns } from "./offset-piece.ts";
import { withEnds } from "./weld.ts";

export interface OffsetOptions {
  /** In mm. */
  readonly tolerance: number;
  /** How the gap outside a corner is closed. */
  readonly corners: "round" | "sharp";
}

/** A piece of a track, and the index of the piece it lies beside; −1 for the cap round an open end. */
export interface TrackPiece {
  readonly piece: Piece;
  readonly source: number;
}

/** Pieces that run forward without a break, then the places passed on the way back to the next such pass. */
interface Pass {
  readonly pieces: TrackPiece[];
  readonly wayBack: Point[];
}

/** A sharp corner that turns more than this would be a needle, so it is squared off. */
const GREATEST_MITRE = (5 * Math.PI) / 6;
/** Passes that overlap at less than this angle cross too flatly to be left to the arrangement. */
const FLAT_CROSSING = 0.1;

interface Source extends OffsetRun {
  readonly piece: Piece;
  readonly index: number;
}

/** What fills the gap outside a corner; nothing on its inside. Rounding a doubtful U-turn does no harm. */
function cornerPieces(before: Source, after: Source, reach: number, sharp: boolean, tolerance: number): Piece[] {
  const [arriving, leaving] = [tangentAt(before.piece, before.to), tangentAt(after.piece, after.from)];
  const [from, to] = [offsetPoint(before.piece, before.to, reach), offsetPoint(after.piece, after.from, reach)];
  const bend = angleBetween(arriving, leaving);
  const turn = bend < 0.01 - Math.PI ? bend + FULL_TURN : bend;
  if (turn * reach <= tolerance / 4) return [];
  if (!sharp) {
    const center = pointAt(before.piece, before.to);
    return [{ type: "arc", center, radius: reach, start: angleOf(subtract(from, center)), sweep: turn }];
  }
  const tips =
    turn <= GREATEST_MITRE
      ? [addScaled(from, arriving, reach * Math.tan(turn / 2))]
      : [addScaled(from, arriving, reach), addScaled(to, leaving, -reach)];
  return [...tips, to].map((point, i) => linePiece(tips[i - 1] ?? from, point));
}

function passesOf(runs: readonly Source[], reach: number, options: OffsetOptions, caps: readonly number[]): Pass[] {
  const passes: Pass[] = [{ pieces: [], wayBack: [] }];
  const advance = (piece: Piece, source: number): void => {
    const { pieces, wayBack } = passes[passes.length - 1];
    const last = pieces.at(-1);
    const follows =
      last && wayBack.length === 0 && distance(pointAt(last.piece, 1), pointAt(piece, 0)) <= options.tolerance / 3;
    if (follows) pieces.push({ piece, source });
    else passes.push({ pieces: [{ piece, source }], wayBack: [] });
  };
  for (const [i, run] of runs.entries()) {
    const before = runs.at(i - 1)!;
    const isCap = caps.includes(run.index) && before.index !== run.index;
    const corner = cornerPieces(before, run, reach, options.corners === "sharp", options.tolerance);
    for (const piece of corner) advance(piece, isCap ? -1 : run.index);
    for (const piece of run.pieces) {
      if (run.folded) passes[passes.length - 1].wayBack.push(pointAt(piece, 0), pointAt(piece, 1));
      else advance(piece, run.index);
    }
  }
  // What came before the first pass is the last one's way back.
  const lead = passes.shift()!;
  for (const point of lead.wayBack) passes.at(-1)?.wayBack.push(point);
  return passes;
}

/** Cuts off the small, thin loop where two passes overlap. False if they are not like that, and so are left as they are. */
function cutOverlap(before: Pass, after: Pass, tolerance: number): boolean {
  const [tail, head] = [before.pieces, after.pieces];
  const [end, start] = [pointAt(tail[tail.length - 1].piece, 1), pointAt(head[0].piece, 0)];
  const [middle, half] = [midpoint(end, start), distance(end, start) / 2];
  if (before.wayBack.some((point) => distance(point, middle) > half + tolerance / 3)) return false;
  if (half <= tolerance / 6) return true;
  if (Math.abs(angleBetween(tangentAt(tail[tail.length - 1].piece, 1), tangentAt(head[0].piece, 0))) > FLAT_CROSSING)
    return false;
  let [i, j] = [tail.length - 1, 0];
  while (i > 0 && distance(pointAt(tail[i].piece, 0), end) < half) i--;
  while (j < head.length - 1 && distance(pointAt(head[j].piece, 1), start) < half) j++;
  if (tail === head && j >= i) return false;
  const [a, b] = [tail[i].piece, head[j].piece];
  const crossing = intersectPieces(a, b).points.find(({ point }) => distance(point, middle) < half);
  const [onA, onB] = [nearestOnPiece(a, middle), nearestOnPiece(b, middle)];
  if (!crossing && distance(onA.point, onB.point) > tolerance / 4) return false;
  const [t, u] = crossing ? [crossing.a, crossing.b] : [onA.t, onB.t];
  if (t === 0 || u === 1) return false;
  tail.splice(i, tail.length, { ...tail[i], piece: slicePiece(a, 0, t) });
  head.splice(0, j + 1, { ...head[j], piece: slicePiece(b, u, 1) });
  return true;
}

/** Makes each piece start exactly where the one before ends. A line or a cubic gives way before an arc does. */
function closeGaps(track: readonly TrackPiece[]): TrackPiece[] {
  return track.flatMap(({ piece, source }, i) => {
    const [before, after] = [track.at(i - 1)!.piece, track[(i + 1) % track.length].piece];
    const from = piece.type !== "arc" || before.type === "arc" ? pointAt(before, 1) : pointAt(piece, 0);
    const to = piece.type !== "arc" && after.type === "arc" ? pointAt(after, 0) : pointAt(piece, 1);
    return withEnds(piece, from, to).map((part) => ({ piece: part, source }));
  });
}

/**
 * The closed track of a point kept `reach` to the right of a loop, loops and all. It winds counter-clockwise round all
 * that the offset covers. `caps` are the pieces that start at the ends of an open curve that is run out and back.
 */
export function offsetTrack(
  loop: readonly Piece[],
  reach: number,
  options: OffsetOptions,
  caps: readonly number[] = [],
): TrackPiece[] {
  const runs = loop.flatMap((piece, index) =>
    offsetRuns(piece, reach, options.tolerance / 2).map((run): Source => ({ ...run, piece, index })),
  );
  const passes = passesOf(runs, reach, options, caps);
  const following = (i: number): Pass => passes[(i + 1) % passes.length];
  const met = passes.map((pass, i) => cutOverlap(pass, following(i), options.tolerance));
  const track = passes.flatMap(({ pieces, wayBack }, i) => {
    if (met[i]) return pieces;
    const last = pieces[pieces.length - 1];
    const points = [pointAt(last.piece, 1), ...wayBack, pointAt(following(i).pieces[0].piece, 0)];
    const chords = points.slice(1).map((to, k) => linePiece(points[k], to));
    return [
      ...pieces,
      ...chords.filter(({ from, to }) => distance(from, to) > 1e-9).map((piece) => ({ piece, source: last.source })),
    ];
  });
  return closeGaps(track);
}
