import { putShapes } from "#core/drawing/edits.ts";
import { type Box, boxCenter } from "#core/geometry/box.ts";
import { scaling, translation } from "#core/geometry/matrix.ts";
import type { Point } from "#core/geometry/point.ts";
import { alignBoxes, type Axis, distributeBoxes } from "#core/operations/arrange.ts";
import { shapeBounds } from "#core/shapes/geometry.ts";
import { transformShape } from "#core/shapes/transform.ts";
import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalDistributeCenter,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalDistributeCenter,
  FlipHorizontal2,
  FlipVertical2,
} from "lucide-solid";
import { edit } from "../state/document.ts";
import { hasSelection, selection } from "../state/selection.ts";
import { restingBox, transformSelection } from "../tools/transform/apply.ts";
import type { Command, Icon } from "./command.ts";

function arranging(id: string, label: string, icon: Icon, least: number, movesOf: (boxes: Box[]) => Point[]): Command {
  const run = (): void =>
    edit(label, (drawing) => {
      const shapes = drawing.shapes.pick(selection());
      const moves = movesOf(shapes.map((shape) => shapeBounds(shape, drawing)));
      return putShapes(
        drawing,
        shapes.map((shape, i) => transformShape(shape, translation(moves[i]), drawing)),
      );
    });
  return { id, label, icon, group: "align", enabled: () => selection().size >= least, run };
}

const align = (side: string, icon: Icon, axis: Axis, share: number): Command =>
  arranging(`align.${axis}.${share}`, `Align ${side}`, icon, 2, (boxes) => alignBoxes(boxes, axis, share));

const distribute = (way: string, icon: Icon, axis: Axis): Command =>
  arranging(`distribute.${axis}`, `Space evenly ${way}`, icon, 3, (boxes) => distributeBoxes(boxes, axis));

function flip(way: string, icon: Icon, x: number): Command {
  const run = (): void => transformSelection("Flip", scaling(x, -x, boxCenter(restingBox())));
  return { id: `flip.${way}`, label: `Flip ${way}`, icon, group: "align", enabled: hasSelection, run };
}

export const aligningCommands: Command[] = [
  align("left", AlignStartVertical, 0, 0),
  align("centres across", AlignCenterVertical, 0, 0.5),
  align("right", AlignEndVertical, 0, 1),
  align("top", AlignStartHorizontal, 1, 1),
  align("centres up and down", AlignCenterHorizontal, 1, 0.5),
  align("bottom", AlignEndHorizontal, 1, 0),
  distribute("across", AlignHorizontalDistributeCenter, 0),
  distribute("up and down", AlignVerticalDistributeCenter, 1),
  flip("horizontally", FlipHorizontal2, -1),
  flip("vertically", FlipVertical2, 1),
];
