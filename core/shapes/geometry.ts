import { boundsOf } from "../geometry/bounds.ts";
import type { Box } from "../geometry/box.ts";
import type { Contour } from "../geometry/types.ts";
import type { Parameters } from "./kind.ts";
import { kindOf, type Recipe } from "./shape.ts";

/** What a recipe's geometry may depend on. A drawing is one. */
export interface Scope {
  readonly parameters: Parameters;
}

/** How closely a formula curve is fitted unless the caller asks for more, in mm. */
export const FORMULA_TOLERANCE = 1e-4;

interface Compiled {
  readonly contours: readonly Contour[];
  readonly parameters: Parameters;
  readonly tolerance: number;
  bounds?: Box;
}

const cache = new WeakMap<Recipe, Compiled>();

function compiled(recipe: Recipe, { parameters }: Scope, tolerance: number): Compiled {
  const known = cache.get(recipe);
  const kind = kindOf(recipe);
  if (known && (!kind.usesContext || (known.parameters === parameters && known.tolerance === tolerance))) return known;
  const fresh = { contours: kind.compile(recipe, { parameters, tolerance }), parameters, tolerance };
  cache.set(recipe, fresh);
  return fresh;
}

/** A recipe's contours, cached by its identity. Throws an InputError if no curve follows from it. */
export function geometryOf(recipe: Recipe, scope: Scope, tolerance = FORMULA_TOLERANCE): readonly Contour[] {
  return compiled(recipe, scope, tolerance).contours;
}

/** The tight box, cached like the geometry. */
export function shapeBounds(recipe: Recipe, scope: Scope): Box {
  const entry = compiled(recipe, scope, FORMULA_TOLERANCE);
  return (entry.bounds ??= boundsOf(entry.contours));
}
