import { InputError } from "../errors.ts";
import { distinctIndices, parameterSteps, type Parametrization, PARAMETRIZATIONS } from "../geometry/interpolation.ts";
import { lagrangeSpans } from "../geometry/lagrange.ts";
import { transformPoints, uniformScale } from "../geometry/matrix.ts";
import type { Point } from "../geometry/point.ts";
import { list, oneOf, point, withDefault } from "./fields.ts";
import { pointHandles, type ShapeKind } from "./kind.ts";
import { checkDegreeLimit, plainPointEdits } from "./point-list.ts";
import { contoursOfSpans, type Span } from "./spans.ts";

/** The one polynomial through all its points. */
export interface Lagrange {
  readonly kind: "lagrange";
  readonly points: readonly Point[];
  /** With "x" it is y(x). */
  readonly parametrization: Parametrization | "x";
}

/** The indices of the points in the order in which the curve passes them, and the parameter at each. */
function nodesOf({ points, parametrization }: Lagrange): { order: number[]; nodes: number[] } {
  const order = distinctIndices(points, false);
  checkDegreeLimit(order.length);
  if (parametrization !== "x") {
    const passed = order.map((index) => points[index]);
    const nodes = [0];
    for (const step of parameterSteps(passed, parametrization, false)) nodes.push(nodes[nodes.length - 1] + step);
    return { order, nodes };
  }
  const heading = points[points.length - 1][0] < points[0][0] ? -1 : 1;
  order.sort((i, j) => heading * (points[i][0] - points[j][0]));
  const nodes = order.map((index) => heading * points[index][0]);
  const twin = nodes.findIndex((node, i) => node === nodes[i - 1]);
  if (twin < 0) return { order, nodes };
  throw new InputError(
    `y(x) needs a different x at each point, but points ${order[twin - 1] + 1} and ${order[twin] + 1} share one`,
  );
}

function spansOfLagrange(recipe: Lagrange): Span[] {
  const { order, nodes } = nodesOf(recipe);
  const passed = order.map((index) => recipe.points[index]);
  return lagrangeSpans(passed, nodes);
}

export const lagrange: ShapeKind<Lagrange> = {
  label: "Lagrange polynomial",
  fields: { points: list(point, 2), parametrization: withDefault(oneOf([...PARAMETRIZATIONS, "x"]), "chord") },
  ...plainPointEdits<Lagrange>(),
  check: (recipe) => void nodesOf(recipe),
  compile: (recipe) => contoursOfSpans(spansOfLagrange(recipe)),
  handles: (recipe) => pointHandles(recipe.points, "node"),
  transform(recipe, matrix) {
    const keepsNodes =
      recipe.parametrization === "x"
        ? matrix[2] === 0 && matrix[0] !== 0
        : recipe.parametrization === "uniform" || uniformScale(matrix) !== undefined;
    return keepsNodes ? { ...recipe, points: transformPoints(matrix, recipe.points) } : undefined;
  },
  insertPoint(recipe, place) {
    const { order } = nodesOf(recipe);
    checkDegreeLimit(order.length + 1);
    const next = order[Math.min(Math.floor(place.t) + 1, order.length - 1)];
    return { ...recipe, points: recipe.points.toSpliced(next, 0, place.point) };
  },
};
