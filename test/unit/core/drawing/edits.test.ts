import { describe, expect, it } from "vitest";
import { checkEdit } from "#core/drawing/check-edit.ts";
import { copyShapes, extractShapes, mergeDrawing } from "#core/drawing/copy.ts";
import { createDrawing, createLayer, exportedShapes } from "#core/drawing/drawing.ts";
import { addShapes, putShapes, replaceShape } from "#core/drawing/edits.ts";
import { moveHandles, removePoints } from "#core/drawing/handles.ts";
import { recordStep, redoStep, startHistory, undoStep } from "#core/drawing/history.ts";
import { addLayer, moveLayer, removeLayer, updateLayer } from "#core/drawing/layers.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { translation } from "#core/geometry/matrix.ts";

const line = (id: string, layer = "a", more = {}) =>
  ({ id, layer, kind: "line", from: [0, 0], to: [10, 0], ...more }) as any;
const layers = [createLayer("a", "Outline"), createLayer("b", "Holes")];
const drawing = createDrawing({
  layers,
  shapes: ShapeList.of([line("p"), line("q", "b"), line("r", "b", { construction: true })]),
});
const idsOf = (shapes: Iterable<{ id: string }>) => [...shapes].map(({ id }) => id);

describe("history", () => {
  it("goes back and forth through 50,000 steps, and a new step ends the future", () => {
    let history = startHistory(drawing);
    for (let i = 0; i < 50_000; i++) history = recordStep(history, "step", { ...drawing, parameters: { i: `${i}` } });
    for (let i = 0; i < 50_001; i++) history = undoStep(history);
    expect(history.present).toBe(drawing);
    history = redoStep(redoStep(history));
    expect(history.present.parameters).toEqual({ i: "1" });
    expect(recordStep(history, "other", drawing).future).toBeUndefined();
  });
});

describe("layers", () => {
  it("are added with names of their own, reordered, and deleted with their shapes", () => {
    const added = addLayer(updateLayer(drawing, "b", { name: "Layer 3" }));
    expect(added.layers.map(({ name }) => name)).toEqual(["Outline", "Layer 3", "Layer 4"]);
    expect(idsOf(moveLayer(drawing, "b", 0).layers)).toEqual(["b", "a"]);
    expect(idsOf(removeLayer(drawing, "b").shapes)).toEqual(["p"]);
    expect(() => removeLayer(removeLayer(drawing, "b"), "a")).toThrow("at least one layer");
    expect(() => updateLayer(drawing, "a", { name: " " })).toThrow("needs a name");
  });

  it("keep hidden and construction shapes out of exports", () => {
    expect(idsOf(exportedShapes(updateLayer(drawing, "a", { visible: false })))).toEqual(["q"]);
  });
});

describe("edits", () => {
  it("put several curves in a shape's place, on its layer", () => {
    const parts = [1, 2].map((radius) => ({ kind: "circle", center: [0, 0], radius }) as const);
    const { drawing: after, ids } = replaceShape(drawing, drawing.shapes.get("q")!, parts);
    expect(after.shapes.pick(ids)).toMatchObject([
      { id: "q", layer: "b", radius: 1 },
      { layer: "b", radius: 2 },
    ]);
    expect(after.shapes.get("q")).not.toHaveProperty("from");
  });

  it("copy under each matrix, and refuse to pass the limit before doing the work", () => {
    const { drawing: after, copies } = copyShapes(drawing, ["q", "p"], [translation([0, 5]), translation([0, 9])]);
    expect(copies[1].sourceIds).toEqual(["p", "q"]);
    expect(after.shapes.pick(copies[1].ids)).toMatchObject([
      { layer: "a", to: [10, 9] },
      { layer: "b", to: [10, 9] },
    ]);
    expect(() => copyShapes(drawing, ["p", "q"], Array(500_000).fill(translation([1, 0])))).toThrow("1,000,000 shapes");
  });

  it("merge layers by name", () => {
    const target = createDrawing({ layers: [createLayer("a", "Holes")] });
    const merged = mergeDrawing(target, extractShapes(drawing, ["p", "q"])).drawing;
    const nameOf = (id: string) => merged.layers.find((layer) => layer.id === id)!.name;
    expect(merged.shapes.toArray().map(({ layer }) => nameOf(layer))).toEqual(["Outline", "Holes"]);
    expect(merged.layers).toHaveLength(2);
  });

  it("move handles, and keep two points at least", () => {
    expect(moveHandles(drawing, [{ shape: "p", part: "to", index: 0, to: [3, 4] }]).shapes.get("p")).toMatchObject({
      to: [3, 4],
    });
    const polyline = {
      id: "z",
      layer: "a",
      kind: "polyline",
      points: [
        [0, 0],
        [1, 0],
        [2, 1],
        [3, 0],
      ],
      closed: false,
    } as any;
    expect(removePoints(polyline, [0, 2])).toMatchObject({
      points: [
        [1, 0],
        [3, 0],
      ],
    });
    expect(() => removePoints(polyline, [0, 1, 2])).toThrow("at least two points");
  });

  it("are refused if the result could not be read again", () => {
    expect(() => checkEdit(drawing, putShapes(drawing, [line("p", "a", { to: [NaN, 0] })]))).toThrow('"to" must be');
    expect(() => checkEdit(drawing, putShapes(drawing, [line("p", "a", { to: [2e9, 0] })]))).toThrow("1e9");
    expect(() => checkEdit(drawing, addShapes(drawing, [line("", "gone")]).drawing)).toThrow("layer");
  });
});
