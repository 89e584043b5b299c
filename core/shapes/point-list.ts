import { InputError } from "../errors.ts";
import type { Point } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import type { ShapeKind } from "./kind.ts";

interface WithPoints {
  readonly kind: string;
  readonly points: readonly Point[];
}

export function requirePoints(count: number, least: number): void {
  if (count < least) throw new InputError(`this curve needs at least ${least} points`);
}

export function checkOneForEachPoint(field: string, values: readonly unknown[] | undefined, count: number): void {
  if (values && values.length !== count) {
    throw new InputError(`"${field}" must hold one value for each of the ${count} points`);
  }
}

/** The edits of a kind whose points stand alone, with no other list to keep in step. */
export function plainPointEdits<R extends WithPoints>(): Required<
  Pick<ShapeKind<R>, "moveHandle" | "removePoint" | "setPoints">
> {
  const setPoints = (recipe: R, points: readonly Point[]): R => {
    requirePoints(points.length, 2);
    return { ...recipe, points };
  };
  return {
    setPoints,
    moveHandle: (recipe, { index }, to) => setPoints(recipe, recipe.points.with(index, to)),
    removePoint: (recipe, index) => setPoints(recipe, recipe.points.toSpliced(index, 1)),
  };
}

export function controlPolygon(points: readonly Point[], closed: boolean): (readonly Point[])[] {
  return [closed ? [...points, points[0]] : points];
}

/** For a curve that is one polynomial, whose degree is its count of points less one. */
export function checkDegreeLimit(count: number): void {
  if (count - 1 > LIMITS.degree) {
    throw new InputError(`${count} points make a curve of degree ${count - 1}, past the limit of ${LIMITS.degree}`);
  }
}
