import { InputError } from "../../errors.ts";
import { controlPoints } from "../../geometry/bezier.ts";
import { bulgeAlong, pieceFromBulge } from "../../geometry/conic.ts";
import { contourOf } from "../../geometry/contour.ts";
import { contourLength } from "../../geometry/length.ts";
import { compose, rotation, scaling, transformPoints } from "../../geometry/matrix.ts";
import { reversePiece, toBeziers } from "../../geometry/piece.ts";
import {
  add,
  angleBetween,
  coincide,
  distance,
  lerp,
  norm,
  type Point,
  scale,
  subtract,
} from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { bsplineFormOf } from "../../shapes/bspline-form.ts";
import { pathFromContour, recipeFromContour } from "../../shapes/from-contour.ts";
import { geometryOf, type Scope } from "../../shapes/geometry.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { runningLengths } from "../fitting/run.ts";
import { bendContour, shiftToward } from "./bend.ts";
import { pointsNeeded } from "./control-ends.ts";
import {
  type Continuity,
  type EndGoal,
  type EndGoals,
  type EndName,
  type Frame,
  inwardFrame,
  otherEnd,
} from "./frames.ts";
import { matchEnds } from "./match-ends.ts";

export interface MatchOptions {
  /** What the curve's other end keeps. */
  readonly keep: Continuity;
  /** The share of the curve's length, in (0, 1], over which the change dies away. */
  readonly reach: number;
}

/** The one contour of a curve that has two ends. */
function openContourOf(recipe: Recipe, scope: Scope): Contour {
  const contours = geometryOf(recipe, scope);
  if (contours.length !== 1) throw new InputError("this curve has several branches; explode it first");
  if (contours[0].closed) throw new InputError("a closed curve has no end; split it first");
  if (contourLength(contours[0]) === 0) throw new InputError("this curve has no length");
  return contours[0];
}

function meets(contour: Contour, goals: EndGoals): boolean {
  return (["start", "end"] as const).every((end) => {
    const goal = goals[end];
    if (!goal) return true;
    const own = inwardFrame(contour, end);
    const angle = Math.abs(angleBetween(own.tangent, goal.frame.tangent));
    const curvatureStep = Math.abs(own.curvature - goal.frame.curvature);
    const errors = [coincide(own.point, goal.frame.point) ? 0 : 1, angle, curvatureStep * contourLength(contour)];
    return errors.slice(0, goal.continuity + 1).every((error) => error <= 1e-9);
  });
}

/** Moves one end to a point and as little else as can be. Only a formula curve or an ellipse changes its kind. */
export function moveEnd(recipe: Recipe, end: EndName, point: Point, scope: Scope): Recipe {
  const { kind } = recipe;
  if (kind === "line") return end === "start" ? { ...recipe, from: point } : { ...recipe, to: point };
  if (kind === "polyline" || kind === "hermite" || kind === "cardinal" || kind === "lagrange") {
    return { ...recipe, points: recipe.points.with(end === "start" ? 0 : -1, point) };
  }
  const [contour] = geometryOf(recipe, scope);
  const goals = { [end]: { frame: { ...inwardFrame(contour, end), point }, continuity: 0 } };
  return (
    matchEnds(recipe, goals) ?? recipeFromContour(geometryOf(matchEnds(pathFromContour(contour), goals)!, scope)[0])
  );
}

/** The points near the end go part of the way with it, so that a curve of many points does not buckle at its last few. */
function eased<R extends Recipe & { points: readonly Point[] }>(
  recipe: R,
  own: Frame,
  end: EndName,
  goal: EndGoal,
  share: number,
): R {
  const inward = end === "start" ? recipe.points : recipe.points.toReversed();
  const lengths = runningLengths(inward, false);
  const shift = shiftToward(own, goal, share * lengths[lengths.length - 1]);
  const moved = inward.map((point, i) => (i === inward.length - 1 ? point : add(point, shift(lengths[i])[0])));
  return { ...recipe, points: end === "start" ? moved : moved.toReversed() };
}

/** Turned and scaled about its far end to reach the point, which keeps its proportions however far that is. */
function stretched(points: readonly Point[], end: EndName, to: Point): readonly Point[] {
  const [near, far] = end === "start" ? [points[0], points.at(-1)!] : [points.at(-1)!, points[0]];
  const factor = distance(to, far) / distance(near, far);
  if (factor < 0.3 || factor > 10) return points;
  const turn = rotation(angleBetween(subtract(near, far), subtract(to, far)), far);
  return transformPoints(compose(scaling(factor, factor, far), turn), points);
}

