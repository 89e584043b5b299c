import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { basisAt, deBoor, deBoorRounds, domainOf, insertKnot, uniformBSpline } from "#core/geometry/bspline.ts";
import { convexHull } from "#core/geometry/convex-hull.ts";
import { curvatureAt, pointAt, tangentAt } from "#core/geometry/piece.ts";
import { cross, distance, norm, subtract } from "#core/geometry/point.ts";
import { subdivide } from "#core/geometry/subdivision.ts";
import { splitBezier, withDegreeRaised, withSeam } from "#core/shapes/bezier.ts";
import { formOfBSpline, withKnot } from "#core/shapes/bspline.ts";
import { kindOf } from "#core/shapes/shape.ts";
import {
  between,
  contoursFrom,
  expectClose,
  ownDerivatives,
  piecesFrom,
  samplesOf,
  shapeFrom,
  wavePoints,
} from "./curve-samples.ts";

const SQUARE = [
  [0, 0],
  [40, 0],
  [40, 40],
  [0, 40],
];
const SHARES = Array.from({ length: 21 }, (_, i) => i / 20);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const weighted = (least, most) =>
  wavePoints(least, most).chain((points) =>
    fc.record({
      points: fc.constant(points),
      weights: fc.option(listOf(between(0.3, 3), points.length), { nil: undefined }),
    }),
  );
const rising = (length) =>
  listOf(between(0.1, 2), length).map((steps) => steps.map((_, i) => steps.slice(0, i).reduce((a, b) => a + b, 0)));

/** Uniform or uneven, clamped, unclamped or periodic. */
const nurbs = fc
  .tuple(weighted(6, 9), fc.integer({ min: 1, max: 5 }), fc.boolean())
  .chain(([net, degree, closed]) =>
    fc
      .option(rising(net.points.length + 1 + (closed ? 0 : degree)), { nil: undefined, freq: 3 })
      .map((knots) => shapeFrom({ kind: "bspline", ...net, degree, closed, knots })),
  );

/** The Cox–de Boor recursion, straight from the definition. */
function basis(knots, i, degree, u) {
  if (degree === 0) return +(knots[i] <= u && u < knots[i + 1]);
  const part = (j, share) =>
    knots[j + degree] > knots[j] ? (share / (knots[j + degree] - knots[j])) * basis(knots, j, degree - 1, u) : 0;
  return part(i, u - knots[i]) + part(i + 1, knots[i + degree + 1] - u);
}

function byDefinition({ points, weights, knots, degree }, u) {
  const shares = points.map((_, i) => basis(knots, i, degree, u) * (weights?.[i] ?? 1));
  const total = shares.reduce((a, b) => a + b);
  return [0, 1].map((axis) => points.reduce((sum, point, i) => sum + (shares[i] * point[axis]) / total, 0));
}

function along(form) {
  const [from, to] = domainOf(form);
  return SHARES.map((share) => deBoor(form, from + share * (to - from)));
}

