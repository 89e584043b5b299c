import { pointAt, tangentAt } from "./piece.ts";
import { coincide, distance } from "./point.ts";
import type { Piece } from "./types.ts";

/** A turn at a joint below this, in radians, is rounding rather than a corner. */
const KINK = 2e-5;

export function isFreeForm(piece: Piece): boolean {
  return piece.type === "ellipse" || (piece.type === "bezier" && piece.coords.length > 4);
}

export function joinsSmoothly(before: Piece, after: Piece): boolean {
  return distance(tangentAt(before, 1), tangentAt(after, 0)) < KINK;
}

/** The pieces in groups: free-form ones that join smoothly stay together, and a line or arc stands alone. */
export function smoothRuns(pieces: readonly Piece[]): Piece[][] {
  const runs: Piece[][] = [];
  for (const [i, piece] of pieces.entries()) {
    const before = pieces[i - 1];
    const continues = before && isFreeForm(before) && isFreeForm(piece) && joinsSmoothly(before, piece);
    if (continues && coincide(pointAt(before, 1), pointAt(piece, 0))) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  }
  return runs;
}
