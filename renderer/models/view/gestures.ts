import { distance, dot, type Point, scale, subtract } from "#core/geometry/point.ts";
import { vectorLike } from "#core/geometry/vector.ts";
import { moveControlPoint } from "#core/surfaces/edits.ts";
import { addScaled3, type Point3 } from "#core/surfaces/vector.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { batch, createSignal, onCleanup } from "solid-js";
import { cancelPreview, commitPreview, preview } from "../../state/document.ts";
import { attempt } from "../../state/notices.ts";
import { units } from "../../state/numbers.ts";
import { PICK_REACH } from "../../state/scene.ts";
import { DRAG_THRESHOLD } from "../../tools/tool.ts";
import { camera, movedOnScreen, orbitCamera, panCamera, project, screenDirection, zoomCamera } from "../camera.ts";
import { activeProbe } from "../derived.ts";
import * as state from "../state.ts";
import { activePoint, arrowAt, controlPointAt, curveAt, nearestOnCurve, UNIT_VECTORS } from "./picking.ts";

interface Gesture {
  /** `step` is the move since the last call, `total` since the press. */
  drag(move: { at: Point; step: Point; total: Point }): void;
  click?(): void;
  finish?(): void;
  cancel?(): void;
}

/** The coordinates that changed, rounded to the largest power of ten of the drawing's unit that is under a pixel. */
function tidied(from: Point3, to: Point3): Point3 {
  const unit = MM_PER_UNIT[units()];
  const step = unit * 10 ** Math.floor(Math.log10(1 / camera().scale / unit));
  const rounded = (value: number): number => Number((Math.round(value / step) * step).toPrecision(14)) + 0;
  return vectorLike(to, (axis) => (to[axis] === from[axis] ? to[axis] : rounded(to[axis])));
}

/** Drags the picked control point: along an axis, or else parallel to the screen. */
function pointGesture(axis: number | undefined): Gesture {
  const [model, place, from] = [state.activeModel()!, state.activePlace()!, activePoint()!];
  const moved = (total: Point): Point3 => {
    if (axis === undefined) return movedOnScreen(from, total);
    const along = screenDirection(UNIT_VECTORS[axis]);
    return addScaled3(from, UNIT_VECTORS[axis], dot(total, along) / dot(along, along) / camera().scale);
  };
  const end = (settle: () => void) => (): void =>
    batch(() => {
      state.setDragging(false);
      settle();
    });
  return {
    drag: ({ total }) =>
      batch(() => {
        state.setDragging(true);
        preview(state.replacing(moveControlPoint(model, place, tidied(from, moved(total)))));
      }),
    finish: end(() => commitPreview("Move control point")),
    cancel: end(cancelPreview),
  };
}

function isOnProbe(at: Point): boolean {
  const probe = activeProbe();
  return probe !== undefined && !state.activeModel()!.hidden && distance(project(probe.point), at) <= PICK_REACH;
}

const ARROW_KEYS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Returns whether the key was one of the view's. Others go on to the window's commands. */
function handleKey({ key, shiftKey }: KeyboardEvent): boolean {
  const model = state.activeModel();
  if (key in ARROW_KEYS) (shiftKey ? panCamera : orbitCamera)(scale(ARROW_KEYS[key], 100 / 3));
  else if (["+", "=", "-"].includes(key)) zoomCamera(key === "-" ? 1 / 1.25 : 1.25);
  else if (key === "Home") state.fitModels();
  else if (key === "Escape") state.choosePlace(undefined);
  else if (key !== "Delete" && key !== "Backspace") return false;
  // With a point picked the key might mean the point, so it removes nothing rather than the whole model.
  else if (model && !state.activePlace()) state.deleteModel(model);
  return true;
}

/** Handles the pointer, the wheel and the keys. Gives the CSS cursor. */
export function listenToView(element: HTMLElement, surfaceAt: (at: Point) => string | undefined): () => string {
  const [cursor, setCursor] = createSignal("default");
  let held: { gesture: Gesture; start: Point; last: Point; dragged: boolean } | undefined;

  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  const pickModel = (at: Point): void => {
    const hit = curveAt(at);
    const id = hit?.curve.id ?? surfaceAt(at);
    state.choosePlace(undefined);
    if (id !== undefined) state.chooseModel(id);
    if (hit) state.setProbeShare(hit.share);
  };

  const gestureFor = (event: PointerEvent, start: Point): Gesture => {
    if (event.button !== 0 || event.shiftKey) return { drag: ({ step }) => panCamera(step) };
    const axis = arrowAt(start);
    const place = axis === undefined ? controlPointAt(start) : state.activePlace();
    if (place) {
      state.chooseModel(state.activeModel()!.id);
      state.choosePlace(place);
      return pointGesture(axis);
    }
    if (isOnProbe(start)) {
      const curve = state.activeCurve()!;
      return { drag: ({ at }) => state.setProbeShare((share) => nearestOnCurve(curve, at, share).share) };
    }
    return { drag: ({ step }) => orbitCamera(step), click: () => pickModel(start) };
  };

  const cancel = (): void => {
    held?.gesture.cancel?.();
    held = undefined;
  };

  const listen = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, (event) => attempt(() => handle(event)), { passive: false });

  listen("pointerdown", (event) => {
    if (held) return;
    const start = placeOf(event);
    element.setPointerCapture(event.pointerId);
    held = { gesture: gestureFor(event, start), start, last: start, dragged: false };
  });
  listen("pointermove", (event) => {
    const at = placeOf(event);
    if (!held)
      return void setCursor(arrowAt(at) !== undefined || controlPointAt(at) || isOnProbe(at) ? "move" : "default");
    held.dragged ||= distance(at, held.start) > DRAG_THRESHOLD;
    if (!held.dragged) return;
    held.gesture.drag({ at, step: subtract(at, held.last), total: subtract(at, held.start) });
    held.last = at;
  });
  listen("pointerup", () => {
    const ended = held;
    held = undefined;
    if (ended?.dragged) ended.gesture.finish?.();
    else ended?.gesture.click?.();
  });
  listen("pointercancel", cancel);
  listen("blur", cancel);
  listen("contextmenu", (event) => event.preventDefault());
  listen("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    if (!held) zoomCamera(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), placeOf(event));
  });
  listen("keydown", (event) => {
    if (held && !["Shift", "Control", "Alt", "Meta"].includes(event.key)) {
      // Any other command would act on a drawing that the drag is about to replace.
      event.preventDefault();
      if (event.key === "Escape") cancel();
    } else if (!event.ctrlKey && !event.metaKey && handleKey(event)) event.preventDefault();
  });
  onCleanup(cancel);
  return cursor;
}