describe("Bézier", () => {
  test("lies in the convex hull of its points", () => {
    fc.assert(
      fc.property(weighted(3, 12), (net) => {
        const hull = convexHull(net.points);
        for (const point of samplesOf(contoursFrom({ kind: "bezier", ...net })[0], 20)) {
          const sides = hull.map((corner, i) => cross(subtract(corner, hull.at(i - 1)), subtract(point, corner)));
          expect(Math.min(...sides)).toBeGreaterThan(-1e-9);
        }
      }),
    );
  });

  test("raising the degree and splitting keep the curve", () => {
    fc.assert(
      fc.property(weighted(2, 12), between(0.1, 0.9), (net, t) => {
        const shape = shapeFrom({ kind: "bezier", ...net });
        const at = (recipe, map = (u) => u) => SHARES.map((u) => pointAt(piecesFrom(recipe)[0], map(u)));
        expect(withDegreeRaised(shape).points).toHaveLength(net.points.length + 1);
        expectClose(at(withDegreeRaised(shape)), at(shape));
        expectClose(
          splitBezier(shape, t).map((part) => at(part)),
          [at(shape, (u) => u * t), at(shape, (u) => t + u * (1 - t))],
        );
      }),
    );
  });

  test("with weights holds a circle exactly", () => {
    const [arc] = contoursFrom({ kind: "bezier", points: SQUARE.slice(1), weights: [1, Math.SQRT1_2, 1] });
    for (const point of samplesOf(arc)) expect(norm(point)).toBeCloseTo(40, 12);
  });

  test.each(["corner", "tangent", "curvature"])("keeps a %s seam whichever point is moved", (seam) => {
    fc.assert(
      fc.property(weighted(3, 8), fc.nat(), between(-5, 5), (net, pick, shift) => {
        const closed = withSeam(shapeFrom({ kind: "bezier", ...net }), seam);
        const index = pick % closed.points.length;
        const to = [closed.points[index][0] + 1, closed.points[index][1] + shift];
        const dragged = kindOf(closed).moveHandle(closed, { part: "point", index }, to);
        for (const moved of [dragged, kindOf(closed).setPoints(closed, closed.points.with(index, to))]) {
          const [
            {
              pieces: [piece],
              closed,
            },
          ] = contoursFrom(moved);
          expect([closed, moved.points[index]]).toEqual([true, to]);
          if (seam !== "corner") expectClose(tangentAt(piece, 1), tangentAt(piece, 0));
          if (seam === "curvature") expectClose([curvatureAt(piece, 1)], [curvatureAt(piece, 0)], 1e-7);
        }
      }),
    );
  });

  test("closing and opening again gives the points back", () => {
    const shape = shapeFrom({ kind: "bezier", points: SQUARE });
    expect(kindOf(shape).setClosed(kindOf(shape).setClosed(shape, true), false)).toEqual(shape);
  });
});

