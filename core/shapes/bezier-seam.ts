import {
  add,
  addScaled,
  cross,
  distance,
  normalize,
  perpendicular,
  type Point,
  samePoint,
  subtract,
} from "../geometry/point.ts";

export const SEAMS = ["corner", "tangent", "curvature"] as const;
export type Seam = (typeof SEAMS)[number];

/** With fewer, the two sides of the seam would share a control point or the loop would lie flat. */
export const LEAST_DEGREE: Readonly<Record<Seam, number>> = { corner: 3, tangent: 4, curvature: 5 };

/** Makes the last points follow the first: on the same spot, then in line, then at the height that matches curvature. */
function followStart(points: readonly Point[], weights: readonly number[] | undefined, seam: Seam): Point[] {
  const n = points.length - 1;
  const result = points.with(n, points[0]);
  const [leaving, arriving] = [distance(points[0], points[1]), distance(points[0], points[n - 1])];
  if (seam === "corner" || leaving === 0 || n < LEAST_DEGREE[seam]) return result;
  const along = normalize(subtract(points[1], points[0]));
  result[n - 1] = addScaled(points[0], along, -(arriving || leaving));
  if (seam === "tangent") return result;
  // An end's curvature is (n − 1)/n · w₀w₂/w₁² · height/leg², where height is the third point's above the tangent.
  const pull = (end: number, step: number): number =>
    weights ? (weights[end] * weights[end + 2 * step]) / weights[end + step] ** 2 : 1;
  const height = (index: number): number => cross(along, subtract(points[index], points[0]));
  const wanted = ((height(2) * pull(0, 1)) / pull(n, -1)) * ((arriving || leaving) / leaving) ** 2;
  result[n - 2] = addScaled(points[n - 2], perpendicular(along), wanted - height(n - 2));
  return result;
}

/** The control points with the seam restored. The side that holds the point `leader` stays, and the other follows. */
export function mendSeam(
  points: readonly Point[],
  weights: readonly number[] | undefined,
  seam: Seam,
  leader = 0,
): Point[] {
  if (2 * leader < points.length) return followStart(points, weights, seam);
  return followStart(points.toReversed(), weights?.toReversed(), seam).reverse();
}

/** Moves one control point of a closed Bézier. The seam point takes with it those that hold the seam smooth. */
export function moveOnSeam(
  points: readonly Point[],
  weights: readonly number[] | undefined,
  seam: Seam,
  index: number,
  to: Point,
): Point[] {
  const n = points.length - 1;
  if (samePoint(points[index], to)) return [...points];
  if (index !== 0 && index !== n) return mendSeam(points.with(index, to), weights, seam, index);
  const shift = subtract(to, points[index]);
  const carried = points.map((point, i) => (Math.min(i, n - i) <= SEAMS.indexOf(seam) ? add(point, shift) : point));
  return carried.with(0, to).with(n, to);
}
