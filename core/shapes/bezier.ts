import { InputError } from "../errors.ts";
import { bezierPiece, controlPoints, raiseDegree, sliceBezier } from "../geometry/bezier.ts";
import { contourOf } from "../geometry/contour.ts";
import { transformPoints } from "../geometry/matrix.ts";
import { coincide, type Point, samePoint } from "../geometry/point.ts";
import type { BezierPiece } from "../geometry/types.ts";
import { LEAST_DEGREE, mendSeam, moveOnSeam, type Seam, SEAMS } from "./bezier-seam.ts";
import { list, oneOf, optional, point, positive } from "./fields.ts";
import { type Handle, resized, type ShapeKind } from "./kind.ts";
import { checkDegreeLimit, checkOneForEachPoint, requirePoints } from "./point-list.ts";

/** One Bézier of any degree, rational if it has weights. */
export interface Bezier {
  readonly kind: "bezier";
  readonly points: readonly Point[];
  readonly weights?: readonly number[];
  /** Given if it is closed, with its last point on its first: how smooth editing keeps that place. */
  readonly seam?: Seam;
}

function pieceOf({ points, weights }: Bezier): BezierPiece {
  return bezierPiece(points, weights);
}

function withPiece<R extends Bezier>(recipe: R, piece: BezierPiece): R {
  return { ...recipe, points: controlPoints(piece), weights: piece.weights && Array.from(piece.weights) };
}

/** The same curve with one more control point. */
export function withDegreeRaised<R extends Bezier>(recipe: R): R {
  checkDegreeLimit(recipe.points.length + 1);
  return withPiece(recipe, raiseDegree(pieceOf(recipe)));
}

/** The two parts before and after `t`, which together are the same curve. */
export function splitBezier(recipe: Bezier, t: number): Bezier[] {
  if (!(t > 0 && t < 1)) throw new InputError("a Bézier is split at a parameter between 0 and 1");
  const parts = [sliceBezier(pieceOf(recipe), 0, t), sliceBezier(pieceOf(recipe), t, 1)];
  return parts.map((part) => withPiece<Bezier>({ kind: "bezier", points: [] }, part));
}

/** After a change of points or weights. A closed one with too few points for its seam has its degree raised. */
export function withSeamKept<R extends Bezier>(recipe: R, leader = 0): R {
  const { points, weights, seam } = recipe;
  if (!seam) return recipe;
  if (points.length <= LEAST_DEGREE[seam]) return withSeamKept(withDegreeRaised(recipe), leader);
  return { ...recipe, points: mendSeam(points, weights, seam, leader) };
}

/** Closes it with that seam, by a last point on the first if its ends are apart. */
export function withSeam<R extends Bezier>(recipe: R, seam: Seam): R {
  const { points, weights } = recipe;
  if (coincide(points[0], points[points.length - 1])) return withSeamKept({ ...recipe, seam });
  requirePoints(points.length, 3);
  checkDegreeLimit(points.length + 1);
  return withSeamKept({
    ...recipe,
    seam,
    points: [...points, points[0]],
    weights: weights && [...weights, weights[0]],
  });
}

function withoutPoint(recipe: Bezier, index: number): Bezier {
  requirePoints(recipe.points.length - 1, recipe.seam ? LEAST_DEGREE[recipe.seam] + 1 : 2);
  return { ...recipe, points: recipe.points.toSpliced(index, 1), weights: recipe.weights?.toSpliced(index, 1) };
}

export const bezier: ShapeKind<Bezier> = {
  label: "Bézier",
  fields: { points: list(point, 2), weights: optional(list(positive)), seam: optional(oneOf(SEAMS)) },
  check({ points, weights }) {
    checkDegreeLimit(points.length);
    checkOneForEachPoint("weights", weights, points.length);
  },
  compile: (recipe) => [contourOf([pieceOf(recipe)])],
  handles: ({ points, seam }) =>
    (seam ? points.slice(0, -1) : points).map((at, index): Handle => ({
      part: "point",
      index,
      at,
      role: index % (points.length - 1) ? "control" : "node",
    })),
  guides: (recipe) => [recipe.points],
  moveHandle(recipe, { index }, to) {
    const { points, weights, seam } = recipe;
    return { ...recipe, points: seam ? moveOnSeam(points, weights, seam, index, to) : points.with(index, to) };
  },
  transform: (recipe, matrix) => ({ ...recipe, points: transformPoints(matrix, recipe.points) }),
  insertPoint: withDegreeRaised,
  removePoint: (recipe, index) => withSeamKept(withoutPoint(recipe, index)),
  setClosed(recipe, closed) {
    if (closed) return withSeam(recipe, recipe.seam ?? "corner");
    const open = { ...recipe, seam: undefined };
    const last = recipe.points.length - 1;
    return coincide(recipe.points[0], recipe.points[last]) ? withoutPoint(open, last) : open;
  },
  setPoints(recipe, points) {
    requirePoints(points.length, 2);
    checkDegreeLimit(points.length);
    const changed = { ...recipe, points, weights: recipe.weights && resized(recipe.weights, points.length, 1) };
    if (!recipe.seam) return changed;
    if (points.length !== recipe.points.length) return withSeam(changed, recipe.seam);
    return withSeamKept(
      changed,
      points.findIndex((point, i) => !samePoint(point, recipe.points[i])),
    );
  },
};
