import { InputError } from "../errors.ts";
import { bezierSpans, type BSplineForm, domainOf, insertKnot, spanAt, uniformBSpline } from "../geometry/bspline.ts";
import { transformPoints } from "../geometry/matrix.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { coincide, type Point } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import { finite, list, optional, point, positive, truth, wholeNumber, withDefault } from "./fields.ts";
import { type CurvePlace, pointHandles, resized, type ShapeKind } from "./kind.ts";
import { checkOneForEachPoint, controlPolygon, requirePoints } from "./point-list.ts";
import { contoursOfSpans, ownParameter, runsOf } from "./spans.ts";

/** A B-spline, or with weights a NURBS. */
export interface BSpline {
  readonly kind: "bspline";
  readonly points: readonly Point[];
  readonly degree: number;
  readonly closed: boolean;
  /** points + degree + 1 values, evaluated as they stand; or for a closed one points + 1 values, which are one period. */
  readonly knots?: readonly number[];
  readonly weights?: readonly number[];
}

/** Whether its control points wrap round. With a full list of knots they do not, whatever `closed` says. */
export function isPeriodic({ closed, knots, points }: BSpline): boolean {
  return closed && (!knots || knots.length === points.length + 1);
}

export function formOfBSpline(recipe: BSpline): BSplineForm<Point> {
  const { points, degree, knots, weights } = recipe;
  if (knots && !isPeriodic(recipe)) return { degree, knots, points, weights };
  const uniform = uniformBSpline(points, degree, recipe.closed ? "closed" : "pinned", weights);
  if (!knots) return uniform;
  const count = points.length;
  const repeated = (index: number): number => {
    const turns = index === count ? 0 : Math.floor(index / count);
    return knots[index - turns * count] + turns * (knots[count] - knots[0]);
  };
  return { ...uniform, knots: uniform.knots.map(repeated) };
}

/** The knots as the recipe would hold them, also where it leaves them to be uniform. */
export function knotsOf(recipe: BSpline): readonly number[] {
  const { knots } = formOfBSpline(recipe);
  return isPeriodic(recipe) ? knots.slice(recipe.degree, -recipe.degree) : knots;
}

/** The same curve with one more control point. */
export function withKnot<R extends BSpline>(recipe: R, u: number): R {
  const form = formOfBSpline(recipe);
  const [from, to] = domainOf(form);
  if (!(u > from && u < to)) throw new InputError(`a new knot must lie between ${from} and ${to}`);
  if (form.knots.filter((knot) => knot === u).length >= recipe.degree) {
    throw new InputError(`that knot is already there ${recipe.degree} times, as often as the degree allows`);
  }
  if (!isPeriodic(recipe)) return { ...recipe, ...insertKnot(form, u) };
  requirePoints(recipe.points.length, recipe.degree);
  // One period of the refined points, taken from the first that changed, then turned back to its place.
  const refined = insertKnot(form, u);
  const count = recipe.points.length + 1;
  const first = spanAt(form, u) - recipe.degree + 1;
  const onePeriod = <T>(values: readonly T[]): T[] => {
    const start = Math.min(first, values.length - count);
    return Array.from({ length: count }, (_, i) => values[i < start ? i + count : i]);
  };
  return {
    ...recipe,
    points: onePeriod(refined.points),
    weights: refined.weights && onePeriod(refined.weights),
    knots: refined.knots.slice(recipe.degree, -recipe.degree),
  };
}

/** The knot value at a place on the curve, which may be on any of its contours. */
function knotAt(recipe: BSpline, place: CurvePlace): number {
  const runs = runsOf(bezierSpans(formOfBSpline(recipe)));
  if (runs.length === 1) return ownParameter(runs[0], place.t);
  const found = runs.map((run) => ({ run, ...nearestOnContour(contoursOfSpans(run)[0], place.point) }));
  const { run, t } = found.reduce((best, next) => (next.distance < best.distance ? next : best));
  return ownParameter(run, t);
}

/** Uniform knots, and the highest degree up to `degree` that the points can carry. */
export function withUniformKnots<R extends BSpline>(recipe: R, degree = recipe.degree): R {
  requirePoints(recipe.points.length, 2);
  return { ...recipe, knots: undefined, degree: recipe.closed ? degree : Math.min(degree, recipe.points.length - 1) };
}

