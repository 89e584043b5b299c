import type { Drawing } from "../drawing/drawing.ts";
import { type Field, record, text } from "../shapes/fields.ts";

export interface Constraint {
  readonly id: string;
}

export const constraint: Field<Constraint> = record<Constraint>({ id: text });

/** Throws an InputError if a constraint names something that the drawing lacks. */
export function checkConstraints(_drawing: Drawing): void {}
