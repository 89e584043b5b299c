import { transformPoints } from "../geometry/matrix.ts";
import type { Point } from "../geometry/point.ts";
import { coordinate, list, point, truth, withDefault } from "./fields.ts";
import { cardinalTangents, CATMULL_ROM, spanOfPlace, spansOfHermite } from "./hermite.ts";
import { pointHandles, type ShapeKind } from "./kind.ts";
import { plainPointEdits } from "./point-list.ts";
import { contoursOfSpans, type Span } from "./spans.ts";

/** A Hermite curve whose tangents are `scale` times the chord between each point's neighbours. */
export interface Cardinal {
  readonly kind: "cardinal";
  readonly points: readonly Point[];
  readonly scale: number;
  readonly closed: boolean;
}

function spansOfCardinal({ points, scale, closed }: Cardinal): Span[] {
  return spansOfHermite({ points, tangents: cardinalTangents(points, closed, scale), closed });
}

export const cardinal: ShapeKind<Cardinal> = {
  label: "Cardinal spline",
  fields: { points: list(point, 2), scale: withDefault(coordinate, CATMULL_ROM), closed: withDefault(truth, false) },
  ...plainPointEdits<Cardinal>(),
  compile: (recipe) => contoursOfSpans(spansOfCardinal(recipe), recipe.closed),
  handles: (recipe) => pointHandles(recipe.points, "node"),
  transform: (recipe, matrix) => ({ ...recipe, points: transformPoints(matrix, recipe.points) }),
  insertPoint: (recipe, place) => ({
    ...recipe,
    points: recipe.points.toSpliced(spanOfPlace(spansOfCardinal(recipe), place.t).span.to, 0, place.point),
  }),
  setClosed: (recipe, closed) => ({ ...recipe, closed }),
};
