import { bulgeOf, isFullTurn, simplestConic } from "../geometry/conic.ts";
import { endOf } from "../geometry/contour.ts";
import { pointAt, slicePiece, tangentAt } from "../geometry/piece.ts";
import { distance, norm, cross } from "../geometry/point.ts";
import type { ArcPiece, Contour, LinePiece, Piece } from "../geometry/types.ts";
import { arcFromPiece } from "./arc.ts";
import { ellipseFromPiece } from "./ellipse.ts";
import type { Path } from "./path.ts";
import { segmentOf } from "./path-segment.ts";
import type { Recipe } from "./shape.ts";

/** A segment is given by its ends, which say little once they nearly meet. */
function halveLongTurns(piece: Piece, mustSplit: boolean): Piece[] {
  const long = (piece.type === "arc" || piece.type === "ellipse") && Math.abs(piece.sweep) > 1.5 * Math.PI;
  return long || mustSplit ? [slicePiece(piece, 0, 0.5), slicePiece(piece, 0.5, 1)] : [piece];
}

function segmentPieces({ pieces, closed }: Contour): Piece[] {
  return pieces.flatMap((piece) => halveLongTurns(piece, closed && pieces.length === 1));
}

function nodesOf(contour: Contour, pieces: readonly Piece[]): Path["points"] {
  const starts = pieces.map((piece) => pointAt(piece, 0));
  return contour.closed ? starts : [...starts, endOf(contour)];
}

/** The contour as a path, exactly. Nodes where a Bézier joins without a kink are marked smooth. */
export function pathFromContour(contour: Contour): Path {
  const pieces = segmentPieces(contour);
  const points = nodesOf(contour, pieces);
  const smooth = points.map((_, i) => {
    const [before, after] = [pieces.at(i - 1)!, pieces[i]];
    if (!after || (i === 0 && !contour.closed) || (before.type !== "bezier" && after.type !== "bezier")) return false;
    return distance(tangentAt(before, 1), tangentAt(after, 0)) < 1e-6;
  });
  const segments = pieces.map(segmentOf);
  return { kind: "path", points, segments, ...(smooth.includes(true) && { smooth }), closed: contour.closed };
}

function recipeFromPiece(whole: Piece): Recipe | undefined {
  const piece = whole.type === "ellipse" ? simplestConic(whole) : whole;
  if (piece.type === "line") return { kind: "line", from: piece.from, to: piece.to };
  if (piece.type === "bezier" || piece.sweep === 0) return undefined;
  if (piece.type === "ellipse") {
    return Math.abs(cross(piece.u, piece.v)) > 1e-12 * norm(piece.u) * norm(piece.v)
      ? ellipseFromPiece(piece)
      : undefined;
  }
  if (piece.radius === 0) return undefined;
  return isFullTurn(piece) ? { kind: "circle", center: piece.center, radius: piece.radius } : arcFromPiece(piece);
}

function isCircular(piece: Piece): piece is LinePiece | ArcPiece {
  return piece.type === "line" || piece.type === "arc";
}

/** The simplest recipe that holds the contour exactly: a line, arc, circle, ellipse, polyline or path. */
export function recipeFromContour(contour: Contour): Recipe {
  const single = contour.pieces.length === 1 ? recipeFromPiece(contour.pieces[0]) : undefined;
  if (single) return single;
  const pieces = segmentPieces(contour);
  if (!pieces.every(isCircular)) return pathFromContour(contour);
  const points = nodesOf(contour, pieces);
  const bulges = points.map((_, i) => (pieces[i] ? bulgeOf(pieces[i]) : 0));
  return { kind: "polyline", points, ...(bulges.some((bulge) => bulge !== 0) && { bulges }), closed: contour.closed };
}
