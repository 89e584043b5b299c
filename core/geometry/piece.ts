import {
  bezierDerivatives,
  bezierPiece,
  bezierPoint,
  controlPoint,
  controlPoints,
  degreeOf,
  sliceBezier,
} from "./bezier.ts";
import { asEllipse, conicToBeziers, ellipseVector, simplestConic } from "./conic.ts";
import { type Matrix, transformPoint, transformPoints, transformVector } from "./matrix.ts";
import { add, cross, lerp, norm, normalize, ORIGIN, type Point, polar, scale, subtract } from "./point.ts";
import type { BezierPiece, LinePiece, Piece } from "./types.ts";

export function linePiece(from: Point, to: Point): LinePiece {
  return { type: "line", from, to };
}

export function pointAt(piece: Piece, t: number): Point {
  switch (piece.type) {
    case "line":
      return t === 1 ? piece.to : lerp(piece.from, piece.to, t);
    case "arc":
      return polar(piece.center, piece.radius, piece.start + t * piece.sweep);
    case "ellipse":
      return add(piece.center, ellipseVector(piece, piece.start + t * piece.sweep));
    case "bezier":
      return bezierPoint(piece, t);
  }
}

/** The point, then its derivatives in t up to `order`. */
export function derivativesAt(piece: Piece, t: number, order: number): Point[] {
  if (piece.type === "bezier") return bezierDerivatives(piece, t, order);
  const result = [pointAt(piece, t)];
  for (let k = 1; k <= order; k++) {
    if (piece.type === "line") {
      result.push(k === 1 ? subtract(piece.to, piece.from) : ORIGIN);
    } else {
      const angle = piece.start + t * piece.sweep + (k * Math.PI) / 2;
      result.push(scale(ellipseVector(asEllipse(piece), angle), piece.sweep ** k));
    }
  }
  return result;
}

/**
 * The unit direction of travel. Where the speed is zero it is the direction in which the curve leaves (at t = 1,
 * arrives). Only a piece of no length gives the zero vector.
 */
export function tangentAt(piece: Piece, t: number): Point {
  if (piece.type === "line") return normalize(subtract(piece.to, piece.from));
  if (piece.type !== "bezier") {
    // A flat ellipse stops at its tips.
    const [, first, second] = derivativesAt(piece, t, 2);
    return normalize(norm(first) > 1e-14 * norm(second) ? first : scale(second, t === 1 ? -1 : 1));
  }
  const stop = firstMotion(piece, t);
  return stop ? normalize(scale(stop.derivative, t === 1 && stop.order % 2 === 0 ? -1 : 1)) : ORIGIN;
}

/** The first derivative that is more than rounding. Where weights differ widely, so do true speeds. */
function firstMotion(piece: BezierPiece, t: number): { order: number; derivative: Point } | undefined {
  const { coords, weights } = piece;
  let size = 0;
  for (let i = 2; i < coords.length; i++) size = Math.max(size, Math.abs(coords[i] - coords[i % 2]));
  const noise = 1e-12 * size * (weights ? Math.min(...weights) / Math.max(...weights) : 1);
  // At an end the legs say it exactly.
  const atEnd = t === 0 || t === 1;
  for (let order = 1; order <= degreeOf(piece); order++) {
    const leg = atEnd && subtract(controlPoint(piece, Math.abs(t * degreeOf(piece) - order)), bezierPoint(piece, t));
    const derivative = leg
      ? scale(leg, t === 1 && order % 2 === 1 ? -1 : 1)
      : bezierDerivatives(piece, t, order)[order];
    if (norm(derivative) > (leg ? 1e-12 * size : noise)) return { order, derivative };
  }
  return undefined;
}

/** 1/radius, positive in a left turn. Where the speed is zero it is that of a point just beside. */
export function curvatureAt(piece: Piece, t: number): number {
  if (piece.type === "line") return 0;
  if (piece.type === "arc") return piece.radius > 0 ? Math.sign(piece.sweep) / piece.radius : 0;
  for (const aside of [0, 1e-6, 1e-4, 1e-2]) {
    const [, first, second] = derivativesAt(piece, t < 0.5 ? t + aside : t - aside, 2);
    const speed = norm(first);
    const turn = cross(first, second);
    if (speed > 1e-9 * norm(second)) return Math.abs(turn) > 1e-14 * speed * norm(second) ? turn / speed ** 3 : 0;
  }
  return 0;
}

export function reversePiece(piece: Piece): Piece {
  switch (piece.type) {
    case "line":
      return linePiece(piece.to, piece.from);
    case "bezier":
      return bezierPiece(controlPoints(piece).reverse(), piece.weights?.toReversed(), piece.span);
    default:
      return { ...piece, start: piece.start + piece.sweep, sweep: -piece.sweep };
  }
}

/** The part between two parameters, with `from ≤ to`, as a piece of the same type. */
export function slicePiece(piece: Piece, from: number, to: number): Piece {
  if (from === 0 && to === 1) return piece;
  switch (piece.type) {
    case "line":
      return linePiece(pointAt(piece, from), pointAt(piece, to));
    case "bezier":
      return sliceBezier(piece, from, to);
    default:
      return { ...piece, start: piece.start + from * piece.sweep, sweep: (to - from) * piece.sweep };
  }
}

/** Exact, and t keeps its meaning. A stretched arc becomes an ellipse. */
export function transformPiece(piece: Piece, matrix: Matrix): Piece {
  if (piece.type === "line") return linePiece(transformPoint(matrix, piece.from), transformPoint(matrix, piece.to));
  if (piece.type === "bezier") {
    return bezierPiece(transformPoints(matrix, controlPoints(piece)), piece.weights, piece.span);
  }
  const ellipse = asEllipse(piece);
  return simplestConic({
    ...ellipse,
    center: transformPoint(matrix, ellipse.center),
    u: transformVector(matrix, ellipse.u),
    v: transformVector(matrix, ellipse.v),
  });
}

/** The same curve, exactly, as Béziers. */
export function toBeziers(piece: Piece): BezierPiece[] {
  if (piece.type === "bezier") return [piece];
  return piece.type === "line" ? [bezierPiece([piece.from, piece.to])] : conicToBeziers(piece);
}
