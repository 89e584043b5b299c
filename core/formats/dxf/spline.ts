import { InputError } from "../../errors.ts";
import { NATURAL } from "../../geometry/cubic-spline.ts";
import type { SplineEnd } from "../../geometry/curvature-ends.ts";
import { coincide, norm, normalize, type Point, onOneSpot } from "../../geometry/point.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { bspline, type BSpline } from "../../shapes/bspline.ts";
import { splineThrough } from "../../shapes/spline.ts";
import { Damage } from "../collector.ts";
import { type Curve, isTilted, LevelCurve, transformed, viewPoints } from "./curves.ts";
import type { DxfRecord, PointList } from "./records.ts";
import { planeMatrix } from "./view.ts";

const CLOSED_OR_PERIODIC = 1 | 2;

/** The knots in a form that a B-spline takes: all of them, one period of them, or none for uniform ones. */
function knotsFor(given: number[], count: number, degree: number, closed: boolean): Pick<BSpline, "knots" | "closed"> {
  if (given.length === count + degree + 1) return { knots: given, closed: false };
  if (given.length === 0) return { closed };
  // Rhino's own form leaves out the first and the last knot, which have no effect.
  const short = given.length === count + degree - 1;
  const clamped = given[0] === given[degree - 1];
  if (closed && given.length === count + 1 && !(short && clamped)) return { knots: given, closed };
  if (short) return { knots: [given[0], ...given, given[given.length - 1]], closed: false };
  throw new Damage(`it has ${given.length} knots where its ${count} control points need ${count + degree + 1}`);
}

function weightsFor(given: number[], count: number): number[] | undefined {
  if (given.every((weight) => weight === given[0])) return undefined;
  if (given.length !== count) throw new Damage(`it has ${given.length} weights for ${count} control points`);
  if (!given.every((weight) => weight > 0 && weight < Infinity)) throw new Damage("one of its weights is not positive");
  return given;
}

function byControlPoints(record: DxfRecord, controls: PointList): Curve {
  const { points } = controls;
  const given = record.numbers(40);
  const degree = record.number(71, given.length > 0 ? given.length - points.length - 1 : 3);
  if (!Number.isInteger(degree) || degree < 1) throw new Damage(`its degree is ${degree}`);
  if (degree > LIMITS.degree) throw new InputError(`its degree ${degree} is past the limit of ${LIMITS.degree}`);
  if (onOneSpot(points)) throw new Damage("it has no length");
  const returns = coincide(points[0], points[points.length - 1]);
  const closed = (record.integer(70) & CLOSED_OR_PERIODIC) !== 0 && !(given.length === 0 && returns);
  const weights = weightsFor(record.numbers(41), points.length);
  const recipe: BSpline = {
    kind: "bspline",
    points,
    degree,
    ...knotsFor(given, points.length, degree, closed),
    ...(weights && { weights }),
  };
  try {
    bspline.check!(recipe);
  } catch (error) {
    throw error instanceof InputError ? new Damage(error.message.replaceAll('"knots"', "its knots")) : error;
  }
  if (controls.thirds.every((z) => z === 0)) return new LevelCurve(recipe, points.length);
  return {
    points: points.length,
    tilted: isTilted(controls.thirds),
    draw: (view) => ({ ...recipe, points: viewPoints(view, controls) }),
  };
}

function endAlong(record: DxfRecord, code: number): SplineEnd {
  const tangent: Point = [record.number(code, 0), record.number(code + 10, 0)];
  return norm(tangent) > 0 ? { type: "tangent", vector: normalize(tangent) } : NATURAL;
}

function byFitPoints(record: DxfRecord, fits: PointList): Curve {
  const points = fits.points.filter((point, i, all) => i === 0 || !coincide(point, all[i - 1]));
  if (points.length < 2) throw new Damage(points.length === 0 ? "it has no points" : "it has no length");
  const returns = coincide(points[0], points[points.length - 1]);
  const closed = (record.integer(70) & CLOSED_OR_PERIODIC) !== 0 && points.length > (returns ? 3 : 2);
  const recipe = closed
    ? splineThrough(returns ? points.slice(0, -1) : points, { closed })
    : splineThrough(points, { start: endAlong(record, 12), end: endAlong(record, 13) });
  return {
    points: points.length,
    tilted: isTilted(fits.thirds),
    draw: (view) => transformed(recipe, planeMatrix(view, fits.thirds[0])),
  };
}

/** Control points win over fit points, and the data over flags and counts, which writers often get wrong. */
export function readSpline(record: DxfRecord): Curve {
  const [controls, fits] = [record.points(10), record.points(11)];
  enforceLimit(Math.max(controls.points.length, fits.points.length), LIMITS.pointsInShape, "points in one shape");
  try {
    if (controls.points.length > 0) return byControlPoints(record, controls);
  } catch (error) {
    if (!(error instanceof Damage) || fits.points.length < 2) throw error;
  }
  return byFitPoints(record, fits);
}
