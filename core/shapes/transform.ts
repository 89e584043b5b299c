import { transformContour } from "../geometry/contour.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { recipeFromContour } from "./from-contour.ts";
import { geometryOf, type Scope } from "./geometry.ts";
import { kindOf, type Recipe, type Shape, withRecipe } from "./shape.ts";

/**
 * The exact image of a recipe. It keeps its kind where that can hold the image: a stretched circle becomes an
 * ellipse, and a stretched spline a path. A kind with several contours holds every image itself.
 */
export function transformRecipe(recipe: Recipe, matrix: Matrix, scope: Scope): Recipe {
  return (
    kindOf(recipe).transform(recipe, matrix) ??
    recipeFromContour(transformContour(geometryOf(recipe, scope)[0], matrix))
  );
}

export function transformShape(shape: Shape, matrix: Matrix, scope: Scope): Shape {
  return withRecipe(shape, transformRecipe(shape, matrix, scope));
}
