import { InputError } from "../errors.ts";
import { type Field, type FieldsOf, optional, record, text, truth } from "./fields.ts";
import type { ShapeKind } from "./kind.ts";
import { KINDS } from "./kinds.ts";
import { validate } from "./validate.ts";

export type KindName = keyof typeof KINDS;

/** What the user entered for a curve, with no place in a drawing yet. */
export type Recipe = { [Name in KindName]: Parameters<(typeof KINDS)[Name]["compile"]>[0] }[KindName];

/** What every shape has, whatever its kind. */
export interface Identity {
  readonly id: string;
  readonly layer: string;
  readonly name?: string;
  readonly construction?: boolean;
}

export type Shape = Recipe & Identity;
export type ShapeOf<Name extends KindName> = Extract<Recipe, { kind: Name }> & Identity;

const IDENTITY_FIELDS: FieldsOf<Identity> = {
  id: text,
  layer: text,
  name: optional(text),
  construction: optional(truth),
};

/** Typed so that what goes in as a shape comes out as one. */
export function kindOf<R extends Recipe>(recipe: R): ShapeKind<R> {
  return KINDS[recipe.kind] as unknown as ShapeKind<R>;
}

/** The same shape in the drawing, with another curve. */
export function withRecipe({ id, layer, name, construction }: Identity, recipe: Recipe): Shape {
  return { ...recipe, id, layer, name, construction };
}

export function describeShape(shape: Shape): string {
  return `${kindOf(shape).label} "${shape.name ?? shape.id}"`;
}

const schemas = new Map<KindName, Field<Shape>>();

/** A valid shape with its defaults filled in, or an InputError that names the field at fault. */
export function parseShape(value: unknown): Shape {
  const name = (value as { kind?: KindName } | null)?.kind;
  if (typeof name !== "string") throw new InputError('"kind" is missing');
  if (!Object.hasOwn(KINDS, name)) {
    throw new InputError(`its kind ${JSON.stringify(name)} is unknown; the file may be from a newer Batten`);
  }
  if (!schemas.has(name)) {
    schemas.set(name, record<object>({ ...IDENTITY_FIELDS, kind: text, ...KINDS[name].fields }) as Field<Shape>);
  }
  const shape = validate(schemas.get(name)!, value);
  kindOf(shape).check?.(shape);
  return shape;
}
