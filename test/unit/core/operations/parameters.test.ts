import { expect, test } from "vitest";
import { createDrawing } from "#core/drawing/drawing.ts";
import { putShapes } from "#core/drawing/edits.ts";
import { removeParameter, renameParameter, setParameter } from "#core/operations/parameters.ts";
import { shapeFrom } from "../shapes/curve-samples.ts";

const drawing = putShapes(
  createDrawing({
    parameters: { r: "4", d: "2*r", t: "3" },
    constraints: [{ id: "k", type: "radius", of: [{ shape: "c" }], value: "r + t + 1 in" }],
    models: [{ id: "m", kind: "parametric", x: "t", y: "t", z: "r*t", range: [0, 1] }],
  }),
  [shapeFrom({ kind: "parametric", x: "t", y: "sqrt(r)*t", range: [0, 1] })],
);

test("a new name reaches every formula, and keeps the parameter's place", () => {
  const renamed = renameParameter(drawing, "r", "radius");
  expect(JSON.stringify(renamed.parameters)).toBe('{"radius":"4","d":"2*radius","t":"3"}');
  expect([renamed.shapes.get("a").y, renamed.constraints[0].value, renamed.models[0].z]).toEqual([
    "sqrt(radius)*t",
    "radius + t + 1 in",
    "radius*t",
  ]);
});

test("a curve's own variable is neither renamed nor captured", () => {
  const renamed = renameParameter(drawing, "t", "wall");
  expect(renamed.shapes).toBe(drawing.shapes);
  expect(renamed.constraints[0].value).toBe("r + wall + 1 in");
  expect(() => renameParameter(renamed, "r", "t")).toThrow(/has a t of its own/);
});

test("only an unused parameter can be removed", () => {
  expect(removeParameter(drawing, "d").parameters).toEqual({ r: "4", t: "3" });
  expect(() => removeParameter(drawing, "r")).toThrow(/still used by the parameter "d"/);
  expect(() => removeParameter(drawing, "t")).toThrow(/a dimension/);
});

test.each([
  ["1/2 in", "12.7"],
  [" 12,5 ", "12.5"],
  ["max(1,t)", "max(1,t)"],
])("%s is saved as %s", (typed, saved) => {
  expect(setParameter(drawing, "r", typed).parameters.r).toBe(saved);
});

test.each([
  ["d", /cycle/],
  ["-1", /Parametric curve "a": .* no real value/],
  ["t + 1 in", /takes no units/],
])("%s is refused", (typed, message) => {
  expect(() => setParameter(drawing, "r", typed)).toThrow(message);
});
