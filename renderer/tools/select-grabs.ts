import { isEditable } from "#core/drawing/drawing.ts";
import { putShapes } from "#core/drawing/edits.ts";
import { type HandleMove, moveHandles } from "#core/drawing/handles.ts";
import { type Hit, piecesIn, pieceTouchesBox } from "#core/drawing/picking.ts";
import { type Box, boxAround, boxContains, boxOfPoints } from "#core/geometry/box.ts";
import { translation } from "#core/geometry/matrix.ts";
import { add, type Point, subtract } from "#core/geometry/point.ts";
import { sameHandle } from "#core/shapes/kind.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { createSignal } from "solid-js";
import { toggleSmooth } from "../commands/points.ts";
import { roundedShift, snapPointer } from "../snaps/snap.ts";
import { commitPreview, committed, edit, preview } from "../state/document.ts";
import { boundsOfShapes, contoursOf, visibleIn } from "../state/scene.ts";
import {
  isHandleSelected,
  select,
  selectedHandles,
  selection,
  setSelectedHandles,
  toggleSelected,
} from "../state/selection.ts";
import { handlesOf, nearestHandle, type PlacedHandle, shapesWithHandles } from "./handles.ts";
import type { Grab, Pointer, SnapRequest } from "./tool.ts";
import { previewTransform } from "./transform/apply.ts";

/** The select tool's own grabs also say what to snap to, and paint while they are dragged. */
export interface SelectGrab extends Grab {
  readonly handle?: PlacedHandle;
  /** What Shift does during the drag. */
  readonly shiftHint?: string;
  snap?(): SnapRequest | undefined;
  paintDrag?: Grab["paintHover"];
}

/** The selected handles, each moved by `by` from where the committed drawing has it. */
export function selectedHandleMoves(by: Point): HandleMove[] {
  return selectedHandles().flatMap((ref) => {
    const shape = committed().shapes.get(ref.shape);
    const handle = shape && handlesOf(shape).find((one) => sameHandle(one, ref));
    return handle ? [{ shape: ref.shape, part: ref.part, index: ref.index, to: add(handle.at, by) }] : [];
  });
}

export function grabHandle(handle: PlacedHandle): SelectGrab {
  const isThis = (other: { shape: string } & Pick<PlacedHandle, "part" | "index">): boolean =>
    other.shape === handle.shape && sameHandle(other, handle);
  const shape = committed().shapes.get(handle.shape)!;
  const others = handlesOf(shape).filter((other) => !isThis(other) && other.role === "node");
  const neighbours = others.filter(
    ({ index }, i) => Math.abs(index - handle.index) <= 1 || i === 0 || i === others.length - 1,
  );
  let wasSelected = false;
  return {
    handle,
    cursor: "move",
    hint: "Drag to move the point. Shift-click adds it to the selected points.",
    shiftHint: "Shift locks the angle.",
    snap: () => ({
      from: handle.anchor ?? (shape.kind === "line" ? others[0].at : handle.at),
      alignWith: handle.role === "node" ? neighbours.map(({ at }) => at) : [],
      ignore: new Set(selectedHandles().map((ref) => ref.shape)),
    }),
    press({ shift }) {
      wasSelected = isHandleSelected(handle);
      if (!selection().has(handle.shape)) select([...(shift ? selection() : []), handle.shape]);
      if (!wasSelected) setSelectedHandles([...(shift ? selectedHandles() : []), handle]);
    },
    drag({ at, snap, free }) {
      const handles = selectedHandleMoves(subtract(at, handle.at)).map((move) =>
        isThis(move) ? { ...move, to: at } : move,
      );
      preview((drawing) => moveHandles(drawing, handles), { handles, dropped: { at, snap, free } });
    },
    release({ shift }, dragged) {
      if (dragged) commitPreview("Move point");
      else if (wasSelected) setSelectedHandles(shift ? selectedHandles().filter((ref) => !isThis(ref)) : [handle]);
    },
    doubleClick: () => shape.kind === "path" && toggleSmooth(),
  };
}

