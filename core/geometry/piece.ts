import { bezierDerivatives, bezierPiece, bezierPoint, controlPoints, sliceBezier } from "./bezier.ts";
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
  if (piece.type !== "bezier") return normalize(derivativesAt(piece, t, 1)[1]);
  const [first, ...rest] = controlPoints(piece);
  const noise = 1e-12 * Math.max(...rest.map((point) => norm(subtract(point, first))));
  for (let order = 1; order <= rest.length; order++) {
    const derivative = bezierDerivatives(piece, t, order)[order];
    if (norm(derivative) > noise) return normalize(scale(derivative, t === 1 && order % 2 === 0 ? -1 : 1));
  }
  return ORIGIN;
}

/** 1/radius, positive in a left turn. Where the speed is zero it is that of a point just beside. */
export function curvatureAt(piece: Piece, t: number): number {
  if (piece.type === "line") return 0;
  if (piece.type === "arc") return Math.sign(piece.sweep) / piece.radius;
  for (const place of [t, t < 0.5 ? t + 1e-6 : t - 1e-6]) {
    const [, first, second] = derivativesAt(piece, place, 2);
    const speed = norm(first);
    if (speed > 1e-12 * norm(second)) return cross(first, second) / speed ** 3;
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
