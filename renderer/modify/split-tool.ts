import { pointOnContour } from "#core/geometry/contour.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import type { Outcome, Spot } from "#core/operations/rework.ts";
import { split } from "#core/operations/split.ts";
import { createMemo, createSignal } from "solid-js";
import { committed } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { pickAt } from "../state/scene.ts";
import { select } from "../state/selection.ts";
import { pointer } from "../state/tool.ts";
import type { Pointer, Tool } from "../tools/tool.ts";
import { partMarks } from "./aftermath.ts";
import { contoursOfAll } from "./preview.ts";
import { tried } from "./run-job.ts";

export function createSplitTool(): Tool {
  select([]);
  /** The first of a closed curve's two places. */
  const [first, setFirst] = createSignal<Spot>();

  // The curve is the one under the pointer itself, since a snap to a crossing lies on two.
  const spotAt = ({ at, raw }: Pointer): Spot | undefined => {
    const branch = first() ?? pickAt(raw) ?? pickAt(at);
    return branch && { shape: branch.shape, contour: branch.contour, t: nearestOnContour(branch.contour, at).t };
  };
  const splitAt = (spot: Spot): Outcome => split(committed(), spot, first()?.t);
  const hovered = createMemo(() => pointer() && spotAt(pointer()!));
  const parts = createMemo(() => {
    const outcome = hovered() && tried(() => splitAt(hovered()!)).value;
    return outcome ? outcome.drawing.shapes.pick(outcome.ids) : [];
  });
  const drop = (): boolean => {
    const had = first() !== undefined;
    setFirst(undefined);
    return had;
  };
  return {
    prompt: () =>
      first()
        ? "Click the second place on this closed curve."
        : "Click the place on a curve at which to cut it in two.",
    snap: () => ({}),
    down(at) {
      const spot = spotAt(at);
      if (!spot) return;
      if (spot.contour.closed && !first()) return void setFirst(spot);
      editAndSelect("Split", () => splitAt(spot), { surgery: true });
      drop();
    },
    back: drop,
    cancel: drop,
    paint(painter) {
      partMarks(contoursOfAll(parts()))(painter);
      const spots = [first(), hovered()].filter((spot) => spot !== undefined);
      painter.markers(
        spots.map(({ contour, t }) => pointOnContour(contour, t)),
        "cross",
        { size: 9, width: 2, color: painter.theme.ink },
      );
    },
  };
}
