import { contourOf } from "../geometry/contour.ts";
import { transformPoint } from "../geometry/matrix.ts";
import { linePiece } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import { point } from "./fields.ts";
import type { ShapeKind } from "./kind.ts";

export interface Line {
  readonly kind: "line";
  readonly from: Point;
  readonly to: Point;
}

export const line: ShapeKind<Line> = {
  label: "Line",
  fields: { from: point, to: point },
  compile: ({ from, to }) => [contourOf([linePiece(from, to)])],
  handles: ({ from, to }) => [
    { part: "from", index: 0, at: from, role: "node" },
    { part: "to", index: 0, at: to, role: "node" },
  ],
  moveHandle: (recipe, { part }, to) => (part === "from" ? { ...recipe, from: to } : { ...recipe, to }),
  transform: (recipe, matrix) => ({
    ...recipe,
    from: transformPoint(matrix, recipe.from),
    to: transformPoint(matrix, recipe.to),
  }),
};
