import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { uniformBSpline } from "#core/geometry/bspline.ts";
import {
  basisGraphs,
  bezierAt,
  bsplineBasis,
  coefficientsOf,
  HERMITE_BASIS,
} from "#core/operations/instruments/bases.ts";
import { compareWith } from "#core/operations/instruments/compare.ts";
import { divisionOf, divisionPoints, divisionRecipes } from "#core/operations/instruments/divide.ts";
import { endJoints, endsOfContour } from "#core/operations/instruments/end-joints.ts";
import { combGain, combOf, curvatureProfile } from "#core/operations/instruments/profile.ts";
import {
  anyBezier,
  anyCubic,
  anyPiece,
  apart,
  arc,
  AWKWARD,
  closed,
  ellipse,
  evaluate,
  line,
  open,
  parabola,
  polygon,
  polylineLength,
  share,
  trace,
  type XY,
} from "../../geometry/samples.ts";

const { PI } = Math;
const weighed = (rows, weights) =>
  rows[0].map((_, axis) => rows.reduce((sum, row, i) => sum + row[axis] * weights[i], 0));

describe("the comb", () => {
  test("of a circle is even and outside it, whichever way it runs", () => {
    for (const sweep of [2 * PI, -2 * PI]) {
      const { teeth } = combOf(closed(arc(0, 0, 10, 0, sweep)), 30, 12);
      expect(teeth.map(([, tip]) => Math.hypot(...tip))).toEqual(Array(12).fill(expect.closeTo(13, 9)));
      expect(apart(teeth[3][0], teeth[4][0])).toBeCloseTo(20 * Math.sin(PI / 12), 6);
    }
  });

  test("has an ellipse's peaks among its samples, and turns once round", () => {
    const profile = curvatureProfile(closed(ellipse(0, 0, 30, 5, 0.4)));
    expect(Math.max(...profile.map(({ curvature }) => curvature))).toBeCloseTo(30 / 25, 9);
    const turn = profile
      .slice(1)
      .reduce(
        (sum, next, i) => sum + ((next.length - profile[i].length) * (next.curvature + profile[i].curvature)) / 2,
        0,
      );
    expect(turn).toBeCloseTo(2 * PI, 1);
  });

  test("leaves straight stretches alone, and steps up where an arc starts", () => {
    const { bands } = combOf(open(line(-9, 0, 0, 0), arc(0, 4, 4, -PI / 2, PI / 2), line(4, 4, 4, 9)), 8, 10);
    expect(bands).toHaveLength(1);
    expect([...bands[0].outline.slice(0, 2), bands[0].outline.at(-1)]).toEqual([
      [0, 0],
      [0, -2],
      [4, 4],
    ]);
  });

  test.each(Object.entries(AWKWARD))("of %s is finite", (_, piece) => {
    const { teeth, bands } = combOf(open(piece), combGain([open(piece)]), 20);
    expect([...teeth.flat(2), ...bands.flatMap(({ outline }) => outline.flat())].every(Number.isFinite)).toBe(true);
  });
});

describe("the bases", () => {
  test("the power form is the curve, rational or not", () =>
    fc.assert(
      fc.property(anyBezier, share, (piece, u) => {
        const { power } = coefficientsOf(piece);
        const [x, y, w = 1] = weighed(
          power,
          power.map((_, k) => u ** k),
        );
        expect(apart([x / w, y / w], evaluate(piece, u))).toBeLessThan(1e-8);
      }),
    ));

  test("so is the Hermite form", () =>
    fc.assert(
      fc.property(anyCubic, share, (piece, u) => {
        expect(
          apart(weighed(coefficientsOf(piece).hermite, HERMITE_BASIS.valuesAt(u).values), evaluate(piece, u)),
        ).toBeLessThan(1e-10);
      }),
    ));

  test("any piece has a Bézier under each place", () =>
    fc.assert(
      fc.property(anyPiece, share, (piece, t) => {
        const { bezier, u } = bezierAt(piece, t);
        expect(apart(evaluate(bezier, u), evaluate(piece, t))).toBeLessThan(1e-8);
      }),
    ));

  test("a long B-spline is graphed round the place, and its functions peak at 2/3", () => {
    const form = uniformBSpline(
      Array.from({ length: 100 }, (_, i): XY => [i, 0]),
      3,
      "pinned",
    );
    const basis = bsplineBasis(form, 50.5, 10);
    expect([basis.from, basis.to]).toEqual([45, 55]);
    const graphs = basisGraphs(basis, 100);
    expect(graphs.size).toBe(13);
    expect(Math.max(...graphs.get(50)!.map(([, value]) => value))).toBeCloseTo(2 / 3, 9);
  });
});

describe("joints between curves", () => {
  const among = (...contours) => endJoints(contours, () => contours.flatMap(endsOfContour));

  test("count once, whichever way the curves run", () => {
    for (const bend of [arc(0, 4, 4, -PI / 2, 1), arc(0, 4, 4, 1 - PI / 2, -1)]) {
      for (const straight of [line(-5, 0, 0, 0), line(0, 0, -5, 0)]) {
        expect(
          among(open(straight), open(bend)).map((joint) => [joint.geometric, Math.abs(joint.curvatureStep)]),
        ).toEqual([[1, 0.25]]);
      }
    }
  });

  test("a near miss is a gap, a far one is nothing, and a short line does not meet itself", () => {
    expect(among(open(line(0, 0, 5, 0)), open(line(5.25, 0, 9, 0)))).toMatchObject([{ geometric: -1, gap: 0.25 }]);
    expect(among(open(line(0, 0, 5, 0)), open(line(6, 0, 6.2, 0)))).toEqual([]);
  });
});

describe("dividing", () => {
  test("gives equal lengths on any curve", () =>
    fc.assert(
      fc.property(anyPiece, (piece) => {
        const bounds = divisionOf(open(piece), { parts: 3 });
        const lengths = [1, 2, 3].map((i) =>
          polylineLength(trace((t) => evaluate(piece, t), bounds[i - 1], bounds[i], 1e-4)),
        );
        expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(2e-3);
      }),
    ));

  test("by length leaves a rest, and a closed curve does not repeat its start", () => {
    const square = polygon([0, 0], [10, 0], [10, 10], [0, 10]);
    expect(divisionPoints(square, divisionOf(square, { length: 15 }))).toEqual([
      [0, 0],
      [10, 5],
      [0, 10],
    ]);
    expect(divisionRecipes(square, divisionOf(square, { length: 10 }), "pieces").map(({ kind }) => kind)).toEqual(
      Array(4).fill("line"),
    );
    expect(() => divisionOf(square, { length: 1e-9 })).toThrow("limit");
    expect(() => divisionOf(open(line(1, 1, 1, 1)), { parts: 2 })).toThrow("no length");
  });
});

test("a table is compared point by point, and along the spline through it", () => {
  const found = compareWith([open(line(0, 0, 10, 0))], {
    points: [
      [0, 0],
      [4, 3],
    ],
  });
  expect(found).toMatchObject({
    greatest: { distance: 3, to: [4, 0] },
    discrete: { total: 9, count: 2 },
    continuous: { total: expect.closeTo(15, 9) },
  });
  expect(compareWith([open(parabola())], { points: [[0, -1]] })).toMatchObject({
    discrete: { total: 1 },
    continuous: undefined,
  });
});
