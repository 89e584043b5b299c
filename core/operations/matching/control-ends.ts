import { bezierPiece, controlPoints, raiseDegree } from "../../geometry/bezier.ts";
import type { BSplineForm } from "../../geometry/bspline.ts";
import {
  addScaled,
  coincide,
  cross,
  distance,
  dot,
  perpendicular,
  type Point,
  subtract,
} from "../../geometry/point.ts";
import type { BezierPiece } from "../../geometry/types.ts";
import type { EndGoal, EndGoals } from "./frames.ts";

/** How many control points the goals take up. */
export function pointsNeeded({ start, end }: EndGoals): number {
  return [start, end].reduce((sum, goal) => sum + (goal ? goal.continuity + 1 : 1), 0);
}

/** The curvature at the start is this, times the third point's height above the tangent, over the first leg squared. */
function curvatureFactor({ degree, knots, weights }: BSplineForm<Point>): number {
  const spacing = (knots[degree + 1] - knots[degree]) / (knots[degree + 2] - knots[degree]);
  return ((degree - 1) / degree) * spacing * (weights ? (weights[0] * weights[2]) / weights[1] ** 2 : 1);
}

function matchStart(form: BSplineForm<Point>, goal: EndGoal | undefined): readonly Point[] {
  if (!goal) return form.points;
  const { point, tangent, curvature } = goal.frame;
  const points = form.points.with(0, point);
  if (goal.continuity === 0) return points;
  const [first] = form.points;
  const apart = form.points.find((other) => !coincide(other, first)) ?? addScaled(first, tangent, 1);
  const leg = distance(first, apart) / (apart === form.points[1] ? 1 : 3);
  const moveTo = (index: number, to: Point): void => {
    if (!coincide(points[index], to)) points[index] = to;
  };
  moveTo(1, addScaled(point, tangent, leg));
  if (goal.continuity === 1) return points;
  const away = subtract(points[2], point);
  const height = (curvature * leg * leg) / curvatureFactor(form);
  // A third point that stood ahead of the second must not be left behind it, which would fold the curve.
  const wasAhead = dot(subtract(form.points[2], apart), subtract(apart, first)) > 0;
  const push = wasAhead && dot(away, tangent) < leg ? 1.5 * leg - dot(away, tangent) : 0;
  moveTo(2, addScaled(addScaled(points[2], tangent, push), perpendicular(tangent), height - cross(tangent, away)));
  return points;
}

/** The control points of a clamped B-spline with its ends on the goals. It needs `pointsNeeded` of them. */
export function matchControlPoints(form: BSplineForm<Point>, goals: EndGoals): Point[] {
  const reversed = {
    degree: form.degree,
    knots: form.knots.map((knot) => -knot).reverse(),
    points: matchStart(form, goals.start).toReversed(),
    weights: form.weights?.toReversed(),
  };
  return matchStart(reversed, goals.end).toReversed();
}

/** The degree is raised, if need be, so that the two ends share no control point. */
export function matchBezier(piece: BezierPiece, goals: EndGoals): BezierPiece {
  const points = controlPoints(piece);
  if (points.length < pointsNeeded(goals)) return matchBezier(raiseDegree(piece), goals);
  const knots = [...points.map(() => 0), ...points.map(() => 1)];
  const weights = piece.weights && Array.from(piece.weights);
  return bezierPiece(
    matchControlPoints({ degree: points.length - 1, knots, points, weights }, goals),
    weights,
    piece.span,
  );
}
