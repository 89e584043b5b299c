import { describe, expect, test } from "vitest";
import { boundsOf } from "#core/geometry/bounds.ts";
import { contourLength } from "#core/geometry/length.ts";
import { compose, rotation, scaling, transformPoint, translation } from "#core/geometry/matrix.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { norm } from "#core/geometry/point.ts";
import { PRESETS } from "#core/shapes/formula-presets.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { fillPreset, recognisePreset } from "#core/shapes/preset-blanks.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { deferringSlowFits, SlowFit } from "#core/shapes/slow-fits.ts";
import { contoursFrom, expectClose, samplesOf, shapeFrom } from "./curve-samples.ts";

const { PI, SQRT2, cos, sin } = Math;
const graph = (y, ...range) => contoursFrom({ kind: "explicit", y, range });
const zeros = (f) => contoursFrom({ kind: "implicit", f, window: [-50, -50, 50, 50] });
const lengthOf = (contours) => contours.reduce((sum, contour) => sum + contourLength(contour), 0);

function expectThrough(contours, curve, from, to) {
  for (let i = 0; i <= 97; i++) {
    const point = curve(from + ((to - from) * i) / 97);
    expect(Math.min(...contours.map((contour) => nearestOnContour(contour, point).distance))).toBeLessThan(1e-4);
  }
}

describe("explicit and parametric", () => {
  test("follow an infinite slope and a cusp within the tolerance", () => {
    expectThrough(graph("sqrt(20*x)", 0, 40), (y) => [(y * y) / 20, y], 0, Math.sqrt(800));
    const cycloid = contoursFrom(
      { kind: "parametric", x: "r*(t - sin(t))", y: "r*(1 - cos(t))", range: [0, 4 * PI] },
      { r: "5" },
    );
    expectThrough(cycloid, (t) => [5 * (t - sin(t)), 5 * (1 - cos(t))], 0, 4 * PI);
    expect(lengthOf(cycloid)).toBeCloseTo(80, 3);
  });

  test.each([
    ["1/x", 2],
    ["1/(x - 1)^2", 2],
    ["tan(x)", 5],
    ["log(abs(x))", 2],
    ["sqrt(x^2 - 4)", 2],
    ["abs(x)/x", 2],
    ["atan2(x, -1)", 2],
    ["sin(x)/x", 1],
    ["(1 - cos(x))/x^2", 1],
    ["abs(x - 1)", 1],
  ])("%s has %d branches, all of modest size", (y, count) => {
    const contours = graph(y, -5, 5);
    expect(contours).toHaveLength(count);
    expect(Math.max(...boundsOf(contours).map(Math.abs))).toBeLessThan(100);
  });

  test("reach the edges of the domain, and the top of a narrow peak", () => {
    expectClose(boundsOf(graph("sqrt(400 - x^2)", -30, 30)), [-20, 0, 20, 20], 1e-4);
    expectClose(boundsOf(graph("10*exp(-((x - 3.01)/0.001)^2)", -50, 50)), [-50, 0, 50, 10], 1e-4);
  });

  test("a loop is closed, runs the way of its range, and is as true when it is tiny", () => {
    const [loop] = contoursFrom({ kind: "parametric", x: "cos(t)/100", y: "sin(t)/100", range: [2 * PI, 0] });
    expect(loop.closed).toBe(true);
    expect(samplesOf(loop)[1][1]).toBeLessThan(0);
    for (const point of samplesOf(loop)) expect(100 * norm(point)).toBeCloseTo(1, 4);
  });

  test.each([
    ["sqrt(-1 - x^2)", /no real value/],
    ["exp(x)", /limit/],
    ["2*w", /"y": the name "w" is unknown \(at character 3\)/],
  ])("%s is refused", (y, message) => {
    expect(() => graph(y, 0, 100)).toThrow(message);
  });

  test("stay formulas under any map, and within the tolerance however enlarged", () => {
    const matrix = [translation([1000, -7]), rotation(0.7), scaling(300, -40)].reduce(compose);
    const shape = shapeFrom({ kind: "explicit", y: "20*sin(x/5)", range: [0, 30] });
    const image = kindOf(shape).transform(kindOf(shape).transform(shape, rotation(1)), compose(matrix, rotation(-1)));
    expect(image.y).toBe(shape.y);
    expectThrough(contoursFrom(image), (x) => transformPoint(matrix, [x, 20 * sin(x / 5)]), 0, 30);
  });

  test("follow a change of parameter", () => {
    const shape = shapeFrom({ kind: "explicit", y: "h", range: [0, 1] });
    for (const h of [1, 2]) expect(boundsOf(geometryOf(shape, { parameters: { h: `${h}` } }))[3]).toBe(h);
  });
});