export function grabShape(hit: Hit): SelectGrab {
  const { id } = hit.shape;
  let wasSelected = false;
  let base: Point | undefined;
  let startedAt = hit.point;
  const more = kindOf(hit.shape).insertPoint ? ", double-click to add a point" : "";
  return {
    hint: `${hit.shape.name ?? kindOf(hit.shape).label}: click to select, drag to move${more}.`,
    shiftHint: "Shift locks the direction.",
    // Grabbed by a notable point, the shape snaps by that point. Otherwise it moves by round distances.
    snap: () => (base ? { from: base, ignore: selection() } : undefined),
    press(pointer) {
      wasSelected = selection().has(id);
      if (!wasSelected) select([...(pointer.shift ? selection() : []), id]);
      const { snap } = snapPointer({ ...pointer, shift: false }, {});
      base = snap?.shapes.includes(id) && snap.type !== "nearest" ? snap.at : undefined;
      startedAt = pointer.raw;
    },
    drag(pointer) {
      const by = base ? subtract(pointer.at, base) : roundedShift(subtract(pointer.raw, startedAt), pointer);
      previewTransform(translation(by));
    },
    release({ shift }, dragged) {
      if (dragged) commitPreview("Move");
      else if (wasSelected && shift) toggleSelected(id);
      else if (wasSelected) select([id]);
    },
    doubleClick() {
      const { insertPoint } = kindOf(hit.shape);
      if (!insertPoint) return;
      edit("Add point", (drawing) => putShapes(drawing, [insertPoint(hit.shape, hit)]), { surgery: true });
      const added = nearestHandle(committed().shapes.pick([id]), hit.point);
      setSelectedHandles(added ? [added] : []);
    },
    paintHover: (painter) => painter.contours(contoursOf(hit.shape), { width: 4, opacity: 0.35 }),
  };
}

/** Dragged to the right it takes what lies wholly inside; dragged to the left, all that it touches. */
function idsInBox(box: Box, touching: boolean): string[] {
  return visibleIn(box)
    .filter(({ shape }) => isEditable(committed(), shape))
    .filter((entry) => {
      if (boxContains(box, [entry.minX, entry.minY, entry.maxX, entry.maxY])) return true;
      if (!touching) return boxContains(box, boundsOfShapes([entry.shape]));
      return piecesIn([entry], box).some(({ piece }) => pieceTouchesBox(piece, box));
    })
    .map(({ shape }) => shape.id);
}

export function grabNothing(): SelectGrab {
  const [span, setSpan] = createSignal<{ box: Box; touching: boolean }>();
  return {
    cursor: "default",
    drag: (now: Pointer, start: Pointer) =>
      setSpan({ box: boxOfPoints([start.raw, now.raw]), touching: now.raw[0] < start.raw[0] }),
    release({ shift }) {
      const { box, touching } = span() ?? {};
      const ids = box ? idsInBox(box, touching!) : [];
      // A box that takes no shape takes the points of the selected ones.
      const handles = box && ids.length === 0 ? shapesWithHandles().flatMap(handlesOf) : [];
      const points = handles.filter(({ at, part }) => part === "point" && boxContains(box!, boxAround(at, 0)));
      if (points.length > 0) setSelectedHandles([...(shift ? selectedHandles() : []), ...points]);
      else
        select([
          ...(shift ? selection() : []),
          ...committed()
            .shapes.pick(ids)
            .map(({ id }) => id),
        ]);
    },
    paintDrag(painter) {
      const { box, touching } = span() ?? {};
      if (!box) return;
      const [[left, top], [right, bottom]] = [painter.toScreen([box[0], box[3]]), painter.toScreen([box[2], box[1]])];
      painter.context.fillStyle = `${painter.theme.accent}14`;
      painter.context.fillRect(left, top, right - left, bottom - top);
      painter.rectangle(box, { dash: touching ? [4, 3] : [] });
    },
  };
}
