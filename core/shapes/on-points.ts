import { InputError } from "../errors.ts";
import type { Point } from "../geometry/point.ts";
import { withSeam } from "./bezier.ts";
import { cardinalTangents, CATMULL_ROM } from "./hermite.ts";
import { requirePoints } from "./point-list.ts";
import { kindOf, type Recipe } from "./shape.ts";
import { splineThrough } from "./spline.ts";

/** The kinds that a list of points is enough for. */
export const POINT_KINDS = [
  "spline",
  "cardinal",
  "hermite",
  "lagrange",
  "bspline",
  "bezier",
  "subdivision",
  "polyline",
] as const;
export type PointKind = (typeof POINT_KINDS)[number];

function usualRecipe(kind: PointKind, points: readonly Point[], closed: boolean): Recipe {
  const degree = closed ? 3 : Math.min(3, points.length - 1);
  switch (kind) {
    case "spline":
      return splineThrough(points, { closed });
    case "cardinal":
      return { kind, points, scale: CATMULL_ROM, closed };
    case "hermite":
      return { kind, points, tangents: cardinalTangents(points, closed), closed };
    case "lagrange":
      return { kind, points: closed ? [...points, points[0]] : points, parametrization: "chord" };
    case "bspline":
      return { kind, points, degree, closed };
    case "bezier":
      return closed ? withSeam({ kind, points }, "corner") : { kind, points };
    case "subdivision":
      return { kind, points, degree, closed, ends: "pinned" };
    case "polyline":
      return { kind, points, closed };
  }
}

/** A curve of that kind on the points, with its usual settings. Throws an InputError if they do not suit the kind. */
export function curveOnPoints(kind: PointKind, points: readonly Point[], closed: boolean): Recipe {
  requirePoints(points.length, 2);
  if (closed && points.length < 3) throw new InputError("a closed curve needs at least 3 points");
  const recipe = usualRecipe(kind, points, closed);
  kindOf(recipe).check?.(recipe);
  return recipe;
}
