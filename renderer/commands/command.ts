import type { Component } from "solid-js";
import { activeToolId, startTool } from "../state/tool.ts";
import type { Tool } from "../tools/tool.ts";

export type Icon = Component<{ size?: number | string }>;

interface Group {
  readonly menu: string;
  /** A group with a name is a submenu. */
  readonly name?: string;
  /** It has a slot in the tool rail, which shows the one of its commands that was last used. */
  readonly rail?: string;
}

/** Where commands stand. This order is that of the menus, the rail and the shortcut sheet. */
export const GROUPS = {
  open: { menu: "File" },
  save: { menu: "File" },
  exchange: { menu: "File" },
  quit: { menu: "File" },
  history: { menu: "Edit" },
  clipboard: { menu: "Edit" },
  selection: { menu: "Edit", rail: "Select" },
  points: { menu: "Edit" },
  organise: { menu: "Edit" },
  zoom: { menu: "View" },
  display: { menu: "View" },
  panels: { menu: "View" },
  lines: { menu: "Draw", rail: "Lines" },
  arcs: { menu: "Draw", rail: "Circles and arcs" },
  pen: { menu: "Draw", rail: "Pen" },
  throughPoints: { menu: "Draw", rail: "Curves through points" },
  controlPoints: { menu: "Draw", rail: "Curves by control points" },
  formulas: { menu: "Draw", name: "Formula", rail: "Formula curves" },
  transform: { menu: "Modify", name: "Transform", rail: "Transform" },
  arrays: { menu: "Modify", name: "Array", rail: "Arrays" },
  align: { menu: "Modify", name: "Align" },
  cut: { menu: "Modify", rail: "Trim, extend and split" },
  corners: { menu: "Modify", rail: "Fillet, chamfer and offset" },
  join: { menu: "Modify" },
  booleans: { menu: "Modify", name: "Combine", rail: "Union, difference and intersection" },
  refine: { menu: "Curve", rail: "Fit, fair and match" },
  convert: { menu: "Curve" },
  dimensions: { menu: "Constrain", rail: "Dimensions" },
  constraints: { menu: "Constrain", rail: "Constraints" },
  constraintOptions: { menu: "Constrain" },
  measure: { menu: "Analyse", rail: "Measure and probe" },
  instruments: { menu: "Analyse" },
  check: { menu: "Analyse" },
  modelView: { menu: "3D" },
  surfaces: { menu: "3D" },
  spaceCurves: { menu: "3D" },
  modelOutput: { menu: "3D" },
  help: { menu: "Help" },
} as const satisfies Record<string, Group>;

export type GroupName = keyof typeof GROUPS;

export function groupOf(name: GroupName): Group {
  return GROUPS[name];
}

/** One row of the table that feeds the menus, the rail, the palette, the keys and the shortcut sheet. */
export interface Command {
  readonly id: string;
  /** Distinct among all commands. It ends in "…" if a dialog follows. */
  readonly label: string;
  readonly group: GroupName;
  /** Such as "L", "Shift+A" or "Mod+S", where Mod is Ctrl, or ⌘ on a Mac. The first is the one shown. */
  readonly keys?: readonly string[];
  /** A command of a rail group stands in the rail if it has one. */
  readonly icon?: Icon;
  /** A short sentence for its tooltip, which the palette also searches. */
  readonly hint?: string;
  /** Offered in the canvas's context menu whenever it is enabled. */
  readonly inContextMenu?: boolean;
  /** These two are reactive, and must be cheap. */
  enabled?(): boolean;
  checked?(): boolean;
  /** Makes it a submenu, such as Open Recent. */
  items?(): readonly Command[];
  /** What it throws or rejects with is shown to the user. */
  run?(): unknown;
  readonly isTool?: boolean;
}

export function toolCommand(command: Omit<Command, "run">, create: () => Tool): Command {
  return {
    ...command,
    isTool: true,
    checked: () => activeToolId() === command.id,
    run: () => startTool(command.id, create),
  };
}
