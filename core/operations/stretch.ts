import type { BBox } from "rbush";
import { bracketedRoot } from "../geometry/bernstein.ts";
import { extremaOf } from "../geometry/bounds.ts";
import { type Box, boxOfPoints } from "../geometry/box.ts";
import { pointAt } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";

/** A part of a piece along which neither x nor y turns back, so that its ends give its box. */
export interface Stretch extends BBox {
  readonly piece: Piece;
  /** The piece's index in its contour. */
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly start: Point;
  readonly end: Point;
}

export function toBBox([minX, minY, maxX, maxY]: Box): BBox {
  return { minX, minY, maxX, maxY };
}

export function stretchOf(piece: Piece, index: number, from: number, to: number, start: Point, end: Point): Stretch {
  const [minX, minY, maxX, maxY] = boxOfPoints([start, end]);
  return { minX, minY, maxX, maxY, piece, index, from, to, start, end };
}

/** Neighbours share their joint to the last bit, so that no ray slips between them. */
export function stretchesOf({ pieces, closed }: Contour): Stretch[] {
  return pieces.flatMap((piece, index) => {
    const breaks = [0, ...extremaOf(piece), 1];
    const points = breaks.map((t) => pointAt(piece, t));
    if (closed || index < pieces.length - 1)
      points[breaks.length - 1] = pointAt(pieces[(index + 1) % pieces.length], 0);
    return breaks.slice(1).map((to, i) => stretchOf(piece, index, breaks[i], to, points[i], points[i + 1]));
  });
}

/** A ray runs toward +x (0) or +y (1). */
export type Axis = 0 | 1;

export function rayBox([x, y]: Point, axis: Axis): BBox {
  return { minX: x, minY: y, maxX: axis === 0 ? Infinity : x, maxY: axis === 0 ? y : Infinity };
}

/** +1 if the stretch would cross a ray counter-clockwise, as seen from the ray's origin; else −1. */
export function crossingSense({ start, end }: Stretch, axis: Axis): number {
  return (axis === 0 ? end[1] > start[1] : end[0] < start[0]) ? 1 : -1;
}

/** What the stretch adds to the winding number about `origin`. Its lower end counts and its upper end does not. */
export function rayCrossing(stretch: Stretch, origin: Point, axis: Axis): number {
  const { piece, from, to, start, end } = stretch;
  const across = 1 - axis;
  const rises = end[across] > origin[across];
  if (rises === start[across] > origin[across] || Math.max(start[axis], end[axis]) < origin[axis]) return 0;
  if (Math.min(start[axis], end[axis]) <= origin[axis]) {
    const height = (t: number): number => (pointAt(piece, t)[across] - origin[across]) * (rises ? 1 : -1);
    const t = height(from) >= 0 ? from : height(to) <= 0 ? to : bracketedRoot(height, from, to);
    if (pointAt(piece, t)[axis] <= origin[axis]) return 0;
  }
  return crossingSense(stretch, axis);
}
