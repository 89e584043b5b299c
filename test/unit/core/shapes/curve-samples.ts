import fc from "fast-check";
import { expect } from "vitest";
import { pointOnContour } from "#core/geometry/contour.ts";
import { derivativesAt } from "#core/geometry/piece.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { parseShape } from "#core/shapes/shape.ts";

export const between = (least, most) => fc.integer({ min: least * 1000, max: most * 1000 }).map((n) => n / 1000);

/** Points that advance unevenly in x, so that no two are the same. */
export const wavePoints = (minLength = 4, maxLength = 9) =>
  fc
    .array(fc.tuple(between(-4, 4), between(-15, 15)), { minLength, maxLength })
    .map((offsets) => offsets.map(([dx, y], i) => [12 * i + dx, y]));

export const shapeFrom = (fields): any => parseShape({ id: "a", layer: "l", ...fields });
export const contoursFrom = (fields, parameters = {}): any => geometryOf(shapeFrom(fields), { parameters });
export const piecesFrom = (fields) => contoursFrom(fields)[0].pieces;

/** The point and its derivatives in the curve's own parameter. */
export const ownDerivatives = (piece, t) =>
  derivativesAt(piece, t, 3).map((vector, order) => vector.map((value) => value / piece.span ** order));

export const samplesOf = (contour, each = 8) =>
  Array.from({ length: each * contour.pieces.length + 1 }, (_, i) => pointOnContour(contour, i / each));

export function expectClose(got, wanted, within = 1e-9) {
  const [a, b] = [got.flat(Infinity), wanted.flat(Infinity)];
  expect(a).toHaveLength(b.length);
  expect(a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0)).toBeLessThanOrEqual(within);
}
