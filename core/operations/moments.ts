import { degreeOf } from "../geometry/bezier.ts";
import { startOf } from "../geometry/contour.ts";
import { translation } from "../geometry/matrix.ts";
import { derivativesAt, slicePiece, transformPiece } from "../geometry/piece.ts";
import { cross, type Point, scale } from "../geometry/point.ts";
import { type GaussRule, gaussRule } from "../geometry/quadrature.ts";
import type { Contour, Piece } from "../geometry/types.ts";

/** The integrals of 1, x, y, x², y² and xy over an area, about some origin. Clockwise areas count negative. */
export interface Moments {
  area: number;
  x: number;
  y: number;
  xx: number;
  yy: number;
  xy: number;
}

const rules: GaussRule[] = [];

/** Exact for a line or a polynomial. For the others, enough for rounding error once `isGentle` holds. */
function nodeCount(piece: Piece): number {
  if (piece.type !== "bezier") return piece.type === "line" ? 2 : 12;
  return 2 * degreeOf(piece) + (piece.weights ? 12 : 0);
}

function isGentle(piece: Piece): boolean {
  if (piece.type === "line") return true;
  if (piece.type !== "bezier") return Math.abs(piece.sweep) < 1.6;
  return !piece.weights || Math.max(...piece.weights) <= 1.5 * Math.min(...piece.weights);
}

/** Adds the fan between (0, 0) and the piece, by Green's theorem. */
function addFan(sum: Moments, piece: Piece, depth: number): void {
  if (depth < 60 && !isGentle(piece)) {
    addFan(sum, slicePiece(piece, 0, 0.5), depth + 1);
    addFan(sum, slicePiece(piece, 0.5, 1), depth + 1);
    return;
  }
  const count = nodeCount(piece);
  const { nodes, weights } = (rules[count] ??= gaussRule(count));
  for (let i = 0; i < count; i++) {
    const [point, velocity] = derivativesAt(piece, nodes[i], 1);
    const [x, y] = point;
    const swept = weights[i] * cross(point, velocity);
    sum.area += swept / 2;
    sum.x += (swept * x) / 3;
    sum.y += (swept * y) / 3;
    sum.xx += (swept * x * x) / 4;
    sum.yy += (swept * y * y) / 4;
    sum.xy += (swept * x * y) / 4;
  }
}

/** Those of the area that the line from `origin` sweeps along the pieces. An origin near them keeps the digits. */
export function momentsAbout(pieces: readonly Piece[], origin: Point): Moments {
  const sum = { area: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
  const shift = translation(scale(origin, -1));
  for (const piece of pieces) addFan(sum, transformPiece(piece, shift), 0);
  return sum;
}

/** Positive for a loop that runs counter-clockwise. */
export function signedArea(loop: Contour): number {
  return momentsAbout(loop.pieces, startOf(loop)).area;
}
