import { type Box, boxCenter, boxSize, isEmptyBox } from "#core/geometry/box.ts";
import { clamp, type Point } from "#core/geometry/point.ts";
import { LIMITS } from "#core/limits.ts";
import { createSignal } from "solid-js";

/** Screen positions are CSS pixels from the canvas's top left corner, always worked out relative to `center`. */
export interface View {
  readonly center: Point;
  /** Pixels to the millimetre. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** The scale at which a millimetre is one on a 96 dpi screen. */
export const ACTUAL_SIZE = 96 / 25.4;
const HOME = { center: [100, 40] as Point, scale: 3 };
const FIT_MARGIN = 64;

const [view, setView] = createSignal<View>({ ...HOME, width: 930, height: 650 });
export { view };

export function toScreen(point: Point, { center, scale, width, height }: View = view()): Point {
  return [(point[0] - center[0]) * scale + width / 2, height / 2 - (point[1] - center[1]) * scale];
}

export function toWorld(screen: Point, { center, scale, width, height }: View = view()): Point {
  return [center[0] + (screen[0] - width / 2) / scale, center[1] + (height / 2 - screen[1]) / scale];
}

/** The length in millimetres of so many pixels. */
export function pixels(count: number): number {
  return count / view().scale;
}

export function visibleBox(of: View = view()): Box {
  return [...toWorld([0, of.height], of), ...toWorld([of.width, 0], of)];
}

const limitScale = (scale: number): number => clamp(scale, 2e-7, 1e6);

export function lookAt(center: Point, scale: number): void {
  const [x, y] = center.map((value) => clamp(value, -LIMITS.coordinate, LIMITS.coordinate));
  setView((old) => ({ ...old, center: [x, y], scale: limitScale(scale) }));
}

export function resizeView(width: number, height: number): void {
  if (width > 0 && height > 0) setView((old) => ({ ...old, width, height }));
}

export function panBy([dx, dy]: Point): void {
  const { center, scale } = view();
  lookAt([center[0] - dx / scale, center[1] + dy / scale], scale);
}

/** The point under `screen` stays there. */
export function zoomBy(factor: number, screen: Point = [view().width / 2, view().height / 2]): void {
  const scale = limitScale(view().scale * factor);
  const fixed = toWorld(screen);
  lookAt(
    [fixed[0] - (screen[0] - view().width / 2) / scale, fixed[1] + (screen[1] - view().height / 2) / scale],
    scale,
  );
}

export function resetView(): void {
  lookAt(HOME.center, HOME.scale);
}

export function zoomToBox(box: Box): void {
  if (isEmptyBox(box)) return resetView();
  const [width, height] = boxSize(box);
  const room = (side: number): number => Math.max(side - 2 * FIT_MARGIN, side / 2);
  const scale = Math.min(room(view().width) / width, room(view().height) / height);
  lookAt(boxCenter(box), Number.isFinite(scale) ? scale : view().scale);
}
