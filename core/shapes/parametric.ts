import { fitParametric } from "../geometry/formula-fit.ts";
import { optional, text } from "./fields.ts";
import {
  compilePlaced,
  originHandle,
  parseField,
  type Placed,
  placement,
  type Range,
  range,
  transformPlaced,
  withOrigin,
} from "./formula-curve.ts";
import type { ShapeKind } from "./kind.ts";

/** The path of (x(t), y(t)). */
export interface Parametric extends Placed {
  readonly kind: "parametric";
  readonly x: string;
  readonly y: string;
  readonly range: Range;
}

export const parametric: ShapeKind<Parametric> = {
  label: "Parametric curve",
  fields: { x: text, y: text, range, placement: optional(placement) },
  usesContext: true,
  check({ x, y }) {
    parseField("x", x);
    parseField("y", y);
  },
  compile: (recipe, context) =>
    compilePlaced(
      recipe,
      {
        fields: { x: recipe.x, y: recipe.y },
        variables: ["t"],
        domain: recipe.range,
        fit: (formulas, values, tolerance) => fitParametric(formulas, "t", values, recipe.range, tolerance),
      },
      context,
    ),
  handles: (recipe) => [originHandle(recipe)],
  moveHandle: (recipe, _, to) => withOrigin(recipe, to),
  transform: transformPlaced,
};
