import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDrawing } from "#core/drawing/drawing.ts";
import { bindFormula, compileFormula } from "#core/formula/evaluate.ts";
import { parseFormula } from "#core/formula/parse.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { separation } from "#core/geometry/vector.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { measurePath } from "#core/surfaces/frenet.ts";
import { JETS } from "#core/formula/jets.ts";
import { spacePath } from "#core/surfaces/space-curve.ts";
import { STARTERS } from "#core/surfaces/starters.ts";
import { projectCurve } from "#core/surfaces/to-sketch.ts";
import { modelOf } from "./support.ts";

const measured = (fields, parameters = {}): any => measurePath(spacePath(modelOf(fields), parameters, 0.001));
const formula = (x, y, z, range) => ({ kind: "parametric", x, y, z, range });
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

describe("a helix", () => {
  it("has curvature r/(r²+b²) and torsion b/(r²+b²), as a kind and as a formula", () => {
    const holds = (r: number, b: number, share: number, left: boolean) => {
      const asKind = { kind: "helix", radius: r, pitch: 2 * Math.PI * b, turns: 2, hand: left ? "left" : "right" };
      const asFormula = formula("r*cos(t)", `${left ? "-" : ""}r*sin(t)`, "b*t", [0, 4 * Math.PI]);
      for (const fields of [asKind, asFormula]) {
        const path = measured(fields, { r: r.toFixed(20), b: b.toFixed(20) });
        expect(path.length).toBeCloseTo(4 * Math.PI * Math.hypot(r, b), 7);
        const probe = path.probeAt(share * path.length);
        expect(probe.curvature).toBeCloseTo(r / (r * r + b * b), 10);
        expect(probe.torsion).toBeCloseTo((left ? -b : b) / (r * r + b * b), 10);
        expect(probe.point[2]).toBeCloseTo(4 * Math.PI * b * share, 7);
        expect(path.frameGaps()).toEqual([]);
      }
    };
    fc.assert(fc.property(between(0.5, 200), between(-20, 20), between(0, 1), fc.boolean(), holds), { numRuns: 15 });
  });
});

describe("the Frenet frame", () => {
  const bezier = {
    kind: "bezier",
    points: [
      [0, 0, 0],
      [9, 30, 4],
      [20, -9, 30],
      [40, 5, -8],
      [50, 30, 9],
      [70, 0, 20],
    ],
  };

  it.each([STARTERS.helix(), STARTERS.parametric(), STARTERS.spline(), bezier])(
    "obeys T′ = κN, N′ = −κT + τB, B′ = −τN on a $kind",
    (fields) => {
      const path = measured(fields);
      for (const share of [0.13, 0.41, 0.77]) {
        const [before, at, after] = [-1e-3, 0, 1e-3].map((step) => path.probeAt(share * path.length + step));
        const { tangent, normal, binormal, curvature, torsion } = at;
        const slope = (key: string) => after[key].map((value, i) => (value - before[key][i]) / 2e-3);
        expect(separation(slope("point"), tangent)).toBeLessThan(1e-6);
        expect(
          separation(
            slope("tangent"),
            normal.map((n) => curvature * n),
          ),
        ).toBeLessThan(1e-6);
        expect(
          separation(
            slope("normal"),
            tangent.map((t, i) => torsion * binormal[i] - curvature * t),
          ),
        ).toBeLessThan(1e-6);
        expect(
          separation(
            slope("binormal"),
            normal.map((n) => -torsion * n),
          ),
        ).toBeLessThan(1e-6);
      }
    },
  );

  it("is undefined at an inflection, which is found", () => {
    const path = measured(formula("t", "t^3", "t^4", [-1, 1.3]));
    const [gap, ...others] = path.frameGaps();
    expect(others).toEqual([]);
    expect(path.probeAt(gap.from)).toMatchObject({
      state: "straight",
      point: [0, 0, 0].map((x) => expect.closeTo(x, 7)),
    });
  });

  it("is undefined at a cusp, along a line, and at a natural spline's ends", () => {
    const cusp = measured(formula("t^2", "t^3", "0", [-1, 1.3]));
    expect(cusp.frameGaps()).toEqual([
      { from: expect.closeTo((13 ** 1.5 - 8) / 27, 7), to: expect.closeTo((13 ** 1.5 - 8) / 27, 7) },
    ]);
    expect(measured(formula("t^2", "t^3", "0", [0, 1])).probeAt(0).state).toBe("singular");
    expect(
      measured({
        kind: "bezier",
        points: [
          [0, 0, 0],
          [2, 3, 6],
        ],
      }).frameGaps(),
    ).toEqual([{ from: 0, to: expect.closeTo(7, 9) }]);
    const spline = measured(STARTERS.spline());
    expect(spline.frameGaps().map(({ from }) => from)).toEqual([0, spline.length].map((x) => expect.closeTo(x, 6)));
  });
});

