import type { HandleRef } from "#core/drawing/handles.ts";
import { distance, type Point } from "#core/geometry/point.ts";
import type { Handle } from "#core/shapes/kind.ts";
import { kindOf, type Shape } from "#core/shapes/shape.ts";
import type { MarkerShape, Painter } from "../canvas/painter.ts";
import { PICK_REACH } from "../state/scene.ts";
import { isHandleSelected, selectedShapes } from "../state/selection.ts";
import { pixels } from "../state/view.ts";

export type PlacedHandle = Handle & HandleRef;

/** More shapes than this are moved whole, and show no handles. */
const MOST_SHAPES = 40;
const CROWDED = 60;
const MARKERS: Record<Handle["role"], MarkerShape> = {
  node: "square",
  control: "circle",
  size: "diamond",
  center: "circle",
};

const cache = new WeakMap<Shape, PlacedHandle[]>();

export function handlesOf(shape: Shape): readonly PlacedHandle[] {
  if (!cache.has(shape))
    cache.set(
      shape,
      kindOf(shape)
        .handles(shape)
        .map((handle) => ({ ...handle, shape: shape.id })),
    );
  return cache.get(shape)!;
}

export function shapesWithHandles(): readonly Shape[] {
  return selectedShapes().length <= MOST_SHAPES ? selectedShapes() : [];
}

/** Of handles at one place, the first listed wins, so a node goes before a control point drawn back into it. */
export function nearestHandle(shapes: readonly Shape[], at: Point): PlacedHandle | undefined {
  let best: PlacedHandle | undefined;
  let least = pixels(PICK_REACH + 1);
  for (const handle of shapes.flatMap(handlesOf)) {
    const apart = distance(handle.at, at);
    if (apart < least - pixels(0.01)) [best, least] = [handle, apart];
  }
  return best;
}

function markerOf(shape: Shape, { role, part, index }: Handle): MarkerShape {
  return shape.kind === "path" && part === "point" && shape.smooth?.[index] ? "circle" : MARKERS[role];
}

export function paintHandles(painter: Painter, hovered: PlacedHandle | undefined): void {
  const { accent } = painter.theme;
  for (const shape of shapesWithHandles()) {
    const handles = handlesOf(shape);
    const ties = handles.flatMap(({ anchor, at }) => (anchor ? [[anchor, at]] : []));
    painter.polylines([...(kindOf(shape).guides?.(shape) ?? []), ...ties], { opacity: 0.55 });
    const small = handles.length > CROWDED ? 2 : 0;
    for (const role of ["control", "size", "center", "node"] as const) {
      const size = (role === "size" || role === "control" ? 6.5 : 7.5) - small;
      for (const marker of ["square", "circle", "diamond"] as const) {
        const alike = handles.filter((handle) => handle.role === role && markerOf(shape, handle) === marker);
        if (alike.length > 0)
          painter.markers(
            alike.map(({ at }) => at),
            marker,
            { size },
          );
      }
    }
    for (const handle of handles.filter((one) => one === hovered || isHandleSelected(one))) {
      const fill = isHandleSelected(handle) ? accent : undefined;
      painter.marker(handle.at, markerOf(shape, handle), { size: handle === hovered ? 10 : 8, fill });
    }
  }
}
