import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splineSpans } from "#core/geometry/cubic-spline.ts";
import { curvatureAt, pointAt } from "#core/geometry/piece.ts";
import { dot } from "#core/geometry/point.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { endAsItStands, withParametrization } from "#core/shapes/spline.ts";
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

const parametrizations = fc.constantFrom("chord", "centripetal", "uniform");
const vectors = fc.tuple(between(-1, 1), between(-1, 1));
const ends = fc.oneof(
  fc.record({ type: fc.constantFrom("natural", "parabolic", "extrapolated") }),
  fc.record({ type: fc.constantFrom("tangent", "second"), vector: vectors }),
  fc.record({ type: fc.constant("curvature"), value: between(-2, 2) }),
);
const ZIGZAG = [
  [0, 0],
  [10, 8],
  [25, -3],
  [31, 6],
  [50, 0],
];

function expectContinuity({ pieces, closed }, order) {
  for (let i = closed ? 0 : 1; i < pieces.length; i++) {
    const [before, after] = [ownDerivatives(pieces.at(i - 1), 1), ownDerivatives(pieces[i], 0)];
    expectClose(before.slice(0, order + 1), after.slice(0, order + 1));
  }
}

function expectEndHolds(end, piece, t, neighbour) {
  const [, first, second, third] = ownDerivatives(piece, t);
  if (end.type === "natural") expectClose(second, [0, 0]);
  if (end.type === "tangent") expectClose(first, end.vector);
  if (end.type === "second") expectClose(second, end.vector);
  if (end.type === "parabolic") expectClose(third, [0, 0]);
  if (end.type === "extrapolated" && neighbour) expectClose(third, ownDerivatives(neighbour, 0)[3]);
  if (end.type === "curvature") expectClose([curvatureAt(piece, t), dot(first, second)], [end.value, 0], 1e-7);
}

test.each(["spline", "cardinal", "lagrange"])("a %s passes through its points", (kind) => {
  fc.assert(
    fc.property(wavePoints(2, 12), parametrizations, (points, parametrization) => {
      expect(samplesOf(contoursFrom({ kind, points, parametrization })[0], 1)).toEqual(points);
    }),
  );
});

describe("spline", () => {
  test("is C² and holds any two end conditions, down to two points", () => {
    fc.assert(
      fc.property(wavePoints(2, 6), parametrizations, ends, ends, (points, parametrization, start, end) => {
        const [contour] = contoursFrom({ kind: "spline", points, parametrization, start, end });
        expectContinuity(contour, 2);
        expectEndHolds(start, contour.pieces[0], 0, contour.pieces[1]);
        expectEndHolds(end, contour.pieces.at(-1), 1, contour.pieces.at(-2));
      }),
      { numRuns: 400 },
    );
  });

  test("is C² across its seam", () => {
    fc.assert(
      fc.property(wavePoints(2), parametrizations, (points, parametrization) => {
        const [contour] = contoursFrom({ kind: "spline", points, parametrization, closed: true });
        expect(contour).toMatchObject({ closed: true, pieces: { length: points.length } });
        expectContinuity(contour, 2);
      }),
    );
  });

  test.each([
    ["chord", 25],
    ["centripetal", 5],
    ["uniform", 1],
  ])("takes %s steps", (parametrization, step) => {
    expect(
      piecesFrom({
        kind: "spline",
        points: [
          [0, 0],
          [15, 20],
        ],
        parametrization,
      })[0].span,
    ).toBe(step);
  });

  test("through three points with both ends extrapolated is a parabola", () => {
    const end = { type: "extrapolated" };
    const [contour] = contoursFrom({
      kind: "spline",
      points: [
        [-2, 4],
        [0, 0],
        [2, 4],
      ],
      start: end,
      end,
    });
    for (const [x, y] of samplesOf(contour)) expect(y).toBeCloseTo(x * x, 12);
  });

  test("counts a repeated point once, and adds a point in its place after one", () => {
    const repeated = shapeFrom({ kind: "spline", closed: true, points: [...ZIGZAG.toSpliced(1, 0, [10, 8]), [0, 0]] });
    expect(contoursFrom(repeated)).toEqual(contoursFrom({ kind: "spline", closed: true, points: ZIGZAG }));
    expect(kindOf(repeated).insertPoint(repeated, { t: 1.5, point: [17, 2] }).points[3]).toEqual([17, 2]);
    expect(kindOf(repeated).insertPoint(repeated, { t: 4.5, point: [20, -9] }).points[6]).toEqual([20, -9]);
    expect(() =>
      shapeFrom({
        kind: "spline",
        points: [
          [1, 1],
          [1, 1],
        ],
      }),
    ).toThrow(/two different points/);
  });

  test("says so if an end that stands still is asked for a curvature", () => {
    const ends = { start: { type: "curvature", value: 1 }, end: { type: "tangent", vector: [3, 0] } };
    const recipe = {
      kind: "spline",
      points: [
        [0, 0],
        [1, 0],
      ],
      ...ends,
    };
    expect(() => contoursFrom(recipe)).toThrow(/no spline .* has that curvature/);
  });

  test.each(["tangent", "second"])("keeps its shape when an end is first given its %s", (type) => {
    const shape = shapeFrom({ kind: "spline", points: ZIGZAG, end: { type: "parabolic" } });
    const given = { ...shape, end: endAsItStands(shape, "end", type) };
    expectClose(samplesOf(contoursFrom(given)[0]), samplesOf(contoursFrom(shape)[0]));
  });

  test("keeps its tangent handles in another parametrisation", () => {
    const end = { type: "tangent", vector: [1, 2] };
    const shape = shapeFrom({ kind: "spline", points: ZIGZAG, start: end, end });
    const places = (recipe) =>
      kindOf(recipe)
        .handles(recipe)
        .map(({ at }) => at);
    expectClose(places(withParametrization(shape, "uniform")), places(shape));
  });

  test("reproduces a cubic in space", () => {
    const twisted = (t) => [t, t * t, t ** 3];
    const end = { type: "extrapolated" };
    const spans = splineSpans([0, 1, 2, 3, 4].map(twisted), { parametrization: "uniform", start: end, end });
    expectClose(spans[1].points, [
      [1, 1, 1],
      [4 / 3, 5 / 3, 2],
      [5 / 3, 8 / 3, 4],
      [2, 4, 8],
    ]);
  });
});

