import { describe, expect, test } from "vitest";
import { FormulaError } from "#core/formula/error.ts";
import { bindFormula, compileFormula, evaluateFormula } from "#core/formula/evaluate.ts";
import { JETS, variableJet } from "#core/formula/jets.ts";
import { checkParameterName, evaluateParameters } from "#core/formula/parameters.ts";
import { parseFormula, replaceNames } from "#core/formula/parse.ts";
import { parseQuantity } from "#core/formula/quantity.ts";

const values = new Map([["r", 4]]);

describe("formulas", () => {
  test.each([
    ["1 + 2*3 - 4/8", 6.5],
    ["-2^2", -4],
    ["2^3^2", 512],
    ["2^-1", 0.5],
    ["8/4/2 - 1 - 1", -1],
    ["--r", 4],
    ["max(1,2,r) + min(3; 1)", 5],
    ["atan2(1, -1)", (3 * Math.PI) / 4],
    ["log(e^3) + SIN(PI/2)", 4],
    ["1e3 + .5 + 2. + 1E−1", 1002.6],
    ["0,5 × r² ÷ 2 − 2**2", 0],
    ["sqrt(r) + 1,5", 3.5],
  ])("%s is %d", (source, value) => {
    expect(evaluateFormula(source, values)).toBeCloseTo(value, 12);
  });

  test.each([
    ["", 0, 0, /needed/],
    ["2 * (r + 1", 4, 5, /never closed/],
    ["r + 1)", 5, 6, /never opened/],
    ["2r", 1, 2, /operator/],
    ["r +", 3, 3, /missing at the end/],
    ["r * / 2", 4, 5, /missing before/],
    ["1 + width", 4, 9, /"width" is unknown/],
    ["1 + sin", 4, 7, /brackets/],
    ["sin(1, 2)", 0, 3, /one value/],
    ["atan2(1)", 0, 5, /two values/],
    ["r = 2", 2, 3, /no meaning/],
    ["Math.sin(r)", 4, 5, /no meaning/],
    ["constructor", 0, 11, /unknown/],
    ["__proto__", 0, 9, /unknown/],
    ["constructor(1)", 0, 11, /not a function/],
    ["negate(1)", 0, 6, /not a function/],
  ])("marks the fault in %j", (source, from, to, reason) => {
    const fault = expect.objectContaining({ from, to, reason: expect.stringMatching(reason) });
    expect(() => evaluateFormula(source, values)).toThrow(FormulaError);
    expect(() => evaluateFormula(source, values)).toThrow(fault);
  });

  test("nesting is limited, and length is not", () => {
    const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
    expect(evaluateFormula(nested(200), values)).toBe(1);
    for (const source of [nested(201), nested(1e5), "2^".repeat(1e4) + "1", "abs(".repeat(1e4)]) {
      expect(() => parseFormula(source)).toThrow(/limit of 200/);
    }
    expect(evaluateFormula("1+".repeat(20_000) + "1", values)).toBe(20_001);
  });

  test("a variable hides a parameter", () => {
    expect(compileFormula("r * 2", ["r"], values)(10)).toBe(20);
  });

  test.each([
    "sin(t)*cos(2*t) - tan(t)",
    "asin(t) * acos(t/2) / atan(t)",
    "sqrt(t) + exp(-t^2) + log(t)^3",
    "t^t + 2^t + t^0.3 + t^1",
    "atan2(t, 2 - t) + atan2(-3, t^2)",
    "abs(t - 1)^3 + min(t^2, t) - max(t^3, 0)",
  ])("each derivative of %s is the slope of the one before", (source) => {
    const jet = (t) => bindFormula(parseFormula(source), ["t"], values, JETS)(variableJet(t));
    expect(jet(0.4)[0]).toBeCloseTo(compileFormula(source, ["t"], values)(0.4), 12);
    for (const order of [1, 2, 3]) {
      expect(jet(0.4)[order]).toBeCloseTo((jet(0.400001)[order - 1] - jet(0.399999)[order - 1]) / 2e-6, 5);
    }
  });
});

describe("parameters", () => {
  test("may use each other in any order, however long the chain", () => {
    const chain = Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`p${i}`, `p${i + 1} + 1`]));
    expect(evaluateParameters({ ...chain, p10000: "0" }).get("p0")).toBe(10_000);
  });

  test.each([
    [{ a: "b", b: "c + 1", c: "b" }, /"b" depends on itself, in the cycle b → c → b/],
    [{ a: "2 * toString" }, /parameter "a": the name "toString" is unknown \(at character 5\)/],
    [{ a: "1/0" }, /parameter "a": .* divides by zero/],
    [{ a: "sqrt(-1)" }, /no real value/],
  ])("%j is refused", (parameters, message) => {
    expect(() => evaluateParameters(parameters)).toThrow(message);
  });

  test.each(["", "2a", "a b", "pi", "sin", "taken", "__proto__"])("%j cannot be a name", (name) => {
    expect(() => checkParameterName(name, { taken: "1" })).toThrow();
  });

  test("renaming changes whole names only", () => {
    expect(replaceNames("r*rr + sqrt( r )", new Map([["r", "radius"]]))).toBe("radius*rr + sqrt( radius )");
  });
});

describe("typed quantities", () => {
  const parameters = { width: "100", count: "3" };

  test.each([
    ["12,5", "mm", 12.5],
    ["1/2 in", "mm", 12.7],
    ['-1 1/2"', "mm", -38.1],
    ["3 cm + 2", "mm", 32],
    ["3CM + 2", "in", 80.8],
    ["−2", "in", -50.8],
    ["1 ft + 6 in", "m", 457.2],
    ["2 * 3 mm", "in", 6],
    ["width/2", "in", 50],
    ["(width + 1)/2", "in", 62.7],
    ["width/(count + 1)", "in", 25],
    ["width*(count - 1)", "in", 200],
    ["10*sin(30°)", "cm", 50],
    ["width*cos(60 deg)", "in", 50],
    ["sqrt(width^2)", "in", 100],
  ])("%s in a drawing in %s is %d mm", (text, unit, mm) => {
    expect(parseQuantity(text, { measure: "length", unit, parameters })).toBeCloseTo(mm, 10);
  });

  test.each([
    ["45°", 45],
    ["360/count", 120],
    ["pi/2 rad + 10", 100],
  ])("%s is %d degrees", (text, degrees) => {
    expect(parseQuantity(text, { measure: "angle", unit: "in", parameters })).toBeCloseTo(degrees, 10);
  });

  test.each([
    ["45°", "length", /a length is needed here, not an angle/],
    ["3 mm", "number", /plain number/],
    ["3 mm + 2°", "length", /cannot be combined/],
    ["1,234.5", "length", /two ways/],
    ["3 furlongs", "length", /furlongs/],
    ["1e999", "number", /too large/],
  ])("%s is no %s", (text, measure, message) => {
    expect(() => parseQuantity(text, { measure })).toThrow(message);
  });
});

test("a comma that may part thousands is refused", () => {
  const read = (text) => parseQuantity(text, { measure: "length" });
  for (const text of ["1,000", "12,500 mm", "2 * 999,999", "1,000.5", "1,000,000"]) {
    expect(() => read(text), text).toThrow("can be read in two ways");
  }
  expect(["0,125", "1,25", "1,2500", "1234,567", "max(1,000)"].map(read)).toEqual([0.125, 1.25, 1.25, 1234.567, 1]);
});
