import { bernsteinRoots } from "./bernstein.ts";
import { hodograph } from "./bezier.ts";
import { type Box, boxOfPoints, EMPTY_BOX, uniteBoxes } from "./box.ts";
import { asEllipse, parameterOfAngle } from "./conic.ts";
import { pointAt } from "./piece.ts";
import type { Contour, Piece } from "./types.ts";

/** The parameters inside (0, 1), in order, at which x or y turns back. Between them the piece is monotone. */
export function extremaOf(piece: Piece): number[] {
  if (piece.type === "line") return [];
  let found: number[];
  if (piece.type === "bezier") {
    found = hodograph(piece).flatMap(bernsteinRoots);
  } else {
    const { u, v } = asEllipse(piece);
    const angles = [Math.atan2(v[0], u[0]), Math.atan2(v[1], u[1])].flatMap((angle) => [angle, angle + Math.PI]);
    found = angles.map((angle) => parameterOfAngle(piece, angle));
  }
  return found.filter((t) => t > 0 && t < 1).sort((a, b) => a - b);
}

/** The curve's own tight box. */
export function pieceBounds(piece: Piece): Box {
  return boxOfPoints([0, ...extremaOf(piece), 1].map((t) => pointAt(piece, t)));
}

/** A box that holds the piece and is quick to find: for a Bézier, that of its control points. */
export function roughBounds(piece: Piece): Box {
  if (piece.type === "line") return boxOfPoints([piece.from, piece.to]);
  if (piece.type !== "bezier") return pieceBounds(piece);
  const { coords } = piece;
  let minX = coords[0];
  let minY = coords[1];
  let maxX = minX;
  let maxY = minY;
  for (let i = 2; i < coords.length; i += 2) {
    minX = Math.min(minX, coords[i]);
    maxX = Math.max(maxX, coords[i]);
    minY = Math.min(minY, coords[i + 1]);
    maxY = Math.max(maxY, coords[i + 1]);
  }
  return [minX, minY, maxX, maxY];
}

/** The tight box, or with `roughBounds` a quick one. */
export function boundsOf(contours: readonly Contour[], boxOfPiece: (piece: Piece) => Box = pieceBounds): Box {
  let box = EMPTY_BOX;
  for (const contour of contours) for (const piece of contour.pieces) box = uniteBoxes(box, boxOfPiece(piece));
  return box;
}
