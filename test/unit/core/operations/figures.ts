import { bezierPiece } from "#core/geometry/bezier.ts";
import { pieceFromBulge } from "#core/geometry/conic.ts";
import { linePiece } from "#core/geometry/piece.ts";
import type { Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";

export const segment = (from: Point, to: Point): Contour => ({ pieces: [linePiece(from, to)], closed: false });

export const curve = (...points: Point[]): Contour => ({ pieces: [bezierPiece(points)], closed: false });

export function polygon(points: Point[], bulges: number[] = [], closed = true): Contour {
  const starts = closed ? points : points.slice(0, -1);
  return { pieces: starts.map((p, i) => pieceFromBulge(p, points[(i + 1) % points.length], bulges[i] ?? 0)), closed };
}

/** Points from a flat list of x, y, x, y, … */
export const xy = (...values: number[]): Point[] =>
  values.flatMap((x, i): Point[] => (i % 2 === 0 ? [[x, values[i + 1]]] : []));

export const rectangle = (x: number, y: number, w: number, h: number): Contour =>
  polygon(xy(x, y, x + w, y, x + w, y + h, x, y + h));

export const disc = (x: number, y: number, radius: number): Contour => ({
  pieces: [{ type: "arc", center: [x, y], radius, start: 0, sweep: 2 * Math.PI }],
  closed: true,
});

export const oval = (x: number, y: number, a: number, b: number): Contour => ({
  pieces: [{ type: "ellipse", center: [x, y], u: [a, 0], v: [0, b], start: 0, sweep: 2 * Math.PI }],
  closed: true,
});

export const apart = (contour: Contour): Contour[] => contour.pieces.map((p) => ({ pieces: [p], closed: false }));