function checkKnots(recipe: BSpline, knots: readonly number[]): void {
  const wanted = recipe.points.length + recipe.degree + 1;
  if (knots.length !== wanted && !isPeriodic(recipe)) {
    throw new InputError(`"knots" must hold ${wanted} values (points + degree + 1), not ${knots.length}`);
  }
  const falling = knots.findIndex((knot, i) => knot < knots[i - 1]);
  if (falling >= 0) throw new InputError(`"knots" must never fall, but value ${falling + 1} does`);
  const [from, to] = domainOf(formOfBSpline(recipe));
  if (!(to > from && Number.isFinite(knots[knots.length - 1] - knots[0]))) {
    throw new InputError('"knots" leave the curve no span');
  }
}

/** Drops the inner knot nearest the middle of those that the point governs. */
function knotsWithout(recipe: BSpline, index: number): readonly number[] | undefined {
  const { knots, degree, points } = recipe;
  const middle = index + Math.ceil((degree + 1) / 2);
  const [least, most] = isPeriodic(recipe) ? [1, points.length - 1] : [degree + 1, points.length - 1];
  const wanted = isPeriodic(recipe) ? (middle - degree + points.length * degree) % points.length : middle;
  return knots?.toSpliced(Math.max(least, Math.min(most, wanted)), 1);
}

function removePoint(recipe: BSpline, index: number): BSpline {
  const fewer = { ...recipe, points: recipe.points.toSpliced(index, 1), weights: recipe.weights?.toSpliced(index, 1) };
  return fewer.points.length > recipe.degree
    ? { ...fewer, knots: knotsWithout(recipe, index) }
    : withUniformKnots(fewer);
}

/** As imports and conversions give a loop: not periodic, but with its last point on its first. */
function closesOnItsEnds(recipe: BSpline): boolean {
  const { points } = recipe;
  return !isPeriodic(recipe) && points.length > 2 && coincide(points[0], points[points.length - 1]);
}

export const bspline: ShapeKind<BSpline> = {
  label: "B-spline",
  fields: {
    points: list(point, 2),
    degree: withDefault(wholeNumber(1, LIMITS.degree), 3),
    closed: withDefault(truth, false),
    knots: optional(list(finite, 0, LIMITS.pointsInShape + LIMITS.degree + 1)),
    weights: optional(list(positive)),
  },
  check(recipe) {
    const { points, degree, knots, weights } = recipe;
    checkOneForEachPoint("weights", weights, points.length);
    if (!isPeriodic(recipe) && points.length <= degree) {
      throw new InputError(`a B-spline of degree ${degree} needs at least ${degree + 1} points`);
    }
    if (knots) checkKnots(recipe, knots);
  },
  compile: (recipe) => contoursOfSpans(bezierSpans(formOfBSpline(recipe))),
  handles: (recipe) => pointHandles(recipe.points, "control"),
  guides: (recipe) => controlPolygon(recipe.points, isPeriodic(recipe)),
  moveHandle(recipe, { index }, to) {
    const { points } = recipe;
    const bothEnds = index % (points.length - 1) === 0 && closesOnItsEnds(recipe);
    return { ...recipe, points: bothEnds ? points.with(0, to).with(-1, to) : points.with(index, to) };
  },
  transform: (recipe, matrix) => ({ ...recipe, points: transformPoints(matrix, recipe.points) }),
  insertPoint: (recipe, place) => withKnot(recipe, knotAt(recipe, place)),
  removePoint,
  setClosed(recipe, closed) {
    if (closesOnItsEnds(recipe)) return closed ? recipe : removePoint({ ...recipe, closed }, recipe.points.length - 1);
    return closed === isPeriodic(recipe) ? { ...recipe, closed } : withUniformKnots({ ...recipe, closed });
  },
  setPoints(recipe, points) {
    if (points.length === recipe.points.length) return { ...recipe, points };
    return withUniformKnots({
      ...recipe,
      points,
      weights: recipe.weights && resized(recipe.weights, points.length, 1),
    });
  },
};
