import { translation } from "#core/geometry/matrix.ts";
import { ORIGIN, type Point, samePoint } from "#core/geometry/point.ts";
import { type Preset, PRESETS } from "#core/shapes/formula-presets.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { KINDS } from "#core/shapes/kinds.ts";
import { type Blanks, fillPreset } from "#core/shapes/preset-blanks.ts";
import type { Recipe } from "#core/shapes/shape.ts";
import { createSignal } from "solid-js";
import { type Command, type Icon, toolCommand } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";
import { committed } from "../state/document.ts";
import { drawShapes } from "../state/layers.ts";
import { INSPECTOR_PANEL, showPanel } from "../state/panels.ts";
import { leaveTool, pointer } from "../state/tool.ts";
import { paintRecipe } from "../tools/point-tool.ts";
import type { Tool } from "../tools/tool.ts";
import { PresetInputs } from "./formulas.tsx";

type FormulaRecipe = Extract<Recipe, { kind: "explicit" | "parametric" | "implicit" }>;

/** One click places the formula's origin. The curve is then selected, to be edited in the inspector. */
function createPlacingTool(label: string, recipe: () => FormulaRecipe, placed?: () => void): Tool {
  const at = (origin: Point): Recipe =>
    samePoint(origin, ORIGIN) ? recipe() : { ...recipe(), placement: translation(origin) };
  const place = (origin: Point): void => {
    drawShapes(label, [at(origin)]);
    showPanel(INSPECTOR_PANEL);
    leaveTool();
    placed?.();
  };
  return {
    prompt: () => "Click where the formula's origin goes, or type x,y. Enter puts it on the drawing's origin.",
    snap: () => ({}),
    down: ({ at: origin }) => place(origin),
    finish: () => place(ORIGIN),
    paint: (painter) => void paintRecipe(painter, at(pointer()?.at ?? ORIGIN)),
  };
}

/** After the click has run its course, since that hands the focus to the canvas. */
function startTyping(): void {
  setTimeout(() => {
    const input = document.querySelector<HTMLTextAreaElement>(".formula textarea");
    input?.focus();
    input?.select();
  });
}

function formulaCommand(starter: FormulaRecipe, icon: Icon, hint: string): Command {
  const { label } = KINDS[starter.kind];
  return toolCommand({ id: starter.kind, label, group: "formulas", icon, hint }, () =>
    createPlacingTool(label, () => starter, startTyping),
  );
}

const PRESET_ICONS: Readonly<Record<string, Icon>> = {
  naca: iconOf("M22 14C14 8 2 7 2 12.5 2 16 13 14 22 14"),
  involute: iconOf("M9 12a4 4 0 1 0 0 8 4 4 0 0 0 0-8M13 16c7 0 9-9 3-13"),
  cycloid: iconOf("M2 17c0-11 10-11 10 0 0-11 10-11 10 0"),
  spiral: iconOf("M12 12a2 2 0 0 1 4 0 4.5 4.5 0 0 1-9 0 7 7 0 0 1 14 0 9 9 0 0 1-9 9"),
  superellipse: iconOf("M12 5c8 0 9 1 9 7s-1 7-9 7-9-1-9-7 1-7 9-7"),
  cam: iconOf("M5 14C5 9 9 3 13 3s6 6 6 11a7 7 0 0 1-14 0", [12, 14]),
};

function createPresetTool(preset: Preset): Tool {
  const [blanks, setBlanks] = createSignal<Blanks>({});
  const [recipe, setRecipe] = createSignal(fillPreset(preset, {}, {}));
  const change = (typed: Blanks): void => {
    const filled = fillPreset(preset, typed, committed().parameters);
    geometryOf(filled, committed());
    setBlanks(typed);
    setRecipe(filled);
  };
  return {
    ...createPlacingTool(preset.label, recipe),
    Options: () => <PresetInputs preset={preset} blanks={blanks()} onChange={change} />,
  };
}

export const formulaCommands: Command[] = [
  formulaCommand(
    { kind: "explicit", y: "20*sin(x/10)", range: [0, 100] },
    iconOf("M3 3v18h18M7 16c3 0 3-9 6-9s3 6 8 4"),
    "The graph of a formula y(x).",
  ),
  formulaCommand(
    { kind: "parametric", x: "40*cos(t)", y: "20*sin(2*t)", range: [0, 2 * Math.PI] },
    iconOf("M12 12C8 4 3 5 3 12s5 8 9 0 9-7 9 0-5 8-9 0"),
    "The path of two formulas x(t) and y(t).",
  ),
  formulaCommand(
    { kind: "implicit", f: "x^4 + y^4 - 30^4", window: [-50, -50, 50, 50] },
    iconOf("M3 7V3h4M17 3h4v4M21 17v4h-4M7 21H3v-4M12 7a4 5 0 1 0 0 10 4 5 0 0 0 0-10"),
    "The places where a formula f(x, y) is zero.",
  ),
  ...PRESETS.map((preset) =>
    toolCommand(
      { id: `preset.${preset.id}`, label: preset.label, group: "formulas", icon: PRESET_ICONS[preset.id] },
      () => createPresetTool(preset),
    ),
  ),
];
