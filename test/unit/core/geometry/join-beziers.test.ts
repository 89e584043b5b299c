import fc from "fast-check";
import { expect, test } from "vitest";
import { bezierPiece } from "#core/geometry/bezier.ts";
import { bezierSpans, deBoor, uniformBSpline } from "#core/geometry/bspline.ts";
import { joinBeziers } from "#core/geometry/join-beziers.ts";
import { slicePiece, toBeziers } from "#core/geometry/piece.ts";
import { apart, arc, bezier, coordinate, evaluate, LOOP, ring, share } from "./samples.ts";

const piecesOf = (form) =>
  bezierSpans<any>(form).map(({ points, weights, from, to }) => bezierPiece(points, weights, to - from));

function expectSameCurve(pieces, within = 1e-8) {
  const joined = joinBeziers(pieces);
  expect(joined.knots).toHaveLength(joined.points.length + joined.degree + 1);
  let start = 0;
  let worst = 0;
  for (const piece of pieces) {
    for (const t of [0, 0.3, 0.7, 1])
      worst = Math.max(worst, apart(deBoor(joined, start + t * piece.span), evaluate(piece, t)));
    start += piece.span;
  }
  expect(worst).toBeLessThan(within);
  return joined;
}

test("a NURBS gets its own control points back", () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 7 }),
      fc.array(fc.tuple(coordinate, coordinate, share, share), { minLength: 14, maxLength: 14 }),
      fc.boolean(),
      (degree, rows, rational) => {
        const inner = rows.slice(degree + 1).map((row, i) => i + 0.5 + 0.8 * row[3]);
        const knots = [...Array(degree + 1).fill(0), ...inner, ...Array(degree + 1).fill(inner.length + 1)];
        const points = rows.map(([x, y]) => [x, y]);
        const joined = expectSameCurve(
          piecesOf({ degree, knots, points, weights: rational ? rows.map((row) => 0.5 + 2 * row[2]) : undefined }),
        );
        expect(joined.points).toEqual(points.map((point) => point.map((value) => expect.closeTo(value, 5))));
      },
    ),
  ));

test("so does one of degree 11, a long one and one far away", () => {
  const wave = (count, shift = 0) => Array.from({ length: count }, (_, i) => [shift + 10 * i, 30 * Math.sin(i * i)]);
  expect(expectSameCurve(piecesOf(uniformBSpline(wave(30), 11, "pinned"))).points).toHaveLength(30);
  expect(expectSameCurve(piecesOf(uniformBSpline(wave(30, 9e8), 3, "pinned")), 1e-5).points).toHaveLength(30);
  expect(joinBeziers(ring(200).pieces).points).toHaveLength(203);
  expect(expectSameCurve(piecesOf(uniformBSpline(wave(20000), 3, "pinned"))).points).toHaveLength(20000);
  expectSameCurve(piecesOf(uniformBSpline(wave(40), 25, "pinned")), 1e-5);
});

test("the parts of one Bézier become one again, and a corner stays", () => {
  expect(expectSameCurve([slicePiece(LOOP, 0, 0.3), slicePiece(LOOP, 0.3, 1)]).knots).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
  expect(expectSameCurve([bezier([-3, 9, 0, 0]), LOOP]).knots).toEqual([0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2]);
});

test("a circle is the usual nine points, and weights never overflow", () => {
  const { weights } = expectSameCurve(toBeziers(arc(1, 2, 5)));
  expect(weights).toEqual(Array.from({ length: 9 }, (_, i) => expect.closeTo(i % 2 ? Math.SQRT1_2 : 1, 12)));
  const chain = Array.from({ length: 400 }, (_, i) => bezier([i, 0, i + 0.5, 1, i + 1, 0], [1, 5, 100]));
  expect(joinBeziers(chain).points.flat().every(Number.isFinite)).toBe(true);
});
