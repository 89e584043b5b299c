import { type Drawing, freshId } from "../drawing/drawing.ts";
import { mix } from "../geometry/vector.ts";
import { type Direction, type Model, parseModel, type Surface, type Unplaced } from "./schema.ts";
import type { Point3 } from "./vector.ts";

/** The new model is the last one. Its name gets a number if another model has it. */
export function addModel(drawing: Drawing, model: Unplaced<Model> & { readonly name: string }): Drawing {
  const taken = new Set(drawing.models.map(({ name }) => name));
  let name = model.name;
  for (let number = 2; taken.has(name); number++) name = `${model.name} ${number}`;
  const added = parseModel({ ...model, id: freshId(drawing.models, "m"), name });
  return { ...drawing, models: [...drawing.models, added] };
}

/** Replaces the model with the same id. Refuses one that could not be read back. */
export function putModel(drawing: Drawing, model: Model): Drawing {
  parseModel(model);
  return { ...drawing, models: drawing.models.map((other) => (other.id === model.id ? model : other)) };
}

export function removeModel(drawing: Drawing, id: string): Drawing {
  return { ...drawing, models: drawing.models.filter((model) => model.id !== id) };
}

/** The points that a user may drag. A curve has one row of them, or none. */
export function controlNet(model: Model): readonly (readonly Point3[])[] {
  if (model.kind === "surface") return model.net;
  return "points" in model ? [model.points] : [];
}

export type NetPlace = readonly [row: number, column: number];

/**
 * Moves a control point. On a surface, points in the same place move with it, since pulling them apart would open a
 * pole or blunt a crease.
 */
export function moveControlPoint(model: Model, [row, column]: NetPlace, to: Point3): Model {
  if (model.kind !== "surface") return "points" in model ? { ...model, points: model.points.with(column, to) } : model;
  const from = model.net[row][column];
  const moved = (point: Point3): Point3 => (point.every((value, axis) => value === from[axis]) ? to : point);
  return { ...model, net: model.net.map((points) => points.map(moved)) };
}

/** The list with an item added after `index`: halfway to the next one, or beyond the end of an open list. */
function withAdded<T>(items: readonly T[], index: number, closed: boolean, blend: (a: T, b: T, t: number) => T): T[] {
  const beyond = !closed && index === items.length - 1;
  const added = beyond
    ? blend(items[index - 1], items[index], 2)
    : blend(items[index], items[(index + 1) % items.length], 0.5);
  return items.toSpliced(index + 1, 0, added);
}

export function addPoint(points: readonly Point3[], after: number, closed: boolean): Point3[] {
  return withAdded(points, after, closed, mix);
}

/** Adds a row (direction 0) or a column (direction 1). */
export function addNetLine(surface: Surface, direction: Direction, after: number): Surface {
  const closed = surface.closed[direction];
  const net =
    direction === 0
      ? withAdded(surface.net, after, closed, (a, b, t) => a.map((point, i) => mix(point, b[i], t)))
      : surface.net.map((row) => addPoint(row, after, closed));
  return { ...surface, net };
}

export function removeNetLine(surface: Surface, direction: Direction, index: number): Surface {
  const net = direction === 0 ? surface.net.toSpliced(index, 1) : surface.net.map((row) => row.toSpliced(index, 1));
  return { ...surface, net };
}