describe("implicit", () => {
  test.each([
    ["a circle that touches the window", "x^2 + y^2 - 2500", [true], 100 * PI],
    ["a circle smaller than a cell", "(x - 1.1)^2 + (y - 0.3)^2 - 0.0025", [true], 0.1 * PI],
    ["a squared circle", "(x^2 + y^2 - 400)^2", [true], 40 * PI],
    ["a thin ring", "(x^2 + y^2 - 400)*(x^2 + y^2 - 20.02^2)", [true, true], 80.04 * PI],
    ["crossing circles", "((x - 10)^2 + y^2 - 400)*((x + 10)^2 + y^2 - 400)", [true, true], 80 * PI],
    ["a lemniscate", "((x - 3)^2 + y^2)^2 - 1600*((x - 3)^2 - y^2)", [true], 40 * 5.244115108584],
    ["a cardioid", "(x^2 + y^2 - 20*x)^2 - 400*(x^2 + y^2)", [true], 160],
    ["an astroid", "abs(x)^(2/3) + abs(y)^(2/3) - 9", [true], 162],
    ["a diamond", "abs(x) + abs(y) - 20", [true], 80 * SQRT2],
    ["two diagonals", "x^2 - y^2", [false, false], 200 * SQRT2],
    ["a line beside a pole", "(x - 7)/(x + 3)", [false], 100],
  ])("traces %s", (_, f, closed, length) => {
    const contours = zeros(f);
    expect(contours.map((contour) => contour.closed)).toEqual(closed);
    expect(lengthOf(contours) / length).toBeCloseTo(1, 4);
  });

  test("keeps apart two branches that nearly cross", () => {
    const contours = zeros("x*y - 0.001");
    expect(contours.map((contour) => new Set(samplesOf(contour).map(([x, y]) => x + y > 0)).size)).toEqual([1, 1]);
    expectThrough(contours, (s) => [Math.exp(s), 0.001 / Math.exp(s)], -10, 3.9);
  });

  test("says so if there is no curve", () => {
    expect(() => zeros("x^2 + y^2 + 1")).toThrow(/does not pass through zero/);
  });
});

describe("presets", () => {
  const preset = (word) => PRESETS.find(({ label }) => label.includes(word));
  const drawn = (word, typed = {}) => contoursFrom(fillPreset(preset(word), typed, {}));

  test("a NACA 2412 has the thickness and camber of its definition", () => {
    const side = (sign) => (s) => {
      const half = 0.6 * (0.2969 * Math.sqrt(s) - 0.126 * s - 0.3516 * s ** 2 + 0.2843 * s ** 3 - 0.1036 * s ** 4);
      const factor = 0.02 / (s < 0.4 ? 0.16 : 0.36);
      const camber = factor * ((s < 0.4 ? 0 : 0.2) + 0.8 * s - s * s);
      const slope = Math.atan(2 * factor * (0.4 - s));
      return [100 * (s - sign * half * sin(slope)), 100 * (camber + sign * half * cos(slope))];
    };
    expect(drawn("NACA")).toMatchObject([{ closed: true }]);
    for (const sign of [1, -1]) expectThrough(drawn("NACA"), side(sign), 0, 1);
    expectClose(boundsOf(drawn("NACA", { camber: "0", place: "0" })), [0, -6, 100, 6], 0.002);
  });

  test("the others have their closed forms", () => {
    expect(lengthOf(drawn("Involute", { base: "1 in" }))).toBeCloseTo(50.8, 3);
    expect(lengthOf(drawn("Cycloid"))).toBeCloseTo(160, 3);
    expectClose(samplesOf(drawn("spiral", { pitch: "-1,5" })[0]).at(-1), [0.5, 0]);
    expectThrough(drawn("Superellipse"), (t) => [40 * Math.sqrt(cos(t)), 25 * Math.sqrt(sin(t))], 0, 1.57);
    const lifted = (u) => [cos, sin].map((f) => (25 + 10 * (u - sin(2 * PI * u) / (2 * PI))) * f((u * 2 * PI) / 3));
    expectThrough(drawn("cam"), lifted, 0, 1);
    expect(drawn("cam")).toMatchObject([{ closed: true }]);
  });

  test.each(PRESETS)("$label is recognised in its formulas until they are changed", (own) => {
    const blanks = {
      ...Object.fromEntries(own.inputs.map((input) => [input.name, input.initial])),
      [own.inputs[0].name]: "(d + 1)*max(2, d)",
    };
    const filled = fillPreset(own, blanks, { d: "3" });
    expect(recognisePreset(filled)).toEqual({ preset: own, blanks });
    expect(recognisePreset({ ...filled, y: `${filled.y} + 1` })).toBeUndefined();
  });

  test("keep the parameters typed into them, and refuse a value out of bounds", () => {
    expect(fillPreset(preset("Cycloid"), { radius: "d/2" }, { d: "8" }).y).toBe("(d/2)*(1 - cos(2*pi*t))");
    expect(() => drawn("Superellipse", { n: "0" })).toThrow(/exponent must be greater than zero/);
    expect(() => drawn("cam", { rise: "300" })).toThrow(/360/);
  });
});

test("a fit that runs out of steps becomes a job, whose result is then placed", () => {
  const recipe = { kind: "explicit", y: "k*x", range: [0, 4], placement: translation([10, 0]) } as const;
  const ready = new Map();
  const compile = () =>
    deferringSlowFits({ stepsFor: () => 100, ready }, () => geometryOf(recipe, { parameters: { k: "0.75" } }));
  let job;
  try {
    compile();
  } catch (error) {
    job = error instanceof SlowFit && structuredClone(error.job);
  }
  ready.set(job.key, geometryOf(job.recipe, job, job.tolerance));
  expect(boundsOf(compile())).toEqual([10, 0, 14, 3].map((value) => expect.closeTo(value, 6)));
});
