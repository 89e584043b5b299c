import type { Matrix } from "../geometry/matrix.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { kindOf } from "../shapes/shape.ts";
import { transformShape } from "../shapes/transform.ts";
import { createDrawing, type Drawing, freshId, type Layer } from "./drawing.ts";
import { type Addition, addShapes } from "./edits.ts";
import { ShapeList } from "./shape-list.ts";

/** An addition in which `ids[i]` is the copy of the source's shape `sourceIds[i]`. */
export interface Copy extends Addition {
  readonly sourceIds: readonly string[];
}

/** A drawing of these shapes alone, with the layers they lie on and the parameters they may use. */
export function extractShapes(drawing: Drawing, ids: Iterable<string>): Drawing {
  const shapes = drawing.shapes.pick(ids);
  const used = new Set(shapes.map((shape) => shape.layer));
  const layers = used.size > 0 ? drawing.layers.filter((layer) => used.has(layer.id)) : drawing.layers;
  return createDrawing({ units: drawing.units, parameters: drawing.parameters, layers, shapes: ShapeList.of(shapes) });
}

/** Shapes copied from `source` under `matrix`. */
export interface CopyRecord extends Pick<Copy, "ids" | "sourceIds"> {
  readonly source: Drawing;
  readonly matrix: Matrix;
}

/** Adds an image of these shapes under each matrix. */
export function copyShapes(
  source: Drawing,
  ids: Iterable<string>,
  matrices: readonly Matrix[],
): { drawing: Drawing; copies: CopyRecord[] } {
  const shapes = source.shapes.pick(ids);
  const sourceIds = shapes.map((shape) => shape.id);
  enforceLimit(source.shapes.size + shapes.length * matrices.length, LIMITS.shapes, "shapes");
  const images = matrices.flatMap((matrix) => shapes.map((shape) => transformShape(shape, matrix, source)));
  const added = addShapes(source, images);
  const idsOfCopy = (i: number): readonly string[] => added.ids.slice(i * shapes.length, (i + 1) * shapes.length);
  return {
    drawing: added.drawing,
    copies: matrices.map((matrix, i) => ({ source, sourceIds, ids: idsOfCopy(i), matrix })),
  };
}

/**
 * Adds all shapes of `source`, each to the layer of the same name (a new one if there is none), or all to `layer`.
 * Parameters that the drawing lacks come along if a shape or constraint may need them.
 */
export function mergeDrawing(drawing: Drawing, source: Drawing, layer?: string): Copy {
  const shapes = source.shapes.toArray();
  const used = new Set(layer === undefined ? shapes.map((shape) => shape.layer) : []);
  const layers: Layer[] = [...drawing.layers];
  const targets = new Map<string, string>();
  for (const incoming of source.layers.filter(({ id }) => used.has(id))) {
    const namesake = drawing.layers.find(({ name }) => name === incoming.name);
    const target = namesake ?? { ...incoming, id: freshId(layers, "layer") };
    if (!namesake) layers.push(target);
    targets.set(incoming.id, target.id);
  }
  const needed = source.constraints.length > 0 || shapes.some((shape) => kindOf(shape).usesContext);
  const lacking = Object.entries(source.parameters).filter(
    ([name]) => needed && !Object.hasOwn(drawing.parameters, name),
  );
  const prepared = {
    ...drawing,
    layers: layers.length > drawing.layers.length ? layers : drawing.layers,
    parameters: lacking.length > 0 ? { ...drawing.parameters, ...Object.fromEntries(lacking) } : drawing.parameters,
  };
  const placed = shapes.map((shape) => ({ ...shape, layer: layer ?? targets.get(shape.layer)! }));
  return { ...addShapes(prepared, placed), sourceIds: shapes.map((shape) => shape.id) };
}
