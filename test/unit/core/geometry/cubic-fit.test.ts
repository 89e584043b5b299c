import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitCubics, toCubics } from "#core/geometry/cubic-fit.ts";
import { jointsOf } from "#core/geometry/joints.ts";
import { anyPiece, apart, arc, AWKWARD, bezier, evaluate, open, strays, trace, tracePieces } from "./samples.ts";

const { abs, cos, exp, PI, sign, sin, sqrt } = Math;
const power = (value, exponent) => sign(value) * abs(value) ** exponent;

/** Each with the most pieces it may take at 0.001 mm. */
const CURVES: Record<string, [(t: number) => any, number, number, number]> = {
  parabola: [(x) => [x, 1 - (x * x) / 20], -20, 30, 1],
  circle: [(t) => [30 * cos(t), 30 * sin(t)], 0, 2 * PI, 6],
  "infinite slope": [(x) => [x, sqrt(20 * x)], 0, 40, 5],
  "two infinite slopes": [(x) => [x, sqrt(100 - x * x)], -10, 10, 4],
  "cube root": [(x) => [x, 10 * Math.cbrt(x)], -8, 11, 6],
  cycloid: [(t) => [5 * (t - sin(t)), 5 * (1 - cos(t))], 0, 4.3 * PI, 12],
  astroid: [(t) => [40 * cos(t) ** 3, 40 * sin(t) ** 3], 0.1, 0.1 + 2 * PI, 18],
  corner: [(x) => [x, abs(x - 1 / 3)], -10, 10, 2],
  "shallow corner": [(x) => [x, 0.02 * abs(x - 1 / 3)], -10, 10, 2],
  "many waves": [(x) => [x, sin(x)], 0, 128 * PI, 400],
  ripple: [(x) => [x, 0.01 * sin(7 * x)], 0, 50, 130],
  bump: [(x) => [x, 10 * exp(-x * x)], -60, 50, 24],
  superellipse: [(t) => [50 * power(cos(t), 0.25), 30 * power(sin(t), 0.25)], 0, 2 * PI, 28],
  "there and back": [(t) => [10 * sin(t), 5 * sin(t)], 0, 7, 3],
  "at rest for a while": [(t) => [Math.max(0, t), Math.max(0, t) ** 2], -3, 3, 3],
  "far away": [(t) => [9e8 + 30 * cos(t), -9e8 + 20 * sin(t)], 0, 5, 9],
  backward: [(t) => [30 * cos(t), 30 * sin(t)], 3, 0, 3],
};

describe("fitCubics", () => {
  test.each(Object.entries(CURVES))("%s", (_, [curve, from, to, most]) => {
    for (const tolerance of [0.1, 1e-3, 1e-4]) {
      const cubics = fitCubics(curve, from, to, tolerance);
      const sag = tolerance / 50;
      expect(strays(tracePieces(cubics, sag), trace(curve, from, to, sag, 501), tolerance + sag)).toBe(0);
      expect(apart(evaluate(cubics[0], 0), curve(from))).toBe(0);
      expect(apart(evaluate(cubics.at(-1), 1), curve(to))).toBeLessThan(1e-6);
      if (tolerance === 1e-3) expect(cubics.length).toBeLessThanOrEqual(most);
    }
  });

  test("a smooth curve gets C1 joints", () => {
    const joints = jointsOf(open(...fitCubics((t) => [t * cos(t), t * sin(t)], 1, 20, 1e-4)));
    expect(joints.length).toBeGreaterThan(5);
    expect(joints.every((joint) => abs(joint.angle) < 1e-12)).toBe(true);
    expect(joints.filter((joint) => joint.parametric >= 1).length).toBeGreaterThan(0.7 * joints.length);
  });

  test("a cusp is a joint, and the only sharp one", () => {
    const sharp = jointsOf(open(...fitCubics(CURVES.cycloid[0], 1, 9, 1e-4))).filter((joint) => joint.geometric < 1);
    expect(sharp).toHaveLength(1);
    expect(apart(sharp[0].point, [10 * PI, 0])).toBeLessThan(1e-6);
  });

  test("what cannot be fitted is refused by name", () => {
    expect(() => fitCubics((x) => [x, Math.floor(x)], 0.5, 1.4, 1e-3)).toThrow("jumps at 1");
    expect(() => fitCubics((x) => [x, sqrt(x)], -1, 1, 1e-3)).toThrow("has no value at -1");
    expect(() => fitCubics((x) => [x, 1 / x], -1, 1.1, 1e-3)).toThrow("past the limit");
    expect(() => fitCubics((x) => [x, sin(1 / x)], 1e-9, 1, 1e-3)).toThrow(/limit|too many bends/);
    expect(() => fitCubics((x) => [x, x * x], 0, 1, 0)).toThrow("above zero");
    expect(() => fitCubics((x) => [9e8 + x, x * x], 0, 1, 1e-9)).toThrow("finer than");
  });
});

describe("toCubics", () => {
  const holds = (piece, tolerance) => {
    const cubics = toCubics(piece, tolerance);
    expect(cubics.every((cubic) => cubic.coords.length === 8 && !cubic.weights && cubic.span > 0)).toBe(true);
    const sag = tolerance / 50;
    expect(strays(tracePieces(cubics, sag), tracePieces([piece], sag), tolerance + sag)).toBe(0);
  };

  test("any piece", () => fc.assert(fc.property(anyPiece, fc.constantFrom(0.1, 1e-3), holds)));
  test.each(Object.entries(AWKWARD))("%s", (_, piece) => holds(piece, 1e-3));

  test("a quadratic is raised exactly, and a circle needs few pieces", () => {
    expect([...toCubics(bezier([0, 0, 3, 6, 9, 0]), 1)[0].coords]).toEqual([0, 0, 2, 4, 5, 4, 9, 0]);
    expect(toCubics(arc(0, 0, 10), 0.003)).toHaveLength(4);
  });
});
