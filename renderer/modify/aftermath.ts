import { pointOnContour, startOf, tangentOnContour } from "#core/geometry/contour.ts";
import { contourLength, parameterAtLength } from "#core/geometry/length.ts";
import { addScaled, perpendicular } from "#core/geometry/point.ts";
import { reverse } from "#core/operations/reverse.ts";
import { createSignal } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { committed } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { notify } from "../state/notices.ts";
import { contoursOf } from "../state/scene.ts";
import { selectedShapes, selection } from "../state/selection.ts";

const MOST_SHAPES_ARROWED = 200;

/** A reversed curve looks as it did, so arrows show its direction for as long as it stays selected. */
const [arrowed, setArrowed] = createSignal<ReadonlySet<string>>();

export function reverseSelection(): void {
  const outcome = reverse(committed(), selection());
  editAndSelect("Reverse", () => outcome, { surgery: true });
  setArrowed(selection());
  notify(outcome.note!);
}

export function paintDirections(painter: Painter): void {
  if (arrowed() !== selection()) return;
  const contours = selectedShapes().slice(0, MOST_SHAPES_ARROWED).flatMap(contoursOf);
  const size = 5 / painter.view.scale;
  const arrows = contours.flatMap((contour) =>
    [1 / 6, 1 / 2, 5 / 6].map((share) => {
      const t = parameterAtLength(contour, share * contourLength(contour));
      const [point, heading] = [pointOnContour(contour, t), tangentOnContour(contour, t)];
      const barb = (side: number) => addScaled(addScaled(point, heading, -size), perpendicular(heading), side * size);
      return [barb(1), addScaled(point, heading, size), barb(-1)];
    }),
  );
  painter.polylines(arrows, { width: 2 });
  painter.markers(contours.map(startOf), "circle", { size: 13, fill: "transparent" });
}