/** A curvature can be had from the first leg's length as well as from the third point. This moves them least. */
function matchGently(recipe: Recipe, end: EndName, goals: EndGoals): Recipe | undefined {
  const plain = matchEnds(recipe, goals);
  if (!plain || !bsplineFormOf(recipe) || !("points" in recipe) || goals[end]!.continuity < 2) return plain;
  if (recipe.points.length < pointsNeeded(goals)) return plain;
  const [tip, next] = end === "start" ? [0, 1] : [-1, -2];
  const { points } = recipe;
  const withLeg = (share: number): typeof recipe =>
    matchEnds({ ...recipe, points: points.with(next, lerp(points.at(tip)!, points.at(next)!, share)) }, goals)!;
  // The second point moves mostly along the curve, which changes its shape little.
  const travel = (result: typeof recipe): number =>
    result.points.reduce(
      (sum, point, i) => sum + (points[i] === points.at(next) ? 0.1 : 1) * distance(point, points[i]) ** 2,
      0,
    );
  return [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 1.1, 1.25, 1.4]
    .map(withLeg)
    .reduce((best, other) => (travel(other) < travel(best) ? other : best));
}

/** A line or an arc that is still one: between the same far end and the goal, along the goal if it has to be. */
function asSimple(contour: Contour, end: EndName, goal: EndGoal): Recipe | undefined {
  const far = inwardFrame(contour, otherEnd(end)).point;
  const { point, tangent } = goal.frame;
  const straight = contour.pieces[0].type === "line";
  const piece = pieceFromBulge(point, far, straight ? 0 : bulgeAlong(point, tangent, far));
  return coincide(point, far)
    ? undefined
    : recipeFromContour(contourOf([end === "start" ? piece : reversePiece(piece)]));
}

/** A Hermite curve holds a direction in its end's tangent. */
function turnedHermite(recipe: Recipe, end: EndName, { frame }: EndGoal): Recipe | undefined {
  if (recipe.kind !== "hermite") return undefined;
  const [index, way] = end === "start" ? [0, 1] : [-1, -1];
  const tangent = scale(frame.tangent, way * norm(recipe.tangents.at(index)!));
  return { ...recipe, points: recipe.points.with(index, frame.point), tangents: recipe.tangents.with(index, tangent) };
}

/**
 * The curve with one end on the goal. It keeps its kind if that can hold the result; a line or a short arc otherwise
 * becomes a Bézier, and anything else a path.
 */
export function matchCurve(
  recipe: Recipe,
  end: EndName,
  goal: EndGoal,
  { keep, reach }: MatchOptions,
  scope: Scope,
): Recipe {
  const contour = openContourOf(recipe, scope);
  if (meets(contour, { [end]: goal })) return recipe;
  const far = otherEnd(end);
  const goals: EndGoals = { [end]: goal, [far]: { frame: inwardFrame(contour, far), continuity: keep } };
  const holds = (result: Recipe | undefined): result is Recipe =>
    !!result && meets(geometryOf(result, scope)[0], goals);

  if (recipe.kind === "spline" || recipe.kind === "bspline" || recipe.kind === "subdivision") {
    const matched = matchGently(eased(recipe, inwardFrame(contour, end), end, goal, reach), end, goals);
    if (matched) return matched;
  }
  const simple = recipe.kind === "line" || recipe.kind === "arc";
  const sameKind = [
    () => (goal.continuity === 0 && recipe.kind !== "path" ? moveEnd(recipe, end, goal.frame.point, scope) : undefined),
    () => (simple ? asSimple(contour, end, goal) : turnedHermite(recipe, end, goal)),
  ];
  for (const attempt of sameKind) {
    const result = attempt();
    if (result?.kind === recipe.kind && holds(result)) return result;
  }
  const beziers = contour.pieces.length === 1 && recipe.kind !== "path" ? toBeziers(contour.pieces[0]) : [];
  if (beziers.length === 1) {
    const [piece] = beziers;
    const points = stretched(controlPoints(piece), end, goal.frame.point);
    return matchGently({ kind: "bezier", points, weights: piece.weights && Array.from(piece.weights) }, end, goals)!;
  }
  const path = pathFromContour(bendContour(contour, end, goal, reach * contourLength(contour)));
  return holds(path) ? path : matchEnds(path, goals)!;
}
