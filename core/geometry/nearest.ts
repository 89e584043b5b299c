import { addBernstein, bernsteinRoots, multiplyBernstein } from "./bernstein.ts";
import { hodograph, homogeneous } from "./bezier.ts";
import { conicParameter, type ConicPiece, conicToBeziers, parameterOfAngle } from "./conic.ts";
import { visitNearPieces } from "./piece-index.ts";
import { pointAt } from "./piece.ts";
import { angleOf, distance, dot, type Point, subtract } from "./point.ts";
import type { BezierPiece, Contour, Piece } from "./types.ts";

export interface Nearest {
  /** The piece's t, or the contour's parameter. */
  readonly t: number;
  readonly point: Point;
  readonly distance: number;
}

/** The parameters in [0, 1] at which `condition`, asked of exact Béziers for the piece, has a root. */
export function rootsAlong(piece: BezierPiece | ConicPiece, condition: (part: BezierPiece) => number[]): number[] {
  if (piece.type === "bezier") return condition(piece);
  const parts = conicToBeziers(piece);
  return parts.flatMap((part, i) => condition(part).map((t) => conicParameter(piece, parts.length, i, t)));
}

/** (B − p)·B′ of a polynomial cubic, up to a factor, written out since picking and snapping live on it. */
function cubicFootCondition(c: Float64Array, point: Point): number[] {
  const term = (i: number, j: number): number =>
    (c[i] - point[0]) * (c[j + 2] - c[j]) + (c[i + 1] - point[1]) * (c[j + 3] - c[j + 1]);
  return [
    term(0, 0),
    0.6 * term(2, 0) + 0.4 * term(0, 2),
    0.3 * term(4, 0) + 0.6 * term(2, 2) + 0.1 * term(0, 4),
    0.1 * term(6, 0) + 0.6 * term(4, 2) + 0.3 * term(2, 4),
    0.4 * term(6, 2) + 0.6 * term(4, 4),
    term(6, 4),
  ];
}

function footCondition(piece: BezierPiece, point: Point): number[] {
  if (piece.coords.length === 8 && !piece.weights) return cubicFootCondition(piece.coords, point);
  const { x, y } = homogeneous(piece, point);
  const [dx, dy] = hodograph(piece);
  return addBernstein(multiplyBernstein(x, dx), multiplyBernstein(y, dy));
}

/** The parameters in [0, 1] at which the line from `point` meets the piece at a right angle: roots of (B − p)·B′. */
export function perpendicularFeet(piece: Piece, point: Point): number[] {
  if (piece.type === "line") {
    const along = subtract(piece.to, piece.from);
    return [dot(subtract(point, piece.from), along) / dot(along, along)].filter((t) => t >= 0 && t <= 1);
  }
  if (piece.type === "arc") {
    const angle = angleOf(subtract(point, piece.center));
    return [angle, angle + Math.PI].map((toward) => parameterOfAngle(piece, toward)).filter((t) => t <= 1);
  }
  return rootsAlong(piece, (bezier) => {
    const poly = footCondition(bezier, point);
    const noise = 1e-13 * Math.max(...poly.map(Math.abs));
    const ends = [0, 1].filter((t) => Math.abs(poly[t * (poly.length - 1)]) <= noise);
    return [...bernsteinRoots(poly), ...ends];
  });
}

/** The nearest point, to full precision. Of several equally near, an end is preferred. */
export function nearestOnPiece(piece: Piece, to: Point): Nearest {
  const feet = piece.type === "bezier" ? bernsteinRoots(footCondition(piece, to)) : perpendicularFeet(piece, to);
  let t = 0;
  let point = pointAt(piece, 0);
  let least = distance(point, to);
  for (let i = -1; i < feet.length; i++) {
    const place = i < 0 ? 1 : feet[i];
    const candidate = pointAt(piece, place);
    const apart = distance(candidate, to);
    if (apart >= least) continue;
    t = place;
    point = candidate;
    least = apart;
  }
  return { t, point, distance: least };
}

/** After the first call for a contour, the cost grows with the logarithm of its number of pieces. */
export function nearestOnContour({ pieces }: Contour, to: Point): Nearest {
  if (pieces.length === 1) return nearestOnPiece(pieces[0], to);
  let best: Nearest | undefined;
  visitNearPieces(pieces, to, (index) => {
    const { t, point, distance } = nearestOnPiece(pieces[index], to);
    if (!best || distance < best.distance) best = { t: index + t, point, distance };
    return distance;
  });
  return best ?? nearestOnPiece(pieces[0], to);
}
