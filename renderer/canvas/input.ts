import { clamp, type Point, subtract } from "#core/geometry/point.ts";
import { createSignal, onCleanup } from "solid-js";
import { holdsMod, isTextField } from "../commands/keys.ts";
import { snapPointer } from "../snaps/snap.ts";
import { cancelPreview } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { activeTool, setPointer } from "../state/tool.ts";
import { panBy, toWorld, zoomBy } from "../state/view.ts";
import type { Pointer } from "../tools/tool.ts";
import { keepAltOfDrags } from "./alt-key.ts";

const [panning, setPanning] = createSignal<"ready" | "moving">();
export { panning };

/** A trackpad's scroll goes on for a moment, and some of its steps look like a wheel's. */
const TRACKPAD_MEMORY_MS = 300;

function isWheelNotch(event: WheelEvent): boolean {
  const { wheelDeltaY = 0 } = event as { wheelDeltaY?: number };
  const wholeNotches = wheelDeltaY !== 0 && wheelDeltaY % 120 === 0;
  return (
    event.deltaMode !== event.DOM_DELTA_PIXEL || (event.deltaX === 0 && (wholeNotches || Math.abs(event.deltaY) >= 100))
  );
}

/** Turns the canvas's events into panning, zooming and the active tool's handlers. */
export function listenToCanvas(element: HTMLElement): void {
  const listeners = new AbortController();
  const { signal } = listeners;
  onCleanup(() => listeners.abort());
  keepAltOfDrags(signal);
  let screen: Point | undefined;
  let spaceHeld = false;
  let pressed = false;
  let lastTrackpadTime = -Infinity;

  const locate = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return (screen = [event.clientX - left, event.clientY - top]);
  };

  const readPointer = (event: MouseEvent | KeyboardEvent, place: Point): Pointer => {
    const raw = toWorld(place);
    const plain = { at: raw, raw, screen: place, shift: event.shiftKey, alt: event.altKey, free: holdsMod(event) };
    const request = activeTool()?.snap?.();
    return setPointer(request ? snapPointer(plain, request) : plain);
  };

  const send = (handler: "down" | "move" | "up", event: MouseEvent | KeyboardEvent, place: Point): void =>
    attempt(() => {
      const pointer = readPointer(event, place);
      activeTool()?.[handler]?.(pointer);
    });

  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });

  on("pointerdown", (event) => {
    element.focus({ preventScroll: true });
    const place = locate(event);
    if (event.button === 2) return void readPointer(event, place);
    element.setPointerCapture(event.pointerId);
    if (event.button === 1 || spaceHeld) {
      event.preventDefault();
      setPanning("moving");
    } else if (event.button === 0) {
      pressed = true;
      send("down", event, place);
    }
  });
  on("pointermove", (event) => {
    const before = screen;
    const place = locate(event);
    if (panning() === "moving") panBy(subtract(place, before ?? place));
    else send("move", event, place);
  });
  on("pointerup", (event) => {
    if (panning() === "moving") setPanning(spaceHeld ? "ready" : undefined);
    else if (pressed) send("up", event, locate(event));
    pressed = false;
  });
  on("pointercancel", () => {
    setPanning(undefined);
    if (pressed) attempt(() => activeTool()?.cancel?.() && cancelPreview());
    pressed = false;
  });
  on("pointerleave", () => {
    screen = undefined;
    setPointer((last) => (activeTool()?.snap?.()?.from ? last : undefined));
  });
  on("dblclick", (event) =>
    attempt(() => {
      const tool = activeTool();
      if (tool?.doubleClick) tool.doubleClick(readPointer(event, locate(event)));
      else tool?.finish?.();
    }),
  );
  on("wheel", (event) => {
    event.preventDefault();
    const place = locate(event);
    const isTrackpad = !isWheelNotch(event) || event.timeStamp - lastTrackpadTime < TRACKPAD_MEMORY_MS;
    if (event.ctrlKey) zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 100), place);
    else if (isTrackpad) panBy([-event.deltaX, -event.deltaY]);
    else
      zoomBy(
        1.2 ** -clamp(event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / 100 : event.deltaY / 3, -5, 5),
        place,
      );
    if (isTrackpad && !event.ctrlKey) lastTrackpadTime = event.timeStamp;
    send("move", event, place);
  });

  const onKey = (event: KeyboardEvent): void => {
    const down = event.type === "keydown";
    const target = event.target as Element;
    if (event.code === "Space" && (!down || target === element || target === document.body)) {
      if (down) event.preventDefault();
      spaceHeld = down;
      if (panning() !== "moving") setPanning(down ? "ready" : undefined);
    } else if (screen && ["Shift", "Control", "Meta", "Alt"].includes(event.key) && !isTextField(target)) {
      send("move", event, screen);
    }
  };
  window.addEventListener("keydown", onKey, { signal });
  window.addEventListener("keyup", onKey, { signal });
  const letGo = (): void => {
    spaceHeld = false;
    setPanning(undefined);
  };
  window.addEventListener("blur", letGo, { signal });
}
