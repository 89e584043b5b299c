import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDrawing, createLayer } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { checkDrawing } from "#core/operations/checking/check.ts";
import { applyRepair, planRepair } from "#core/operations/checking/repair.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { xy } from "../figures.ts";

const layers = [
  createLayer("l", "Cut"),
  { ...createLayer("hidden", "Notes"), visible: false },
  createLayer("k", "Kept"),
];
const drawingOf = (...recipes) =>
  createDrawing({ layers, shapes: ShapeList.of(recipes.map((r, i) => parseShape({ id: `s${i}`, layer: "l", ...r }))) });
const check = (...recipes) => checkDrawing(drawingOf(...recipes));
const types = (...recipes) => check(...recipes).map(({ type }) => type);
const repaired = (drawing, locked: string[] = []) =>
  applyRepair(drawing, planRepair(drawing.shapes.toArray(), drawing, locked));

const line = (...values: number[]) => ({ kind: "line", from: values.slice(0, 2), to: values.slice(2) });
const open = (...values: number[]) => ({ kind: "polyline", points: xy(...values) });
const loop = (...values: number[]) => ({ ...open(...values), closed: true });
const box = (x, y, size) => loop(x, y, x + size, y, x + size, y + size, x, y + size);
const circle = (x, y, radius) => ({ kind: "circle", center: [x, y], radius });
const arc = (x, y, radius, startAngle, sweep) => ({ kind: "arc", center: [x, y], radius, startAngle, sweep });
const explode = ({ points }) => points.map((from, i) => line(...from, ...points[(i + 1) % points.length]));
const sides = explode(box(0, 0, 50));

describe("a drawing that is fit to cut", () => {
  it.each(
    Object.entries({
      nothing: [],
      "a square of lines": sides,
      "ends within a micron": [...sides.slice(0, 3), line(0, 50, 0, 0.0009)],
      "a plate with holes": [box(0, 0, 50), circle(10, 10, 3), circle(10, 10, 5)],
      "a slot": [line(0, 0, 40, 0), arc(40, 5, 5, -90, 180), line(40, 10, 0, 10), arc(0, 5, 5, 90, 180)],
      "a slot whose tangent ends overshoot": [
        line(-0.0005, 0, 40.0005, 0),
        arc(40, 5, 5, -90, 180),
        line(40, 10, 0, 10),
        arc(0, 5, 5, 90, 180),
      ],
      "a cusp": [line(0, 0, 30, 0), arc(0, 30, 30, -90, 90), line(30, 30, 30, 0)],
      "a hole that touches the edge": [box(0, 0, 50), circle(25, 5, 5)],
      "squares that share a corner": [box(0, 0, 10), box(10, 10, 10)],
      "a corner on an edge": [box(0, 0, 10), loop(5, 10, 8, 15, 2, 15)],
      "a vertex given twice": [loop(0, 0, 9, 0, 9, 0, 9, 9, 0, 0)],
      "a closed spline": [{ kind: "spline", points: xy(0, 0, 50, 5, 55, 40, 0, 50), closed: true }],
      "construction and hidden lines": [
        box(0, 0, 9),
        { ...line(-5, 4, 20, 4), construction: true },
        { ...line(4, -5, 4, 20), layer: "hidden" },
      ],
    }),
  )("has no problem: %s", (_, recipes) => expect(check(...recipes)).toEqual([]));
});

