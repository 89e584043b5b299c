import { type Box, boxOfPoints } from "../geometry/box.ts";
import { fitImplicit } from "../geometry/formula-fit.ts";
import { IDENTITY, invert, transformPoint, transformPoints } from "../geometry/matrix.ts";
import type { Point } from "../geometry/point.ts";
import { optional, text } from "./fields.ts";
import {
  compilePlaced,
  coordinates,
  originHandle,
  parseField,
  type Placed,
  placement,
  transformPlaced,
  withOrigin,
} from "./formula-curve.ts";
import type { Handle, ShapeKind } from "./kind.ts";
import { controlPolygon } from "./point-list.ts";

/** The places inside a window where f(x, y) = 0. */
export interface Implicit extends Placed {
  readonly kind: "implicit";
  readonly f: string;
  readonly window: Box;
}

function hasArea([minX, minY, maxX, maxY]: Box): boolean {
  return minX < maxX && minY < maxY;
}

/** Counter-clockwise from the least, in the formula's own axes. */
function cornersOf({ window: [minX, minY, maxX, maxY] }: Implicit): Point[] {
  return [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ];
}

function placedCorners(recipe: Implicit): Point[] {
  return transformPoints(recipe.placement ?? IDENTITY, cornersOf(recipe));
}

export const implicit: ShapeKind<Implicit> = {
  label: "Implicit curve",
  fields: {
    f: text,
    window: coordinates<Box>(4, hasArea, "must be [xmin, ymin, xmax, ymax], each least value below its greatest"),
    placement: optional(placement),
  },
  usesContext: true,
  check: ({ f }) => void parseField("f", f),
  compile: (recipe, context) =>
    compilePlaced(
      recipe,
      {
        fields: { f: recipe.f },
        variables: ["x", "y"],
        domain: recipe.window,
        fit: ([f], values, tolerance) => fitImplicit(f, values, recipe.window, tolerance),
      },
      context,
    ),
  handles: (recipe) => [
    originHandle(recipe),
    ...placedCorners(recipe).map((at, index): Handle => ({ part: "window", index, at, role: "size" })),
  ],
  guides: (recipe) => controlPolygon(placedCorners(recipe), true),
  moveHandle(recipe, { part, index }, to) {
    if (part === "origin") return withOrigin(recipe, to);
    const corner = transformPoint(invert(recipe.placement ?? IDENTITY), to);
    const box = boxOfPoints([corner, cornersOf(recipe)[(index + 2) % 4]]);
    return hasArea(box) ? { ...recipe, window: box } : recipe;
  },
  transform: transformPlaced,
};
