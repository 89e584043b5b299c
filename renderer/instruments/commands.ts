import { ChartSpline, Table, TriangleAlert } from "lucide-solid";
import { type Command, toolCommand } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";
import { showPanel } from "../state/panels.ts";
import { selection } from "../state/selection.ts";
import { compareSelected, compareWithClipboard, compareWithFile } from "./comparison.ts";
import { createDivideTool } from "./divide-tool.tsx";
import { createProbeTool } from "./probe-tool.ts";
import { type Chart, chart, setChart, showChart, showProbe, showsProbe } from "./probe.ts";
import * as settings from "./settings.ts";

export const COMB_ICON = iconOf(
  "M4 20C7 12 17 12 20 20M6 16.8 2.5 13M8.7 14.8 6 7.5M12 14V4.5M15.3 14.8 18 7.5M18 16.8 21.5 13",
);
const INFLECTION_ICON = iconOf("M2 17C5 3 9 4 10.5 9M13.5 15C15 20 19 21 22 7M12 9l3 3-3 3-3-3z");
const RADIUS_ICON = iconOf("M3 21C6 10 8 4 12 4s6 6 9 17M12 4v9", [12, 13]);
const JOINT_ICON = iconOf("M2 19 9 12M15 9C18 8 21 11 22 17M15.5 10a3.5 3.5 0 1 1-7 0 3.5 3.5 0 1 1 7 0");
const PROBE_ICON = iconOf("M3 21C6 10 18 10 21 21M12 12.7V3M9.5 5.5 12 3l2.5 2.5M12 12.7h10", [12, 12.7]);
const BASIS_ICON = iconOf("M3 4C6 15 10 20 21 20M21 4C18 15 14 20 3 20M3 20C8 6 16 6 21 20");
const DIVIDE_ICON = iconOf("M3 19C6 6 18 6 21 19", [3, 19, 7.6, 10.9, 16.4, 10.9, 21, 19]);

type Description = Pick<Command, "id" | "label" | "icon" | "keys" | "hint">;

/** Switching an instrument on brings up its figures. */
function toggle(description: Description, checked: () => boolean, set: (on: boolean) => void): Command {
  const run = (): void => {
    set(!checked());
    if (checked()) showPanel(settings.INSTRUMENTS_PANEL);
  };
  return { ...description, group: "instruments", checked, run };
}

function chartToggle(description: Description, shown: Chart): Command {
  return toggle(
    description,
    () => chart() === shown,
    (on) => (on ? showChart(shown) : setChart(undefined)),
  );
}

function constructAtProbe(on: boolean): void {
  settings.setShowsConstruction(on);
  if (on) showProbe(true);
}

const oneSelected = (): boolean => selection().size === 1;

export const instrumentCommands: readonly Command[] = [
  toolCommand(
    {
      id: "probe",
      label: "Probe",
      group: "measure",
      keys: ["I"],
      icon: PROBE_ICON,
      hint: "Slide along a curve and read its tangent, curvature and arc length.",
    },
    createProbeTool,
  ),
  toolCommand(
    {
      id: "divide",
      label: "Divide into equal lengths",
      group: "measure",
      icon: DIVIDE_ICON,
      hint: "Ticks, pieces or points at equal distances along a curve.",
    },
    createDivideTool,
  ),
  toggle(
    { id: "comb", label: "Curvature comb", keys: ["K"], icon: COMB_ICON, hint: "A fair curve has a smooth comb." },
    settings.showsComb,
    settings.setShowsComb,
  ),
  toggle(
    {
      id: "inflections",
      label: "Mark inflections",
      icon: INFLECTION_ICON,
      hint: "Where the curve changes the way it turns.",
    },
    settings.showsInflections,
    settings.setShowsInflections,
  ),
  toggle(
    { id: "leastRadius", label: "Mark the least radius", icon: RADIUS_ICON, hint: "The tightest bend of each curve." },
    settings.showsLeastRadius,
    settings.setShowsLeastRadius,
  ),
  toggle(
    {
      id: "radiusWarning",
      label: "Warn of tight bends",
      icon: TriangleAlert,
      hint: "Colours what is under a radius, such as a cutter's.",
    },
    settings.warnsOfRadius,
    settings.setWarnsOfRadius,
  ),
  toggle(
    { id: "joints", label: "Grade joints", icon: JOINT_ICON, hint: "Continuity: G0, G1 or G2, and C1 or C2." },
    settings.showsJoints,
    settings.setShowsJoints,
  ),
  toggle(
    { id: "showProbe", label: "Show the probe", icon: PROBE_ICON, hint: "Drag it along the selected curve." },
    showsProbe,
    showProbe,
  ),
  toggle(
    {
      id: "probeConstruction",
      label: "Construction at the probe",
      hint: "De Casteljau's, or for a B-spline de Boor's.",
    },
    () => showsProbe() && settings.showsConstruction(),
    constructAtProbe,
  ),
  chartToggle(
    {
      id: "curvaturePlot",
      label: "Curvature plot",
      keys: ["Shift+K"],
      icon: ChartSpline,
      hint: "Curvature against arc length.",
    },
    "curvature",
  ),
  chartToggle(
    {
      id: "basisPlot",
      label: "Basis functions",
      icon: BASIS_ICON,
      hint: "How much each control point weighs at the probe.",
    },
    "basis",
  ),
  chartToggle(
    {
      id: "coefficients",
      label: "Coefficients",
      icon: Table,
      hint: "The probed piece in the power, Hermite and Bernstein bases.",
    },
    "coefficients",
  ),
  {
    id: "compareCurves",
    label: "Compare two curves",
    group: "instruments",
    hint: "Greatest distance and norms. The second selected is the reference.",
    enabled: () => selection().size === 2,
    run: compareSelected,
  },
  {
    id: "compareFile",
    label: "Compare with a file of points…",
    group: "instruments",
    enabled: oneSelected,
    run: compareWithFile,
  },
  {
    id: "comparePasted",
    label: "Compare with pasted points",
    group: "instruments",
    enabled: oneSelected,
    run: compareWithClipboard,
  },
];
