import { type Point, samePoint } from "#core/geometry/point.ts";
import { createSignal } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { pointer } from "../state/tool.ts";
import type { Tool } from "./tool.ts";

export type Span = readonly [from: Point, to: Point];

export interface SpanPicker {
  count(): number;
  /** Up to the pointer until the second point is placed. */
  span(): Span | undefined;
  paint(painter: Painter): Span | undefined;
  readonly tool: Omit<Tool, "prompt">;
}

/** Two snapped points. A third click starts again. */
export function createSpanPicker(): SpanPicker {
  const [points, setPoints] = createSignal<readonly Point[]>([]);
  const span = (): Span | undefined => {
    const [from, to = pointer()?.at] = points();
    return from && to && [from, to];
  };
  const keep = (count: number): boolean => {
    const had = points().length > 0;
    setPoints(points().slice(0, Math.max(0, count)));
    return had;
  };
  return {
    count: () => points().length,
    span,
    paint(painter) {
      const shown = span();
      if (shown) painter.line(...shown, { width: 1.5 });
      painter.markers(points(), "circle");
      return shown;
    },
    tool: {
      snap: () => ({ from: points().length === 1 ? points()[0] : undefined }),
      down({ at }) {
        if (points().length !== 1) setPoints([at]);
        else if (!samePoint(at, points()[0])) setPoints([points()[0], at]);
      },
      back: () => keep(points().length - 1),
      cancel: () => keep(0),
    },
  };
}
