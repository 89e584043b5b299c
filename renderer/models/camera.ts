import { clamp, direction, type Point } from "#core/geometry/point.ts";
import { mix } from "#core/geometry/vector.ts";
import { addScaled3, type Box3, dot3, ORIGIN3, type Point3, subtract3 } from "#core/surfaces/vector.ts";
import { toRadians } from "#core/units.ts";
import { createMemo, createRoot, createSignal, untrack } from "solid-js";

/** An orthographic view with z up, so that lengths compare across the picture as they do on the sketch. */
export interface Camera {
  /** What lies in the middle of the view, and what orbiting turns about. */
  readonly target: Point3;
  /** In degrees: round z from the front, and up from the level. */
  readonly turn: number;
  readonly tilt: number;
  /** Pixels to the millimetre. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

export const STANDARD_VIEWS = {
  Isometric: { turn: 45, tilt: 35.264 },
  Top: { turn: 0, tilt: 90 },
  Front: { turn: 0, tilt: 0 },
  Right: { turn: 90, tilt: 0 },
  Back: { turn: 180, tilt: 0 },
  Left: { turn: 270, tilt: 0 },
  Bottom: { turn: 0, tilt: -90 },
} as const;

/** Off the diagonal, so that the points of a square net do not hide each other. */
export const FIRST_VIEW = { turn: 32, tilt: 26 };

const [camera, setCamera] = createSignal<Camera>({ ...FIRST_VIEW, target: ORIGIN3, scale: 3, width: 500, height: 610 });
export { camera };

/** Until the user orbits, pans or zooms, a change of the view's size or direction fits this box again. */
let fitted: Box3 | undefined;

export interface Axes {
  readonly right: Point3;
  readonly up: Point3;
  readonly toViewer: Point3;
}

export const cameraAxes: () => Axes = createRoot(() => createMemo(() => axesOf(camera())));

export function axesOf({ turn, tilt }: Pick<Camera, "turn" | "tilt">): Axes {
  const [[cos, sin], [level, rise]] = [direction(toRadians(turn)), direction(toRadians(tilt))];
  return { right: [cos, sin, 0], up: [-sin * rise, cos * rise, level], toViewer: [sin * level, -cos * level, rise] };
}

/** A direction on the screen, y down, where 1 is a vector of length 1 seen side on. */
export function screenDirection(vector: Point3): Point {
  return [dot3(vector, cameraAxes().right), -dot3(vector, cameraAxes().up)];
}

/** CSS pixels from the view's top left corner. */
export function project(point: Point3): Point {
  const { target, scale, width, height } = camera();
  const [x, y] = screenDirection(subtract3(point, target));
  return [width / 2 + scale * x, height / 2 + scale * y];
}

/** The point moved by so many pixels, parallel to the screen. */
export function movedOnScreen(point: Point3, [dx, dy]: Point): Point3 {
  const [{ right, up }, { scale }] = [cameraAxes(), camera()];
  return addScaled3(addScaled3(point, right, dx / scale), up, -dy / scale);
}

const FIT_MARGIN = 36;
const limitScale = (scale: number): number => clamp(scale, 1e-7, 1e5);

function change(fields: Partial<Camera>): void {
  const next = { ...untrack(camera), ...fields };
  if (!fitted) return void setCamera(next);
  const { right, up } = axesOf(next);
  const size = subtract3(fitted.max, fitted.min);
  const scaleFor = (axis: Point3, pixels: number): number =>
    Math.max(pixels - 2 * FIT_MARGIN, pixels / 2) / axis.reduce((sum, part, i) => sum + Math.abs(part) * size[i], 0);
  const scale = limitScale(Math.min(scaleFor(right, next.width), scaleFor(up, next.height)));
  setCamera({ ...next, target: mix(fitted.min, fitted.max, 0.5), scale });
}

export function fitBox(box: Box3): void {
  fitted = box;
  change({});
}

export function resizeCamera(width: number, height: number): void {
  if (width > 0 && height > 0) change({ width, height });
}

export function lookFrom(view: Pick<Camera, "turn" | "tilt">): void {
  change(view);
}

const DEGREES_PER_PIXEL = 0.45;

export function orbitCamera([dx, dy]: Point): void {
  const { turn, tilt } = camera();
  fitted = undefined;
  change({ turn: turn - dx * DEGREES_PER_PIXEL, tilt: clamp(tilt + dy * DEGREES_PER_PIXEL, -90, 90) });
}

export function panCamera([dx, dy]: Point): void {
  fitted = undefined;
  change({ target: movedOnScreen(camera().target, [-dx, -dy]) });
}

/** What lies under `at` stays there. */
export function zoomCamera(factor: number, at?: Point): void {
  const { target, scale, width, height } = camera();
  const next = limitScale(scale * factor);
  const fixed = at ? movedOnScreen(target, [at[0] - width / 2, at[1] - height / 2]) : target;
  fitted = undefined;
  change({ target: mix(fixed, target, scale / next), scale: next });
}

export const isFitted = (): boolean => fitted !== undefined;
