import { InputError } from "../errors.ts";
import { bulgeThrough, pieceFromBulge } from "../geometry/conic.ts";
import { contourOf } from "../geometry/contour.ts";
import { determinant, transformPoints, uniformScale } from "../geometry/matrix.ts";
import { pointAt } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import type { Piece } from "../geometry/types.ts";
import { finite, list, optional, point, truth, withDefault } from "./fields.ts";
import { type Handle, pointHandles, resized, type ShapeKind } from "./kind.ts";

export interface Polyline {
  readonly kind: "polyline";
  readonly points: readonly Point[];
  /** For the segment that leaves each point. */
  readonly bulges?: readonly number[];
  readonly closed: boolean;
}

function piecesOf({ points, bulges, closed }: Polyline): Piece[] {
  const starts = closed ? points : points.slice(0, -1);
  return starts.map((from, i) => pieceFromBulge(from, points[(i + 1) % points.length], bulges?.[i] ?? 0));
}

/** The bulges of an arc's two parts, cut at `t`. */
function splitBulge(bulge: number, t: number): [number, number] {
  return [Math.tan(Math.atan(bulge) * t), Math.tan(Math.atan(bulge) * (1 - t))];
}

export const polyline: ShapeKind<Polyline> = {
  label: "Polyline",
  fields: { points: list(point, 2), bulges: optional(list(finite)), closed: withDefault(truth, false) },
  check({ points, bulges }) {
    if (bulges && bulges.length !== points.length) {
      throw new InputError(`"bulges" must hold one value for each of the ${points.length} points`);
    }
  },
  compile: (recipe) => [contourOf(piecesOf(recipe), recipe.closed)],
  handles: (recipe) => [
    ...pointHandles(recipe.points, "node"),
    ...piecesOf(recipe).flatMap((piece, index): Handle[] =>
      piece.type === "arc" ? [{ part: "bulge", index, at: pointAt(piece, 0.5), role: "size" }] : [],
    ),
  ],
  moveHandle(recipe, { part, index }, to) {
    const { points, bulges } = recipe;
    if (part === "point") return { ...recipe, points: points.with(index, to) };
    return {
      ...recipe,
      bulges: bulges?.with(index, bulgeThrough(points[index], to, points[(index + 1) % points.length])),
    };
  },
  transform(recipe, matrix) {
    const points = transformPoints(matrix, recipe.points);
    if (!recipe.bulges?.some((bulge) => bulge !== 0)) return { ...recipe, points };
    if (uniformScale(matrix) === undefined) return undefined;
    return { ...recipe, points, bulges: determinant(matrix) < 0 ? recipe.bulges.map((b) => 0 - b) : recipe.bulges };
  },
  insertPoint(recipe, place) {
    const index = Math.min(Math.floor(place.t), recipe.points.length - (recipe.closed ? 1 : 2));
    const bulges = recipe.bulges?.toSpliced(index, 1, ...splitBulge(recipe.bulges[index], place.t - index));
    return { ...recipe, points: recipe.points.toSpliced(index + 1, 0, place.point), bulges };
  },
  removePoint: (recipe, index) => ({
    ...recipe,
    points: recipe.points.toSpliced(index, 1),
    bulges: recipe.bulges?.with(index - 1, 0).toSpliced(index, 1),
  }),
  setClosed: (recipe, closed) => ({ ...recipe, closed }),
  setPoints: (recipe, points) => ({
    ...recipe,
    points,
    bulges: recipe.bulges && resized(recipe.bulges, points.length, 0),
  }),
};
