import { enforceLimit, LIMITS } from "../limits.ts";
import { controlPoint, degreeOf, sliceBezier } from "./bezier.ts";
import { boundsOf, roughBounds } from "./bounds.ts";
import { exactCubic } from "./cubic-fit.ts";
import { cubicStepDemand, stepCubic } from "./forward-differences.ts";
import { pointAt, toBeziers } from "./piece.ts";
import { distanceToSegment, type Point } from "./point.ts";
import { isFreeForm, smoothRuns } from "./smooth-runs.ts";
import { checkTolerance, roundingIn } from "./tolerance.ts";
import type { ArcPiece, BezierPiece, Contour, Piece } from "./types.ts";

/** The share of the tolerance spent on a dense first pass, where points are thinned afterwards. */
const DENSE_SHARE = 0.2;

function makeRoom(points: readonly Point[], more: number): void {
  enforceLimit(points.length + more, 4 * LIMITS.pointsInShape, "chords in one curve");
}

// Each `append` function adds the points after its piece's start.

function appendArc(points: Point[], arc: ArcPiece, tolerance: number): void {
  const widest = 4 * Math.asin(Math.sqrt(Math.min(0.25, tolerance / (2 * arc.radius))));
  const steps = Math.max(1, Math.ceil(Math.abs(arc.sweep) / widest));
  makeRoom(points, steps);
  for (let i = 1; i <= steps; i++) points.push(pointAt(arc, i / steps));
}

/** One tight bend sets the step for a whole cubic, so it is halved until equal steps waste few chords. */
function appendCubic(points: Point[], cubic: BezierPiece, tolerance: number): void {
  const { even, fewest } = cubicStepDemand(cubic.coords, 2, tolerance);
  makeRoom(points, fewest);
  if (even > 1.25 * fewest + 1) {
    appendCubic(points, sliceBezier(cubic, 0, 0.5), tolerance);
    return appendCubic(points, sliceBezier(cubic, 0.5, 1), tolerance);
  }
  const steps = Math.max(1, Math.ceil(even));
  const coords = stepCubic(cubic.coords, 2, steps);
  for (let i = 2; i < coords.length; i += 2) points.push([coords[i], coords[i + 1]]);
}

/** Halves the piece until its control points, and so the curve, lie within the tolerance of the chord. */
function appendByHull(points: Point[], piece: BezierPiece, tolerance: number, depth = 0): void {
  const degree = degreeOf(piece);
  const [from, to] = [controlPoint(piece, 0), controlPoint(piece, degree)];
  for (let i = 1; i < degree; i++) {
    if (!(distanceToSegment(controlPoint(piece, i), from, to) > tolerance)) continue;
    enforceLimit(depth, 1100, "halvings of one piece");
    appendByHull(points, sliceBezier(piece, 0, 0.5), tolerance, depth + 1);
    return appendByHull(points, sliceBezier(piece, 0.5, 1), tolerance, depth + 1);
  }
  makeRoom(points, 1);
  points.push(to);
}

/** Adds, from each point kept, about the farthest one whose chord passes within the tolerance of those between. */
function appendThinned(points: Point[], dense: readonly Point[], tolerance: number): void {
  const holds = (from: number, to: number): boolean => {
    for (let i = from + 1; i < to; i++)
      if (distanceToSegment(dense[i], dense[from], dense[to]) > tolerance) return false;
    return true;
  };
  for (let from = 0; from < dense.length - 1;) {
    let [good, bad] = [from + 1, dense.length];
    while (bad - good > 1) {
      const to = Math.min(2 * good - from, (good + bad) >> 1);
      if (holds(from, to)) good = to;
      else bad = to;
    }
    points.push(dense[good]);
    from = good;
  }
}

function appendRun(points: Point[], run: readonly Piece[], tolerance: number): void {
  const cubics = run.map(exactCubic);
  const fewest = cubics.reduce(
    (sum, cubic) => sum + (cubic ? cubicStepDemand(cubic.coords, 2, tolerance).fewest : NaN),
    0,
  );
  if (fewest >= 4 * run.length) return cubics.forEach((cubic) => appendCubic(points, cubic!, tolerance));
  // The pieces are not cubics, or so short that a chord should pass over their joints.
  const dense = [pointAt(run[0], 0)];
  const fine = DENSE_SHARE * tolerance;
  for (const [i, cubic] of cubics.entries()) {
    if (cubic) appendCubic(dense, cubic, fine);
    else for (const part of toBeziers(run[i])) appendByHull(dense, part, fine);
  }
  appendThinned(points, dense, tolerance - fine);
}

/**
 * Points on the contour whose chords lie within `tolerance` of it. Both ends and every corner are among them, and a
 * closed contour repeats its first point. Cubics are stepped by forward differences.
 */
export function flattenContour(contour: Contour, tolerance: number): Point[] {
  const rounding = roundingIn(boundsOf([contour], roughBounds));
  checkTolerance(tolerance, rounding);
  const allowed = tolerance - 4 * rounding;
  const points = [pointAt(contour.pieces[0], 0)];
  for (const run of smoothRuns(contour.pieces)) {
    if (isFreeForm(run[0])) appendRun(points, run, allowed);
    else if (run[0].type === "arc") appendArc(points, run[0], allowed);
    else points.push(pointAt(run[0], 1));
  }
  if (contour.closed) points[points.length - 1] = points[0];
  return points;
}

export function flattenPiece(piece: Piece, tolerance: number): Point[] {
  return flattenContour({ pieces: [piece], closed: false }, tolerance);
}
