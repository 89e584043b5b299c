import { STARTERS } from "#core/surfaces/starters.ts";
import type { Axis } from "#core/surfaces/vector.ts";
import { Box, Cylinder, FileSpreadsheet, Torus } from "lucide-solid";
import type { Command, Icon } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";
import { committed } from "../state/document.ts";
import { openDialog } from "../state/panels.ts";
import { beginSlicing, importSpaceCurve, projectActiveCurve } from "./actions.ts";
import { lookFrom, STANDARD_VIEWS } from "./camera.ts";
import { ExportDialog } from "./export-dialog.tsx";
import { MODEL_ICONS } from "./icons.ts";
import { beginLoft, beginRevolve } from "./source-dialog.tsx";
import * as state from "./state.ts";

function starter(name: keyof typeof STARTERS, label: string, icon: Icon): Command {
  const group = STARTERS[name]().kind === "surface" ? "surfaces" : "spaceCurves";
  return { id: `models.${name}`, label, group, icon, run: () => state.createModel(STARTERS[name]()) };
}

/** All that makes a model. */
export const creationCommands: readonly Command[] = [
  starter("patch", "Patch", MODEL_ICONS.surface),
  starter("tube", "Tube", Cylinder),
  starter("torus", "Torus", Torus),
  {
    id: "models.loft",
    label: "Loft…",
    group: "surfaces",
    icon: iconOf(
      "M8 5a4 1.6 0 1 0 8 0a4 1.6 0 1 0-8 0M3 18a9 3 0 1 0 18 0a9 3 0 1 0-18 0M8 5c0 6-5 7-5 13M16 5c0 6 5 7 5 13",
    ),
    hint: "A surface through the selected profiles, each at its height.",
    run: beginLoft,
  },
  {
    id: "models.revolve",
    label: "Revolve…",
    group: "surfaces",
    icon: iconOf("M12 2v3m0 3v3m0 3v3m0 3v2M16 4c-2 4 5 7 4 12c-.3 2-2 3-3 4M8 4c2 4-5 7-4 12c.3 2 2 3 3 4"),
    hint: "A surface made by turning the selected profile about an axis.",
    run: beginRevolve,
  },
  starter("helix", "Helix", MODEL_ICONS.helix),
  starter("parametric", "3D formula", MODEL_ICONS.parametric),
  starter("spline", "3D spline", MODEL_ICONS.spline),
  starter("bezier", "3D Bézier", MODEL_ICONS.bezier),
  {
    id: "models.table",
    label: "3D spline from table…",
    group: "spaceCurves",
    icon: FileSpreadsheet,
    hint: "A spline through the x, y, z rows of a file.",
    run: importSpaceCurve,
  },
];

const viewChoices = Object.entries(STANDARD_VIEWS).map(([name, view]): Command => ({
  id: `models.view.${name}`,
  label: `${name} view`,
  group: "modelView",
  run() {
    state.setViewOpen(true);
    lookFrom(view);
    state.fitModels();
  },
}));

function shadingChoice(shading: state.Shading, label: string, icon: Icon, hint?: string): Command {
  const run = (): void => {
    state.setShading(shading);
    state.setViewOpen(true);
  };
  return {
    id: `models.${shading}`,
    label,
    group: "modelView",
    icon,
    hint,
    checked: () => state.shading() === shading,
    run,
  };
}

const PROJECTIONS: Readonly<Record<Axis, string>> = { z: "Top", y: "Front", x: "Right" };

const projectionChoices = (Object.keys(PROJECTIONS) as Axis[]).map((axis): Command => ({
  id: `models.project.${axis}`,
  label: `Project from the ${PROJECTIONS[axis].toLowerCase()}`,
  group: "modelOutput",
  enabled: () => state.activeCurve() !== undefined,
  run: () => projectActiveCurve(axis),
}));

export const modelCommands: readonly Command[] = [
  {
    id: "models.view",
    label: "3D view",
    group: "modelView",
    keys: ["Mod+3"],
    icon: Box,
    checked: state.viewOpen,
    run: () => state.setViewOpen(!state.viewOpen()),
  },
  { id: "models.views", label: "Standard views", group: "modelView", items: () => viewChoices },
  shadingChoice("shaded", "Shaded", iconOf("M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18M7.5 11a5 5 0 0 1 3.5-3.5")),
  shadingChoice(
    "wireframe",
    "Wireframe",
    iconOf("M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18a4 9 0 1 0 0 18a4 9 0 1 0 0-18M3.5 9h17M3.5 15h17"),
  ),
  shadingChoice(
    "zebra",
    "Zebra stripes",
    iconOf("M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18M3.2 13.5q8-1 10.300-10.300M6 18.5q10-2 12.5-12.5M11 21q8-2 10-10"),
    "Stripes break at a crease, and kink where the curvature jumps.",
  ),
  {
    id: "models.net",
    label: "Control net",
    group: "modelView",
    icon: iconOf("M5 5h14v14h-14zM12 5v14M5 12h14", [5, 5, 19, 5, 5, 19, 19, 19, 12, 12]),
    checked: state.netShown,
    run: () => state.setNetShown(!state.netShown()),
  },
  ...creationCommands,
  {
    id: "models.slice",
    label: "Slice surface…",
    group: "modelOutput",
    hint: "Cuts the surface into curves on new layers, such as ribs.",
    enabled: () => state.activeSurface() !== undefined,
    run: beginSlicing,
  },
  {
    id: "models.project",
    label: "Project into the sketch",
    group: "modelOutput",
    enabled: () => state.activeCurve() !== undefined,
    items: () => projectionChoices,
  },
  {
    id: "models.export",
    label: "Export 3D…",
    group: "modelOutput",
    hint: "OBJ or STL; for space curves also DXF or CSV.",
    enabled: () => committed().models.length > 0,
    run: () => openDialog(ExportDialog),
  },
  {
    id: "models.delete",
    label: "Delete model",
    group: "modelOutput",
    enabled: () => state.activeModel() !== undefined,
    run: () => state.deleteModel(state.activeModel()!),
  },
];
