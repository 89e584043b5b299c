import { moveHandles } from "#core/drawing/handles.ts";
import { translation } from "#core/geometry/matrix.ts";
import { type Point, scale } from "#core/geometry/point.ts";
import type { Unit } from "#core/units.ts";
import { edit } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { hasSelection, selectedHandles } from "../state/selection.ts";
import { panBy } from "../state/view.ts";
import { selectedHandleMoves } from "./select-grabs.ts";
import { transformSelection } from "./transform/apply.ts";

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const STEP_MM: Record<Unit, number> = { mm: 1, cm: 1, m: 10, in: 1.27 };
const PAN_PIXELS = 40;

/** Moves the selected points, or else the selected shapes, or else the view. */
export function nudge(key: string, steps: number): void {
  const [x, y] = DIRECTIONS[key];
  const by = scale([x, y], steps * STEP_MM[units()]);
  if (selectedHandles().length > 0) {
    const handles = selectedHandleMoves(by);
    edit("Nudge", (drawing) => moveHandles(drawing, handles), { handles });
  } else if (hasSelection()) {
    transformSelection("Nudge", translation(by));
  } else {
    panBy(scale([-x, y], steps * PAN_PIXELS));
  }
}
