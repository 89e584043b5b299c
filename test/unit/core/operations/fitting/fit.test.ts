import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDrawing, createLayer } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { flattenContour } from "#core/geometry/flatten.ts";
import { jointsOf } from "#core/geometry/joints.ts";
import { contourLength, parameterAtLength } from "#core/geometry/length.ts";
import { chainContours } from "#core/operations/chain.ts";
import { applyReplacements } from "#core/operations/fitting/reshape.ts";
import { xy } from "../figures.ts";
import { naca0012 } from "./airfoil.ts";
import {
  contoursOf,
  curvatures,
  farthest,
  fit,
  fitAll,
  noisy,
  polyline,
  series,
  shapeOf,
  signChanges,
  trace,
} from "./data.ts";

const quarter = Math.tan(Math.PI / 8);
const plate = {
  ...polyline(xy(10, 0, 90, 0, 100, 10, 100, 40, 90, 50, 10, 50, 0, 40, 0, 10), true),
  bulges: series(8, (i) => (i % 2) * quarter),
};

function atEvenSteps(recipe, count: number, offset = 0) {
  const [contour] = contoursOf(recipe);
  const step = contourLength(contour) / (contour.closed ? count : count - 1);
  return series(count, (i) => pointOnContour(contour, parameterAtLength(contour, (i + offset) * step)));
}

const kinks = (recipes) =>
  jointsOf(chainContours(contoursOf(recipes))[0].contour).filter(({ angle }) => Math.abs(angle) > 1e-5);

describe("a NACA 0012 of 200 points, rounded to four decimals", () => {
  it.each([
    ["as a polyline", polyline(naca0012(200)), {}],
    ["as a spline's points", { kind: "spline", points: naca0012(200) }, { toPoints: true }],
    ["as the whole spline", { kind: "spline", points: naca0012(200) }, {}],
    ["with a point on the nose", polyline(naca0012(201)), {}],
    ["with a sharp trailing edge", polyline(naca0012(200, undefined, 0.1036)), {}],
    ["at even steps", polyline(naca0012(200, (u) => u)), {}],
    ["at even steps with a point on the nose", polyline(naca0012(201, (u) => u)), {}],
  ])("fits within 1e-4 with at most 30 control points and no inflection, %s", (_, source, options) => {
    const { recipes, deviation } = fit(source, 1e-4, options);
    expect(recipes.map(({ kind }) => kind)).toEqual(["bspline"]);
    expect(recipes[0].points.length).toBeLessThanOrEqual(30);
    expect(deviation.distance).toBeLessThanOrEqual(1e-4);
    expect(farthest(source.points, trace(recipes, 6000))).toBeLessThanOrEqual(1e-4);
    expect(Math.min(...curvatures(recipes[0]))).toBeGreaterThan(0);
    expect(kinks(recipes).length).toBeLessThanOrEqual(1);
  });
});

