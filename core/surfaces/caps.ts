import RBush, { type BBox } from "rbush";
import { boxOfPoints } from "../geometry/box.ts";
import { cross, distance, type Point, subtract } from "../geometry/point.ts";
import { addScaled3, cross3, ORIGIN3, type Point3, subtract3 } from "./vector.ts";

interface Corner extends BBox {
  readonly index: number;
  readonly at: Point;
  before: Corner;
  after: Corner;
  clipped: boolean;
}

/** The ring seen along the axis nearest its normal, so that it runs counter-clockwise. */
function flattened(ring: readonly Point3[]): Point[] {
  const offsets = ring.map((point) => subtract3(point, ring[0]));
  const normal = offsets.reduce((sum, point, i) => addScaled3(sum, cross3(offsets.at(i - 1)!, point), 1), ORIGIN3);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return offsets.map((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3] * (normal[axis] < 0 ? -1 : 1)]);
}

/** How far `point` lies to the left of the line from `from` to `to`. */
function leftOf(point: Point, from: Point, to: Point): number {
  return cross(subtract(to, from), subtract(point, from)) / distance(from, to);
}

function linkedCorners(points: readonly Point[]): Corner[] {
  const corners = points.map(
    (at, index) => ({ index, at, minX: at[0], minY: at[1], maxX: at[0], maxY: at[1], clipped: false }) as Corner,
  );
  for (const [i, corner] of corners.entries()) {
    corner.before = corners.at(i - 1)!;
    corner.before.after = corner;
  }
  return corners;
}

/**
 * Fills a ring with triangles by ear clipping, as indices into the ring, wound as it is. Every edge of the ring is
 * the edge of just one triangle, even if the ring repeats points or crosses itself, so a cap never leaks.
 */
export function fillRing(ring: readonly Point3[]): number[] {
  const points = flattened(ring);
  const rounding = 1e-11 * Math.max(...boxOfPoints(points).map(Math.abs));
  const corners = linkedCorners(points);
  const triangles: number[] = [];
  let left = corners.length;

  const clip = (corner: Corner): void => {
    triangles.push(corner.before.index, corner.index, corner.after.index);
    corner.before.after = corner.after;
    corner.after.before = corner.before;
    corner.clipped = true;
    left--;
  };
  for (const corner of corners) if (left > 2 && distance(corner.at, corner.before.at) <= rounding) clip(corner);

  const bulges = ({ at, before, after }: Corner): boolean => leftOf(at, after.at, before.at) > rounding;
  // Only a corner that does not bulge can lie inside an ear.
  const hollows = new RBush<Corner>().load(corners.filter((corner) => !corner.clipped && !bulges(corner)));
  const isEar = (corner: Corner): boolean => {
    if (!bulges(corner)) return false;
    const ear = [corner.before, corner, corner.after];
    const [minX, minY, maxX, maxY] = boxOfPoints(ear.map(({ at }) => at));
    const isInside = (other: Corner): boolean =>
      !other.clipped &&
      !ear.includes(other) &&
      ear.every(({ at }, i) => leftOf(other.at, at, ear[(i + 1) % 3].at) >= -rounding);
    return !hollows.search({ minX, minY, maxX, maxY }).some(isInside);
  };

  // Taking ears in the order in which they turn up keeps triangles small, and so the searches short.
  const waiting = corners.filter((corner) => !corner.clipped);
  const turn = new Map(waiting.map((corner, i) => [corner, i]));
  for (let i = 0; i < waiting.length && left > 2; i++) {
    const corner = waiting[i];
    if (corner.clipped || turn.get(corner) !== i || !isEar(corner)) continue;
    clip(corner);
    for (const neighbour of [corner.before, corner.after]) turn.set(neighbour, waiting.push(neighbour) - 1);
  }
  for (const corner of corners) if (left > 2 && !corner.clipped) clip(corner);
  return triangles;
}
