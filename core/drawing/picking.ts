import { roughBounds } from "../geometry/bounds.ts";
import { type Box, boxAround, boxCenter, boxContains, boxesOverlap, boxSize } from "../geometry/box.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import { pointAt, slicePiece } from "../geometry/piece.ts";
import { norm, type Point } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import type { Shape } from "../shapes/shape.ts";
import type { IndexedShape } from "./spatial-index.ts";

/** One piece of a shape: `contours[contourIndex].pieces[index]`. */
export interface ShapePiece {
  readonly shape: Shape;
  readonly contour: Contour;
  readonly contourIndex: number;
  readonly index: number;
  readonly piece: Piece;
}

/** The nearest place on a shape. `t` is the contour's parameter. */
export interface Hit extends ShapePiece {
  readonly t: number;
  readonly point: Point;
  readonly distance: number;
}

export function piecesIn(entries: readonly IndexedShape[], box: Box): ShapePiece[] {
  const found: ShapePiece[] = [];
  for (const { shape, contours } of entries) {
    contours.forEach((contour, contourIndex) => {
      contour.pieces.forEach((piece, index) => {
        if (boxesOverlap(roughBounds(piece), box)) found.push({ shape, contour, contourIndex, index, piece });
      });
    });
  }
  return found;
}

export function nearestHit(pieces: readonly ShapePiece[], at: Point, reach: number): Hit | undefined {
  let best: Hit | undefined;
  for (const candidate of pieces) {
    const { t, point, distance } = nearestOnPiece(candidate.piece, at);
    if (distance <= (best?.distance ?? reach)) best = { ...candidate, t: candidate.index + t, point, distance };
  }
  return best;
}

export function pickAmong(entries: readonly IndexedShape[], at: Point, reach: number): Hit | undefined {
  return nearestHit(piecesIn(entries, boxAround(at, reach)), at, reach);
}

/** By halving, down to parts a millionth of the box's size. */
export function pieceTouchesBox(piece: Piece, box: Box, depth = 0): boolean {
  const hull = roughBounds(piece);
  if (!boxesOverlap(hull, box)) return false;
  if (boxContains(box, boxAround(pointAt(piece, 0.5), 0))) return true;
  if (depth > 40 || norm(boxSize(hull)) <= 1e-6 * norm(boxSize(box)) + 1e-15 * norm(boxCenter(box))) return true;
  return [slicePiece(piece, 0, 0.5), slicePiece(piece, 0.5, 1)].some((half) => pieceTouchesBox(half, box, depth + 1));
}
