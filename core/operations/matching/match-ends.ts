import { bezierPiece, controlPoints } from "../../geometry/bezier.ts";
import { type BSplineForm, domainOf, insertKnot } from "../../geometry/bspline.ts";
import { pointAt, toBeziers } from "../../geometry/piece.ts";
import { distance, type Point } from "../../geometry/point.ts";
import type { Piece } from "../../geometry/types.ts";
import { bsplineFormOf } from "../../shapes/bspline-form.ts";
import { pathFromContour } from "../../shapes/from-contour.ts";
import { pieceOfPath } from "../../shapes/path-nodes.ts";
import { segmentOf } from "../../shapes/path-segment.ts";
import type { Path } from "../../shapes/path.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { withEnds } from "../weld.ts";
import { matchBezier, matchControlPoints, pointsNeeded } from "./control-ends.ts";
import { type Continuity, type EndGoal, type EndGoals, frameOnPiece, reverseFrame } from "./frames.ts";
import { matchSpline } from "./spline-ends.ts";

export function isClamped({ degree, knots }: BSplineForm<Point>): boolean {
  const last = knots.length - 1;
  const reachesEnds = knots[1] === knots[degree] && knots[last - 1] === knots[last - degree];
  return reachesEnds && knots[degree + 1] > knots[degree] && knots[last - degree - 1] < knots[last - degree];
}

/** The same curve with at least `count` control points. */
function refined(form: BSplineForm<Point>, count: number): BSplineForm<Point> {
  const [from, to] = domainOf(form);
  const widths = form.knots.map((knot, i) => (knot >= from && knot < to ? form.knots[i + 1] - knot : 0));
  const widest = widths.indexOf(widths.reduce((a, b) => Math.max(a, b)));
  return form.points.length >= count ? form : refined(insertKnot(form, form.knots[widest] + widths[widest] / 2), count);
}

function continuityBetween(before: Piece, after: Piece): Continuity {
  const [arriving, leaving] = [frameOnPiece(before, 1), frameOnPiece(after, 0)];
  if (distance(arriving.tangent, leaving.tangent) > 1e-6) return 0;
  return Math.abs(arriving.curvature - leaving.curvature) <= 1e-6 * Math.abs(leaving.curvature) + 1e-12 ? 2 : 1;
}

function matchPiece(piece: Piece, goals: EndGoals): Piece[] {
  if (pointsNeeded(goals) > 2) return matchPieces(toBeziers(piece), goals);
  return withEnds(piece, goals.start?.frame.point ?? pointAt(piece, 0), goals.end?.frame.point ?? pointAt(piece, 1));
}

/** Changes only the first and last piece, and leaves their inner joints as smooth as they were. */
function matchPieces(pieces: readonly Piece[], goals: EndGoals): Piece[] {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (pieces.length === 1) return first.type === "bezier" ? [matchBezier(first, goals)] : matchPiece(first, goals);
  const afterFirst: EndGoal = {
    frame: reverseFrame(frameOnPiece(first, 1)),
    continuity: continuityBetween(first, pieces[1]),
  };
  const beforeLast: EndGoal = { frame: frameOnPiece(last, 0), continuity: continuityBetween(pieces.at(-2)!, last) };
  return [
    ...(goals.start ? matchPieces([first], { start: goals.start, end: afterFirst }) : [first]),
    ...pieces.slice(1, -1),
    ...(goals.end ? matchPieces([last], { start: beforeLast, end: goals.end }) : [last]),
  ];
}

function matchPath(recipe: Path, goals: EndGoals): Path {
  const old = recipe.segments.map((_, i) => pieceOfPath(recipe, i));
  const pieces = matchPieces(old, goals);
  if (pieces.length !== old.length)
    return { ...recipe, smooth: undefined, ...pathFromContour({ pieces, closed: false }) };
  const points = [...recipe.points];
  if (goals.start) points[0] = goals.start.frame.point;
  if (goals.end) points[points.length - 1] = goals.end.frame.point;
  return {
    ...recipe,
    points,
    segments: pieces.map((piece, i) => (piece === old[i] ? recipe.segments[i] : segmentOf(piece))),
  };
}

/**
 * The same kind of curve with its ends on the goals, changed as little as can be; an end with no goal keeps its place.
 * Points are added only where there are too few, and a curve that meets its goals already keeps its shape.
 * Undefined unless it is an open spline, Bézier, path, or a B-spline or subdivision curve that reaches its end points.
 */
export function matchEnds<R extends Recipe>(recipe: R, goals: EndGoals): R | undefined {
  if (("closed" in recipe && recipe.closed) || ("seam" in recipe && recipe.seam)) return undefined;
  if (recipe.kind === "spline") return matchSpline(recipe, goals) as R;
  if (recipe.kind === "path") return matchPath(recipe, goals) as R;
  if (recipe.kind === "bezier") {
    const piece = matchBezier(bezierPiece(recipe.points, recipe.weights), goals);
    return { ...recipe, points: controlPoints(piece), weights: piece.weights && Array.from(piece.weights) };
  }
  const form = bsplineFormOf(recipe);
  const bends = goals.start?.continuity === 2 || goals.end?.continuity === 2;
  if (!form || !isClamped(form) || (bends && form.degree < 2)) return undefined;
  if (form.points.length >= pointsNeeded(goals)) return { ...recipe, points: matchControlPoints(form, goals) };
  if (recipe.kind !== "bspline") return undefined;
  const roomy = refined(form, pointsNeeded(goals));
  return { ...recipe, ...roomy, points: matchControlPoints(roomy, goals) };
}
