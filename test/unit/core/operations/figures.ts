import fc from "fast-check";
import { expect } from "vitest";
import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { bezierPiece } from "#core/geometry/bezier.ts";
import { pieceFromBulge } from "#core/geometry/conic.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { linePiece, pointAt } from "#core/geometry/piece.ts";
import { type Point, polar } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { signedArea } from "#core/operations/moments.ts";
import type { Spot } from "#core/operations/rework.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { splineThrough } from "#core/shapes/spline.ts";

const NO_PARAMETERS = { parameters: {} };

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

export const splineLoop = (points: Point[]): Contour =>
  geometryOf(splineThrough(points, { closed: true }), NO_PARAMETERS)[0];

export const areaOf = (loops: readonly { contour: Contour }[]) =>
  loops.reduce((sum, { contour }) => sum + signedArea(contour), 0);

export const samplesOf = (contour: Contour, each = 7): Point[] =>
  contour.pieces.flatMap((piece) => Array.from({ length: each + 1 }, (_, i) => pointAt(piece, i / each)));

export const distanceTo = (contours: readonly Contour[], point: Point) =>
  Math.min(...contours.map((contour) => nearestOnContour(contour, point).distance));

/** A drawing of these recipes, with the ids a, b, c, … */
export function drawingOf(...recipes: object[]): Drawing {
  const shapes = recipes.map((recipe, i) =>
    parseShape({ id: String.fromCharCode(97 + i), layer: "layer1", ...recipe }),
  );
  return createDrawing({ shapes: ShapeList.of(shapes) });
}

export const contoursOf = (drawing: Drawing) => drawing.shapes.toArray().flatMap((shape) => geometryOf(shape, drawing));

export function spotOn(drawing: Drawing, id: string, near: Point): Spot {
  const shape = drawing.shapes.get(id)!;
  const [contour] = geometryOf(shape, drawing).toSorted((a, b) => distanceTo([a], near) - distanceTo([b], near));
  return { shape, contour, t: nearestOnContour(contour, near).t };
}

/** Matches numbers, also in lists, but for rounding. */
export const near = (value, digits = 9) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);

/** Points round the origin at even angles, at random distances from it. */
export const starPoints = (least: number, most: number, maxLength = 12) =>
  fc
    .array(fc.integer({ min: least * 100, max: most * 100 }), { minLength: 4, maxLength })
    .map((radii) => radii.map((radius, i) => polar([0, 0], radius / 100, (2 * Math.PI * i) / radii.length)));

/** One open curve of every kind that has one, each running from about (0, 0) to the right, past x = 20. */
export const OPEN_KINDS = {
  line: { kind: "line", from: [0, 0], to: [30, 4] },
  polyline: { kind: "polyline", points: xy(0, 0, 12, 5, 30, 0), bulges: [0.2, 0, 0] },
  arc: { kind: "arc", center: [15, -20], radius: 25, startAngle: 127, sweep: -74 },
  ellipse: { kind: "ellipse", center: [15, -2], majorAxis: [16, 0], ratio: 0.4, startAngle: 160, sweep: -140 },
  bezier: { kind: "bezier", points: xy(0, 0, 8, 9, 15, -3, 22, 6, 30, 0), weights: [1, 2, 1, 0.5, 1] },
  hermite: { kind: "hermite", points: xy(0, 0, 14, 4, 30, 0), tangents: xy(10, 8, 15, 0, 12, 3) },
  cardinal: { kind: "cardinal", points: xy(0, 0, 9, 4, 21, -1, 30, 2) },
  spline: {
    kind: "spline",
    points: xy(0, 0, 9, 4, 21, -1, 30, 2),
    start: { type: "tangent", vector: [1, 0.2] },
    end: { type: "curvature", value: 0.05 },
  },
  lagrange: { kind: "lagrange", points: xy(0, 0, 9, 4, 21, -1, 30, 2) },
  bspline: {
    kind: "bspline",
    points: xy(0, 0, 7, 6, 14, -3, 22, 5, 30, 0),
    knots: [0, 0, 0, 0, 1, 3, 3, 3, 3],
    weights: [1, 2, 1, 1, 1],
  },
  explicit: { kind: "explicit", y: "3 * sin(x / 6)", range: [0, 30] },
  parametric: { kind: "parametric", x: "30 * t", y: "12 * t * (1 - t)", range: [0, 1] },
  subdivision: { kind: "subdivision", points: xy(0, 0, 7, 6, 14, -3, 22, 5, 30, 0) },
};
