import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toBulges } from "#core/geometry/biarcs.ts";
import { flattenContour, flattenPiece } from "#core/geometry/flatten.ts";
import { cubicStepCount, stepCubic } from "#core/geometry/forward-differences.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import {
  anyCubic,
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
  line,
  open,
  polygon,
  ring,
  strays,
  toPolyline,
  trace,
  tracePieces,
  type XY,
} from "./samples.ts";

const pairsOf = (coords: number[]) => coords.flatMap((x, i): XY[] => (i % 2 ? [] : [[x, coords[i + 1]]]));
const heading = (p: XY, q: XY) => Math.atan2(q[1] - p[1], q[0] - p[0]);
const turn = (from: number, to: number) => Math.abs(Math.atan2(Math.sin(to - from), Math.cos(to - from)));

/** ∫√(curvature / 8·tolerance) ds */
function fewestChords(contour, tolerance) {
  const points = tracePieces(contour.pieces, 1e-6).filter((p, i, all) => !i || apart(p, all[i - 1]) > 1e-9);
  let sum = 0;
  for (let i = 2; i < points.length; i++) {
    const [a, b, c] = points.slice(i - 2, i + 1);
    sum += Math.sqrt((turn(heading(a, b), heading(b, c)) * (apart(a, b) + apart(b, c))) / (16 * tolerance));
  }
  return sum;
}

const SMOOTH = {
  ring: ring(7),
  "ring of 400 pieces": ring(400),
  ellipse: closed(ellipse(3, 4, 60, 15)),
  rational: open(bezier([0, 0, 10, 40, 50, 45, 60, 0], [1, 3, 0.4, 1])),
  "degree 25": open(AWKWARD["degree 25"]),
  "tight bend": open(bezier([0, 0, 100, 100, 10, 100, 100, 0])),
};

describe("forward differences", () => {
  test("give the cubic's own points, and exactly its end", () =>
    fc.assert(
      fc.property(anyCubic, fc.integer({ min: 1, max: 500 }), (cubic, steps) => {
        const coords = stepCubic(cubic.coords, 2, steps);
        const errors = Array.from({ length: steps }, (_, i) =>
          apart([coords[2 * i], coords[2 * i + 1]], evaluate(cubic, i / steps)),
        );
        expect(Math.max(...errors)).toBeLessThan(1e-9);
        expect(coords.slice(-2)).toEqual(cubic.coords.slice(-2));
      }),
    ));

  test("keep the tolerance in space, seen along each axis", () =>
    fc.assert(
      fc.property(fc.array(coordinate, { minLength: 12, maxLength: 12 }), (values) => {
        const coords = [...stepCubic(values, 3, cubicStepCount(values, 3, 0.05))];
        for (const axis of [0, 1, 2]) {
          const view = (all: number[]) => all.filter((_, i) => i % 3 !== axis);
          const chords = view(coords).flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]] as XY]));
          expect(strays(chords, tracePieces([bezier(view(values))], 1e-3), 0.051)).toBe(0);
        }
      }),
    ));

  test("step by the radius, not by the speed, and a cusp falls back on the bound", () => {
    expect(cubicStepCount([0, 0, 10, 0, 20, 0, 100, 0], 2, 1e-3)).toBe(1);
    expect(cubicStepCount(CUSP.coords, 2, 1e-3)).toBe(Math.ceil(Math.sqrt((600 * Math.sqrt(5)) / 8e-3)));
  });
});

describe("chords", () => {
  const holds = (piece, tolerance) =>
    void expect(strays(flattenPiece(piece, tolerance), tracePieces([piece], tolerance / 100), 1.01 * tolerance)).toBe(
      0,
    );

  test("stay within the tolerance", () => fc.assert(fc.property(anyPiece, fc.constantFrom(2, 0.05, 0.002), holds)));
  test.each(Object.entries(AWKWARD))("%s", (_, piece) => holds(piece, 1e-3));

  test.each(Object.entries(SMOOTH))("are few on a %s", (_, contour) => {
    for (const tolerance of [0.05, 1e-3]) {
      const points = flattenContour(contour, tolerance);
      expect(points.length - 1).toBeLessThan(2 * fewestChords(contour, tolerance));
      expect(strays(points, tracePieces(contour.pieces, tolerance / 100), 1.01 * tolerance)).toBe(0);
    }
  });

  test("keep a polygon as it is, and refuse a hopeless tolerance", () => {
    expect(flattenContour(polygon([0, 0], [1, 0], [2, 0], [0, 2]), 1)).toEqual([
      [0, 0],
      [1, 0],
      [2, 0],
      [0, 2],
      [0, 0],
    ]);
    expect(() => flattenPiece(CUSP, NaN)).toThrow("above zero");
    expect(() => flattenPiece(arc(0, 0, 1e8), 1e-6)).toThrow("limit");
  });
});

