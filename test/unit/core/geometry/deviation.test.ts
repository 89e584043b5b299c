import fc from "fast-check";
import { expect, test } from "vitest";
import { continuousNorm, farthestFrom, greatestDistance, pointDeviations } from "#core/geometry/deviation.ts";
import { toBeziers } from "#core/geometry/piece.ts";
import {
  anyPiece,
  arc,
  AWKWARD,
  closed,
  line,
  open,
  parabola,
  polygon,
  strays,
  tracePieces,
  type XY,
} from "./samples.ts";

test("a circle lies a sagitta from its polygon, also where only one of many corners is missing", () => {
  const corners = (count) =>
    Array.from({ length: count }, (_, i): XY => [
      10 * Math.cos((2 * Math.PI * i) / count),
      10 * Math.sin((2 * Math.PI * i) / count),
    ]);
  const circle = [closed(arc(0, 0, 10, 0.3))];
  expect(greatestDistance(circle, [polygon(...corners(7))]).distance).toBeCloseTo(10 * (1 - Math.cos(Math.PI / 7)), 9);
  expect(farthestFrom(circle, [polygon(...corners(900).toSpliced(417, 1))]).distance).toBeCloseTo(
    10 * (1 - Math.cos(Math.PI / 450)),
    9,
  );
});

test("one side may be near while the other is far", () => {
  const [short, long] = [[open(line(0, 1, 2, 1))], [open(line(0, 0, 10, 0))]];
  expect(farthestFrom(short, long).distance).toBe(1);
  expect(greatestDistance(short, long)).toEqual({ distance: Math.sqrt(65), from: [2, 1], to: [10, 0] });
  expect(farthestFrom(long, [open(line(0, 0, 1, 0)), open(line(8.3, 0, 10, 0))]).distance).toBeCloseTo(3.65, 6);
});

test("two forms of one curve lie at no distance", () => {
  expect(greatestDistance([closed(arc(1, 2, 30))], [closed(...toBeziers(arc(1, 2, 30, 1)))]).distance).toBeLessThan(
    1e-10,
  );
  for (const [name, piece] of Object.entries(AWKWARD))
    expect(greatestDistance([open(piece)], [open(piece)]).distance, name).toBeLessThan(1e-6);
});

test("no sampled point lies farther", () =>
  fc.assert(
    fc.property(anyPiece, anyPiece, (a, b) => {
      const { distance } = greatestDistance([open(a)], [open(b)]);
      expect(strays(tracePieces([a], 0.01), tracePieces([b], 0.01), 1.001 * distance + 0.02)).toBe(0);
    }),
  ));

test("the norms of closed forms", () => {
  const { integral, rms } = continuousNorm([closed(arc(0, 0, 12))], [closed(arc(0, 0, 10))]);
  expect([integral, rms]).toEqual([expect.closeTo(96 * Math.PI, 9), expect.closeTo(2, 9)]);
  expect(continuousNorm([open(line(0, 0, 4, 3))], [open(line(0, 0, 9, 0))]).integral).toBeCloseTo(15, 9);
  expect(
    pointDeviations(
      [
        [0, -2],
        [0, 1],
      ],
      [open(parabola())],
    ).map(({ distance }) => distance),
  ).toEqual([2, expect.closeTo(Math.sqrt(0.75), 12)]);
});
