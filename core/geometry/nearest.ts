import { addBernstein, bernsteinRoots, multiplyBernstein } from "./bernstein.ts";
import { hodograph, homogeneous } from "./bezier.ts";
import { roughBounds } from "./bounds.ts";
import { distanceToBox } from "./box.ts";
import { type ConicPiece, conicToBeziers, parameterOfAngle } from "./conic.ts";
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
  const half = piece.sweep / parts.length / 2;
  // A rational quadratic's parameter is linear in the tangent of half the angle from its middle.
  const shareOfAngle = (t: number): number => (half ? 0.5 + Math.atan((2 * t - 1) * Math.tan(half / 2)) / half : t);
  return parts.flatMap((part, i) => condition(part).map((t) => (i + shareOfAngle(t)) / parts.length));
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
    const { x, y } = homogeneous(bezier, point);
    const [dx, dy] = hodograph(bezier);
    const poly = addBernstein(multiplyBernstein(x, dx), multiplyBernstein(y, dy));
    const noise = 1e-13 * Math.max(...poly.map(Math.abs));
    const ends = [0, 1].filter((t) => Math.abs(poly[t * (poly.length - 1)]) <= noise);
    return [...bernsteinRoots(poly), ...ends];
  });
}

export function nearestOnPiece(piece: Piece, to: Point): Nearest {
  let best: Nearest | undefined;
  for (const t of [0, 1, ...perpendicularFeet(piece, to)]) {
    const point = pointAt(piece, t);
    const apart = distance(point, to);
    if (!best || apart < best.distance) best = { t, point, distance: apart };
  }
  return best!;
}

export function nearestOnContour(contour: Contour, to: Point): Nearest {
  const leastDistances = contour.pieces.map((piece) => distanceToBox(roughBounds(piece), to));
  const likeliest = leastDistances.reduce((best, least, i) => (least < leastDistances[best] ? i : best), 0);
  const onPiece = (index: number): Nearest => {
    const found = nearestOnPiece(contour.pieces[index], to);
    return { ...found, t: index + found.t };
  };
  let best = onPiece(likeliest);
  for (const [index, least] of leastDistances.entries()) {
    if (index === likeliest || least >= best.distance) continue;
    const found = onPiece(index);
    if (found.distance < best.distance) best = found;
  }
  return best;
}
