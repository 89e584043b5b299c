import { isDimension } from "#core/constraints/schema.ts";
import { Eye, Ruler, WandSparkles } from "lucide-solid";
import { createMemo, createRoot } from "solid-js";
import { theme } from "../canvas/theme.ts";
import { type Command, toolCommand } from "../commands/command.ts";
import type { Feature } from "../feature.ts";
import { LabelEditor } from "../panels/constraints/label-editor.tsx";
import {
  ConstraintSection,
  constraintsOfSelection,
  ConstraintsPanel,
  deleteConstraints,
  FreedomStatus,
} from "../panels/constraints/panel.tsx";
import type { Preference } from "../state/preferences.ts";
import { createDimensionTool } from "../tools/constraints/dimension-tool.tsx";
import { setEdited } from "../tools/constraints/editing.ts";
import { startSolving } from "../tools/constraints/filter.ts";
import { dimensionsExtent, grabMark, paintConstraints } from "../tools/constraints/overlay.ts";
import { relationCommands } from "../tools/constraints/relation-tool.ts";
import {
  dimensionsShown,
  freedom,
  glyphsShown,
  inferring,
  selectedConstraint,
  setDimensionsShown,
  setGlyphsShown,
  setInferring,
} from "../tools/constraints/state.ts";
import { ICONS } from "../tools/constraints/symbols.ts";
import { groupsAround } from "#core/constraints/groups.ts";
import { committed } from "../state/document.ts";
import { selection } from "../state/selection.ts";

const shapeColors = createRoot(() =>
  createMemo(() => new Map([...freedom().settled].map((id) => [id, theme().success])), new Map<string, string>(), {
    equals: (a, b) => a.size === b.size && [...a].every(([id, color]) => b.get(id) === color),
  }),
);

function toggle(command: Omit<Command, "group">, [checked, set]: Preference<boolean>): Command {
  return { ...command, group: "constraintOptions", checked, run: () => set(!checked()) };
}

export default {
  commands: [
    toolCommand(
      {
        id: "dimension",
        label: "Dimension",
        group: "dimensions",
        keys: ["D"],
        icon: ICONS.distance,
        hint: "A length, distance, radius, diameter or angle, by what you click.",
      },
      createDimensionTool,
    ),
    {
      id: "editDimension",
      label: "Change dimension",
      group: "dimensions",
      keys: ["F2"],
      inContextMenu: true,
      enabled: () => selectedConstraint() !== undefined && isDimension(selectedConstraint()!),
      run: () => setEdited(selectedConstraint()),
    },
    ...relationCommands,
    {
      id: "removeConstraints",
      label: "Remove constraints",
      group: "constraintOptions",
      hint: "Frees the selected shapes of their constraints and dimensions.",
      inContextMenu: true,
      enabled: () => committed().constraints.length > 0 && groupsAround(committed(), selection()).length > 0,
      run: () => deleteConstraints(constraintsOfSelection()),
    },
    toggle(
      {
        id: "inferConstraints",
        label: "Infer constraints",
        icon: WandSparkles,
        hint: "What snaps while you draw stays so. Hold Ctrl (⌘) to draw free.",
      },
      [inferring, setInferring],
    ),
    toggle({ id: "showConstraints", label: "Show constraints", icon: Eye, keys: ["Shift+G"] }, [
      glyphsShown,
      setGlyphsShown,
    ]),
    toggle({ id: "showDimensions", label: "Show dimensions", icon: Ruler }, [dimensionsShown, setDimensionsShown]),
  ],
  sections: [{ order: 5, applies: () => selectedConstraint() !== undefined, View: ConstraintSection }],
  panels: [{ id: "constraints", title: "Constraints", icon: ICONS.perpendicular, order: 40, View: ConstraintsPanel }],
  overlay: paintConstraints,
  extent: dimensionsExtent,
  shapeColors,
  grab: grabMark,
  OverCanvas: LabelEditor,
  StatusItem: FreedomStatus,
  start: startSolving,
} satisfies Feature;
