import { InputError } from "../errors.ts";
import { createLayer, type Drawing, freshId, type Layer } from "./drawing.ts";
import { removeShapes } from "./edits.ts";

/** Readable on both a light and a dark canvas, and unlike the accent colour of a selection. */
const LAYER_COLORS = ["#000000", "#d9372e", "#1f9d55", "#c77700", "#9b51e0", "#0e9aa7", "#d6409f", "#7d8590"];

/** The new layer is the last one. */
export function addLayer(drawing: Drawing, name?: string): Drawing {
  const { layers } = drawing;
  let number = layers.length + 1;
  while (layers.some((layer) => layer.name === `Layer ${number}`)) number++;
  const color = LAYER_COLORS[layers.length % LAYER_COLORS.length];
  return { ...drawing, layers: [...layers, createLayer(freshId(layers, "layer"), name ?? `Layer ${number}`, color)] };
}

export function updateLayer(drawing: Drawing, id: string, change: Partial<Omit<Layer, "id">>): Drawing {
  if (change.name?.trim() === "") throw new InputError("a layer needs a name");
  return { ...drawing, layers: drawing.layers.map((layer) => (layer.id === id ? { ...layer, ...change } : layer)) };
}

export function moveLayer(drawing: Drawing, id: string, toIndex: number): Drawing {
  const from = drawing.layers.findIndex((layer) => layer.id === id);
  if (from < 0 || from === toIndex || toIndex < 0 || toIndex >= drawing.layers.length) return drawing;
  return { ...drawing, layers: drawing.layers.toSpliced(from, 1).toSpliced(toIndex, 0, drawing.layers[from]) };
}

export function idsOnLayer(drawing: Drawing, layer: string): string[] {
  return drawing.shapes.toArray().flatMap((shape) => (shape.layer === layer ? [shape.id] : []));
}

/** Its shapes go with it. */
export function removeLayer(drawing: Drawing, id: string): Drawing {
  if (drawing.layers.length === 1) throw new InputError("a drawing needs at least one layer");
  const layers = drawing.layers.filter((layer) => layer.id !== id);
  return { ...removeShapes(drawing, idsOnLayer(drawing, id)), layers };
}
