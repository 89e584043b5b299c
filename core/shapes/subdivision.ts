import { InputError } from "../errors.ts";
import { bezierSpans, type BSplineForm, type Closure, uniformBSpline } from "../geometry/bspline.ts";
import { contourOf } from "../geometry/contour.ts";
import { transformPoints } from "../geometry/matrix.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { linePiece } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import { subdivide, subdividedCount } from "../geometry/subdivision.ts";
import type { Contour } from "../geometry/types.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { finite, list, oneOf, optional, point, truth, where, wholeNumber, withDefault } from "./fields.ts";
import { pointHandles, type ShapeKind } from "./kind.ts";
import { controlPolygon, requirePoints } from "./point-list.ts";
import { contoursOfSpans } from "./spans.ts";

/** A polygon refined by Lane–Riesenfeld rounds. */
export interface Subdivision {
  readonly kind: "subdivision";
  readonly points: readonly Point[];
  readonly degree: number;
  readonly closed: boolean;
  readonly ends: "pinned" | "free";
  /** How many rounds. Without it the shape is their limit, a uniform B-spline. */
  readonly levels?: number;
}

function closureOf({ closed, ends }: Subdivision): Closure {
  return closed ? "closed" : ends;
}

export function limitOfSubdivision(recipe: Subdivision): BSplineForm<Point> {
  return uniformBSpline(recipe.points, recipe.degree, closureOf(recipe));
}

export function countAtLevel(recipe: Subdivision, levels: number): number {
  return subdividedCount(recipe.points.length, recipe.degree, closureOf(recipe), levels);
}

function polygon(points: readonly Point[], closed: boolean): Contour {
  const [corners] = controlPolygon(points, closed);
  const sides = corners.slice(1).map((to, i) => linePiece(corners[i], to));
  return contourOf(sides, closed);
}

function check(recipe: Subdivision): void {
  const { points, degree, closed, levels } = recipe;
  if (!closed && points.length <= degree) {
    throw new InputError(`an open subdivision curve of degree ${degree} needs at least ${degree + 1} points`);
  }
  enforceLimit(countAtLevel(recipe, levels ?? 0), LIMITS.pointsInShape, `points in one shape after ${levels} levels`);
}

/** Lowers the degree if the points cannot carry it. */
function setPoints(recipe: Subdivision, points: readonly Point[]): Subdivision {
  requirePoints(points.length, 2);
  return { ...recipe, points, degree: recipe.closed ? recipe.degree : Math.min(recipe.degree, points.length - 1) };
}

export const subdivision: ShapeKind<Subdivision> = {
  label: "Subdivision curve",
  fields: {
    points: list(point, 2),
    degree: withDefault(wholeNumber(1, LIMITS.degree), 3),
    closed: withDefault(truth, false),
    ends: withDefault(oneOf(["pinned", "free"]), "pinned"),
    levels: optional(where(finite, (value) => Number.isInteger(value) && value >= 0, "must be a whole number from 0")),
  },
  check,
  compile(recipe) {
    check(recipe);
    if (recipe.levels === undefined) return contoursOfSpans(bezierSpans(limitOfSubdivision(recipe)), recipe.closed);
    let { points } = recipe;
    for (let level = 0; level < recipe.levels; level++) points = subdivide(points, recipe.degree, closureOf(recipe));
    return [polygon(points, recipe.closed)];
  },
  handles: (recipe) => pointHandles(recipe.points, "control"),
  guides: (recipe) => controlPolygon(recipe.points, recipe.closed),
  moveHandle: (recipe, { index }, to) => ({ ...recipe, points: recipe.points.with(index, to) }),
  transform: (recipe, matrix) => ({ ...recipe, points: transformPoints(matrix, recipe.points) }),
  insertPoint(recipe, place) {
    const legs = polygon(recipe.points, recipe.closed);
    const { t, point } = nearestOnContour(legs, place.point);
    return { ...recipe, points: recipe.points.toSpliced(Math.min(Math.floor(t) + 1, legs.pieces.length), 0, point) };
  },
  removePoint: (recipe, index) => setPoints(recipe, recipe.points.toSpliced(index, 1)),
  setClosed: (recipe, closed) => setPoints({ ...recipe, closed }, recipe.points),
  setPoints,
};
