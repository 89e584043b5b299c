import { createDrawing } from "#core/drawing/drawing.ts";
import { addShapes } from "#core/drawing/edits.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { netFromSketch } from "#core/surfaces/from-sketch.ts";
import { parseModel, type Surface } from "#core/surfaces/schema.ts";

export function modelOf(fields: object): any {
  return parseModel({ id: "m", ...fields });
}

/** A drawing whose shapes come back with their ids, in order. */
export function sketchOf(...recipes: object[]) {
  return addShapes(
    createDrawing(),
    recipes.map((recipe) => parseShape({ id: "", layer: "layer1", ...recipe })),
  );
}

function fromSource(drawing, source, fields): { surface: Surface; drawing; source } {
  const surface = modelOf({ kind: "surface", ...netFromSketch(drawing, source), levels: 3, source, ...fields });
  return { surface, drawing, source };
}

export function lofted(recipes: object[], heights: number[], options = {}, fields = {}) {
  const { drawing, ids } = sketchOf(...recipes);
  const profiles = ids.map((id, i) => ({ shapes: [id], height: heights[i] }));
  return fromSource(drawing, { type: "loft", profiles, points: 48, smooth: true, ...options }, fields);
}

export function revolved(recipe: object, options = {}, fields = {}) {
  const { drawing, ids } = sketchOf(recipe);
  const source = { type: "revolve", shapes: ids, axis: "y", offset: 0, sweep: 360, points: 24, ...options };
  return fromSource(drawing, source, fields);
}

export const circle = (radius: number, center = [0, 0]) => ({ kind: "circle", center, radius });

export const polygon = (...coords: number[]) => ({
  kind: "polyline",
  closed: true,
  points: coords.flatMap((x, i) => (i % 2 ? [] : [[x, coords[i + 1]]])),
});

export const square = (half: number) => polygon(-half, -half, half, -half, half, half, -half, half);

/** NACA 0012 with a sharp trailing edge. Its area is 0.0817 of the chord squared. */
export function airfoil(chord: number) {
  const points = Array.from({ length: 61 }, (_, i) => {
    const x = (1 + Math.cos((Math.PI * i) / 30)) / 2;
    const half = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    return [chord * x, i % 60 === 0 ? 0 : chord * half * (i < 30 ? 1 : -1)];
  });
  return { kind: "spline", points };
}