describe("biarcs", () => {
  function arcsOf(contour, tolerance) {
    const { points, bulges } = toBulges(contour, tolerance);
    return points.slice(0, contour.closed ? undefined : -1).map((from, i) => {
      const to = points[(i + 1) % points.length];
      const [half, chord] = [2 * Math.atan(bulges[i]), heading(from, to)];
      const at = (t: number): XY => {
        const reach = apart(from, to) * (half ? Math.sin(t * half) / Math.sin(half) : t);
        const angle = chord + (t - 1) * half;
        return [from[0] + reach * Math.cos(angle), from[1] + reach * Math.sin(angle)];
      };
      return { leaves: chord - half, arrives: chord + half, points: trace(at, 0, 1, tolerance / 100, 1) };
    });
  }
  const holds = (contour, tolerance) => {
    const arcs = arcsOf(contour, tolerance);
    expect(
      strays(
        arcs.flatMap((each) => each.points),
        tracePieces(contour.pieces, tolerance / 100),
        1.02 * tolerance,
      ),
    ).toBe(0);
    return arcs;
  };

  test("stay within the tolerance", () =>
    fc.assert(
      fc.property(anyPiece, fc.constantFrom(0.5, 0.002), (piece, tolerance) => void holds(open(piece), tolerance)),
    ));
  test.each(Object.entries(AWKWARD))("%s", (_, piece) => void holds(open(piece), 1e-3));

  test("pass a turn too tight to follow and too round to be a corner", () => {
    const coords = [10, -30, -20, 0, 10, -30, 0, -10, -10, 20, 20, -10, -30, -20, 0, 30, -10, -30];
    const points = pairsOf(coords).map(([x, y]): XY => [x + 1000.5, y - 700]);
    const weights = [2.805, 0.695, 2.846, 1.779, 1.071, 1.895, 2.3, 2.687, 0.431];
    holds(geometryOf({ kind: "bspline", points, weights, degree: 3, closed: true }, { parameters: {} })[0], 0.01);
  });

  test("follow a loop whose ends differ only by rounding", () => {
    const points = pairsOf([
      29.751, -0.393, 21.585, 20.813, -18.379, 39.408, -29.01, 14.218, -37.475, -17.226, -10.701, -31.705, 20.731,
      -34.425,
    ]);
    holds(geometryOf({ kind: "bspline", points, degree: 3, closed: true }, { parameters: {} })[0], 0.01);
  });

  test.each(Object.entries(SMOOTH))("are few and tangent on a %s", (_, contour) => {
    for (const [tolerance, share] of [
      [0.01, 0.88],
      [1e-3, 0.6],
    ]) {
      const arcs = holds(contour, tolerance);
      expect(arcs.length).toBeLessThan(share * fewestChords(contour, tolerance));
      const kinks = arcs.map((each, i) => (i || contour.closed ? turn(arcs.at(i - 1)!.arrives, each.leaves) : 0));
      expect(Math.max(...kinks)).toBeLessThan(1e-7);
    }
  });

  test("keep lines, arcs and cusps", () => {
    const kept = toBulges(closed(line(-5, 0, 5, 0), arc(0, 0, 5, 0, Math.PI)), 1e-3);
    expect(kept).toEqual({
      points: [
        [-5, 0],
        [5, 0],
      ],
      bulges: [0, 1],
    });
    expect(toBulges(closed(arc(0, 0, 5)), 1e-3).bulges).toEqual([1, 1]);
    expect(toBulges(open(bezier([0, 0, 1, 1, 5, 5, 9, 9])), 1e-3).bulges).toEqual([0, 0]);
    expect(toPolyline([50, 75], toBulges(open(CUSP), 1e-3).points)).toBeLessThan(1e-6);
  });
});
