import type { Box } from "#core/geometry/box.ts";
import type { Shape } from "#core/shapes/shape.ts";
import type { Component } from "solid-js";
import type { Painter } from "./canvas/painter.ts";
import type { Command, Icon } from "./commands/command.ts";
import type { Measure } from "./state/numbers.ts";
import type { Grab, Pointer } from "./tools/tool.ts";

export interface InspectorSection {
  /** Its place: 10 name and layer, 20 a kind's own numbers, 30 points, 40 size and position, 50 and up the rest. */
  readonly order: number;
  /** Reactive. `shapes` is the selection, which may be empty. */
  applies(shapes: readonly Shape[]): boolean;
  readonly View: Component;
}

/** A tab of the sidebar. It gets a command in the View menu by itself. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly icon: Icon;
  readonly order: number;
  readonly View: Component;
}

/** A further column of the points table, such as weights. */
export interface PointColumn {
  readonly label: string;
  readonly measure: Measure;
  value(index: number): number;
  set(index: number, value: number): Shape;
}

/** What one area of the program adds to the window. Each file in `features/` exports one as its default. */
export interface Feature {
  readonly commands?: readonly Command[];
  readonly sections?: readonly InspectorSection[];
  readonly panels?: readonly Panel[];
  pointColumns?(shape: Shape): readonly PointColumn[];
  /** Paints over the drawing. It is reactive, and runs on each frame of a drag or pan: cull with `painter.box`. */
  overlay?(painter: Painter): void;
  /** Paints between the grid and the drawing. */
  underlay?(painter: Painter): void;
  /** What it shows beside the shapes, for Zoom to fit. */
  extent?(): Box;
  /** Colours that replace the layer's, by shape id. Return the same map while nothing changes. */
  shapeColors?(): ReadonlyMap<string, string>;
  /** Asked by the select tool after the handles and before the shapes. */
  grab?(pointer: Pointer): Grab | undefined;
  /** Asked by the select tool when nothing else is under the pointer. */
  grabBehind?(pointer: Pointer): Grab | undefined;
  /** Beside the sketch, in a flex row: it renders nothing while it is closed. */
  readonly Pane?: Component;
  /** Below the sketch, in a flex column, likewise. */
  readonly Dock?: Component;
  /** Page elements over the canvas, placed with `toScreen`. */
  readonly OverCanvas?: Component;
  readonly StatusItem?: Component;
  /** Runs once, in the window's reactive root. */
  start?(): void;
}

const installed: Feature[] = [];

export function installFeatures(all: readonly Feature[]): void {
  installed.push(...all);
}

/** What the features give under one key. */
export function contributions<Key extends keyof Feature>(key: Key): NonNullable<Feature[Key]>[] {
  return installed.map((feature) => feature[key]).filter((part) => part !== undefined);
}
