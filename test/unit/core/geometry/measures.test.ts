import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bernsteinRoots, multiplyBernstein } from "#core/geometry/bernstein.ts";
import { raiseDegree } from "#core/geometry/bezier.ts";
import { pieceBounds, roughBounds } from "#core/geometry/bounds.ts";
import { boxContains, boxOfPoints, growBox } from "#core/geometry/box.ts";
import { bulgeOf, bulgeThrough, ellipseThrough, pieceFromBulge, principalAxes } from "#core/geometry/conic.ts";
import { pointOnContour, sliceContour } from "#core/geometry/contour.ts";
import { contourLength, lengthAtParameter, parameterAtLength, pieceLength } from "#core/geometry/length.ts";
import { compose, invert, transformPoint } from "#core/geometry/matrix.ts";
import { nearestOnContour, nearestOnPiece } from "#core/geometry/nearest.ts";
import {
  curvatureAt,
  derivativesAt,
  pointAt,
  reversePiece,
  slicePiece,
  tangentAt,
  toBeziers,
  transformPiece,
} from "#core/geometry/piece.ts";
import {
  anyBezier,
  anyPiece,
  apart,
  arc,
  AWKWARD,
  bezier,
  closed,
  coordinate,
  CUSP,
  ellipse,
  evaluate,
  open,
  parabola,
  polygon,
  polylineLength,
  ring,
  share,
  toPolyline,
  tracePieces,
  type XY,
} from "./samples.ts";

const { PI, sqrt } = Math;
const anyPoint = fc.tuple(coordinate, coordinate);
const anyMatrix = fc.tuple(coordinate, coordinate, coordinate, coordinate, coordinate, coordinate) as fc.Arbitrary<any>;
const expectAt = (got: XY, wanted: XY, within = 1e-10) => void expect(apart(got, wanted)).toBeLessThan(within);

describe("evaluation", () => {
  test("slicing, reversing and mapping keep every point", () =>
    fc.assert(
      fc.property(anyPiece, share, anyMatrix, (piece, t, matrix) => {
        const wanted = evaluate(piece, t);
        expectAt(pointAt(piece, t), wanted);
        expectAt(evaluate(reversePiece(piece), 1 - t), wanted);
        expectAt(evaluate(slicePiece(piece, t / 2, (1 + t) / 2), t), wanted);
        expectAt(evaluate(transformPiece(piece, matrix), t), transformPoint(matrix, wanted), 1e-8);
        expect(Math.min(...toBeziers(piece).map((part) => nearestOnPiece(part, wanted).distance))).toBeLessThan(1e-8);
      }),
    ));

  test("raising the degree keeps the curve", () =>
    fc.assert(
      fc.property(anyBezier, share, (piece, t) => expectAt(evaluate(raiseDegree(piece), t), evaluate(piece, t))),
    ));

  test("each derivative is the slope of the one before", () =>
    fc.assert(
      fc.property(anyPiece, share, (piece, t) => {
        const [before, here, after] = [t - 1e-6, t, t + 1e-6].map((at) => derivativesAt(piece, at, 3));
        expectAt(here[0], evaluate(piece, t));
        for (const k of [0, 1, 2]) {
          const slope = [0, 1].map((axis) => (after[k][axis] - before[k][axis]) / 2e-6) as any;
          expectAt(here[k + 1], slope, 1e-5 * (100 + Math.hypot(...slope)));
        }
      }),
    ));

  test("where the speed is zero, the tangent is still the direction of travel", () => {
    for (const t of [0, 1]) expectAt(tangentAt(AWKWARD["repeated points"], t), [0.8, 0.6]);
    expectAt(tangentAt(AWKWARD["three in one place"], 0), [5 / sqrt(26), 1 / sqrt(26)]);
    expectAt(tangentAt(reversePiece(AWKWARD["three in one place"]), 1), [-5 / sqrt(26), -1 / sqrt(26)]);
    expectAt(tangentAt(CUSP, 0.5), [0, -1]);
    expectAt(tangentAt(AWKWARD["flat ellipse"], 0), [-1, 0]);
  });

  test("curvature of closed forms", () => {
    expect(curvatureAt(parabola(), 1)).toBeCloseTo(2 / 5 ** 1.5, 12);
    expect(curvatureAt(toBeziers(arc(0, 0, 4, 0, -1))[0], 0.3)).toBeCloseTo(-0.25, 12);
    expect(curvatureAt(ellipse(0, 0, 5, 2), 0.25)).toBeCloseTo(2 / 25, 12);
    // The end of a rational quadratic has curvature w₀w₂/(2w₁²) · height / leg².
    expect(curvatureAt(bezier([0, 0, 1, 0, 1, 1], [1, 1e3, 1]), 0) * 2e6).toBeCloseTo(1, 6);
    expect(curvatureAt(bezier([0, 0, 1, 0, 1, 1], [1, 1e-6, 1]), 0) * 2e-12).toBeCloseTo(1, 6);
  });

  test("conics by bulge, by three points and by their axes", () => {
    const half = pieceFromBulge([5, 0], [-5, 0], bulgeThrough([5, 0], [3, 4], [-5, 0]));
    expectAt(pointAt(half, 0.5), [0, 5]);
    expect(bulgeOf(pieceFromBulge([1, 2], [7, -3], -0.3))).toBeCloseTo(-0.3, 14);
    const skew = ellipseThrough([0, 0], [9, 4], [3, 8], 2.5);
    expectAt(evaluate(skew, 0.5), [9, 4]);
    for (const t of [0, 0.3, 1]) expectAt(evaluate(principalAxes(skew), t), evaluate(skew, t));
  });

  test("a map and its inverse undo each other, and a slice may run through the seam", () => {
    expectAt(transformPoint(compose(invert([2, 1, -3, 4, 5, 6]), [2, 1, -3, 4, 5, 6]), [7, 8]), [7, 8]);
    const part = sliceContour(polygon([0, 0], [4, 0], [4, 4], [0, 4]), 3.5, 0.25);
    expect([contourLength(part), pointOnContour(part, 2)]).toEqual([3, [1, 0]]);
  });
});

