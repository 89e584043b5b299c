import { type Drawing, findLayer, type Layer } from "#core/drawing/drawing.ts";
import { type Addition, addShapes } from "#core/drawing/edits.ts";
import { InputError } from "#core/errors.ts";
import type { Recipe } from "#core/shapes/shape.ts";
import { createComputed, createRoot, createSignal, on } from "solid-js";
import { committed, documentNumber, edit } from "./document.ts";
import type { EditIntent } from "./intent.ts";
import { select } from "./selection.ts";

const [chosenLayer, setActiveLayer] = createSignal<string>();
export { setActiveLayer };

createRoot(() => createComputed(on(documentNumber, () => setActiveLayer(undefined))));

/** The layer that new shapes go on. */
export function activeLayer(): Layer {
  const { layers } = committed();
  return findLayer(committed(), chosenLayer() ?? "") ?? layers.find((l) => l.visible && !l.locked) ?? layers[0];
}

export function drawableLayer(): Layer {
  const layer = activeLayer();
  if (layer.visible && !layer.locked) return layer;
  throw new InputError(`the layer "${layer.name}" is ${layer.locked ? "locked" : "hidden"}; pick another to draw on`);
}

function addToActiveLayer(drawing: Drawing, recipes: readonly Recipe[]): Addition {
  const layer = drawableLayer().id;
  const shapes = recipes.map((recipe) => ({ ...recipe, layer }));
  return addShapes(drawing, shapes);
}

/** One undo step that makes shapes, which are then selected. */
export function editAndSelect(label: string, change: (drawing: Drawing) => Addition, intent?: EditIntent): void {
  const { drawing, ids } = change(committed());
  edit(label, () => drawing, intent);
  select(ids);
}

/** Adds new curves to the active layer as one undo step, and selects them. */
export function drawShapes(label: string, recipes: readonly Recipe[], intent?: EditIntent): void {
  editAndSelect(label, (drawing) => addToActiveLayer(drawing, recipes), intent);
}
