import type { Matrix } from "./matrix.ts";
import { pointAt, reversePiece, slicePiece, tangentAt, transformPiece } from "./piece.ts";
import { clamp, coincide, type Point } from "./point.ts";
import type { Contour, Piece } from "./types.ts";

/** Closed if it is said to be, or if a curve comes back to where it started. */
export function contourOf(pieces: readonly Piece[], closed = false): Contour {
  const returns = (): boolean =>
    (pieces.length > 1 || pieces[0].type !== "line") &&
    coincide(pointAt(pieces[0], 0), pointAt(pieces[pieces.length - 1], 1));
  return { pieces, closed: closed || returns() };
}

export function startOf(contour: Contour): Point {
  return pointAt(contour.pieces[0], 0);
}

export function endOf(contour: Contour): Point {
  return pointAt(contour.pieces[contour.pieces.length - 1], 1);
}

export interface PiecePlace {
  readonly piece: Piece;
  readonly index: number;
  readonly t: number;
}

/** The piece that holds a contour's parameter. A joint belongs to the piece that starts there. */
export function locate(contour: Contour, parameter: number): PiecePlace {
  const index = clamp(Math.floor(parameter), 0, contour.pieces.length - 1);
  return { piece: contour.pieces[index], index, t: clamp(parameter - index, 0, 1) };
}

export function pointOnContour(contour: Contour, parameter: number): Point {
  const { piece, t } = locate(contour, parameter);
  return pointAt(piece, t);
}

export function tangentOnContour(contour: Contour, parameter: number): Point {
  const { piece, t } = locate(contour, parameter);
  return tangentAt(piece, t);
}

export function reverseContour(contour: Contour): Contour {
  return { pieces: contour.pieces.map(reversePiece).reverse(), closed: contour.closed };
}

export function transformContour(contour: Contour, matrix: Matrix): Contour {
  return { pieces: contour.pieces.map((piece) => transformPiece(piece, matrix)), closed: contour.closed };
}

/** The open part between two parameters. On a closed contour `to < from` runs on through the seam. */
export function sliceContour(contour: Contour, from: number, to: number): Contour {
  const count = contour.pieces.length;
  const end = contour.closed && to < from ? to + count : to;
  const pieces: Piece[] = [];
  for (let index = Math.floor(from); index < end; index++) {
    const [low, high] = [Math.max(0, from - index), Math.min(1, end - index)];
    if (high - low > 1e-12) pieces.push(slicePiece(contour.pieces[index % count], low, high));
  }
  if (pieces.length > 0) return { pieces, closed: false };
  const { piece, t } = locate(contour, from);
  return { pieces: [slicePiece(piece, t, t)], closed: false };
}
