import { InputError } from "../errors.ts";
import { bezierPiece } from "../geometry/bezier.ts";
import type { BezierSpan } from "../geometry/bspline.ts";
import { contourOf } from "../geometry/contour.ts";
import { coincide, onOneSpot, type Point } from "../geometry/point.ts";
import type { BezierPiece, Contour } from "../geometry/types.ts";
import { LIMITS } from "../limits.ts";

export type Span = BezierSpan<Point>;

/** The spans of each contour. One that stays on a spot is left out, and a jump starts a new contour. */
export function runsOf(spans: readonly Span[]): Span[][] {
  const runs: Span[][] = [];
  let reached: Point | undefined;
  for (const span of spans) {
    if (onOneSpot(span.points)) continue;
    const first = span.points[0];
    if (reached && (reached === first || coincide(reached, first))) runs[runs.length - 1].push(span);
    else runs.push([span]);
    reached = span.points[span.points.length - 1];
  }
  return runs.length > 0 ? runs : [spans.slice(0, 1)];
}

/** A control point may lie well outside its curve, but this far out the curve has left the limit too. */
const FARTHEST_CONTROL = 1000 * LIMITS.coordinate;

function staysInReach({ coords }: BezierPiece): boolean {
  for (let i = 0; i < coords.length; i++) if (!(Math.abs(coords[i]) <= FARTHEST_CONTROL)) return false;
  return true;
}

/** Each piece keeps the width of its span in the curve's own parameter. */
export function contoursOfSpans(spans: readonly Span[], closed = false): Contour[] {
  const runs = runsOf(spans);
  return runs.map((run) => {
    const pieces = run.map(({ from, to, points, weights }) => bezierPiece(points, weights, to - from));
    if (!pieces.every(staysInReach)) {
      throw new InputError("the curve swings past the limit of ±1e9 mm");
    }
    return contourOf(pieces, closed && runs.length === 1);
  });
}

/** The curve's own parameter at a parameter of the contour made from `run`. */
export function ownParameter(run: readonly Span[], t: number): number {
  const index = Math.min(Math.floor(t), run.length - 1);
  return run[index].from + (t - index) * (run[index].to - run[index].from);
}
