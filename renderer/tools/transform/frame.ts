import { type Box, boxAround, boxCenter, boxContains, boxSize, growBox, isEmptyBox } from "#core/geometry/box.ts";
import {
  IDENTITY,
  type Matrix,
  rotation,
  scaling,
  transformPoint,
  transformPoints,
  translation,
} from "#core/geometry/matrix.ts";
import { add, angleBetween, distance, dot, type Point, subtract } from "#core/geometry/point.ts";
import { toDegrees, toRadians } from "#core/units.ts";
import { createMemo, createSignal } from "solid-js";
import type { Painter } from "../../canvas/painter.ts";
import { roundedShift } from "../../snaps/snap.ts";
import { commitPreview } from "../../state/document.ts";
import { formatAngle, formatNumber, formatPoint } from "../../state/numbers.ts";
import { PICK_REACH } from "../../state/scene.ts";
import { selection } from "../../state/selection.ts";
import { leaveTool, pointer } from "../../state/tool.ts";
import { pixels } from "../../state/view.ts";
import { createGrabTool } from "../grab-tool.ts";
import { paintReadout } from "../point-tool.ts";
import type { SelectGrab } from "../select-grabs.ts";
import type { Pointer, Tool } from "../tool.ts";
import { previewTransform, restingBox } from "./apply.ts";
import { withSelection } from "./with-selection.ts";

/** Each handle's place as shares of the box's width and height: the corners in order round it, then the sides. */
// prettier-ignore
const SHARES: readonly Point[] = [[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]];
const CURSORS = ["nesw", "nwse", "nesw", "nwse", "ns", "ew", "ns", "ew"];
const KNOB_HEIGHT = 28;

interface Step {
  readonly matrix: Matrix;
  readonly readout: string;
}

const placeIn = (box: Box, [u, v]: Point): Point => [box[0] + u * (box[2] - box[0]), box[1] + v * (box[3] - box[1])];

/** A corner keeps the proportions unless Shift is held. Dragged through the far side, the shapes are mirrored. */
function stretch(box: Box, share: Point, { at, shift }: Pointer): Step | undefined {
  const fixed = placeIn(box, [1 - share[0], 1 - share[1]]);
  const [from, to] = [subtract(placeIn(box, share), fixed), subtract(at, fixed)];
  const even = dot(from, to) / dot(from, from);
  const keepsProportions = !share.includes(0.5) && !shift;
  const [x, y] = [0, 1].map((axis) =>
    keepsProportions ? even : Math.abs(from[axis]) < 1e-9 ? 1 : to[axis] / from[axis],
  );
  if (!(Math.abs(x * y) > 1e-9)) return undefined;
  const [width, height] = boxSize(box);
  const size = formatPoint([Math.abs(x) * width, Math.abs(y) * height], 2).replace(",", " ×");
  return { matrix: scaling(x, y, fixed), readout: x === y ? `${size}   ${formatNumber(100 * x, 1)}%` : size };
}

function turn(pivot: Point, { raw, shift }: Pointer, start: Pointer): Step {
  const step = shift ? 15 : 1;
  const degrees = step * Math.round(toDegrees(angleBetween(subtract(start.raw, pivot), subtract(raw, pivot))) / step);
  return { matrix: rotation(toRadians(degrees), pivot), readout: formatAngle(degrees) };
}

function createFrameTool(): Tool {
  const box = createMemo(restingBox);
  const [chosenPivot, setPivot] = createSignal<Point>();
  const [step, setStep] = createSignal<Step>();
  const pivot = (): Point => chosenPivot() ?? boxCenter(box());
  const knob = (): Point => add(placeIn(box(), [0.5, 1]), [0, pixels(KNOB_HEIGHT)]);

  const transforming = (label: string, stepAt: (now: Pointer, start: Pointer) => Step | undefined): SelectGrab => ({
    drag(now, start) {
      const next = stepAt(now, start);
      if (next) previewTransform(setStep(next).matrix);
    },
    release() {
      setStep(undefined);
      commitPreview(label);
    },
  });

  const find = ({ raw }: Pointer): SelectGrab => {
    const isAt = (place: Point): boolean => distance(place, raw) <= pixels(PICK_REACH + 1);
    const snap = () => ({ ignore: selection() });
    const index = SHARES.findIndex((share) => isAt(placeIn(box(), share)));
    if (isAt(knob())) {
      return {
        ...transforming("Rotate", (now, start) => turn(pivot(), now, start)),
        cursor: "grab",
        hint: "Drag to rotate. Shift turns by 15°.",
        shiftHint: "Shift turns by 15°.",
      };
    }
    if (isAt(pivot())) {
      return {
        cursor: "crosshair",
        hint: "Drag to set the centre of rotation.",
        snap: () => ({}),
        drag: ({ at }) => setPivot(at),
      };
    }
    if (index >= 0) {
      const hint =
        index < 4
          ? "Drag to scale. Shift frees the proportions."
          : "Drag to stretch, or through the far side to mirror.";
      return {
        ...transforming("Scale", (now) => stretch(box(), SHARES[index], now)),
        cursor: `${CURSORS[index]}-resize`,
        hint,
        shiftHint: index < 4 ? "Shift frees the proportions." : undefined,
        snap,
      };
    }
    if (!boxContains(growBox(box(), pixels(PICK_REACH)), boxAround(raw, 0))) return { release: leaveTool };
    const slide = (now: Pointer, start: Pointer): Step => {
      const by = roundedShift(subtract(now.raw, start.raw), now);
      return { matrix: translation(by), readout: formatPoint(by, 2) };
    };
    return { ...transforming("Move", slide), cursor: "move", shiftHint: "Shift locks the direction." };
  };

  const paintFrame = (painter: Painter): void => {
    const { matrix = IDENTITY, readout } = step() ?? {};
    const handles = transformPoints(
      matrix,
      SHARES.map((share) => placeIn(box(), share)),
    );
    painter.polylines([[...handles.slice(0, 4), handles[0]]]);
    painter.markers(handles, "square");
    if (!step()) painter.line(handles[6], knob());
    if (!step()) painter.marker(knob(), "circle", { size: 9 });
    const center = chosenPivot() ?? transformPoint(matrix, pivot());
    painter.marker(center, "circle", { size: 10, fill: "transparent" });
    painter.marker(center, "plus", { size: 13 });
    if (pointer()) paintReadout(painter, pointer()!.at, readout);
  };

  const tool = createGrabTool(
    find,
    () => "Drag a handle to scale, the knob to rotate, or the inside to move. Enter finishes.",
  );
  return {
    ...tool,
    finish: leaveTool,
    cancel() {
      setStep(undefined);
      return tool.cancel!();
    },
    paint: (painter) => isEmptyBox(box()) || paintFrame(painter),
  };
}

export const createFreeTransformTool = (): Tool => withSelection("transform", createFrameTool);
