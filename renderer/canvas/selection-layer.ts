import { boxOfEntry, entryFor, type IndexedShape } from "#core/drawing/spatial-index.ts";
import { boxesOverlap } from "#core/geometry/box.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { drawing } from "../state/document.ts";
import { sceneIndex } from "../state/scene.ts";
import { selectedShapes } from "../state/selection.ts";
import { liveIds } from "./drawing-layer.ts";
import { paintShapes, strokeEntries } from "./paint-shapes.ts";
import { CURVE_WIDTH, DASHED, type Painter } from "./painter.ts";

const MANY = 1500;

function entriesInView(painter: Painter, shapes: readonly Shape[]): IndexedShape[] {
  const [index, live] = [sceneIndex(), liveIds()];
  return shapes
    .map((shape) => (!live.has(shape.id) && index.get(shape.id)) || entryFor(shape, drawing()))
    .filter((entry) => boxesOverlap(boxOfEntry(entry), painter.box));
}

/** The shapes that a gesture is changing, and the selection in the accent colour. */
export function paintSelection(painter: Painter): void {
  const live = entriesInView(painter, drawing().shapes.pick(liveIds()));
  paintShapes(painter, drawing(), live, live.length > MANY ? 1 / devicePixelRatio : CURVE_WIDTH);
  const selected = entriesInView(painter, selectedShapes());
  const width = selected.length > MANY ? 1 / devicePixelRatio : CURVE_WIDTH + 0.5;
  const construction = selected.filter(({ shape }) => shape.construction);
  const solid = selected.filter(({ shape }) => !shape.construction);
  strokeEntries(painter, construction, { width: width + 0.5, color: painter.theme.canvas });
  strokeEntries(painter, construction, { width, dash: DASHED });
  strokeEntries(painter, solid, { width });
}
