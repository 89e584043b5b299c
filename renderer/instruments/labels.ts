import { type Box, boxContains, boxesOverlap } from "#core/geometry/box.ts";
import type { Point } from "#core/geometry/point.ts";
import { RULER_SIZE } from "../canvas/grid.ts";
import type { Painter } from "../canvas/painter.ts";

export interface Label {
  readonly at: Point;
  readonly text: string;
  readonly color: string;
  /** The side of `at` on which it should stand; above if left out. */
  readonly toward?: Point;
  /** Coloured text on a plain plate, for what needs no attention. */
  readonly quiet?: boolean;
}

/** Puts each label on its side or else the other, and leaves out any that would cover an earlier one or leave the view. */
export function paintLabels(painter: Painter, labels: readonly Label[]): void {
  const { canvas, panel } = painter.theme;
  const room: Box = [RULER_SIZE, RULER_SIZE, painter.view.width, painter.view.height];
  const taken: Box[] = [];
  for (const { at, text, color, toward = [0, 1], quiet } of labels) {
    const halfWidth = 3.2 * text.length + 6;
    const [x, y] = painter.toScreen(at);
    const isFree = ([dx, dy]: Point): boolean => {
      const box: Box = [x + dx - halfWidth, y + dy - 9, x + dx + halfWidth, y + dy + 9];
      return boxContains(room, box) && !taken.some((other) => boxesOverlap(other, box));
    };
    const offset = [1, -1]
      .map((side): Point => [side * toward[0] * (halfWidth + 10), -side * toward[1] * 19])
      .find(isFree);
    if (offset)
      taken.push(
        painter.label(at, text, { offset, color: quiet ? color : canvas, background: quiet ? `${panel}d9` : color }),
      );
  }
}