describe("Fit", () => {
  it("holds its tolerance on noisy curves, and reports the true deviation", () => {
    const wave = fc.record({
      closed: fc.boolean(),
      lobes: fc.integer({ min: 2, max: 5 }),
      depth: fc.integer({ min: 1, max: 9 }),
    });
    fc.assert(
      fc.property(
        wave,
        fc.constantFrom(0.02, 0.1, 0.5),
        fc.constantFrom(0, 0.2, 0.45),
        fc.integer({ min: 1, max: 1e6 }),
        ({ closed, lobes, depth }, tolerance, noise, seed) => {
          const exact = series(240, (i) => {
            const angle = ((closed ? 2 : 1.3) * Math.PI * i) / 240;
            return [Math.cos, Math.sin].map((f) => (40 + depth * Math.sin(lobes * angle)) * f(angle));
          });
          const points = noisy(exact, noise * tolerance, seed);
          const { recipes, deviation } = fit(polyline(points, closed), tolerance);
          expect(deviation.distance).toBeLessThanOrEqual(tolerance);
          expect(farthest(points, trace(recipes))).toBeCloseTo(deviation.distance, 3);
          expect(recipes.flatMap((recipe) => recipe.points ?? []).length).toBeLessThan(45);
          expect(chainContours(contoursOf(recipes)).map(({ contour }) => contour.closed)).toEqual([closed]);
        },
      ),
      { numRuns: 12 },
    );
  });

  it("gives a flattened cubic back as four control points", () => {
    const points = xy(0, 0, 30, 40, 70, 40, 100, 0);
    const { recipes } = fit(polyline(trace({ kind: "bezier", points }, 80)), 0.01);
    expect(recipes[0].points).toEqual(points.map((point) => point.map((value) => expect.closeTo(value, 0))));
  });

  it("keeps the corners of a noisy outline, also one that falls between two points", () => {
    const leaf = {
      kind: "path",
      points: xy(0, 0, 100, 0),
      closed: true,
      segments: [xy(20, 40, 80, 10), xy(70, -30, 30, -10)].map((controls) => ({ type: "bezier", controls })),
    };
    const { recipes } = fit(polyline(noisy(atEvenSteps(leaf, 300, 0.4), 0.01), true), 0.05);
    const [contour] = contoursOf(recipes);
    const corners = kinks(recipes)
      .map(({ t }) => pointOnContour(contour, t))
      .sort((a, b) => a[0] - b[0]);
    expect(recipes.map(({ kind }) => kind)).toEqual(["bspline"]);
    expect(corners).toEqual(leaf.points.map((point) => point.map((value) => expect.closeTo(value, 0.7))));
  });

  it.each([
    ["flattened", flattenContour(contoursOf(plate)[0], 0.02).slice(1), 0.01, 6],
    ["sampled at even steps", atEvenSteps(plate, 300, 0.3), 0.01, 4],
    ["scanned", noisy(atEvenSteps(plate, 600, 0.3), 0.02), 0.05, 0.7],
  ])("finds the lines and tangent arcs of a rounded plate that was %s", (_, points, tolerance, digits) => {
    const { recipes } = fit(polyline(points, true), tolerance);
    const { pieces } = contoursOf(recipes)[0];
    expect(pieces).toHaveLength(8);
    expect(pieces.flatMap((piece) => (piece.type === "arc" ? [piece.radius] : []))).toEqual(
      series(4, () => expect.closeTo(10, digits)),
    );
    expect(kinks(recipes)).toEqual([]);
  });

  it("takes a nose of few, uneven points for a bend, and an octagon's vertices for corners", () => {
    let heading = 0;
    const points = [[0, 0]];
    for (const turn of [0, 2, 3, 5, 8, 11, 13, 33, 24, 41, 24, 7, 3, 2, 1]) {
      heading += (turn * Math.PI) / 180;
      points.push([points.at(-1)![0] + Math.cos(heading), points.at(-1)![1] + Math.sin(heading)]);
    }
    expect(kinks(fit(polyline(points), 0.02).recipes)).toEqual([]);
    const octagon = series(8, (i) => [Math.cos, Math.sin].map((f) => 10 * f((Math.PI * i) / 4)));
    expect(fit(polyline(octagon, true), 0.02).deviation).toBeUndefined();
  });

  it("finds a line, an arc and a circle", () => {
    const arc = { kind: "arc", center: [3, 4], radius: 20, startAngle: 10, sweep: -300 };
    expect(
      fit(
        polyline(
          noisy(
            series(50, (i) => [i, i]),
            0.01,
          ),
        ),
        0.05,
      ).recipes[0].kind,
    ).toBe("line");
    expect(fit(polyline(trace(arc, 50)), 0.001).recipes).toMatchObject([
      { kind: "arc", radius: expect.closeTo(20, 6), sweep: expect.closeTo(-300, 6) },
    ]);
    expect(fit(polyline(noisy(trace({ ...arc, sweep: 360 }, 200).slice(1), 0.03), true), 0.1).recipes).toMatchObject([
      { kind: "circle", radius: expect.closeTo(20, 1) },
    ]);
  });

  it("leaves lines tangentially where the curve between them is free", () => {
    const line = { type: "line" };
    const ramp = {
      kind: "path",
      points: xy(0, 0, 40, 0, 80, 30, 110, 30),
      segments: [line, { type: "bezier", controls: xy(60, 0, 65, 30) }, line],
    };
    const { recipes } = fit(polyline(flattenContour(contoursOf(ramp)[0], 0.005)), 0.01);
    expect(recipes.map(({ kind }) => kind)).toEqual(["line", "bspline", "line"]);
    expect(kinks(recipes)).toEqual([]);
    expect(signChanges(curvatures(recipes[1]))).toBe(1);
  });

  it("leaves what it cannot improve", () => {
    for (const recipe of [
      polyline(xy(0, 0, 50, 3, 100, 0)),
      polyline(xy(0, 0, 9, 0, 9, 9), true),
      plate,
      { kind: "circle", center: [0, 0], radius: 1 },
      polyline(xy(1, 1, 1, 1)),
    ]) {
      expect(fit(recipe, 0.01).deviation).toBeUndefined();
    }
  });

  it("works far from the origin, and on repeated points", () => {
    const points = series(200, (i) => [9e8 + (i >> 1), 10 * Math.sin((i >> 1) / 15) - 9e8]);
    const { recipes } = fit(polyline(points), 0.01);
    expect(farthest(points, trace(recipes))).toBeLessThanOrEqual(0.01);
    expect(recipes[0].points.length).toBeLessThan(16);
  });

  it("joins loose lines in any order and direction, layer by layer", () => {
    const points = series(101, (i) => [i, 10 * Math.sin(i / 20)]);
    const lines = series(100, (k) => (37 * k) % 100).map((i) => ({
      kind: "line",
      from: points[i + (i % 2)],
      to: points[i + 1 - (i % 2)],
    }));
    const sources = [...lines, { kind: "line", from: points[100], to: [101, -9.4], layer: "other" }];
    const layers = [createLayer("l", "L"), createLayer("other", "Other")];
    const drawing = createDrawing({
      layers,
      shapes: ShapeList.of(sources.map((recipe, i) => shapeOf(recipe, `s${i}`))),
    });
    const { drawing: after, ids } = applyReplacements(drawing, fitAll(sources, 0.01));
    expect(after.shapes.toArray()).toMatchObject([
      { id: ids[0], kind: "bspline", layer: "l" },
      { id: "s100", kind: "line" },
    ]);
  });

  it("fits a formula curve to the curve itself", () => {
    const { recipes, atPoints } = fit({ kind: "explicit", y: "x^2 / 50", range: [-50, 50] }, 0.001);
    expect(atPoints).toBe(false);
    expect(
      Math.max(...trace(recipes).map(([x, y]) => Math.abs(y - (x * x) / 50) / Math.hypot(1, x / 25))),
    ).toBeLessThan(0.0011);
  });

  it("refuses a tolerance of nothing", () => {
    expect(() => fit(plate, 0)).toThrow(/tolerance must be at least/);
  });
});
