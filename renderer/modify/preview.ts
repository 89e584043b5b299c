import type { Drawing } from "#core/drawing/drawing.ts";
import { contoursOrNone } from "#core/drawing/spatial-index.ts";
import type { Contour } from "#core/geometry/types.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createEffect, untrack } from "solid-js";
import { CURVE_WIDTH, DASHED, type Painter } from "../canvas/painter.ts";
import { cancelPreview, committed, preview } from "../state/document.ts";
import type { Attempt } from "./run-job.ts";

export const BOLD = { width: CURVE_WIDTH + 1 };

export function contoursOfAll(shapes: readonly Shape[]): Contour[] {
  return shapes.flatMap((shape) => contoursOrNone(shape, committed()));
}

/** Redraws curves as about to go: dashed, in `color`. */
export function paintGoing(painter: Painter, contours: readonly Contour[], color = painter.theme.muted): void {
  painter.contours(contours, { color: painter.theme.canvas, width: CURVE_WIDTH + 2 });
  painter.contours(contours, { color, dash: DASHED });
}

/** The shapes that a change would make, over the ghosts of those they replace. */
export function paintChange(painter: Painter, changed: Drawing): void {
  const changes = changed.shapes.changesSince(committed().shapes);
  paintGoing(painter, contoursOfAll(changes.flatMap(({ before }) => before ?? [])));
  painter.contours(contoursOfAll(changes.flatMap(({ after }) => after ?? [])), BOLD);
}

/** Says above the canvas why the result that a tool would preview cannot be had. */
export function showRefusals(attempt: () => Attempt<unknown> | undefined): void {
  createEffect(() => {
    const error = attempt()?.error;
    const refuse = (): never => {
      throw error;
    };
    untrack(() => (error ? preview(refuse) : cancelPreview()));
  });
}

/** The value that the preview showed. Throws the reason if it showed a refusal. */
export function valueOf<T>({ value, error }: Attempt<T>): T {
  if (error) throw error;
  return value!;
}
