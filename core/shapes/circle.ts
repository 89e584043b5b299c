import { transformPoint, uniformScale } from "../geometry/matrix.ts";
import { distance, FULL_TURN, type Point, polar } from "../geometry/point.ts";
import { point, positive } from "./fields.ts";
import type { Handle, ShapeKind } from "./kind.ts";

export interface Circle {
  readonly kind: "circle";
  readonly center: Point;
  readonly radius: number;
}

export const circle: ShapeKind<Circle> = {
  label: "Circle",
  fields: { center: point, radius: positive },
  compile: ({ center, radius }) => [
    { pieces: [{ type: "arc", center, radius, start: 0, sweep: FULL_TURN }], closed: true },
  ],
  handles: ({ center, radius }) => [
    { part: "center", index: 0, at: center, role: "center" },
    ...[0, 1, 2, 3].map((index): Handle => ({
      part: "radius",
      index,
      at: polar(center, radius, (index * Math.PI) / 2),
      role: "size",
    })),
  ],
  moveHandle: (recipe, { part }, to) =>
    part === "center" ? { ...recipe, center: to } : { ...recipe, radius: distance(recipe.center, to) },
  transform(recipe, matrix) {
    const factor = uniformScale(matrix);
    if (factor === undefined) return undefined;
    return { ...recipe, center: transformPoint(matrix, recipe.center), radius: recipe.radius * factor };
  },
};
