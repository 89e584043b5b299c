import { InputError } from "../../errors.ts";
import { pointOnContour, sliceContour } from "../../geometry/contour.ts";
import { frameAt } from "../../geometry/frame.ts";
import { contourLength, parameterAtLength } from "../../geometry/length.ts";
import { addScaled, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { enforceLimit } from "../../limits.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import type { Recipe } from "../../shapes/shape.ts";

export const MOST_PARTS = 10_000;

/** Into so many equal parts, or into parts of one length from the start, the last being what is left. */
export type Division = { readonly parts: number } | { readonly length: number };

/** The parameters that bound the parts, from 0 to the contour's end. */
export function divisionOf(contour: Contour, division: Division): number[] {
  const whole = contourLength(contour);
  if (whole === 0) throw new InputError("this curve has no length to divide");
  const length = "parts" in division ? whole / division.parts : division.length;
  if (!(length > 0 && length < Infinity)) throw new InputError("the parts must have a length");
  const parts = Math.max(1, Math.ceil(whole / length - 1e-9));
  enforceLimit(parts, MOST_PARTS, "parts of one curve");
  const inner = Array.from({ length: parts - 1 }, (_, i) => parameterAtLength(contour, (i + 1) * length));
  return [0, ...inner, contour.pieces.length];
}

/** On a closed contour the last bound is the first again. */
function distinctBounds(contour: Contour, bounds: readonly number[]): readonly number[] {
  return contour.closed ? bounds.slice(0, -1) : bounds;
}

export function divisionPoints(contour: Contour, bounds: readonly number[]): Point[] {
  return distinctBounds(contour, bounds).map((t) => pointOnContour(contour, t));
}

export type DivisionResult = "ticks" | "pieces" | "polyline";

/** Ticks are lines across the curve, with their middles on it. */
export function divisionRecipes(contour: Contour, bounds: readonly number[], result: DivisionResult): Recipe[] {
  if (result === "pieces")
    return bounds.slice(1).map((to, i) => recipeFromContour(sliceContour(contour, bounds[i], to)));
  if (result === "polyline") {
    const points = divisionPoints(contour, bounds);
    if (contour.closed && points.length < 3) throw new InputError("a closed polyline needs at least 3 parts");
    return [{ kind: "polyline", points, closed: contour.closed }];
  }
  const reach = contourLength(contour) / Math.max(80, 3 * bounds.length);
  return distinctBounds(contour, bounds).map((t) => {
    const { point, normal } = frameAt(contour, t);
    return { kind: "line", from: addScaled(point, normal, -reach), to: addScaled(point, normal, reach) };
  });
}
