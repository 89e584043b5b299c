import type { Point } from "#core/geometry/point.ts";
import type { Component } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import type { PlacedPoint } from "../state/intent.ts";

/** `at` is snapped if the tool snaps; `raw` never is. Both are in millimetres. */
export interface Pointer extends PlacedPoint {
  readonly raw: Point;
  readonly screen: Point;
  readonly shift: boolean;
  readonly alt: boolean;
}

/** What a tool that wants a point tells the snaps. */
export interface SnapRequest {
  /** The point before: lengths, angles, perpendiculars and tangents are taken from it. */
  readonly from?: Point;
  /** The tool's own points so far, to snap to and line up with. */
  readonly points?: readonly Point[];
  /** Points to line up with, but not to land on. */
  readonly alignWith?: readonly Point[];
  /** Shapes that are being moved. */
  readonly ignore?: ReadonlySet<string>;
}

/**
 * A small state machine on signals. Whatever a handler throws is shown to the user. `prompt`, `cursor` and `paint`
 * are reactive: they run again when a signal they read changes, such as `pointer()`.
 */
export interface Tool {
  /** What it wants next, for the status line. */
  prompt(): string;
  /** A CSS cursor; a crosshair if left out. */
  cursor?(): string;
  /** Return a request while it wants a point. The pointer then snaps, and a typed point arrives as a click. */
  snap?(): SnapRequest | undefined;
  down?(pointer: Pointer): void;
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  /** Follows the second click's `down` and `up`. Without it, a double click calls `finish`. */
  doubleClick?(pointer: Pointer): void;
  /** Enter. */
  finish?(): void;
  /** Backspace, and Undo in mid-gesture. Returns whether there was something to take back. */
  back?(): boolean;
  /** Esc. Returns whether there was something to drop; if not, the tool is left. */
  cancel?(): boolean;
  /** First refusal of what the user typed on the canvas, such as a radius. Returns whether it took it. */
  typed?(text: string): boolean;
  paint?(painter: Painter): void;
  /** Controls for the bar that floats above the canvas. */
  Options?: Component;
}

/** Something other than a shape that the select tool can hover, click and drag: a label, a glyph, an image. */
export interface Grab {
  readonly cursor?: string;
  /** For the status line while it is hovered. */
  readonly hint?: string;
  /** Whether the pointer snaps during the drag. */
  readonly snaps?: boolean;
  press?(pointer: Pointer): void;
  /** Usually calls `preview`. Esc drops the preview, and `release` is then not called. */
  drag?(pointer: Pointer, start: Pointer): void;
  release?(pointer: Pointer, dragged: boolean): void;
  doubleClick?(pointer: Pointer): void;
  paintHover?(painter: Painter): void;
}

/** How far the pointer moves before a press becomes a drag, in pixels. */
export const DRAG_THRESHOLD = 4;
