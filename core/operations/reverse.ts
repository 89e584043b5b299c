import type { Drawing } from "../drawing/drawing.ts";
import { reverseContour } from "../geometry/contour.ts";
import type { SplineEnd } from "../geometry/curvature-ends.ts";
import { type Point, subtract, ORIGIN } from "../geometry/point.ts";
import { type BSpline, isPeriodic } from "../shapes/bspline.ts";
import { pathFromContour } from "../shapes/from-contour.ts";
import { geometryOf, type Scope } from "../shapes/geometry.ts";
import type { Recipe } from "../shapes/shape.ts";
import { wrapDegrees } from "../units.ts";
import { countOf } from "../wording.ts";
import { type Outcome, succeed } from "./rework.ts";

/** The values backward, starting from the one at `first` and wrapping round. */
function backwardFrom<T>(values: readonly T[], first: number): T[] {
  return values.map((_, i) => values.at((first - i) % values.length)!);
}

/** A closed curve through its points keeps its start. */
function backward<T>(values: readonly T[], closed: boolean): T[] {
  return backwardFrom(values, closed ? 0 : -1);
}

function opposite(vector: Point): Point {
  return subtract(ORIGIN, vector);
}

function reverseEnd(end: SplineEnd): SplineEnd {
  if (end.type === "tangent") return { ...end, vector: opposite(end.vector) };
  return end.type === "curvature" ? { ...end, value: 0 - end.value } : end;
}

function reverseBSpline(recipe: BSpline): BSpline {
  const { points, weights, knots, degree } = recipe;
  const first = isPeriodic(recipe) ? degree - 1 : -1;
  return {
    ...recipe,
    points: backwardFrom(points, first),
    weights: weights && backwardFrom(weights, first),
    knots: knots?.map((knot) => knots[0] + (knots[knots.length - 1] - knot)).reverse(),
  };
}

/** The same curve run the other way, in its own kind wherever that has a direction. */
function reverseRecipe(recipe: Recipe, scope: Scope): Recipe[] {
  switch (recipe.kind) {
    case "line":
      return [{ ...recipe, from: recipe.to, to: recipe.from }];
    case "circle":
      return [{ kind: "arc", center: recipe.center, radius: recipe.radius, startAngle: 0, sweep: -360 }];
    case "arc":
    case "ellipse":
      return [{ ...recipe, startAngle: wrapDegrees(recipe.startAngle + recipe.sweep), sweep: -recipe.sweep }];
    case "polyline": {
      const bulges = recipe.bulges && backwardFrom(recipe.bulges, recipe.closed ? -1 : -2).map((bulge) => 0 - bulge);
      return [{ ...recipe, points: backward(recipe.points, recipe.closed), bulges }];
    }
    case "bezier":
      return [{ ...recipe, points: recipe.points.toReversed(), weights: recipe.weights?.toReversed() }];
    case "hermite": {
      const tangents = backward(recipe.tangents, recipe.closed).map(opposite);
      return [{ ...recipe, points: backward(recipe.points, recipe.closed), tangents }];
    }
    case "cardinal":
      return [{ ...recipe, points: backward(recipe.points, recipe.closed) }];
    case "spline": {
      const [start, end] = [reverseEnd(recipe.end), reverseEnd(recipe.start)];
      return [{ ...recipe, points: backward(recipe.points, recipe.closed), start, end }];
    }
    case "lagrange":
      return [{ ...recipe, points: recipe.points.toReversed() }];
    case "bspline":
      return [reverseBSpline(recipe)];
    case "subdivision":
      return [{ ...recipe, points: backwardFrom(recipe.points, recipe.closed ? recipe.degree - 1 : -1) }];
    case "explicit":
    case "parametric":
      return [{ ...recipe, range: [recipe.range[1], recipe.range[0]] }];
    default:
      return geometryOf(recipe, scope).map((contour) => pathFromContour(reverseContour(contour)));
  }
}

export function reverse(drawing: Drawing, ids: Iterable<string>): Outcome {
  const shapes = drawing.shapes.pick(ids);
  const heirs = shapes.flatMap((shape) => reverseRecipe(shape, drawing).map((recipe) => ({ of: shape, recipe })));
  return { ...succeed(drawing, shapes, heirs), note: `Reversed ${countOf(shapes.length, "curve")}.` };
}
