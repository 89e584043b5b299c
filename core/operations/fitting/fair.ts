import { bezierPiece } from "../../geometry/bezier.ts";
import { type BSplineForm, deBoor } from "../../geometry/bspline.ts";
import { pointAt } from "../../geometry/piece.ts";
import { addScaled, distance, midpoint, type Point, scale, subtract } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { bsplineFormOf } from "../../shapes/bspline-form.ts";
import { isPeriodic } from "../../shapes/bspline.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { spansOfSpline, type Spline } from "../../shapes/spline.ts";
import { isClamped } from "../matching/match-ends.ts";
import { requireTube } from "./fit.ts";
import { KnotSearch } from "./knots.ts";
import { singlePrimitive } from "./primitives.ts";
import { type Part, recipesOf } from "./recipes.ts";
import { type Run, type Sample, Track } from "./run.ts";
import type { Survey } from "./sampling.ts";
import { SplineSpace } from "./spline-space.ts";
import { featureSizes, Tube } from "./tube.ts";

/** Above this the solver's power basis loses too many digits. */
const HIGHEST_DEGREE = 11;

export interface Fairing {
  readonly tolerance: number;
  /** The directions that the ends of an open curve keep, as well as their places. */
  readonly tangents: Pick<Run, "startTangent" | "endTangent">;
  readonly onStep: () => void;
}

/** Pulls the spline taut in its tube, a little more at each stage so that it never jams against the wall. */
function tighten(tube: Tube, onStep: () => void, evenness = 1): Tube {
  for (const fairness of [0.03, 0.15, 0.6, 2.5]) {
    onStep();
    tube.relax({ fairness, evenness: evenness * (1 + 5 * fairness), wall: 0.998 }, 14);
  }
  return tube;
}

/** The fairest quintic B-splines within the tolerance. Corners stay; a line or arc between two of them is fairest. */
export function fairSurvey({ runs, contour }: Survey, fairing: Fairing): Recipe[] {
  const { tolerance, onStep } = fairing;
  const { startTangent, endTangent } = fairing.tangents;
  const parts = runs.map((free, i): Part => {
    const run = { ...free, ...(i === 0 && { startTangent }), ...(i === runs.length - 1 && { endTangent }) };
    const simple = run.startTangent || run.endTangent ? undefined : singlePrimitive(run, tolerance);
    return simple ?? tighten(requireTube(new KnotSearch(run, tolerance).roomy(onStep)), onStep);
  });
  return recipesOf(parts, contour.closed);
}

function tubeAbout(
  space: SplineSpace,
  points: readonly Point[],
  sampleAt: (u: number, span: number, share: number) => Sample,
  perSpan: number,
  fairing: Fairing,
  evenness?: number,
): Tube {
  const { breaks, spanCount, closed } = space;
  const feet: number[] = [];
  const samples: Sample[] = [];
  for (let k = 0; k <= spanCount * perSpan; k++) {
    const span = Math.min(Math.floor(k / perSpan), spanCount - 1);
    const share = k / perSpan - span;
    feet.push(breaks[span] + share * (breaks[span + 1] - breaks[span]));
    samples.push(sampleAt(feet[k], span, share));
  }
  if (closed) samples.pop();
  const track = new Track(
    samples.map(({ point }) => point),
    closed,
  );
  const run = { samples, closed, ...fairing.tangents };
  const sizes = featureSizes(track, fairing.tolerance);
  return tighten(
    new Tube(run, fairing.tolerance, space, { points, feet, keepsPace: true }, sizes),
    fairing.onStep,
    evenness,
  );
}

function samplesPerSpan({ spanCount, degree }: SplineSpace): number {
  return Math.max(spanCount > 100 ? 4 : 4 * degree, Math.ceil(120 / spanCount));
}

/** A spline through points is the cubic B-spline with a knot at each, so it is faired as that. */
function fairSpline(recipe: Spline, toPoints: boolean, fairing: Fairing): Spline {
  const { closed } = recipe;
  const spans = spansOfSpline(recipe);
  const count = spans.length;
  const space = SplineSpace.over(3, [...spans.map(({ from }) => from), spans[count - 1].to], closed);
  const controls = Array.from({ length: space.pointCount }, (_, i): Point => {
    if (!closed && (i === 0 || i > count)) return i === 0 ? spans[0].points[0] : spans[count - 1].points[i - count + 1];
    const { from, to, points } = spans[(i + count - 1) % count];
    return addScaled(
      points[1],
      subtract(points[1], points[2]),
      (space.knots[i + 2] - space.knots[i + 1]) / (to - from),
    );
  });
  const sampleAt = (_: number, span: number, share: number): Sample => {
    const { points } = spans[span];
    const point = pointAt(bezierPiece(points), share);
    const between = toPoints && share > 0 && share < 1;
    return { point, slack: between ? fairing.tolerance + 2 * distance(point, midpoint(points[0], points[3])) : 0 };
  };
  // The points alone will set the speed along the result, so the solver must not gain by changing it.
  const evenness = Math.min(1e4, 1 + (count / 5) ** 3);
  const tube = tubeAbout(space, controls, sampleAt, toPoints ? 2 : samplesPerSpan(space), fairing, evenness);
  const jets = space.breaks.slice(0, closed ? -1 : undefined).map((u) => tube.at(u));
  const points = jets.map(([point]) => point);
  if (closed) return { ...recipe, points };
  [points[0], points[count]] = [controls[0], controls[count + 2]];
  const refitted = spansOfSpline({ ...recipe, points, start: { type: "natural" }, end: { type: "natural" } });
  const endAt = (jet: number, span: number): Spline["start"] => {
    const stretch = (refitted[span].to - refitted[span].from) / (spans[span].to - spans[span].from);
    return { type: "tangent", vector: scale(jets[jet][1], 1 / stretch) };
  };
  return refitted.length === count ? { ...recipe, points, start: endAt(0, 0), end: endAt(count, count - 1) } : recipe;
}

function hasSimpleKnots({ degree, knots }: BSplineForm<Point>): boolean {
  return knots.slice(degree, -degree).every((knot, i, inner) => i === 0 || knot > inner[i - 1]);
}

/**
 * The same recipe with its points moved: a spline through points, or a plain B-spline, Bézier or subdivision curve.
 * Undefined for any other, and for one whose ends are not at its control points or that has a seam.
 */
export function fairInPlace(recipe: Recipe, contour: Contour, toPoints: boolean, fairing: Fairing): Recipe | undefined {
  if (recipe.kind === "spline") return fairSpline(recipe, toPoints, fairing);
  const form = bsplineFormOf(recipe);
  if (!form || !("points" in recipe) || form.degree < 2 || form.degree > HIGHEST_DEGREE) return undefined;
  const closed = recipe.kind === "bspline" ? isPeriodic(recipe) : "closed" in recipe && recipe.closed;
  const rational = form.weights?.some((weight) => weight !== form.weights![0]);
  if (rational || !hasSimpleKnots(form) || !(closed || isClamped(form)) || (contour.closed && !closed))
    return undefined;
  const space = new SplineSpace(form.degree, form.knots, closed);
  const sampleAt = (u: number): Sample => ({ point: deBoor(form, u), slack: 0 });
  return {
    ...recipe,
    points: tubeAbout(space, recipe.points, sampleAt, samplesPerSpan(space), fairing).points,
  };
}
