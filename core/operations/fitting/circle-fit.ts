import { addScaled, cross, distance, dot, normalize, type Point, scale, subtract } from "../../geometry/point.ts";
import { BandedLeastSquares } from "./least-squares.ts";

/** A circle or a line, by a point on it, its direction there and its signed curvature. */
export interface Round {
  readonly point: Point;
  readonly tangent: Point;
  readonly curvature: number;
}

/** Positive to the left. The form stays exact as the curvature goes to zero. */
export function offsetFrom({ point, tangent, curvature }: Round, at: Point): number {
  const away = subtract(at, point);
  const power = 2 * cross(tangent, away) - curvature * dot(away, away);
  return power / (1 + Math.sqrt(Math.max(0, 1 - curvature * power)));
}

export function worstOffset(round: Round, points: readonly Point[]): number {
  return points.reduce((worst, point) => Math.max(worst, Math.abs(offsetFrom(round, point))), 0);
}

function meanOf(points: readonly Point[]): Point {
  const sum = points.reduce((total, point) => addScaled(total, subtract(point, points[0]), 1), [0, 0]);
  return addScaled(points[0], sum, 1 / points.length);
}

/** The line of least squared distances, running the way the points do. */
export function bestLine(points: readonly Point[]): Round {
  const point = meanOf(points);
  let [xx, xy] = [0, 0];
  for (const [x, y] of points) {
    xx += (x - point[0]) ** 2 - (y - point[1]) ** 2;
    xy += 2 * (x - point[0]) * (y - point[1]);
  }
  const axis: Point = [Math.cos(Math.atan2(xy, xx) / 2), Math.sin(Math.atan2(xy, xx) / 2)];
  const forward = dot(axis, subtract(points[points.length - 1], points[0])) >= 0;
  return { point, tangent: scale(axis, forward ? 1 : -1), curvature: 0 };
}

/**
 * The circle y = a·(x² + y²) + b·x + c of least squares, in a frame laid along the points at their middle. In that
 * frame the form holds anything from a line to a full turn.
 */
export function bestCircle(points: readonly Point[]): Round {
  const middle = points.length >> 1;
  const reach = Math.max(1, points.length >> 2);
  const origin = points[middle];
  const along = normalize(subtract(points[Math.min(points.length - 1, middle + reach)], points[middle - reach]));
  const left: Point = [-along[1], along[0]];
  const system = new BandedLeastSquares(3, 3, false);
  for (const point of points) {
    const away = subtract(point, origin);
    system.add(0, [1, dot(away, along), dot(away, away)], 3, dot(away, left), 1);
  }
  const [c, b, a] = system.solve(() => false);
  const height = (2 * c) / (1 + Math.sqrt(1 - 4 * a * c));
  const heading = addScaled(scale(along, 1 - 2 * a * height), left, b);
  const curvature = (2 * a) / distance(heading, [0, 0]);
  return { point: addScaled(origin, left, height), tangent: normalize(heading), curvature };
}

export function centerOf({ point, tangent, curvature }: Round): Point {
  return addScaled(point, [-tangent[1], tangent[0]], 1 / curvature);
}
