import { bezierSpans, type BSplineForm, uniformBSpline } from "../geometry/bspline.ts";
import type { Point } from "../geometry/point.ts";
import { formOfBSpline } from "./bspline.ts";
import type { Recipe } from "./shape.ts";
import { ownParameter, runsOf } from "./spans.ts";
import { limitOfSubdivision } from "./subdivision.ts";

/** The B-spline that a shape steered by a control polygon is. A closed one repeats its first `degree` points. */
export function bsplineFormOf(recipe: Recipe): BSplineForm<Point> | undefined {
  if (recipe.kind === "bspline") return formOfBSpline(recipe);
  if (recipe.kind === "bezier")
    return uniformBSpline(recipe.points, recipe.points.length - 1, "pinned", recipe.weights);
  return recipe.kind === "subdivision" && recipe.levels === undefined ? limitOfSubdivision(recipe) : undefined;
}

/** The form's own parameter at parameter `t` of one of its shape's contours. */
export function knotAtParameter(form: BSplineForm<Point>, contour: number, t: number): number {
  return ownParameter(runsOf(bezierSpans(form))[contour], t);
}
