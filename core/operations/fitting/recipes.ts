import type { Point } from "../../geometry/point.ts";
import type { Piece } from "../../geometry/types.ts";
import type { BSpline } from "../../shapes/bspline.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import type { Recipe } from "../../shapes/shape.ts";
import type { Tube } from "./tube.ts";

/** A stretch of a result: lines and arcs, or one B-spline. */
export type Part = { readonly pieces: readonly Piece[] } | Tube;

/** One B-spline for several that meet at corners, where a knot repeats as often as the degree. The knots run from 0 to its span count. */
function joinSplines(tubes: readonly Tube[]): BSpline {
  const { closed, degree } = tubes[0].space;
  const points: Point[] = [];
  const knots = new Array<number>(closed ? 1 : degree + 1).fill(0);
  for (const tube of tubes) {
    const { breaks, spanCount } = tube.space;
    const from = knots[knots.length - 1];
    for (const point of tube.points.slice(points.length > 0 ? 1 : 0)) points.push(point);
    for (const at of breaks.slice(1, -1)) knots.push(from + (spanCount * at) / breaks[spanCount]);
    knots.push(...new Array<number>(closed ? 1 : degree).fill(from + spanCount));
  }
  if (!closed) knots.push(knots[knots.length - 1]);
  return { kind: "bspline", points, degree, closed, knots };
}

/** Neighbouring parts of one sort become one shape. `closed` says that the last part ends where the first starts. */
export function recipesOf(parts: readonly Part[], closed: boolean): Recipe[] {
  const groups: Part[][] = [];
  const alike = (a: Part, b: Part): boolean => "pieces" in a === "pieces" in b;
  for (const part of parts) {
    if (groups.length > 0 && alike(groups[groups.length - 1][0], part)) groups[groups.length - 1].push(part);
    else groups.push([part]);
  }
  if (closed && groups.length > 1 && alike(parts[0], parts[parts.length - 1]))
    groups[0] = groups.pop()!.concat(groups[0]);
  return groups.map((group) => {
    if (!("pieces" in group[0])) return joinSplines(group as Tube[]);
    const pieces = group.flatMap((part) => ("pieces" in part ? part.pieces : []));
    return recipeFromContour({ pieces, closed: closed && groups.length === 1 });
  });
}
