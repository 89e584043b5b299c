import type { Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import type { Shape } from "#core/shapes/shape.ts";

/** A drawing as it can be sent to and from a worker. */
export type PlainDrawing = Omit<Drawing, "shapes"> & { readonly shapes: readonly Shape[] };

export const toPlain = (drawing: Drawing): PlainDrawing => ({ ...drawing, shapes: drawing.shapes.toArray() });
export const fromPlain = (plain: PlainDrawing): Drawing => ({ ...plain, shapes: ShapeList.of(plain.shapes) });
