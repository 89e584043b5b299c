import { bernsteinAt, bracketedRoot } from "./bernstein.ts";
import { hodograph, sliceBezier } from "./bezier.ts";
import { extremaOf, roughBounds } from "./bounds.ts";
import { boxSize } from "./box.ts";
import { ellipseVector } from "./conic.ts";
import { locate } from "./contour.ts";
import { cubicLength } from "./cubic-length.ts";
import { clamp, distance, norm } from "./point.ts";
import { integrate } from "./quadrature.ts";
import type { BezierPiece, Contour, EllipsePiece, Piece } from "./types.ts";

function speedOf(piece: BezierPiece | EllipsePiece): (t: number) => number {
  if (piece.type === "ellipse") {
    return (t) => Math.abs(piece.sweep) * norm(ellipseVector(piece, piece.start + t * piece.sweep + Math.PI / 2));
  }
  const [x, y] = hodograph(piece);
  const { weights } = piece;
  return (t) => norm([bernsteinAt(x, t), bernsteinAt(y, t)]) / (weights ? bernsteinAt(weights, t) ** 2 : 1);
}

/** Adaptive Gauss–Legendre between the piece's extrema: a cusp is one of them, and would else hide between nodes. */
function integratedLength(piece: BezierPiece | EllipsePiece, from: number, to: number, tolerance: number): number {
  if (piece.type === "bezier" && piece.weights && Math.max(...piece.weights) > 16 * Math.min(...piece.weights)) {
    // Uneven weights crowd the whole curve into a sliver of t. Halving evens them out.
    const part = sliceBezier(piece, from, to);
    const halves = [sliceBezier(part, 0, 0.5), sliceBezier(part, 0.5, 1)];
    return halves.reduce((sum, half) => sum + integratedLength(half, 0, 1, tolerance), 0);
  }
  const speed = speedOf(piece);
  const breaks = [from, ...extremaOf(piece).filter((t) => t > from && t < to), to];
  return breaks.slice(1).reduce((sum, end, i) => sum + integrate(speed, breaks[i], end, tolerance), 0);
}

/** The length from `from` to `to`, to about 1e-10 of the piece's size. */
export function pieceLength(piece: Piece, from = 0, to = 1): number {
  if (piece.type === "line") return distance(piece.from, piece.to) * (to - from);
  if (piece.type === "arc") return piece.radius * Math.abs(piece.sweep) * (to - from);
  if (piece.type === "ellipse") {
    return integratedLength(piece, from, to, 1e-11 * Math.abs(piece.sweep) * (norm(piece.u) + norm(piece.v)));
  }
  const { coords } = piece;
  if (coords.length === 8 && !piece.weights) return cubicLength(coords, from, to);
  const atOrigin = { ...piece, coords: coords.map((value, i) => value - coords[i % 2]) };
  return integratedLength(atOrigin, from, to, 1e-11 * norm(boxSize(roughBounds(piece))));
}

const runningLengths = new WeakMap<Contour, Float64Array>();

/** The length from the contour's start to each joint, both ends included. */
export function lengthsAtJoints(contour: Contour): Float64Array {
  let lengths = runningLengths.get(contour);
  if (!lengths) {
    lengths = new Float64Array(contour.pieces.length + 1);
    for (const [i, piece] of contour.pieces.entries()) lengths[i + 1] = lengths[i] + pieceLength(piece);
    runningLengths.set(contour, lengths);
  }
  return lengths;
}

export function contourLength(contour: Contour): number {
  return lengthsAtJoints(contour)[contour.pieces.length];
}

export function lengthAtParameter(contour: Contour, parameter: number): number {
  const { piece, index, t } = locate(contour, parameter);
  return lengthsAtJoints(contour)[index] + pieceLength(piece, 0, t);
}

/** The parameter at a distance along the contour, which is held to its ends. */
export function parameterAtLength(contour: Contour, length: number): number {
  const lengths = lengthsAtJoints(contour);
  let [index, last] = [0, contour.pieces.length - 1];
  while (index < last) {
    const middle = (index + last + 1) >> 1;
    if (lengths[middle] <= length) index = middle;
    else last = middle - 1;
  }
  const piece = contour.pieces[index];
  const rest = length - lengths[index];
  const share = clamp(rest / (lengths[index + 1] - lengths[index]) || 0, 0, 1);
  if (piece.type === "line" || piece.type === "arc" || share === 0 || share === 1) return index + share;
  return index + bracketedRoot((t) => pieceLength(piece, 0, t) - rest, 0, 1);
}
