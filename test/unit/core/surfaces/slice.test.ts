import { describe, expect, it } from "vitest";
import { boundsOf } from "#core/geometry/bounds.ts";
import { boxesOverlap, boxSize } from "#core/geometry/box.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { contourLength } from "#core/geometry/length.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";
import { limitSurface } from "#core/surfaces/limit.ts";
import { planeOffsets, slicerOf } from "#core/surfaces/slice.ts";
import { STARTERS } from "#core/surfaces/starters.ts";
import { addSlices } from "#core/surfaces/to-sketch.ts";
import { airfoil, circle, lofted, modelOf, revolved, square } from "./support.ts";

const cut = (surface, axis, offset, tolerance = 0.001) => slicerOf(surface).contours(axis, offset, tolerance);
const along = (contour) =>
  Array.from({ length: 500 }, (_, i) => pointOnContour(contour, (contour.pieces.length * i) / 499));
const worst = (contour, error) => Math.max(...along(contour).map((point) => Math.abs(error(point))));

describe("slicing", () => {
  it.each([0.05, 0.001, 1e-5])("holds %f mm on a saddle, whose sections are hyperbolas", (tolerance) => {
    const net = [-20, 20].map((x) => [-20, 20].map((y) => [x, y, (x * y) / 10]));
    const contours = cut(
      modelOf({ kind: "surface", net, degree: [1, 1], closed: [false, false], levels: 0 }),
      "z",
      2,
      tolerance,
    );
    expect(contours.map(({ closed }) => closed)).toEqual([false, false]);
    for (const contour of contours)
      expect(worst(contour, ([x, y]) => (x * y - 20) / Math.hypot(x, y))).toBeLessThan(tolerance);
  });

  it("cuts a torus into two loops, across both seams", () => {
    const { surface } = revolved(circle(10, [30, 0]));
    const radii = cut(surface, "z", 6).map((contour) => contourLength(contour) / (2 * Math.PI));
    expect(radii.toSorted((a, b) => a - b)).toEqual([expect.closeTo(22, 2), expect.closeTo(38, 2)]);
    const loops = cut(surface, "y", 0);
    expect(loops.map(({ closed }) => closed)).toEqual([true, true]);
    for (const loop of loops) expect(worst(loop, ([x, z]) => Math.hypot(Math.abs(x) - 30, z) - 10)).toBeLessThan(0.002);
    expect(cut(surface, "z", 10.5)).toEqual([]);
  });

  it.each([0, 110, 300])("gives a wing's rib at %d, with its trailing edge", (height) => {
    const { surface } = lofted([airfoil(200), airfoil(100)], [0, 300]);
    const [rib, ...others] = cut(surface, "z", height);
    expect([rib.closed, others]).toEqual([true, []]);
    expect(rib.pieces.length).toBeLessThan(60);
    const { pointAt, spans } = limitSurface(surface);
    for (let i = 0; i < 701; i++) {
      const [x, y] = pointAt(height / 300, (spans[1] * i) / 701);
      expect(nearestOnContour(rib, [x, y]).distance).toBeLessThan(0.001);
    }
    expect(boundsOf([rib])[2]).toBeCloseTo(200 - height / 3, 6);
  });

  it("keeps straight edges straight", () => {
    const [contour] = cut(lofted([square(20), square(10)], [0, 50]).surface, "z", 25);
    expect(contour.pieces.map(({ type }) => type)).toEqual(["line", "line", "line", "line"]);
    expect(contourLength(contour)).toBeCloseTo(120, 6);
  });

  it("closes a lengthwise cut through the caps and the poles", () => {
    const { surface } = lofted([circle(25), circle(25)], [0, 100]);
    expect(cut(surface, "x", 7).map(contourLength)).toEqual([expect.closeTo(100, 6), expect.closeTo(100, 6)]);
    expect(cut({ ...surface, caps: true }, "x", 7).map(contourLength)).toEqual([expect.closeTo(296, 3)]);
    const ball = revolved(
      { kind: "arc", center: [0, 0], radius: 20, startAngle: -90, sweep: 180 },
      {},
      { caps: true },
    ).surface;
    for (const axis of ["x", "y", "z"]) {
      expect(cut(ball, axis, 0).map((loop) => [loop.closed, contourLength(loop)])).toEqual([
        [true, expect.closeTo(40 * Math.PI, 2)],
      ]);
    }
  });

  it("gives an answer where a plane only touches, or passes through a saddle", () => {
    const torus = modelOf(STARTERS.torus());
    const { box } = slicerOf(torus);
    expect(cut(torus, "x", box.max[0])).toEqual([]);
    for (const [axis, offset] of [
      ["z", box.max[2]],
      ["x", 25],
      ["y", -25],
    ] as const) {
      const contours = cut(torus, axis, offset);
      expect(contours.length).toBeGreaterThan(0);
      expect(contours.every((contour) => contour.closed && Number.isFinite(contourLength(contour)))).toBe(true);
    }
  });

  it("spaces a series evenly, ends included", () => {
    expect(planeOffsets({ axis: "z", from: 10, to: 40, count: 4 })).toEqual([10, 20, 30, 40]);
    expect(planeOffsets({ axis: "z", from: 10, to: 40, count: 1 })).toEqual([10]);
    expect(() => planeOffsets({ axis: "z", from: 0, to: 1, count: 201 })).toThrow("limit of 200");
  });

  it("puts each slice on a layer of its own, clear of the rest", () => {
    const { surface, drawing: before } = lofted([airfoil(200), airfoil(100)], [0, 300]);
    const slices = [0, 100, 200, 300, 400].map((z) => ({ name: `Rib ${z}`, contours: cut(surface, "z", z) }));
    const { drawing, ids } = addSlices(before, slices, true);
    expect(drawing.layers.slice(1).map(({ name }) => name)).toEqual(["Rib 0", "Rib 100", "Rib 200", "Rib 300"]);
    const boxes = drawing.shapes
      .toArray()
      .slice(1)
      .map((shape) => shapeBounds(shape, drawing));
    expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => boxesOverlap(box, other)))).toEqual([]);
    const tip = drawing.shapes.pick(ids)[3];
    expect([geometryOf(tip, drawing)[0].closed, boxSize(shapeBounds(tip, drawing))[0]]).toEqual([
      true,
      expect.closeTo(100, 1),
    ]);
    expect(() => addSlices(before, slices.slice(4), true)).toThrow("no plane cuts the surface");
  });
});
