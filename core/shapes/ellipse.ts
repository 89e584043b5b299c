import { principalAxes } from "../geometry/conic.ts";
import { contourOf } from "../geometry/contour.ts";
import { determinant, transformPoint, transformVector, uniformScale } from "../geometry/matrix.ts";
import { pointAt } from "../geometry/piece.ts";
import { add, cross, dot, norm, perpendicular, type Point, scale, subtract } from "../geometry/point.ts";
import type { EllipsePiece } from "../geometry/types.ts";
import { InputError } from "../errors.ts";
import { toDegrees, toRadians, wrapDegrees } from "../units.ts";
import { finite, point, positive, sweep, withDefault } from "./fields.ts";
import type { Handle, ShapeKind } from "./kind.ts";

export interface Ellipse {
  readonly kind: "ellipse";
  readonly center: Point;
  readonly majorAxis: Point;
  /** The other axis over `majorAxis`. Above 1 the other axis is the longer one. */
  readonly ratio: number;
  readonly startAngle: number;
  readonly sweep: number;
}

export function ellipsePiece({ center, majorAxis, ratio, startAngle, sweep }: Ellipse): EllipsePiece {
  const v = scale(perpendicular(majorAxis), ratio);
  return { type: "ellipse", center, u: majorAxis, v, start: toRadians(startAngle), sweep: toRadians(sweep) };
}

export function ellipseFromPiece(piece: EllipsePiece): Ellipse {
  const { center, u, v, start, sweep } = principalAxes(piece);
  const angles = { startAngle: wrapDegrees(toDegrees(start)), sweep: toDegrees(sweep) };
  return { kind: "ellipse", center, majorAxis: u, ratio: Math.min(1, norm(v) / norm(u)), ...angles };
}

function moveEnd(recipe: Ellipse, end: string, to: Point): Ellipse {
  const offset = subtract(to, recipe.center);
  const angle = toDegrees(Math.atan2(cross(recipe.majorAxis, offset) / recipe.ratio, dot(recipe.majorAxis, offset)));
  const [start, finish] = end === "start" ? [angle, recipe.startAngle + recipe.sweep] : [recipe.startAngle, angle];
  const side = Math.sign(recipe.sweep);
  return { ...recipe, startAngle: wrapDegrees(start), sweep: side * (wrapDegrees(side * (finish - start)) || 360) };
}

export const ellipse: ShapeKind<Ellipse> = {
  label: "Ellipse",
  fields: {
    center: point,
    majorAxis: point,
    ratio: positive,
    startAngle: withDefault(finite, 0),
    sweep: withDefault(sweep, 360),
  },
  check({ majorAxis }) {
    if (norm(majorAxis) === 0) throw new InputError('"majorAxis" must have a length');
  },
  compile: (recipe) => [contourOf([ellipsePiece(recipe)], Math.abs(recipe.sweep) === 360)],
  handles(recipe) {
    const piece = ellipsePiece(recipe);
    const ends: Handle[] = [
      { part: "start", index: 0, at: pointAt(piece, 0), role: "node" },
      { part: "end", index: 0, at: pointAt(piece, 1), role: "node" },
    ];
    return [
      ...(Math.abs(recipe.sweep) < 360 ? ends : []),
      { part: "center", index: 0, at: piece.center, role: "center" },
      { part: "major", index: 0, at: add(piece.center, piece.u), role: "size", anchor: piece.center },
      { part: "minor", index: 0, at: add(piece.center, piece.v), role: "size", anchor: piece.center },
    ];
  },
  moveHandle(recipe, { part }, to) {
    const { center, majorAxis, ratio } = recipe;
    const offset = subtract(to, center);
    if (part === "center") return { ...recipe, center: to };
    if (part === "major") return { ...recipe, majorAxis: offset, ratio: (ratio * norm(majorAxis)) / norm(offset) };
    if (part === "minor") return { ...recipe, ratio: Math.abs(cross(majorAxis, offset)) / dot(majorAxis, majorAxis) };
    return moveEnd(recipe, part, to);
  },
  transform(recipe, matrix) {
    if (uniformScale(matrix) === undefined) return undefined;
    const moved = {
      center: transformPoint(matrix, recipe.center),
      majorAxis: transformVector(matrix, recipe.majorAxis),
    };
    if (determinant(matrix) > 0) return { ...recipe, ...moved };
    return { ...recipe, ...moved, startAngle: wrapDegrees(-recipe.startAngle), sweep: -recipe.sweep };
  },
};
