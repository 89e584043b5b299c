import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { type Addition, addShapes, putShapes, removeShapes } from "#core/drawing/edits.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { bevelAllCorners } from "#core/operations/bevel-corners.ts";
import type { Bevel } from "#core/operations/bevel-fit.ts";
import { type BooleanOperation, combineShapes } from "#core/operations/boolean.ts";
import { explode, join } from "#core/operations/join.ts";
import { type OffsetRequest, offsetShapes } from "#core/operations/offset-drawing.ts";
import type { Outcome } from "#core/operations/rework.ts";
import { type Section, sectionOf } from "#core/operations/section.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import type { Parameters } from "#core/shapes/kind.ts";
import type { Shape } from "#core/shapes/shape.ts";

/** What an operation does to some shapes, as plain data that can come back from a worker. */
export interface Patch {
  /** Those that are left of the shapes it was given, changed or not. */
  readonly kept: readonly Shape[];
  readonly added: readonly Shape[];
  readonly removed: readonly string[];
  readonly note: string | undefined;
}

export interface Measured {
  readonly section: Section | null;
  readonly warnings: readonly string[];
}

function patchOf(before: Drawing, operation: (drawing: Drawing, ids: string[]) => Outcome): Patch {
  const given = before.shapes.toArray().map(({ id }) => id);
  const { drawing, ids, note } = operation(before, given);
  const made = drawing.shapes.pick(ids);
  return {
    kept: made.filter(({ id }) => before.shapes.has(id)),
    added: made.filter(({ id }) => !before.shapes.has(id)),
    removed: given.filter((id) => !drawing.shapes.has(id)),
    note,
  };
}

export function applyPatch(drawing: Drawing, { kept, added, removed }: Patch): Addition {
  const addition = addShapes(putShapes(drawing, kept), added);
  return { drawing: removeShapes(addition.drawing, removed), ids: [...kept.map(({ id }) => id), ...addition.ids] };
}

/** The operations whose cost grows with the selection. Each gets a drawing of the selected shapes alone. */
const JOBS = {
  offset: (part: Drawing, request: OffsetRequest) =>
    patchOf(part, (drawing, ids) => offsetShapes(drawing, ids, request)),
  combine: (part: Drawing, { operation, base }: { operation: BooleanOperation; base?: string }) =>
    patchOf(part, (drawing, ids) => combineShapes(drawing, ids, operation, base)),
  bevelAll: (part: Drawing, bevel: Bevel) => patchOf(part, (drawing, ids) => bevelAllCorners(drawing, ids, bevel)),
  join: (part: Drawing, _: null) => patchOf(part, join),
  explode: (part: Drawing, _: null) => patchOf(part, explode),
  section(part: Drawing, _: null): Measured {
    const warnings: string[] = [];
    const contours = part.shapes.toArray().flatMap((shape) => geometryOf(shape, part));
    return { section: sectionOf(contours, (text) => warnings.push(text)), warnings };
  },
};

export type JobName = keyof typeof JOBS;
export type JobOutput<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly settings: (typeof JOBS)[Name] extends (part: Drawing, settings: infer Settings) => unknown
    ? Settings
    : never;
  /** In the drawing's order. */
  readonly shapes: readonly Shape[];
  readonly parameters: Parameters;
}

export function doJob<Name extends JobName>({ name, settings, shapes, parameters }: Job<Name>): JobOutput<Name> {
  return JOBS[name](createDrawing({ shapes: ShapeList.of(shapes), parameters }), settings as never) as JobOutput<Name>;
}
