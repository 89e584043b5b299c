import { type Drawing, findLayer } from "#core/drawing/drawing.ts";
import { boxOfEntry, type IndexedShape, longerSideOf } from "#core/drawing/spatial-index.ts";
import { boxCenter } from "#core/geometry/box.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { contributions } from "../feature.ts";
import { miniatureOf, traceMiniature } from "./miniatures.ts";
import { DASHED, type Painter, type Stroke } from "./painter.ts";
import { shownColor } from "./theme.ts";
import { Tracer } from "./trace.ts";

/** A software rasteriser slows down on one huge path, and each call costs too: this many shapes is the middle. */
const BATCH_SIZE = 256;

export type ShapeColors = readonly ReadonlyMap<string, string>[];

export const shapeColors = (): ShapeColors => contributions("shapeColors").map((colors) => colors());

function dashOf(shape: Shape): readonly number[] {
  return shape.construction ? DASHED : [];
}

/** Strokes shapes of one style in a few batched paths. One smaller than a pixel is a dot. */
export function strokeEntries(painter: Painter, entries: readonly IndexedShape[], style: Stroke): void {
  const isHairline = style.width === 1 / devicePixelRatio && !style.dash?.length;
  const tracer = new Tracer(painter.view);
  const pixel = 1 / painter.view.scale;
  const path = painter.context;
  for (let start = 0; start < entries.length; start += BATCH_SIZE) {
    path.beginPath();
    const batch = entries.slice(start, start + BATCH_SIZE);
    // Fetched in a loop of their own, where the processor can wait for several at once.
    const miniatures = isHairline ? batch.map((entry) => miniatureOf(entry, painter.view.scale)) : [];
    for (const miniature of miniatures) if (miniature) traceMiniature(path, miniature, painter.view);
    for (const entry of batch.filter((_, i) => !miniatures[i])) {
      const box = boxOfEntry(entry);
      if (longerSideOf(entry) < pixel) tracer.dot(path, boxCenter(box));
      else for (const contour of entry.contours) tracer.contour(path, contour, box);
    }
    painter.stroke(undefined, style);
  }
}

export interface Batch {
  readonly entries: IndexedShape[];
  readonly style: Stroke;
}

/** The visible ones among `entries`, by style, with the last layer first so that the first lies on top. */
export function batchesOf(painter: Painter, drawing: Drawing, entries: Iterable<IndexedShape>, width: number): Batch[] {
  const overrides = shapeColors().filter((colors) => colors.size > 0);
  const byLayer = new Map<string, Map<string, Batch>>(drawing.layers.map(({ id }) => [id, new Map()]));
  const overrideOf = ({ id }: Shape): string => overrides.find((colors) => colors.has(id))?.get(id) ?? "";
  const batchFor = (shape: Shape, override: string): Batch | undefined => {
    const layer = findLayer(drawing, shape.layer);
    if (!layer?.visible) return undefined;
    const key = shape.construction ? `dashed${override}` : override;
    const batches = byLayer.get(layer.id)!;
    if (!batches.has(key)) {
      const color = override || shownColor(layer.color, painter.theme);
      const opacity = layer.locked || shape.construction ? 0.6 : 1;
      const style = { color, opacity, dash: dashOf(shape), width: shape.construction ? Math.min(1, width) : width };
      batches.set(key, { entries: [], style });
    }
    return batches.get(key);
  };
  // Neighbours mostly share a style, which saves looking it up.
  let last: { shape: Shape; override: string; batch: Batch | undefined } | undefined;
  for (const entry of entries) {
    const { shape } = entry;
    const override = overrides.length > 0 ? overrideOf(shape) : "";
    if (
      last?.override !== override ||
      last.shape.layer !== shape.layer ||
      last.shape.construction !== shape.construction
    ) {
      last = { shape, override, batch: batchFor(shape, override) };
    }
    last.batch?.entries.push(entry);
  }
  return [...byLayer.values()].reverse().flatMap((batches) => [...batches.values()]);
}

export function paintShapes(painter: Painter, drawing: Drawing, entries: Iterable<IndexedShape>, width: number): void {
  for (const batch of batchesOf(painter, drawing, entries, width)) strokeEntries(painter, batch.entries, batch.style);
}
