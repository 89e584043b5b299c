import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reverseContour, sliceContour, transformContour } from "#core/geometry/contour.ts";
import { intersectContours, intersectPieces, selfIntersections } from "#core/geometry/intersections.ts";
import { compose, reflection, rotation, translation } from "#core/geometry/matrix.ts";
import { curvatureAt, reversePiece, slicePiece, tangentAt, toBeziers, transformPiece } from "#core/geometry/piece.ts";
import {
  anyBezier,
  anyCubic,
  anyPiece,
  apart,
  arc,
  AWKWARD,
  bezier,
  closed,
  CUSP,
  ellipse,
  evaluate,
  line,
  LOOP,
  open,
  parabola,
  polygon,
  ring,
  share,
  tracePieces,
  type XY,
} from "./samples.ts";

const { PI, sqrt } = Math;
const near = (values: readonly number[], digits = 7) => values.map((value) => expect.closeTo(value, digits));
const places = ({ points }) =>
  points.map(({ point }) => point).sort((p, q) => (Math.abs(p[0] - q[0]) > 1e-6 ? p[0] - q[0] : p[1] - q[1]));

/** Checks both orders, and again turned and far away. */
function meet(first, second, wanted: XY[], tangent?: boolean) {
  for (const found of [intersectPieces(first, second), intersectPieces(second, first)]) {
    expect(places(found)).toEqual(wanted.map((point) => near(point, 6)));
    expect(found.overlaps).toEqual([]);
    if (tangent !== undefined) expect(found.points.map((each) => each.tangent)).toEqual(wanted.map(() => tangent));
  }
  for (const shift of [123.4, 9e8]) {
    const move = compose(translation([shift, -shift]), rotation(0.7));
    expect(intersectPieces(transformPiece(first, move), transformPiece(second, move)).points).toHaveLength(
      wanted.length,
    );
  }
}

function chordCrossings(p: XY[], q: XY[]) {
  const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0;
  let count = 0;
  for (let i = 1; i < p.length; i++) {
    for (let j = p === q ? i + 2 : 1; j < q.length; j++) {
      if (
        side(p[i - 1], p[i], q[j - 1]) !== side(p[i - 1], p[i], q[j]) &&
        side(q[j - 1], q[j], p[i - 1]) !== side(q[j - 1], q[j], p[i])
      )
        count++;
    }
  }
  return count;
}

