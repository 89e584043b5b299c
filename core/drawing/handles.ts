import { InputError } from "../errors.ts";
import type { Point } from "../geometry/point.ts";
import type { HandleKey } from "../shapes/kind.ts";
import { kindOf, parseShape, type Shape } from "../shapes/shape.ts";
import type { Drawing } from "./drawing.ts";
import { putShapes } from "./edits.ts";

/** One handle of one shape in a drawing. */
export interface HandleRef extends HandleKey {
  readonly shape: string;
}

export interface HandleMove extends HandleRef {
  readonly to: Point;
}

/** Nodes move first, since they may carry their control points along. */
export function moveHandles(drawing: Drawing, moves: readonly HandleMove[]): Drawing {
  const moved = new Map<string, Shape>();
  for (const move of moves.toSorted((a, b) => Number(b.part === "point") - Number(a.part === "point"))) {
    const shape = moved.get(move.shape) ?? drawing.shapes.get(move.shape);
    if (shape) moved.set(shape.id, kindOf(shape).moveHandle(shape, move, move.to));
  }
  return putShapes(drawing, moved.values());
}

/** Throws an InputError if too few points would be left for the shape's kind. */
export function removePoints(shape: Shape, indices: readonly number[]): Shape {
  const kind = kindOf(shape);
  if (!kind.removePoint) throw new InputError(`a ${kind.label.toLowerCase()} has no points to remove`);
  return indices
    .toSorted((a, b) => b - a)
    .reduce((left, index) => {
      if ("points" in left && left.points.length <= 2) throw new InputError("a curve needs at least two points");
      return parseShape(kind.removePoint!(left, index));
    }, shape);
}