describe("formulas in space", () => {
  it.each([
    "tan(t)/exp(t)",
    "asin(t)*acos(t/2)",
    "atan(t^2)-sqrt(t)",
    "t^t+2^t",
    "atan2(t,1-3*t)+atan2(t,2)",
    "abs(-log(t))",
    "min(t^3,2)*max(-t,cos(t))",
    "(-t)^3",
  ])("differentiates %s", (source) => {
    const [f, h, t] = [compileFormula(source, ["t"], new Map()), 2e-4, 0.4];
    const differences = [
      f(t),
      (f(t + h) - f(t - h)) / (2 * h),
      (f(t + h) - 2 * f(t) + f(t - h)) / h ** 2,
      (f(t + 2 * h) - 2 * f(t + h) + 2 * f(t - h) - f(t - 2 * h)) / (2 * h ** 3),
    ];
    expect(bindFormula(parseFormula(source), ["t"], new Map(), JETS)([t, 1, 0, 0])).toEqual(
      differences.map((x) => expect.closeTo(x, 2)),
    );
  });

  it("takes an infinite slope at an end, and a corner", () => {
    expect(measured(formula("t", "sqrt(1 - t^2)", "0", [-1, 1])).length).toBeCloseTo(Math.PI, 5);
    expect(measured(formula("t", "abs(t - 0.3)", "0", [0, 1])).length).toBeCloseTo(Math.SQRT2, 8);
  });

  it.each([
    ["sqrt(t)", "no real value at t = -1"],
    ["1/(t - 0.3)", /(breaks|±1e9 mm) at t = 0\.3/],
    ["atan2(t - 0.3, -1)", "breaks at t = 0.3"],
    ["sin(1e9*t)", "limit of 64,000 cubic pieces"],
  ])("refuses %s", (z, message) => {
    expect(() => measured(formula("t", "0", z, [-1, 1]))).toThrow(message);
  });
});

describe("projection", () => {
  const drawing = createDrawing();

  it("makes a helix a circle from the top and a cosine from the front", () => {
    const helix = modelOf(STARTERS.helix());
    expect(projectCurve(drawing, helix, "z")).toEqual({ kind: "circle", center: [0, 0], radius: 20 });
    const [contour] = geometryOf(projectCurve(drawing, helix, "y"), drawing);
    for (let z = 0; z <= 60; z += 0.7) {
      expect(nearestOnContour(contour, [20 * Math.cos((z * Math.PI) / 6), z]).distance).toBeLessThan(1e-4);
    }
  });

  it("keeps a spline through its points, and a Bézier a Bézier", () => {
    const spline = modelOf({ ...STARTERS.spline(), closed: true });
    const [contour] = geometryOf(projectCurve(drawing, spline, "x"), drawing);
    expect(contour.closed).toBe(true);
    for (const [, y, z] of spline.points) expect(nearestOnContour(contour, [y, z]).distance).toBeLessThan(1e-9);
    const upright = modelOf({
      kind: "bezier",
      points: [
        [1, 2, 0],
        [1, 2, 9],
      ],
    });
    expect(projectCurve(drawing, upright, "y")).toEqual({
      kind: "bezier",
      points: [
        [1, 0],
        [1, 9],
      ],
    });
    expect(() => projectCurve(drawing, upright, "z")).toThrow("a single point");
  });
});