describe("two pieces", () => {
  test("lines and arcs", () => {
    meet(line(0, 0, 4, 4), line(0, 4, 4, 0), [[2, 2]], false);
    meet(line(0, 0, 4, 0), line(1, 0, 1, 5), [[1, 0]], false);
    meet(line(0, 0, 4, 0), line(4, 0, 9, 0), [[4, 0]], true);
    meet(line(0, 0, 4, 0), line(0, 1, 4, 1), []);
    meet(
      line(-9, 3, 9, 3),
      arc(0, 0, 5),
      [
        [-4, 3],
        [4, 3],
      ],
      false,
    );
    meet(line(-9, 5, 9, 5), arc(0, 0, 5), [[0, 5]], true);
    meet(line(5, -3, 5, 4), arc(0, 0, 5), [[5, 0]], true);
    meet(
      arc(0, 0, 5),
      arc(6, 0, 5),
      [
        [3, -4],
        [3, 4],
      ],
      false,
    );
    meet(arc(0, 0, 5), arc(0, 8, 3), [[0, 5]], true);
    meet(arc(0, 0, 5), arc(0, 2, 3), [[0, 5]], true);
    meet(arc(0, 0, 5), arc(0, 0, 3), []);
    meet(
      arc(0, 0, 5, 0, PI),
      arc(0, 0, 5, PI, PI),
      [
        [-5, 0],
        [5, 0],
      ],
      true,
    );
  });

  test("free-form curves", () => {
    meet(
      parabola(),
      line(-2, 0.25, 2, 0.25),
      [
        [-0.5, 0.25],
        [0.5, 0.25],
      ],
      false,
    );
    meet(parabola(), line(-2, 0, 3, 0), [[0, 0]], true);
    meet(parabola(), arc(0, 0.5, 0.5), [[0, 0]], true);
    meet(parabola(), bezier([-1, -1, 0, 1, 1, -1]), [[0, 0]], true);
    meet(parabola(), bezier([-1, 2, 0, -2, 1, 2]), [[0, 0]], true);
    meet(CUSP, line(0, 75, 100, 75), [[50, 75]]);
    meet(CUSP, bezier([0, 95, 50, 55, 100, 95]), [[50, 75]]);
    meet(
      ellipse(0, 0, 5, 3),
      arc(0, 0, 3),
      [
        [0, -3],
        [0, 3],
      ],
      true,
    );
    meet(
      ellipse(0, 0, 5, 3),
      ellipse(0, 0, 5, 2),
      [
        [-5, 0],
        [5, 0],
      ],
      true,
    );
    const x = 15 / sqrt(34);
    meet(
      ellipse(0, 0, 5, 3),
      ellipse(0, 0, 3, 5),
      [
        [-x, -x],
        [-x, x],
        [x, -x],
        [x, x],
      ],
      false,
    );
  });

  test("curves that touch at an inflection meet once", () => {
    const cube = (k) => bezier([-3, -3 * k, -1, 3 * k, 1, -3 * k, 3, 3 * k]);
    for (const other of [cube(2), line(-5, 0, 4, 0)]) {
      const { points } = intersectPieces(cube(1), other);
      expect(points).toMatchObject([{ tangent: true, point: near([0, 0], 3) }]);
    }
  });

  test("two cubics cross nine times", () => {
    const wave = bezier([0, -10, 10, 150, 20, -120, 30, 40]);
    expect(intersectPieces(wave, transformPiece(wave, reflection([0, 0], [1, 1]))).points).toHaveLength(9);
  });

  test("the tolerance tells a miss from a touch from two crossings", () => {
    const count = (lift) =>
      intersectPieces(parabola(10), bezier([-9, -9 + lift, 0, 9 + lift, 9, -9 + lift])).points.length;
    expect([-1e-6, -1e-8, 1e-8, 1e-6].map(count)).toEqual([0, 1, 1, 2]);
  });

  test("any two meet where fine polylines cross", () =>
    fc.assert(
      fc.property(anyPiece, anyPiece, (first, second) => {
        const { points } = intersectPieces(first, second);
        for (const { a, b } of points) expect(apart(evaluate(first, a), evaluate(second, b))).toBeLessThan(1e-9);
        expect(points).toHaveLength(chordCrossings(tracePieces([first], 1e-3), tracePieces([second], 1e-3)));
      }),
    ));

  test("a curve touches its mirror image in a tangent", () =>
    fc.assert(
      fc.property(anyBezier, share, (piece, t) => {
        fc.pre(t > 0.01 && t < 0.99 && Math.abs(curvatureAt(piece, t)) > 1e-3);
        const [at, along] = [evaluate(piece, t), tangentAt(piece, t)];
        const image = transformPiece(piece, reflection(at, [at[0] + along[0], at[1] + along[1]]));
        const there = intersectPieces(piece, image).points.filter(({ a }) => Math.abs(a - t) < 1e-3);
        expect(there).toMatchObject([{ a: expect.closeTo(t, 6), tangent: true }]);
      }),
    ));

  test("parts of one curve overlap, either way round", () =>
    fc.assert(
      fc.property(anyPiece, fc.boolean(), (piece, reversed) => {
        const other = slicePiece(piece, 0.4, 0.9);
        const { overlaps } = intersectPieces(slicePiece(piece, 0.1, 0.6), reversed ? reversePiece(other) : other);
        expect(overlaps).toEqual([{ a: near([0.6, 1], 5), b: near(reversed ? [1, 0.6] : [0, 0.4], 5) }]);
      }),
    ));

  test("overlaps between different forms, over seams and at folds", () => {
    expect(intersectPieces(arc(0, 0, 5), arc(0, 0, 5))).toEqual({ points: [], overlaps: [{ a: [0, 1], b: [0, 1] }] });
    expect(intersectPieces(arc(0, 0, 5), arc(0, 0, 5, PI / 2))).toEqual({
      points: [],
      overlaps: [
        { a: near([0, 0.25]), b: near([0.75, 1]) },
        { a: near([0.25, 1]), b: near([0, 0.75]) },
      ],
    });
    const [quarter] = toBeziers(arc(0, 0, 5, 0, PI / 2));
    expect(intersectPieces(quarter, arc(0, 0, 5))).toEqual({
      points: [],
      overlaps: [{ a: [0, 1], b: near([0, 0.25]) }],
    });
    expect(intersectPieces(bezier([0, 0, 8, 0, 0, 0]), line(2, 0, 9, 0)).overlaps).toHaveLength(2);
  });

  test("a curve and its copy a hair away cross where it runs along the shift", () => {
    const found = intersectPieces(parabola(50), transformPiece(parabola(50), translation([1e-5, 0])));
    expect(places(found)).toEqual([near([0, 0], 3)]);
  });

  test("awkward pieces give true meetings with each other", () => {
    for (const [name, first] of Object.entries(AWKWARD)) {
      for (const [other, second] of Object.entries(AWKWARD)) {
        const { points, overlaps } = intersectPieces(first, second);
        const pairs = [
          ...points.map(({ a, b }) => [a, b]),
          ...overlaps.flatMap(({ a, b }) => [
            [a[0], b[0]],
            [a[1], b[1]],
          ]),
        ];
        expect(pairs.length, `${name}, ${other}`).toBeLessThan(20);
        if (first === second) expect(pairs.length, name).toBeGreaterThan(0);
        for (const [a, b] of pairs)
          expect(apart(evaluate(first, a), evaluate(second, b)), `${name}, ${other}`).toBeLessThan(3e-6);
      }
    }
  });
});

