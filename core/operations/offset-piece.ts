import { extremaOf } from "../geometry/bounds.ts";
import { fitCubics } from "../geometry/cubic-fit.ts";
import { curvatureCrossings } from "../geometry/curvature.ts";
import { curvatureAt, derivativesAt, linePiece, pointAt, tangentAt } from "../geometry/piece.ts";
import { addScaled, norm, perpendicular, type Point, scale } from "../geometry/point.ts";
import type { Piece } from "../geometry/types.ts";

/** The offset of a stretch of one piece. */
export interface OffsetRun {
  readonly pieces: readonly Piece[];
  /** True where the piece bends tighter than the distance, so that its offset runs backward. Only chords are given. */
  readonly folded: boolean;
  readonly from: number;
  readonly to: number;
}

/** The point `distance` to the right of the piece. */
export function offsetPoint(piece: Piece, t: number, distance: number): Point {
  return addScaled(pointAt(piece, t), perpendicular(tangentAt(piece, t)), -distance);
}

/** Leaves out a speck round each cusp, where the normal jumps. What is left on either side meets as at a corner. */
function stretchesBetweenCusps(piece: Piece, speck: number): [from: number, to: number][] {
  const stretches: [number, number][] = [];
  let from = 0;
  for (const t of piece.type === "bezier" ? [0, ...extremaOf(piece), 1] : []) {
    const [, speed, pull] = derivativesAt(piece, t, 2).map(norm);
    if (speed * speed > speck * pull || (speed === 0 && t % 1 === 0)) continue;
    const margin = Math.min(0.01, 2 * Math.sqrt(speck / pull));
    if (t - margin > from) stretches.push([from, t - margin]);
    from = t + margin;
  }
  return from < 1 ? [...stretches, [from, 1]] : stretches;
}

/** No chord spans more than about an eighth of a turn, so each stays nearer to the piece than the distance. */
function chordsOf(piece: Piece, from: number, to: number, distance: number): Piece[] {
  const breaks = [from, ...extremaOf(piece).filter((t) => t > from && t < to), to];
  const places = breaks.flatMap((t, i) => (i === 0 ? [t] : [(breaks[i - 1] + t) / 2, t]));
  const points = places.map((t) => offsetPoint(piece, t, distance));
  return points.slice(1).map((point, i) => linePiece(points[i], point));
}

function unfolded(piece: Piece, from: number, to: number, distance: number, tolerance: number): Piece[] {
  if (piece.type === "line") return [linePiece(offsetPoint(piece, 0, distance), offsetPoint(piece, 1, distance))];
  if (piece.type === "arc") return [{ ...piece, radius: piece.radius + Math.sign(piece.sweep) * distance }];
  const derivative = (t: number): Point =>
    scale(derivativesAt(piece, t, 1)[1], Math.max(1e-9, 1 + distance * curvatureAt(piece, t)));
  return fitCubics((t) => offsetPoint(piece, t, distance), from, to, tolerance, derivative);
}

/**
 * The curve `distance` to the right of a piece: exact for a line or an arc, else cubics within `tolerance`.
 * It is cut where 1 + distance · curvature changes sign.
 */
export function offsetRuns(piece: Piece, distance: number, tolerance: number): OffsetRun[] {
  const folds = curvatureCrossings(piece, -1 / distance);
  return stretchesBetweenCusps(piece, tolerance / 100).flatMap(([start, end]) => {
    const breaks = [start, ...folds.filter((t) => t > start + 1e-9 && t < end - 1e-9), end];
    return breaks.slice(1).map((to, i) => {
      const from = breaks[i];
      const folded = 1 + distance * curvatureAt(piece, (from + to) / 2) <= 1e-12;
      const pieces = folded ? chordsOf(piece, from, to, distance) : unfolded(piece, from, to, distance, tolerance);
      return { pieces, folded, from, to };
    });
  });
}
