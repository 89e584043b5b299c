import { type Drawing, isEditable } from "#core/drawing/drawing.ts";
import { boundsOf, roughBounds } from "#core/geometry/bounds.ts";
import { boxOfPoints, growBox } from "#core/geometry/box.ts";
import { intersectContours } from "#core/geometry/intersections.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { linePiece } from "#core/geometry/piece.ts";
import { type Point, samePoint } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { MEETING_DISTANCE } from "#core/operations/chain.ts";
import { type Branch, branchesOf } from "#core/operations/rework.ts";
import { partToTrim, trim, trimStops } from "#core/operations/trim.ts";
import { createMemo, createSignal } from "solid-js";
import { cancelPreview, commitPreview, committed, preview } from "../state/document.ts";
import { pickAt, visibleIn } from "../state/scene.ts";
import { select } from "../state/selection.ts";
import type { Tool } from "../tools/tool.ts";
import { contoursIn, hoveredHit } from "./picking.ts";
import { paintGoing } from "./preview.ts";
import { tried } from "./run-job.ts";

/** One press, and all that it has trimmed so far. */
interface Sweep {
  readonly trail: readonly Point[];
  readonly drawing: Drawing;
  /** By the id that a shape had at the press, the ids of its parts. */
  readonly parts: ReadonlyMap<string, readonly string[]>;
}

function cuttersOf(contour: Contour): Contour[] {
  return contoursIn(growBox(boundsOf([contour], roughBounds), MEETING_DISTANCE)).filter((other) => other !== contour);
}

/** The cutters are the curves as they were at the press, so the order of a sweep does not matter. */
function trimmedAt(sweep: Sweep, { shape, contour }: Branch, point: Point): Sweep {
  const ids = sweep.parts.get(shape.id) ?? [shape.id];
  const spot = branchesOf(sweep.drawing.shapes.pick(ids), sweep.drawing)
    .map((part) => ({ ...part, ...nearestOnContour(part.contour, point) }))
    .find(({ distance }) => distance <= MEETING_DISTANCE);
  if (!spot) return sweep;
  const trimmed = trim(sweep.drawing, spot, cuttersOf(contour));
  return {
    ...sweep,
    drawing: trimmed.drawing,
    parts: new Map(sweep.parts).set(shape.id, [...new Set([...ids, ...trimmed.ids])]),
  };
}

function sweptTo(sweep: Sweep, to: Point): Sweep {
  const from = sweep.trail[sweep.trail.length - 1];
  if (samePoint(from, to)) return sweep;
  const stroke = { pieces: [linePiece(from, to)], closed: false };
  let swept: Sweep = { ...sweep, trail: [...sweep.trail, to] };
  for (const { shape, contours } of visibleIn(boxOfPoints([from, to]))) {
    for (const contour of isEditable(committed(), shape) ? contours : []) {
      for (const { point } of intersectContours(stroke, contour).points)
        swept = trimmedAt(swept, { shape, contour }, point);
    }
  }
  return swept;
}

export function createTrimTool(): Tool {
  select([]);
  const [sweep, setSweep] = createSignal<Sweep>();
  const hit = hoveredHit();
  const hovered = createMemo(() => (sweep() ? undefined : hit()?.contour));
  const stops = createMemo(() => hovered() && tried(() => trimStops(hovered()!, cuttersOf(hovered()!))).value);
  const doomed = createMemo(() => hit() && stops() && partToTrim(hit()!, stops()!));
  const show = (next: Sweep): void => {
    if (next.drawing !== (sweep()?.drawing ?? committed())) preview(() => next.drawing, { surgery: true });
    setSweep(next);
  };
  return {
    prompt: () => "Click the part to remove, or drag across several. It goes as far as the curves that cross it.",
    down({ raw }) {
      const start = { trail: [raw], drawing: committed(), parts: new Map() };
      const spot = pickAt(raw);
      show(spot ? trimmedAt(start, spot, spot.point) : start);
    },
    move: ({ raw }) => void (sweep() && show(sweptTo(sweep()!, raw))),
    up() {
      const last = sweep();
      setSweep(undefined);
      if (last) commitPreview("Trim");
    },
    cancel() {
      const was = sweep() !== undefined;
      setSweep(undefined);
      cancelPreview();
      return was;
    },
    paint(painter) {
      if (doomed()) paintGoing(painter, [doomed()!], painter.theme.danger);
      painter.polylines([sweep()?.trail ?? []], { color: painter.theme.danger });
    },
  };
}