describe("checkDrawing", () => {
  it("places a gap between its ends", () => {
    expect(check(...sides.slice(0, 3), line(0, 50, 0, 0.5))).toEqual([
      { type: "gap", at: [0, 0.25], shapes: ["s0", "s3"], size: 0.5 },
    ]);
  });

  it("calls wider ones open ends, as it does an end on the middle of a curve", () => {
    expect(types(...sides.slice(0, 3), line(0, 50, 0, 0.51))).toEqual(["open", "open"]);
    expect(types(box(0, 0, 50), line(25, 0, 25, 50))).toEqual(["open", "open"]);
    expect(types(line(0, 0, 0.3, 0))).toEqual(["open", "open"]);
  });

  it("finds copies whatever their kind, direction and start", () => {
    const quarter = { kind: "bezier", points: xy(5, 0, 5, 5, 0, 5), weights: [1, Math.SQRT1_2, 1] };
    expect(check(...sides, line(50, 0, 0, 0))).toEqual([{ type: "duplicate", at: [25, 0], shapes: ["s0", "s4"] }]);
    expect(types(circle(0, 0, 5), arc(0, 0, 5.0005, 77, -360))).toEqual(["duplicate"]);
    expect(types(circle(0, 0, 5), quarter)).toEqual(["duplicate"]);
    expect(types(box(0, 0, 50), line(10, 0, 20, 0))).toEqual(["duplicate"]);
    expect(types(box(0, 0, 10), box(10, 3, 10))).toEqual(["duplicate"]);
  });

  it("sees the loose ends that a copy would hide", () => {
    expect(types(line(0, 0, 9, 0), line(0, 0, 9, 0))).toEqual(["open", "open", "duplicate"]);
  });

  it("reports each of many stacked copies once", () => {
    expect(types(...Array.from({ length: 50 }, () => circle(0, 0, 5)))).toHaveLength(49);
  });

  it("finds crossings, also at joints and within one span", () => {
    expect(check(circle(0, 0, 5), circle(8, 0, 5)).map(({ at }) => Math.abs(at[1]))).toEqual([
      expect.closeTo(3, 9),
      expect.closeTo(3, 9),
    ]);
    expect(check(loop(0, 0, 5, 5, 9, 9, 9, 0, 5, 5, 0, 9))).toEqual([{ type: "crossing", at: [5, 5], shapes: ["s0"] }]);
    expect(types(...sides, circle(25, 0, 25))).toEqual(["crossing", "crossing"]);
    expect(types({ kind: "bezier", points: xy(0, 0, 90, 50, -40, 50, 50, 0) }, line(50, 0, 0, 0))).toEqual([
      "crossing",
    ]);
  });

  it("finds the one fault among hundreds of rings", () => {
    const rings = Array.from({ length: 400 }, (_, i) => circle(0, 0, 10 + i));
    expect(types(...rings, circle(0, 0, 30.0005), circle(20, 0, 0.3))).toEqual(["duplicate", "crossing", "crossing"]);
  });

  it("finds in a fan a doubled spoke, and what crosses it near its hub or far out", () => {
    const fan = Array.from({ length: 400 }, (_, i) => line(0, 0, 4000, 10 * i));
    const found = check(...fan, line(0, 0, 6, 3), line(3, -1, 3, 0.004), circle(3600, 1800, 1));
    expect(
      found
        .filter(({ type }) => type !== "open")
        .map(({ type, shapes }) => [type, shapes.find((id) => /^s40\d$/.test(id))])
        .sort(),
    ).toEqual([
      ["crossing", "s401"],
      ["crossing", "s402"],
      ["crossing", "s402"],
      ["duplicate", "s400"],
    ]);
  });

  it("finds tiny shapes and segments", () => {
    expect(types(box(0, 0, 9), line(4, 4, 4.005, 4), circle(2, 2, 0.001), line(6, 6, 6, 6))).toEqual([
      "tiny",
      "tiny",
      "tiny",
    ]);
    expect(check(loop(0, 0, 9, 0, 9, 0.005, 0, 9))).toEqual([
      { type: "tiny", at: [9, 0.0025], shapes: ["s0"], size: 0.005 },
    ]);
  });
});

describe("the repair", () => {
  it("lets lines keep their directions", () => {
    const { shapes } = repaired(drawingOf(line(0.2, 0, 50, 0), ...sides.slice(1, 3), line(0, 50, 0, -0.1)));
    expect(shapes.toArray()).toMatchObject(
      sides.map(({ from, to }) => ({
        from: from.map((v) => expect.closeTo(v, 12)),
        to: to.map((v) => expect.closeTo(v, 12)),
      })),
    );
  });

  it("moves a line rather than an arc, and a spline stays one", () => {
    const spline = { kind: "spline", points: xy(-5.1, 0, -3, -4, 0, -6) };
    const before = drawingOf(arc(0, 0, 5, 0, 180), spline, line(0, -6, 5.2, 0));
    const after = repaired(before);
    expect(after.shapes.get("s0")).toBe(before.shapes.get("s0"));
    expect(after.shapes.get("s1")).toMatchObject({ kind: "spline", points: xy(-5, 0, -3, -4, 0, -6) });
    expect(checkDrawing(after)).toEqual([]);
  });

  it("closes a polyline and a nearly full arc on themselves", () => {
    const after = repaired(drawingOf(open(0, 0, 9, 0, 9, 9, 0, 9, 0, 0.2), arc(30, 0, 5, 0, 359)));
    expect(after.shapes.get("s0")).toMatchObject(box(0, 0, 9));
    expect(checkDrawing(after)).toEqual([]);
  });

  it("trims what overlaps in part, but never opens an outline", () => {
    const after = repaired(drawingOf(line(0, 0, 30, 0), line(20, 0, 40, 0), box(0, 10, 9), box(9, 10, 9)));
    expect(after.shapes.toArray()).toMatchObject([line(0, 0, 30, 0), line(30, 0, 40, 0), box(0, 10, 9), box(9, 10, 9)]);
  });

  it("leaves a locked layer alone", () => {
    const before = drawingOf(line(0, 0, 9, 0), { ...line(0, 0, 9, 0), layer: "k" }, line(9.2, 0.1, 9.2, 9));
    expect(repaired(before, ["k"]).shapes.toArray()).toMatchObject([
      { id: "s1", to: [9, 0] },
      { id: "s2", from: [9, 0] },
    ]);
  });

  it("makes any outline with small gaps and copies fit to cut", () => {
    const jitter = fc.integer({ min: -150, max: 150 }).map((n) => n / 1000);
    const edge = fc.record({ dx: jitter, dy: jitter, bulge: fc.constantFrom(0, 0.1, -0.1), copies: fc.nat(2) });
    fc.assert(
      fc.property(fc.array(edge, { minLength: 4, maxLength: 9 }), (edges) => {
        const corner = (i) => [Math.cos, Math.sin].map((f) => 40 * f((2 * Math.PI * i) / edges.length));
        const recipes = edges.flatMap(({ dx, dy, bulge, copies }, i) => {
          const shape = { ...open(corner(i)[0] + dx, corner(i)[1] + dy, ...corner(i + 1)), bulges: [bulge, 0] };
          return new Array(copies + 1).fill(shape);
        });
        const after = repaired(drawingOf(...recipes));
        expect(after.shapes.size).toBe(edges.length);
        expect(checkDrawing(after)).toEqual([]);
      }),
      { numRuns: 30 },
    );
  });
});