test("every simple root of a polynomial is found", () =>
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 63 }), { minLength: 1, maxLength: 7 }), (values) => {
      const roots = values.map((value) => value / 64).sort((a, b) => a - b);
      const poly = roots.map((root) => [-root, 1 - root]).reduce(multiplyBernstein);
      expect(bernsteinRoots(poly)).toEqual(roots.map((root) => expect.closeTo(root, 6)));
    }),
  ));

describe("length", () => {
  test("of closed forms, to 1e-10", () => {
    const ofParabola = sqrt(5) + Math.asinh(2) / 2;
    const cases: [any, number][] = [
      [open(parabola()), ofParabola],
      [open(raiseDegree(parabola())), ofParabola],
      [open(CUSP), 100 * (2 * sqrt(2) - 1)],
      [open(raiseDegree(CUSP)), 100 * (2 * sqrt(2) - 1)],
      [open(slicePiece(CUSP, 0, 0.9)), 50 * (2 * sqrt(2) - 2 + 1.64 ** 1.5)],
      [open(AWKWARD["repeated points"]), 50],
      [open(AWKWARD["flat ellipse"]), 120],
      [closed(...toBeziers(arc(0, 0, 7))), 14 * PI],
      [closed(ellipse(0, 0, 2, 1)), 9.688448220547675],
      [open(bezier([0, 0, 3, 4, 6, 8], [1, 1e12, 1e-3])), 10],
    ];
    for (const [contour, wanted] of cases) expect(Math.abs(contourLength(contour) / wanted - 1)).toBeLessThan(1e-10);
  });

  test("of a cubic near a cusp is the same by both methods", () => {
    for (const offset of [1, 1e-2, 1e-4, 1e-6, 1e-9]) {
      const cubic = slicePiece(bezier([0, 0, 100, 100, offset, 100, 100, 0]), 0.13, 1) as any;
      expect(pieceLength(cubic)).toBeCloseTo(pieceLength(raiseDegree(cubic)), 7);
    }
  });

  test("is a fine polyline's, and its inverse finds the place again", () =>
    fc.assert(
      fc.property(anyPiece, share, (piece, t) => {
        const contour = open(piece);
        expect(contourLength(contour)).toBeCloseTo(polylineLength(tracePieces([piece], 1e-4)), 2);
        expectAt(evaluate(piece, parameterAtLength(contour, lengthAtParameter(contour, t))), evaluate(piece, t), 1e-7);
      }),
    ));
});

describe("bounds and the nearest point", () => {
  const agreesWithPolyline = (piece, point: XY) => {
    const points = tracePieces([piece], 1e-4);
    const box = pieceBounds(piece);
    expect(
      boxContains(growBox(box, 1e-6), boxOfPoints(points)) && boxContains(growBox(boxOfPoints(points), 2e-4), box),
    ).toBe(true);
    expect(boxContains(growBox(roughBounds(piece), 1e-6), box)).toBe(true);
    expect(nearestOnPiece(piece, point).distance).toBeCloseTo(toPolyline(point, points), 3);
    return points;
  };

  test("of any piece", () =>
    fc.assert(fc.property(anyPiece, anyPoint, (piece, point) => void agreesWithPolyline(piece, point))));

  test.each(Object.entries(AWKWARD))("of %s", (_, piece) => {
    const [x, y] = evaluate(piece, 0);
    for (const [dx, dy] of [
      [0, 0],
      [20, 21],
      [50, 75],
      [-7, 3],
    ])
      agreesWithPolyline(piece, [x + dx, y + dy]);
    const contour = open(piece);
    expect(contourLength(contour)).toBeCloseTo(polylineLength(tracePieces([piece], 1e-5)), 2);
    const places = [0, 0.5, 1, parameterAtLength(contour, contourLength(contour) / 3)];
    const figures = places.flatMap((t) => [
      ...derivativesAt(piece, t, 2).flat(),
      ...tangentAt(piece, t),
      curvatureAt(piece, t),
    ]);
    expect(figures.every(Number.isFinite)).toBe(true);
  });

  test("among many pieces, and from a circle's centre", () => {
    const contour = ring(333);
    const points = tracePieces(contour.pieces, 1e-5);
    fc.assert(
      fc.property(
        anyPoint,
        (point) => void expect(nearestOnContour(contour, point).distance).toBeCloseTo(toPolyline(point, points), 4),
      ),
    );
    expect(nearestOnContour(closed(...toBeziers(arc(1, 2, 5))), [1, 2]).distance).toBeCloseTo(5, 12);
  });
});
