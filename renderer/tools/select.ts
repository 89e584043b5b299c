import { distance, type Point } from "#core/geometry/point.ts";
import { createMemo, createSignal } from "solid-js";
import { contributions } from "../feature.ts";
import { snapPointer } from "../snaps/snap.ts";
import { cancelPreview } from "../state/document.ts";
import { pickAt } from "../state/scene.ts";
import { hasSelection, selectedHandles, setSelectedHandles } from "../state/selection.ts";
import { pointer } from "../state/tool.ts";
import { nearestHandle, paintHandles, shapesWithHandles } from "./handles.ts";
import { grabHandle, grabNothing, grabShape, type SelectGrab } from "./select-grabs.ts";
import { DRAG_THRESHOLD, type Pointer, type Tool } from "./tool.ts";

function grabOfFeature(key: "grab" | "grabBehind", at: Pointer): SelectGrab | undefined {
  for (const ask of contributions(key)) {
    const grab = ask(at);
    if (grab) return grab.snaps ? { ...grab, snap: () => ({}) } : grab;
  }
  return undefined;
}

function grabAt(at: Pointer): SelectGrab {
  const handle = nearestHandle(shapesWithHandles(), at.raw);
  const front = handle ? grabHandle(handle) : grabOfFeature("grab", at);
  if (front) return front;
  const hit = pickAt(at.raw);
  return hit ? grabShape(hit) : (grabOfFeature("grabBehind", at) ?? grabNothing());
}

interface Press {
  readonly grab: SelectGrab;
  readonly start: Pointer;
  readonly dragging: boolean;
}

/**
 * Hover, press, drag and release, for whatever `find` says lies under the pointer. Each kind of thing brings its own
 * behaviour as a Grab.
 */
export function createGrabTool(
  find: (at: Pointer) => SelectGrab,
  idlePrompt: () => string,
): Tool & { hovered: () => SelectGrab | undefined } {
  const [press, setPress] = createSignal<Press>();
  const hovered = createMemo(() => (press() ? undefined : pointer() && find(pointer()!)));
  const movedFar = (a: Point, b: Point): boolean => distance(a, b) > DRAG_THRESHOLD;
  return {
    hovered,
    prompt: () =>
      press()?.dragging
        ? "Release to finish. Shift locks the direction; Esc cancels."
        : (hovered()?.hint ?? idlePrompt()),
    cursor: () => (press()?.grab ?? hovered())?.cursor ?? "default",
    snap: () => (press()?.dragging ? press()!.grab.snap?.() : undefined),
    down(start) {
      const grab = find(start);
      setPress({ grab, start, dragging: false });
      grab.press?.(start);
    },
    move(at) {
      const now = press();
      if (!now || (!now.dragging && !movedFar(at.screen, now.start.screen))) return;
      if (!now.dragging) setPress({ ...now, dragging: true });
      const request = now.dragging ? undefined : now.grab.snap?.();
      now.grab.drag?.(request ? snapPointer(at, request) : at, now.start);
    },
    up(at) {
      const now = press();
      try {
        now?.grab.release?.(at, now.dragging);
      } finally {
        setPress(undefined);
      }
    },
    doubleClick: (at) => find(at).doubleClick?.(at),
    cancel() {
      const was = press() !== undefined;
      setPress(undefined);
      cancelPreview();
      return was;
    },
    paint(painter) {
      hovered()?.paintHover?.(painter);
      press()?.grab.paintDrag?.(painter);
    },
  };
}

export function createSelectTool(): Tool {
  const tool = createGrabTool(grabAt, () =>
    hasSelection()
      ? "Drag a point or the shape. Arrow keys nudge; Delete removes."
      : "Click a shape, or drag a box: rightward takes what is inside, leftward all it touches.",
  );
  return {
    ...tool,
    cancel() {
      if (tool.cancel!()) return true;
      const hadPoints = selectedHandles().length > 0;
      setSelectedHandles([]);
      return hadPoints;
    },
    paint(painter) {
      tool.paint!(painter);
      paintHandles(painter, tool.hovered()?.handle);
    },
  };
}