describe("Hermite and cardinal", () => {
  test("a Hermite piece is the sum of its four basis functions", () => {
    const [p, v, u] = [
      [
        [1, 2],
        [20, 5],
      ],
      [
        [9, 30],
        [4, -12],
      ],
      0.3,
    ];
    const basis = [2 * u ** 3 - 3 * u * u + 1, -2 * u ** 3 + 3 * u * u, u ** 3 - 2 * u * u + u, u ** 3 - u * u];
    const wanted = [0, 1].map((axis) => [...p, ...v].reduce((sum, term, i) => sum + basis[i] * term[axis], 0));
    expectClose(pointAt(piecesFrom({ kind: "hermite", points: p, tangents: v })[0], u), wanted);
  });

  test("a cardinal spline is C¹, with the scaled chord inside and the plain chord at an open end", () => {
    for (const closed of [false, true]) {
      const [contour] = contoursFrom({ kind: "cardinal", points: ZIGZAG, scale: 0.8, closed });
      expectContinuity(contour, 1);
      expectClose(ownDerivatives(contour.pieces[1], 0)[1], [20, -2.4]);
      expectClose(ownDerivatives(contour.pieces[0], 0)[1], closed ? [-32, 6.4] : [10, 8]);
    }
  });

  test("moving a point of a cardinal spline changes four pieces", () => {
    const points = Array.from({ length: 10 }, (_, i) => [10 * i, i % 3]);
    const [before, after] = [points, points.with(5, [51, 9])].map((list) =>
      piecesFrom({ kind: "cardinal", points: list }),
    );
    expect(before.flatMap((piece, i) => (String(piece.coords) === String(after[i].coords) ? [] : i))).toEqual([
      3, 4, 5, 6,
    ]);
  });
});

describe("Lagrange", () => {
  test("reproduces a polynomial of degree 25 from points in any order", () => {
    const chebyshev = (x) => 10 * Math.cos(25 * Math.acos(Math.max(-1, Math.min(1, x / 50))));
    const xs = Array.from({ length: 26 }, (_, i) => 50 * Math.cos((((7 * i) % 26) * Math.PI) / 25));
    const [contour] = contoursFrom({
      kind: "lagrange",
      parametrization: "x",
      points: xs.map((x) => [x, chebyshev(x)]),
    });
    for (const [x, y] of samplesOf(contour)) expect(y).toBeCloseTo(chebyshev(x), 9);
  });

  test("refuses two points with one x, and a degree past the limit", () => {
    const points = ZIGZAG.with(3, [10, 0]);
    expect(() => shapeFrom({ kind: "lagrange", parametrization: "x", points })).toThrow(/points 2 and 4/);
    const many = Array.from({ length: 27 }, (_, i) => [i, 0]);
    expect(() => shapeFrom({ kind: "lagrange", points: many })).toThrow(/limit of 25/);
  });
});
