import type { Point } from "./point.ts";

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** Holds nothing, and changes no box that it is united with. */
export const EMPTY_BOX: Box = [Infinity, Infinity, -Infinity, -Infinity];

export function isEmptyBox(box: Box): boolean {
  return box[0] > box[2];
}

export function boxOfPoints(points: Iterable<Point>): Box {
  let [minX, minY, maxX, maxY] = EMPTY_BOX;
  for (const [x, y] of points) {
    if (x < minX) minX = x;
    if (y < minY) minY = y;
    if (x > maxX) maxX = x;
    if (y > maxY) maxY = y;
  }
  return [minX, minY, maxX, maxY];
}

export function boxAround(center: Point, reach: number): Box {
  return [center[0] - reach, center[1] - reach, center[0] + reach, center[1] + reach];
}

export function uniteBoxes(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

export function growBox(box: Box, margin: number): Box {
  return [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function boxContains(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

export function boxCenter(box: Box): Point {
  return [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
}

export function boxSize(box: Box): Point {
  return [box[2] - box[0], box[3] - box[1]];
}

/** Zero inside the box. */
export function distanceToBox(box: Box, point: Point): number {
  const dx = Math.max(box[0] - point[0], 0, point[0] - box[2]);
  const dy = Math.max(box[1] - point[1], 0, point[1] - box[3]);
  return Math.sqrt(dx * dx + dy * dy);
}
