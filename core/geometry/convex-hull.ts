import { cross, type Point, subtract } from "./point.ts";

/** The side of the hull that turns left all along these sorted points, without its last point. */
function chain(sorted: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of sorted) {
    while (kept.length > 1 && cross(subtract(kept.at(-1)!, kept.at(-2)!), subtract(point, kept.at(-1)!)) <= 0)
      kept.pop();
    kept.push(point);
  }
  return kept.slice(0, -1);
}

/** The hull's corners, counter-clockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(sorted), ...chain(sorted.toReversed())];
}
