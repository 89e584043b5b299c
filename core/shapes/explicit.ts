import { parseFormula } from "../formula/parse.ts";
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
import { IDENTITY, invert, transformPoint } from "../geometry/matrix.ts";
import type { Handle, ShapeKind } from "./kind.ts";

/** The graph of y(x). */
export interface Explicit extends Placed {
  readonly kind: "explicit";
  readonly y: string;
  readonly range: Range;
}

const X = parseFormula("x");

/** They slide along the formula's own x axis. One that would hide under the origin's handle is left out. */
function rangeHandles({ range, placement = IDENTITY }: Explicit): Handle[] {
  return range.flatMap((x, index): Handle[] =>
    x === 0 ? [] : [{ part: "range", index, at: transformPoint(placement, [x, 0]), role: "size" }],
  );
}

export const explicit: ShapeKind<Explicit> = {
  label: "Explicit curve",
  fields: { y: text, range, placement: optional(placement) },
  usesContext: true,
  check: ({ y }) => void parseField("y", y),
  compile: (recipe, context) =>
    compilePlaced(
      recipe,
      {
        fields: { y: recipe.y },
        variables: ["x"],
        domain: recipe.range,
        fit: ([y], values, tolerance) => fitParametric([X, y], "x", values, recipe.range, tolerance),
      },
      context,
    ),
  handles: (recipe) => [originHandle(recipe), ...rangeHandles(recipe)],
  guides: ({ range, placement = IDENTITY }) => [range.map((x) => transformPoint(placement, [x, 0]))],
  moveHandle(recipe, { part, index }, to) {
    if (part === "origin") return withOrigin(recipe, to);
    const [x] = transformPoint(invert(recipe.placement ?? IDENTITY), to);
    const [from, until] = recipe.range.with(index, x);
    return from === until ? recipe : { ...recipe, range: [from, until] };
  },
  transform: transformPlaced,
};
