import type { Matrix } from "../geometry/matrix.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { type Identity, type Recipe, type Shape, withRecipe } from "../shapes/shape.ts";
import { transformShape } from "../shapes/transform.ts";
import type { Drawing } from "./drawing.ts";

/** A shape that has no id yet. An id it does carry is replaced. */
export type NewShape = Recipe & Omit<Identity, "id">;

/** A drawing, and the ids of the shapes that an edit made. */
export interface Addition {
  readonly drawing: Drawing;
  readonly ids: readonly string[];
}

/** Replaces the shapes with the same ids. */
export function putShapes(drawing: Drawing, shapes: Iterable<Shape>): Drawing {
  const list = drawing.shapes.put(shapes);
  enforceLimit(list.size, LIMITS.shapes, "shapes");
  return list === drawing.shapes ? drawing : { ...drawing, shapes: list };
}

export function addShapes(drawing: Drawing, shapes: readonly NewShape[]): Addition {
  const ids = drawing.shapes.freshIds(shapes.length);
  const added = shapes.map((shape, i): Shape => ({ ...shape, id: ids[i] }));
  return { drawing: putShapes(drawing, added), ids };
}

export function removeShapes(drawing: Drawing, ids: Iterable<string>): Drawing {
  const list = drawing.shapes.remove(ids);
  return list === drawing.shapes ? drawing : { ...drawing, shapes: list };
}

export function updateShapes(drawing: Drawing, ids: Iterable<string>, change: (shape: Shape) => Shape): Drawing {
  return putShapes(drawing, drawing.shapes.pick(ids).map(change));
}

/** Puts any number of curves in a shape's place. The first keeps its id; all keep its layer and name. */
export function replaceShape(drawing: Drawing, shape: Shape, recipes: readonly Recipe[]): Addition {
  const [first, ...rest] = recipes.map((recipe) => withRecipe(shape, recipe));
  if (!first) return { drawing: removeShapes(drawing, [shape.id]), ids: [] };
  const added = addShapes(putShapes(drawing, [first]), rest);
  return { drawing: added.drawing, ids: [shape.id, ...added.ids] };
}

export function transformShapes(drawing: Drawing, ids: Iterable<string>, matrix: Matrix): Drawing {
  return updateShapes(drawing, ids, (shape) => transformShape(shape, matrix, drawing));
}
