import { InputError } from "../errors.ts";
import { bulgeThrough, pieceFromBulge } from "../geometry/conic.ts";
import { contourOf } from "../geometry/contour.ts";
import { determinant, transformPoint, uniformScale } from "../geometry/matrix.ts";
import { pointAt } from "../geometry/piece.ts";
import { angleOf, distance, type Point } from "../geometry/point.ts";
import type { ArcPiece } from "../geometry/types.ts";
import { toDegrees, toRadians, wrapDegrees } from "../units.ts";
import { finite, point, positive, sweep } from "./fields.ts";
import type { ShapeKind } from "./kind.ts";

export interface Arc {
  readonly kind: "arc";
  readonly center: Point;
  readonly radius: number;
  readonly startAngle: number;
  readonly sweep: number;
}

function arcPiece({ center, radius, startAngle, sweep }: Arc): ArcPiece {
  return { type: "arc", center, radius, start: toRadians(startAngle), sweep: toRadians(sweep) };
}

export function arcFromPiece({ center, radius, start, sweep }: ArcPiece): Arc {
  return { kind: "arc", center, radius, startAngle: wrapDegrees(toDegrees(start)), sweep: toDegrees(sweep) };
}

export function arcFromBulge(from: Point, to: Point, bulge: number): Arc {
  const piece = pieceFromBulge(from, to, bulge);
  if (piece.type === "line") throw new InputError("an arc needs three points that are not in line");
  return arcFromPiece(piece);
}

export const arc: ShapeKind<Arc> = {
  label: "Arc",
  fields: { center: point, radius: positive, startAngle: finite, sweep },
  compile: (recipe) => [contourOf([arcPiece(recipe)])],
  handles: (recipe) => [
    { part: "start", index: 0, at: pointAt(arcPiece(recipe), 0), role: "node" },
    { part: "end", index: 0, at: pointAt(arcPiece(recipe), 1), role: "node" },
    { part: "middle", index: 0, at: pointAt(arcPiece(recipe), 0.5), role: "size" },
    { part: "center", index: 0, at: recipe.center, role: "center" },
  ],
  moveHandle(recipe, { part }, to) {
    if (part === "center") return { ...recipe, center: to };
    if (Math.abs(recipe.sweep) === 360) return { ...recipe, radius: distance(recipe.center, to) };
    const [start, middle, end] = [0, 0.5, 1].map((t) => pointAt(arcPiece(recipe), t));
    const from = part === "start" ? to : start;
    const until = part === "end" ? to : end;
    return { ...recipe, ...arcFromBulge(from, until, bulgeThrough(from, part === "middle" ? to : middle, until)) };
  },
  transform(recipe, matrix) {
    const factor = uniformScale(matrix);
    if (factor === undefined) return undefined;
    const side = Math.sign(determinant(matrix));
    return {
      ...recipe,
      center: transformPoint(matrix, recipe.center),
      radius: recipe.radius * factor,
      startAngle: wrapDegrees(toDegrees(angleOf([matrix[0], matrix[1]])) + side * recipe.startAngle),
      sweep: side * recipe.sweep,
    };
  },
};