describe("B-spline", () => {
  test("its pieces, de Boor's algorithm and its basis agree with the definition", () => {
    fc.assert(
      fc.property(nurbs, between(0.01, 0.99), (shape, t) => {
        const form = formOfBSpline(shape);
        let [from] = domainOf(form);
        for (const piece of piecesFrom(shape)) {
          const u = from + t * piece.span;
          const wanted = byDefinition(form, u);
          const { first, values } = basisAt(form, u);
          const summed = [0, 1].map((axis) =>
            values.reduce((sum, value, i) => sum + value * form.points[first + i][axis], 0),
          );
          expectClose(
            [pointAt(piece, t), deBoor(form, u), deBoorRounds(form, u).at(-1), summed],
            new Array(4).fill(wanted),
          );
          from += piece.span;
        }
      }),
    );
  });

  test("a closed one is as smooth at its seam as anywhere", () => {
    const [{ pieces, closed }] = contoursFrom({
      kind: "bspline",
      points: SQUARE,
      closed: true,
      knots: [0, 1, 1.5, 4, 5],
    });
    expect(closed).toBe(true);
    expectClose(ownDerivatives(pieces.at(-1), 1).slice(0, 3), ownDerivatives(pieces[0], 0).slice(0, 3));
  });

  test("inserting a knot adds a point and keeps the curve", () => {
    fc.assert(
      fc.property(nurbs, between(0.01, 0.98), (shape, share) => {
        const [from, to] = domainOf(formOfBSpline(shape));
        const refined = shapeFrom(withKnot(shape, from + (share + 1e-4 / Math.PI) * (to - from)));
        expect(refined.points).toHaveLength(shape.points.length + 1);
        expectClose(along(formOfBSpline(refined)), along(formOfBSpline(shape)));
      }),
      { numRuns: 300 },
    );
  });

  test("removing any point leaves a valid shape, down to two", () => {
    fc.assert(
      fc.property(nurbs, fc.nat(), (shape, pick) => {
        while (shape.points.length > 2) shape = shapeFrom(kindOf(shape).removePoint(shape, pick % shape.points.length));
        expect(() => kindOf(shape).removePoint(shape, 0)).toThrow(/at least 2 points/);
      }),
    );
  });

  test("knots repeated past the degree part the curve only where it jumps", () => {
    const knots = [0, 0, 1, 1, 1, 2, 2];
    const lines = (points) =>
      contoursFrom({ kind: "bspline", degree: 1, knots, points }).map((contour) => samplesOf(contour, 1));
    expect(
      lines([
        [0, 0],
        [1, 0],
        [9, 9],
        [1, 0],
        [1, 1],
      ]),
    ).toEqual([
      [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
    ]);
    expect(
      lines([
        [0, 0],
        [1, 0],
        [9, 9],
        [2, 0],
        [2, 1],
      ]),
    ).toEqual([
      [
        [0, 0],
        [1, 0],
      ],
      [
        [2, 0],
        [2, 1],
      ],
    ]);
  });

  test("repeated points leave no piece without length", () => {
    const points = SQUARE.flatMap((corner) => [corner, corner, corner, corner]);
    for (const piece of piecesFrom({ kind: "bspline", points })) expect(norm(tangentAt(piece, 0.5))).toBeCloseTo(1);
  });

  test.each([
    [{ knots: [0, 0, 1, 1] }, /must hold 8 values/],
    [{ knots: [0, 0, 0, 1, 0.5, 1, 1, 1] }, /value 5 does/],
    [{ knots: [0, 0, 0, 1, 1, 2, 2, 2] }, /no span/],
    [{ weights: [1, 1, 0, 1] }, /greater than zero/],
    [{ degree: 4 }, /at least 5 points/],
    [{ degree: 26, closed: true }, /limit of 25/],
  ])("refuses %j", (fields, message) => {
    expect(() => shapeFrom({ kind: "bspline", points: SQUARE, ...fields })).toThrow(message);
  });
});

describe("subdivision", () => {
  const closures = fc.constantFrom("closed", "pinned", "free");
  const degrees = fc.integer({ min: 1, max: 6 });

  test("degree 2 cuts corners at the quarters", () => {
    expectClose(subdivide(SQUARE.slice(0, 3), 2, "free"), [
      [10, 0],
      [30, 0],
      [40, 10],
      [40, 30],
    ]);
  });

  test("a pinned round inserts a knot in the middle of each span, in any dimension", () => {
    fc.assert(
      fc.property(wavePoints(7, 24), degrees, (flat, degree) => {
        const points = flat.map(([x, y]) => [x, y, x * y]);
        let form = uniformBSpline(points, degree, "pinned");
        for (let span = 0; span < points.length - degree; span++) form = insertKnot(form, span + 0.5);
        expectClose(subdivide(points, degree, "pinned"), form.points);
      }),
    );
  });

  test("converges to de Boor's curve, quartering the distance each round", () => {
    fc.assert(
      fc.property(wavePoints(7), degrees, closures, (points, degree, closure) => {
        const limit = uniformBSpline(points, degree, closure);
        const shape = {
          kind: "subdivision",
          points,
          degree,
          closed: closure === "closed",
          ends: closure === "free" ? "free" : "pinned",
        };
        for (const levels of [3, 6]) {
          const corners = samplesOf(contoursFrom({ ...shape, levels })[0], 1);
          const { knots } = uniformBSpline(corners, degree, closure);
          const greville = (i) => knots.slice(i + 1, i + degree + 1).reduce((a, b) => a + b) / degree / 2 ** levels;
          const apart = corners.map((corner, i) => distance(corner, deBoor(limit, greville(i))));
          expect(Math.max(...apart)).toBeLessThan(degree === 1 ? 1e-9 : 200 / 4 ** levels);
        }
      }),
    );
  });

  test("refuses too many levels before making any", () => {
    for (const levels of [20, 60, 1e9]) {
      expect(() => shapeFrom({ kind: "subdivision", points: SQUARE, levels })).toThrow(/limit of 1,000,000/);
    }
  });
});
