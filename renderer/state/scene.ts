import { isEditable, isVisible } from "#core/drawing/drawing.ts";
import { type Hit, pickAmong } from "#core/drawing/picking.ts";
import { contoursOrNone, type IndexedShape, SpatialIndex } from "#core/drawing/spatial-index.ts";
import { type Box, boxAround, EMPTY_BOX, uniteBoxes } from "#core/geometry/box.ts";
import type { Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { shapeBounds } from "#core/shapes/geometry.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { committed, drawing } from "./document.ts";
import { pixels } from "./view.ts";

/** How near the pointer must come, in pixels. */
export const PICK_REACH = 7;

const index = new SpatialIndex();
const watchers = new Set<(changed: readonly IndexedShape[]) => void>();

/** The index of the committed drawing. A preview is not in it, so a gesture never picks or snaps to its own result. */
export function sceneIndex(): SpatialIndex {
  const changed = index.follow(committed());
  if (changed.length > 0) for (const watcher of watchers) watcher(changed);
  return index;
}

/** Calls `watcher` with the entries that leave or enter the index. Returns the way to stop. */
export function watchScene(watcher: (changed: readonly IndexedShape[]) => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** The shapes on visible layers, locked ones too, that may reach into the box. */
export function visibleIn(box: Box): IndexedShape[] {
  const now = committed();
  return sceneIndex()
    .search(box)
    .filter(({ shape }) => isVisible(now, shape));
}

/** The nearest shape under the pointer. Unless `accept` says otherwise, only shapes that may be edited. */
export function pickAt(at: Point, accept = (shape: Shape): boolean => isEditable(committed(), shape)): Hit | undefined {
  const reach = pixels(PICK_REACH);
  const candidates = visibleIn(boxAround(at, reach)).filter(({ shape }) => accept(shape));
  return pickAmong(candidates, at, reach);
}

/** A shape's contours as the screen shows them; none if it is faulty. */
export function contoursOf(shape: Shape): readonly Contour[] {
  return contoursOrNone(shape, drawing());
}

/** The tight box of these shapes together. */
export function boundsOfShapes(shapes: Iterable<Shape>): Box {
  let box = EMPTY_BOX;
  for (const shape of shapes) if (contoursOf(shape).length > 0) box = uniteBoxes(box, shapeBounds(shape, drawing()));
  return box;
}
