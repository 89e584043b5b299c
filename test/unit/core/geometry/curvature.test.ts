import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { curvatureCrossings, inflectionsOf, leastRadius, tightStretches } from "#core/geometry/curvature.ts";
import { jointBetween, jointsOf } from "#core/geometry/joints.ts";
import { curvatureAt, slicePiece, toBeziers } from "#core/geometry/piece.ts";
import {
  anyBezier,
  arc,
  AWKWARD,
  bezier,
  closed,
  CUSP,
  ellipse,
  line,
  open,
  parabola,
  polygon,
  ring,
} from "./samples.ts";

const { PI } = Math;

describe("inflections", () => {
  test("y = x³ has one, inside a piece or at a joint", () => {
    const cube = bezier([-3, -3, -1, 3, 1, -3, 3, 3]);
    expect(inflectionsOf(open(slicePiece(cube, 0.2, 1)))).toEqual([expect.closeTo(0.375, 12)]);
    expect(inflectionsOf(open(slicePiece(cube, 0, 0.5), slicePiece(cube, 0.5, 1)))).toEqual([1]);
  });

  test("a three-lobed ring has six wherever its seam is, and an oval none", () => {
    for (const phase of [0, 0.5, 1, 2, 3, 4, 5]) expect(inflectionsOf(ring(60, 0.25, phase))).toHaveLength(6);
    expect(inflectionsOf(ring(60, 0.02))).toEqual([]);
  });

  test("corners, cusps and straight pieces give none; tangent arcs do", () => {
    expect(inflectionsOf(open(arc(0, 0, 1, PI, -PI), arc(2, 0, 1, PI, PI)))).toEqual([1]);
    expect(inflectionsOf(open(arc(0, 0, 1, PI, -PI), arc(1, 1, 1, -PI / 2, 1)))).toEqual([]);
    for (const piece of [CUSP, AWKWARD.folded, bezier([0.1, 0.3, 0.2, 0.6, 0.7, 2.1, 1.1, 3.3])])
      expect(inflectionsOf(open(piece))).toEqual([]);
  });
});

describe("the least radius", () => {
  test("of closed forms", () => {
    expect(leastRadius(open(slicePiece(parabola(10), 0.3, 1)))).toMatchObject({
      radius: expect.closeTo(5, 10),
      t: expect.closeTo(2 / 7, 9),
    });
    expect(leastRadius(closed(ellipse(1, 2, 3, 10, 1)))!.radius).toBeCloseTo(0.9, 10);
    expect(leastRadius(closed(...toBeziers(ellipse(1, 2, 3, 10, 1))))!.radius).toBeCloseTo(0.9, 10);
    expect(leastRadius(open(CUSP))).toMatchObject({ radius: 0, t: expect.closeTo(0.5, 6) });
    expect(leastRadius(polygon([0, 0], [1, 0], [0, 1]))).toBeUndefined();
  });

  test("is never above a sampled one", () =>
    fc.assert(
      fc.property(anyBezier, (piece) => {
        const sampled = Math.max(...Array.from({ length: 801 }, (_, i) => Math.abs(curvatureAt(piece, i / 800))));
        expect(leastRadius(open(piece))!.radius * sampled).toBeLessThan(1 + 1e-6);
      }),
    ));

  test.each(Object.entries(AWKWARD))("%s gives numbers", (_, piece) => {
    const contour = closed(piece);
    const numbers = [
      leastRadius(contour)?.radius ?? 0,
      ...inflectionsOf(contour),
      ...tightStretches(contour, 3).flat(),
    ];
    expect(
      [...numbers, ...jointsOf(contour).flatMap((joint) => [joint.angle, joint.curvatureStep])].every(Number.isFinite),
    ).toBe(true);
  });

  test("y = x² is tighter than 4 for |x| < √3/2", () => {
    const ends = [0.5 - Math.sqrt(3) / 4, 0.5 + Math.sqrt(3) / 4].map((t) => expect.closeTo(t, 8));
    expect(tightStretches(open(parabola()), 4)).toEqual([ends]);
    expect(curvatureCrossings(parabola(), 0.25)).toEqual(ends);
    expect(tightStretches(open(arc(0, 0, 3)), 3)).toEqual([]);
  });
});

describe("joints", () => {
  test("are graded, with their gap, angle and curvature step", () => {
    const before = line(-5, 0, 0, 0);
    expect(jointBetween(before, line(0, 0.5, 5, 0.5))).toMatchObject({ geometric: -1, parametric: -1, gap: 0.5 });
    expect(jointBetween(before, line(0, 0, 0, 5))).toMatchObject({ geometric: 0, parametric: 0, angle: PI / 2 });
    expect(jointBetween(before, arc(0, 4, 4, -PI / 2, 1))).toMatchObject({
      geometric: 1,
      parametric: 1,
      curvatureStep: 0.25,
    });
    expect(jointBetween(before, bezier([0, 0, 2, 0, 3, 0, 5, 4]))).toMatchObject({ geometric: 2, parametric: 0 });
  });

  test("C1 and C2 are judged in the curve's own parameter", () => {
    const [before, after] = [slicePiece(parabola(), 0, 0.3), slicePiece(parabola(), 0.3, 1)];
    expect(jointBetween(before, after)).toMatchObject({ geometric: 2, parametric: 2 });
    expect(jointBetween(before, { ...after, span: 0.3 } as any)).toMatchObject({ geometric: 2, parametric: 0 });
    expect(jointsOf(ring(5)).map(({ t, parametric }) => [t, parametric])).toEqual([0, 1, 2, 3, 4].map((t) => [t, 2]));
  });
});