describe("two contours", () => {
  const square = (x, y, size = 4) => polygon([x, y], [x + size, y], [x + size, y + size], [x, y + size]);

  test("a joint or a seam counts once", () => {
    expect(intersectContours(square(0, 0), open(line(-1, -1, 5, 5))).points.map(({ a }) => a)).toEqual([0, 2]);
    expect(intersectContours(square(0, 0), square(-4, -4)).points).toMatchObject([{ a: 0, b: 2 }]);
    expect(intersectContours(closed(...toBeziers(arc(2, 2, 2))), square(0, 0)).points.map(({ a }) => a)).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test("a touch just beside a joint is one meeting", () => {
    const circle = closed(...toBeziers(arc(0, 0, 50, 1e-5)));
    expect(intersectContours(circle, open(line(50, -9, 50, 9))).points).toMatchObject([{ tangent: true }]);
  });

  test("a shared edge is one overlap, whose ends are not points", () => {
    expect(intersectContours(square(0, 0), square(4, 1))).toEqual({
      points: [],
      overlaps: [{ a: [1.25, 2], b: [4, 3.25] }],
    });
    const whole = ring(9);
    expect(intersectContours(whole, reverseContour(whole))).toEqual({
      points: [],
      overlaps: [{ a: [0, 9], b: [9, 0] }],
    });
    expect(intersectContours(whole, sliceContour(whole, 1.5, 6.25))).toEqual({
      points: [],
      overlaps: [{ a: near([1.5, 6.25]), b: [0, 6] }],
    });
  });

  test("a three-lobed ring crosses its turned copy six times, however many pieces it has", () => {
    for (const count of [12, 3000]) {
      expect(intersectContours(ring(count), transformContour(ring(count), rotation(PI / 3))).points).toHaveLength(6);
    }
  });
});

describe("a contour with itself", () => {
  test("joints, seams, cusps and empty pieces are not meetings", () => {
    const stutter = open(line(0, 0, 1, 0), line(1, 0, 1, 0), line(1, 0, 1, 1));
    const lens = closed(arc(0, 0, 5, 0, PI), line(-5, 0, 5, 0));
    const beak = open(arc(0, 5, 5, -PI, PI / 2), line(0, 0, -9, 0));
    for (const contour of [
      ring(7),
      ring(900),
      closed(arc(0, 0, 1)),
      open(CUSP),
      closed(AWKWARD["closed loop"]),
      stutter,
      lens,
      beak,
    ]) {
      expect(selfIntersections(contour)).toEqual({ points: [], overlaps: [] });
    }
  });

  test("loops, bow ties and retraced stretches are", () => {
    const reach = sqrt(3 / 28);
    expect(selfIntersections(open(LOOP)).points).toMatchObject([
      { a: expect.closeTo(0.5 - reach, 9), b: expect.closeTo(0.5 + reach, 9) },
    ]);
    expect(selfIntersections(polygon([0, 0], [2, 2], [2, 0], [0, 2])).points).toMatchObject([{ a: 0.5, b: 2.5 }]);
    expect(selfIntersections(polygon([0, 0], [1, 1], [1, -1], [0, 0], [-1, 1], [-1, -1])).points).toMatchObject([
      { a: 0, b: 3 },
    ]);
    expect(selfIntersections(open(line(0, 0, 4, 0), line(4, 0, 2, 0)))).toEqual({
      points: [],
      overlaps: [{ a: [0.5, 1], b: [2, 1] }],
    });
  });

  test("any curve meets itself where a fine polyline does", () =>
    fc.assert(
      fc.property(fc.oneof(anyCubic, anyBezier), (piece) => {
        const points = tracePieces([piece], 2e-4);
        expect(selfIntersections(open(piece)).points).toHaveLength(chordCrossings(points, points));
      }),
    ));
});
