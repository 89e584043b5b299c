import { binomials } from "../../geometry/bernstein.ts";
import { bezierPoint, degreeOf } from "../../geometry/bezier.ts";
import {
  add,
  cross,
  distance,
  norm,
  normalize,
  perpendicular,
  type Point,
  scale,
  subtract,
} from "../../geometry/point.ts";
import type { BezierPiece } from "../../geometry/types.ts";

/** A circle or a line to measure from. Its centre lies at `1 / curvature` along the unit `normal`. */
export interface Gauge {
  readonly origin: Point;
  readonly normal: Point;
  readonly curvature: number;
}

export type Range = readonly [low: number, high: number];

/** The circle or line through the piece's ends and middle. */
export function gaugeAlong(piece: BezierPiece): Gauge {
  const origin = bezierPoint(piece, 0.5);
  const [before, after] = [subtract(origin, bezierPoint(piece, 0)), subtract(bezierPoint(piece, 1), origin)];
  const [a, b] = [normalize(before), normalize(after)];
  const normal = perpendicular(normalize(add(scale(a, norm(after)), scale(b, norm(before)))));
  const curvature = (2 * cross(a, b)) / distance(bezierPoint(piece, 0), bezierPoint(piece, 1));
  return norm(normal) > 0.5 && Number.isFinite(curvature)
    ? { origin, normal, curvature }
    : { origin, normal: [1, 0], curvature: 0 };
}

/**
 * Bounds on the piece's signed distance from the gauge, exact for a parallel line or a concentric arc. The circle's
 * equation along the piece is a ratio of Bernstein polynomials, and so lies between the ratios of their coefficients.
 */
export function rangeFrom({ origin, normal, curvature }: Gauge, piece: BezierPiece): Range {
  const { coords, weights } = piece;
  const degree = degreeOf(piece);
  const ways = binomials(degree);
  let [low, high] = [Infinity, -Infinity];
  for (let order = 0; order <= 2 * degree; order++) {
    let [sum, total] = [0, 0];
    for (let i = Math.max(0, order - degree); i <= Math.min(order, degree); i++) {
      const j = order - i;
      const x = coords[2 * i] - origin[0];
      const y = coords[2 * i + 1] - origin[1];
      const square = x * (coords[2 * j] - origin[0]) + y * (coords[2 * j + 1] - origin[1]);
      const weight = ways[i] * ways[j] * (weights ? weights[i] * weights[j] : 1);
      sum += weight * (x * normal[0] + y * normal[1] - (curvature * square) / 2);
      total += weight;
    }
    low = Math.min(low, sum / total);
    high = Math.max(high, sum / total);
  }
  // At the centre the root would magnify rounding, so the bounds are widened first.
  const toDistance = (value: number): number => (2 * value) / (1 + Math.sqrt(Math.max(0, 1 - 2 * curvature * value)));
  return [toDistance(low - 1e-13 * Math.abs(low)), toDistance(high + 1e-13 * Math.abs(high))];
}
