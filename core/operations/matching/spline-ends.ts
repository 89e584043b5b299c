import { InputError } from "../../errors.ts";
import { bezierPiece } from "../../geometry/bezier.ts";
import { distinctIndices, STEP_EXPONENT } from "../../geometry/interpolation.ts";
import { curvatureAt, pointAt } from "../../geometry/piece.ts";
import { addScaled, clamp, distance, norm, perpendicular, type Point, scale } from "../../geometry/point.ts";
import { spansOfSpline, type Spline } from "../../shapes/spline.ts";
import type { EndGoal, EndGoals, EndName } from "./frames.ts";

/** How far the length of an end's tangent may stray from the spline's own pace before the comb suffers. */
const LEAST_PACE = 0.7;
const MOST_PACE = 1.4;

/** The index of the point `steps` in from an end. */
function inFrom({ points }: Spline, end: EndName, steps: number): number {
  return end === "start" ? steps : points.length - 1 - steps;
}

function firstChord(spline: Spline, end: EndName): number {
  return distance(spline.points[inFrom(spline, end, 0)], spline.points[inFrom(spline, end, 1)]);
}

/** The speed at which the parametrisation runs along the end's chord. */
function paceAt(spline: Spline, end: EndName): number {
  return firstChord(spline, end) ** (1 - STEP_EXPONENT[spline.parametrization]);
}

function speedAt(spline: Spline, end: EndName): number {
  const condition = spline[end];
  return (condition.type === "tangent" && norm(condition.vector)) || paceAt(spline, end);
}

function withTangent<R extends Spline>(spline: R, end: EndName, inward: Point, speed: number): R {
  return { ...spline, [end]: { type: "tangent", vector: scale(inward, end === "start" ? speed : -speed) } };
}

function inwardCurvature(spline: Spline, end: EndName): number {
  const piece = bezierPiece(spansOfSpline(spline).at(end === "start" ? 0 : -1)!.points);
  return end === "start" ? curvatureAt(piece, 0) : -curvatureAt(piece, 1);
}

function misfit(spline: Spline, end: EndName, goal: EndGoal): number {
  return inwardCurvature(spline, end) - goal.frame.curvature;
}

/** Rounding leaves this much of a curvature undecided. */
function isBent(spline: Spline, end: EndName, goal: EndGoal): boolean {
  const chord = firstChord(spline, end);
  return Math.abs(misfit(spline, end, goal)) * chord <= 1e-10 + (1e-14 * norm(goal.frame.point)) / chord;
}

/** An end's curvature goes with the inverse square of its tangent's length, so that is changed first. */
function bendBySpeed<R extends Spline>(spline: R, end: EndName, { frame }: EndGoal): R {
  const ratio = inwardCurvature(spline, end) / frame.curvature;
  if (!(ratio > 0 && ratio < Infinity)) return spline;
  const [speed, pace] = [speedAt(spline, end), paceAt(spline, end)];
  const wanted = clamp(speed * Math.sqrt(ratio), Math.min(speed, LEAST_PACE * pace), Math.max(speed, MOST_PACE * pace));
  return withTangent(spline, end, frame.tangent, wanted);
}

/** One Newton step in how far the point beside the end stands off the tangent. */
function bendByNeighbour<R extends Spline>(spline: R, end: EndName, goal: EndGoal): R {
  const [index, chord] = [inFrom(spline, end, 1), firstChord(spline, end)];
  const moved = (by: number): R => ({
    ...spline,
    points: spline.points.with(index, addScaled(spline.points[index], perpendicular(goal.frame.tangent), by)),
  });
  const error = misfit(spline, end, goal);
  const slope = (misfit(moved(1e-4 * chord), end, goal) - error) / (1e-4 * chord);
  // Far off the tangent the slope changes sign, and following it would lead away from the answer.
  return moved(clamp(-error / Math.max(slope, 0.5 / chord ** 2) || 0, -chord / 3, chord / 3));
}

/** Each end that holds a curvature needs a point of its own to move. */
function withInnerPoints<R extends Spline>(spline: R, count: number): R {
  if (spline.points.length >= count + 2) return spline;
  const pieces = spansOfSpline(spline).map(({ points }) => bezierPiece(points));
  const shares = count === 2 && pieces.length === 1 ? [0, 1 / 3, 2 / 3] : [0, 0.5];
  const points = pieces.flatMap((piece) => shares.map((t) => pointAt(piece, t)));
  return { ...spline, points: [...points, spline.points[spline.points.length - 1]] };
}

/**
 * The open spline with its ends on the goals. A direction becomes a tangent end. For a curvature the tangent's length
 * changes, and if that is not enough the point next to the end moves sideways.
 */
export function matchSpline<R extends Spline>(recipe: R, goals: EndGoals): R {
  const wanted = (["start", "end"] as const).flatMap((end) => (goals[end] ? [{ end, goal: goals[end] }] : []));
  const bent = wanted.filter(({ goal }) => goal.continuity === 2);
  const distinct = distinctIndices(recipe.points, false).map((i) => recipe.points[i]);
  let spline = distinct.length < recipe.points.length ? { ...recipe, points: distinct } : recipe;
  for (const { end, goal } of wanted) {
    spline = { ...spline, points: spline.points.with(inFrom(spline, end, 0), goal.frame.point) };
    if (goal.continuity > 0) spline = withTangent(spline, end, goal.frame.tangent, speedAt(spline, end));
  }
  const settled = (): boolean => bent.every(({ end, goal }) => isBent(spline, end, goal));
  if (!settled()) spline = withInnerPoints(spline, bent.length);
  for (let round = 0; !settled(); round++) {
    if (round === 200) throw new InputError("this spline cannot reach that curvature; add a point near its end");
    for (const { end, goal } of bent) {
      if (round < 60) spline = bendBySpeed(spline, end, goal);
      if (!isBent(spline, end, goal)) spline = bendByNeighbour(spline, end, goal);
    }
  }
  return spline;
}
