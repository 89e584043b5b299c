import { type Box, boxCenter, uniteBoxes } from "../geometry/box.ts";
import { pointOnContour, tangentOnContour } from "../geometry/contour.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "../geometry/length.ts";
import { compose, type Matrix, rotation, translation } from "../geometry/matrix.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { angleBetween, FULL_TURN, type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";

/** Each array is the list of maps that place its copies. The original is one of the count, and has no map. */
export function linearArray(columns: number, rows: number, spacing: Point): Matrix[] {
  const place = (i: number): Matrix => translation([(i % columns) * spacing[0], Math.floor(i / columns) * spacing[1]]);
  return Array.from({ length: columns * rows - 1 }, (_, i) => place(i + 1));
}

/** Over a full turn the last copy stops one step short of the original; over less it stands at the end. */
export function polarArray(center: Point, count: number, sweep: number): Matrix[] {
  const steps = Math.abs(sweep) >= FULL_TURN - 1e-9 ? count : count - 1;
  return Array.from({ length: count - 1 }, (_, i) => rotation((sweep * (i + 1)) / steps, center));
}

/**
 * Copies at equal lengths, each standing to the curve as the original at `anchor` does. They run from the curve's
 * place nearest to `anchor`: all round a closed curve, or to the farther end of an open one.
 */
export function arrayAlong(path: Contour, anchor: Point, count: number, turning: boolean): Matrix[] {
  const total = contourLength(path);
  const first = nearestOnContour(path, anchor);
  const start = lengthAtParameter(path, first.t);
  const step = path.closed ? total / count : (start <= total / 2 ? total - start : -start) / (count - 1);
  return Array.from({ length: count - 1 }, (_, i) => {
    const length = start + (i + 1) * step;
    const t = parameterAtLength(path, path.closed ? length % total : length);
    const turn = turning ? angleBetween(tangentOnContour(path, first.t), tangentOnContour(path, t)) : 0;
    return compose(translation(subtract(pointOnContour(path, t), first.point)), rotation(turn, first.point));
  });
}

export type Axis = 0 | 1;

const alongAxis = (axis: Axis, by: number): Point => (axis === 0 ? [by, 0] : [0, by]);

/** How far each box moves to line up with the box of all: at `share` 0 its low side, at ½ its middle, at 1 its high side. */
export function alignBoxes(boxes: readonly Box[], axis: Axis, share: number): Point[] {
  const placeOf = (box: Box): number => box[axis] * (1 - share) + box[axis + 2] * share;
  const target = placeOf(boxes.reduce(uniteBoxes));
  return boxes.map((box) => alongAxis(axis, target - placeOf(box)));
}

/** How far each box moves for the centres to be evenly spaced between the outer two. */
export function distributeBoxes(boxes: readonly Box[], axis: Axis): Point[] {
  const centers = boxes.map((box) => boxCenter(box)[axis]);
  const order = [...centers.keys()].sort((a, b) => centers[a] - centers[b]);
  const [least, greatest] = [centers[order[0]], centers[order[order.length - 1]]];
  const moves: Point[] = [];
  order.forEach((index, rank) => {
    moves[index] = alongAxis(axis, least + ((greatest - least) * rank) / (order.length - 1) - centers[index]);
  });
  return moves;
}
