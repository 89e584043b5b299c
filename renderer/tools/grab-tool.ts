import { distance, type Point } from "#core/geometry/point.ts";
import { createMemo, createSignal } from "solid-js";
import { snapPointer } from "../snaps/snap.ts";
import { cancelPreview } from "../state/document.ts";
import { pointer } from "../state/tool.ts";
import type { SelectGrab } from "./select-grabs.ts";
import { DRAG_THRESHOLD, type Pointer, type Tool } from "./tool.ts";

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
        ? `Release to finish. ${press()!.grab.shiftHint ?? ""} Esc cancels.`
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
