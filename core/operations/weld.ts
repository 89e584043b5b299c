import { bezierPiece, controlPoints } from "../geometry/bezier.ts";
import { bulgeOf, ellipseThrough, pieceFromBulge } from "../geometry/conic.ts";
import { linePiece, pointAt, slicePiece } from "../geometry/piece.ts";
import { coincide, cross, distance, dot, FULL_TURN, norm, type Point, samePoint, subtract } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";

/** How readily each type gives way: an arc that is moved loses its centre and radius. */
const YIELD = { line: 3, bezier: 2, arc: 1, ellipse: 0 };

/** The piece with its ends moved a little. A conic past a half turn, which its ends fix badly, comes back in halves. */
export function withEnds(piece: Piece, from: Point, to: Point): Piece[] {
  if (piece.type === "line") return [linePiece(from, to)];
  if (piece.type === "bezier") {
    return [bezierPiece([from, ...controlPoints(piece).slice(1, -1), to], piece.weights, piece.span)];
  }
  if (coincide(from, pointAt(piece, 0)) && coincide(to, pointAt(piece, 1))) return [piece];
  const middle = pointAt(piece, 0.5);
  if (Math.abs(piece.sweep) > 1.01 * Math.PI) {
    return [...withEnds(slicePiece(piece, 0, 0.5), from, middle), ...withEnds(slicePiece(piece, 0.5, 1), middle, to)];
  }
  if (piece.type === "arc") return [pieceFromBulge(from, to, bulgeOf(piece))];
  return [Math.abs(piece.sweep) < 1e-6 ? linePiece(from, to) : ellipseThrough(from, middle, to, Math.abs(piece.sweep))];
}

/** A contour of pieces that nearly meet. At each gap one end moves onto the other; no piece is put in between. */
export function weld(pieces: readonly Piece[], closed: boolean): Contour {
  const starts = pieces.map((piece) => pointAt(piece, 0));
  const ends = pieces.map((piece) => pointAt(piece, 1));
  const moved = new Set<number>();
  for (let before = 0; before < pieces.length - (closed ? 0 : 1); before++) {
    const after = (before + 1) % pieces.length;
    if (coincide(ends[before], starts[after])) continue;
    if (YIELD[pieces[before].type] > YIELD[pieces[after].type]) {
      ends[before] = starts[after];
      moved.add(before);
    } else {
      starts[after] = ends[before];
      moved.add(after);
    }
  }
  if (moved.size === 0) return { pieces, closed };
  return { pieces: pieces.flatMap((piece, i) => (moved.has(i) ? withEnds(piece, starts[i], ends[i]) : piece)), closed };
}

/** The one piece that two neighbours make, if they lie on one line, circle or ellipse and run the same way. */
function mergedPiece(a: Piece, b: Piece): Piece | undefined {
  if (a.type === "line" && b.type === "line") {
    const [first, second] = [subtract(a.to, a.from), subtract(b.to, b.from)];
    const rounding = 1e-10 + 1e-15 * norm(a.to);
    const inLine = dot(first, second) > 0 && Math.abs(cross(first, second)) <= rounding * distance(a.from, b.to);
    return inLine ? linePiece(a.from, b.to) : undefined;
  }
  if (a.type === "line" || a.type === "bezier" || b.type === "line" || b.type === "bezier") return undefined;
  const sameSize =
    a.type === "arc"
      ? b.type === "arc" && Math.abs(a.radius - b.radius) <= 1e-9
      : b.type === "ellipse" && samePoint(a.u, b.u) && samePoint(a.v, b.v);
  const sweep = a.sweep + b.sweep;
  if (!sameSize || !coincide(a.center, b.center) || a.sweep * b.sweep < 0) return undefined;
  const excess = Math.abs(sweep) - FULL_TURN;
  return excess > 1e-9 ? undefined : { ...a, sweep: excess > -1e-9 ? Math.sign(sweep) * FULL_TURN : sweep };
}

/** The same curve without the joints that lie in the middle of a line, an arc or an ellipse. */
export function mergeNeighbours({ pieces, closed }: Contour): Contour {
  const kept: Piece[] = [];
  for (const piece of pieces) {
    const merged = kept.length > 0 ? mergedPiece(kept[kept.length - 1], piece) : undefined;
    if (merged) kept[kept.length - 1] = merged;
    else kept.push(piece);
  }
  const acrossSeam = closed && kept.length > 1 ? mergedPiece(kept[kept.length - 1], kept[0]) : undefined;
  return { pieces: acrossSeam ? [acrossSeam, ...kept.slice(1, -1)] : kept, closed };
}
