import { describe, expect, it } from "vitest";
import { removeShapes } from "#core/drawing/edits.ts";
import { deviationsFrom } from "#core/surfaces/deviation.ts";
import { netFromSketch, profilesInSpace, profilesOf, sectionsOf } from "#core/surfaces/from-sketch.ts";
import { limitSurface, sampleSurface } from "#core/surfaces/limit.ts";
import { verticesOf } from "#core/surfaces/vector.ts";
import { airfoil, circle, lofted, polygon, revolved, sketchOf, square } from "./support.ts";

const pointsOn = (surface) => verticesOf(sampleSurface(limitSurface(surface), 5000).coords);
const worst = (surface, error: (point: any) => number) =>
  Math.max(...pointsOn(surface).map((point) => Math.abs(error(point))));
const deviations = ({ surface, drawing, source }) => deviationsFrom(surface, profilesInSpace(drawing, source));
const greatest = (made) => Math.max(...deviations(made).map(({ limit }) => limit));

describe("loft", () => {
  it("takes half sections that share a keel point one by one, and chains any others", () => {
    const halves = [20, 35, 30].map((beam) => ({
      kind: "spline",
      points: [
        [0, 0],
        [0.8 * beam, 8],
        [beam, 25],
      ],
    }));
    const sectionCount = (...recipes) => {
      const { drawing, ids } = sketchOf(...recipes);
      return sectionsOf(drawing, ids).length;
    };
    expect([sectionCount(...halves), sectionCount(...halves.slice(1))]).toEqual([3, 2]);
    expect(sectionCount(halves[0], { kind: "line", from: [0, 0], to: [20, 25] }, circle(50))).toBe(2);
    expect(greatest(lofted(halves, [0, 100, 200]))).toBeLessThan(1e-3);
  });

  it("makes a cone of two circles that start elsewhere and run opposite ways", () => {
    const backward = { kind: "ellipse", center: [0, 0], majorAxis: [0, 10], ratio: 1, sweep: -360 };
    const { surface } = lofted([circle(30), backward], [0, 40]);
    expect(worst(surface, ([x, y, z]) => Math.hypot(x, y) - (30 - z / 2))).toBeLessThan(1e-4);
  });

  it("keeps corners, and pairs them without a twist", () => {
    const { surface } = lofted([square(20), polygon(10, 10, 10, -10, -10, -10, -10, 10)], [50, 0]);
    expect(worst(surface, ([x, y, z]) => Math.max(Math.abs(x), Math.abs(y)) - (10 + z / 5))).toBeLessThan(1e-9);
  });

  it("passes through profiles at uneven heights, smoothly or straight", () => {
    for (const smooth of [true, false]) {
      const made = lofted([circle(20), circle(35), square(10), circle(18)], [0, 15, 70, 100], { smooth });
      expect(made.surface.degree).toEqual([smooth ? 3 : 1, 3]);
      expect(greatest(made)).toBeLessThan(1e-3);
    }
  });

  it("is the natural spline between evenly spaced profiles", () => {
    const { surface } = lofted([circle(10), circle(20), circle(10)], [-10, 0, 10]);
    const radius = (z: number) => 20 - 15 * (z / 10) ** 2 + 5 * Math.abs(z / 10) ** 3;
    expect(worst(surface, ([x, y, z]) => Math.hypot(x, y) - radius(z))).toBeLessThan(1e-4);
  });

  it("follows an airfoil, and more closely with more points", () => {
    const errors = [24, 48, 96].map((points) => greatest(lofted([airfoil(200), airfoil(100)], [0, 300], { points })));
    expect(errors[1]).toBeLessThan(0.01);
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  });

  it("turns an open section round to run with its neighbour", () => {
    const arc = (radius, startAngle, sweep) => ({ kind: "arc", center: [0, 0], radius, startAngle, sweep });
    const { surface } = lofted([arc(30, 180, 180), arc(20, 0, -180)], [0, 100]);
    expect(surface.closed).toEqual([false, false]);
    expect(worst(surface, ([x, y, z]) => Math.hypot(x, y) - (30 - z / 10))).toBeLessThan(1e-3);
  });

  it("joins shapes that meet into one profile", () => {
    const bow = { kind: "arc", center: [0, 0], radius: 5, startAngle: 0, sweep: 180 };
    const { drawing, ids } = sketchOf(bow, circle(9), { kind: "line", from: [5, 0], to: [-5, 0] });
    expect(profilesOf(drawing, ids).map(({ shapes, contour }) => [shapes.length, contour.closed])).toEqual([
      [2, true],
      [1, true],
    ]);
  });

  it("says what is wrong", () => {
    const line = { kind: "line", from: [0, 0], to: [1, 0] };
    expect(() => lofted([circle(1), circle(2)], [5, 5])).toThrow("same height");
    expect(() => lofted([circle(1), line], [0, 5])).toThrow("all closed or all open");
    expect(() => lofted([circle(1), circle(2), circle(1)], [0, 0.1, 500])).toThrow("too uneven");
    const { drawing, source } = lofted([circle(1), circle(2)], [0, 5]);
    expect(() => netFromSketch(removeShapes(drawing, source.profiles[0].shapes), source)).toThrow(
      "no longer in the sketch",
    );
  });
});

describe("revolve", () => {
  it("makes a torus about either axis, from either side", () => {
    for (const [center, axis] of [
      [[35, 2], "y"],
      [[-25, 2], "y"],
      [[2, 35], "x"],
    ] as const) {
      const { surface } = revolved(circle(10, [...center]), { axis, offset: 5 });
      expect(surface.closed).toEqual([true, true]);
      expect(worst(surface, ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 30, z - 2) - 10)).toBeLessThan(1e-3);
    }
  });

  it("stops at a part turn", () => {
    const { surface } = revolved({ kind: "line", from: [50, 0], to: [50, 10] }, { sweep: 90 });
    expect(surface.net[0].at(-1)).toEqual([0, 50, 0]);
    expect(worst(surface, ([x, y]) => Math.hypot(x, y) - 50)).toBeLessThan(2e-3);
  });

  it("refuses a profile across or on the axis", () => {
    expect(() => revolved(circle(5, [2, 0]))).toThrow("crosses the axis");
    expect(() => revolved({ kind: "line", from: [0, 0], to: [0, 9] })).toThrow("lies on the axis");
  });
});

describe("deviation", () => {
  it("measures a profile that has moved, from the surface and from its mesh", () => {
    const made = lofted([square(10), square(10)], [0, 40]);
    const [moved, kept] = deviations({ ...made, drawing: sketchOf(square(13), square(10)).drawing });
    expect(moved.limit).toBeCloseTo(3 * Math.SQRT2, 6);
    expect(moved.mesh).toBeCloseTo(3 * Math.SQRT2, 9);
    expect(Math.max(kept.limit, kept.mesh)).toBeLessThan(1e-6);
  });

  it("shows the mesh closing in with each level", () => {
    const made = lofted([circle(30), circle(30)], [0, 40], { points: 8 });
    const [{ mesh }] = deviations({ ...made, surface: { ...made.surface, levels: 0 } });
    const corner = 90 / (2 + Math.SQRT1_2);
    expect(mesh).toBeCloseTo((corner - 30) * Math.cos(Math.PI / 8), 3);
    expect(deviations(made)[0].mesh).toBeLessThan(mesh / 30);
  });
});
