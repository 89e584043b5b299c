import type { BooleanOperation } from "#core/operations/boolean.ts";
import { reverse } from "#core/operations/reverse.ts";
import { splitAtCrossings } from "#core/operations/split.ts";
import { Scissors, Sigma, SquaresIntersect, SquaresSubtract, SquaresUnite } from "lucide-solid";
import { type Command, type Icon, toolCommand } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";
import type { Feature } from "../feature.ts";
import { markSelection, paintAftermath, directionMarks, joinMarks, partMarks } from "../modify/aftermath.ts";
import { CHAMFER, createBevelTool, FILLET } from "../modify/bevel-tool.tsx";
import { createCombineTool, OPERATION_LABELS } from "../modify/combine-tool.tsx";
import { createExtendTool } from "../modify/extend-tool.tsx";
import { createOffsetTool } from "../modify/offset-tool.tsx";
import { contoursIn } from "../modify/picking.ts";
import { commitJob } from "../modify/run-job.ts";
import { paintSection, SectionPanel } from "../modify/section-panel.tsx";
import { createSplitTool } from "../modify/split-tool.ts";
import { createTrimTool } from "../modify/trim-tool.ts";
import { committed } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { notify } from "../state/notices.ts";
import { showPanel } from "../state/panels.ts";
import { hasSelection, selection } from "../state/selection.ts";

function splitSelection(): void {
  const outcome = splitAtCrossings(committed(), selection(), contoursIn);
  editAndSelect("Split at crossings", () => outcome, { surgery: true });
  markSelection(partMarks);
  notify(outcome.note!);
}

function reverseSelection(): void {
  const outcome = reverse(committed(), selection());
  editAndSelect("Reverse", () => outcome, { surgery: true });
  markSelection(directionMarks);
  notify(outcome.note!);
}

function combineCommand(operation: BooleanOperation, icon: Icon, hint: string, key: string): Command {
  const command = {
    id: operation,
    label: OPERATION_LABELS[operation],
    group: "booleans",
    icon,
    hint,
    keys: [key],
  } as const;
  return toolCommand(command, () => createCombineTool(operation));
}

const onSelection = { group: "join", enabled: hasSelection, inContextMenu: true } as const;

export default {
  commands: [
    toolCommand(
      {
        id: "trim",
        label: "Trim",
        group: "cut",
        keys: ["T"],
        icon: Scissors,
        hint: "Remove the part of a curve between those that cross it.",
      },
      createTrimTool,
    ),
    toolCommand(
      {
        id: "extend",
        label: "Extend",
        group: "cut",
        keys: ["X"],
        icon: iconOf("M3 12h6M12 12h5M14 9l3 3-3 3M21 4v16"),
        hint: "Lengthen a curve to the next one, or by a length.",
      },
      createExtendTool,
    ),
    toolCommand(
      {
        id: "split",
        label: "Split",
        group: "cut",
        keys: ["Shift+X"],
        icon: iconOf("M3 19c1-4 2.5-6 5.5-7.5M15.5 9.5c2-.5 4-.5 5.5 0M11 4l2 14"),
        hint: "Cut a curve in two at a point.",
      },
      createSplitTool,
    ),
    {
      id: "splitAtCrossings",
      label: "Split at crossings",
      group: "cut",
      enabled: hasSelection,
      hint: "Cut the selected curves wherever another meets them.",
      run: splitSelection,
    },
    toolCommand(
      {
        id: "fillet",
        label: "Fillet",
        group: "corners",
        keys: ["F"],
        icon: iconOf("M4 20v-6A10 10 0 0 1 14 4h6", [4, 4]),
        hint: "Round a corner, or join two curves with a tangent arc.",
      },
      () => createBevelTool(FILLET),
    ),
    toolCommand(
      {
        id: "chamfer",
        label: "Chamfer",
        group: "corners",
        keys: ["Shift+F"],
        icon: iconOf("M4 20v-7l9-9h7", [4, 4]),
        hint: "Cut a corner off with a line.",
      },
      () => createBevelTool(CHAMFER),
    ),
    toolCommand(
      {
        id: "offset",
        label: "Offset",
        group: "corners",
        keys: ["O"],
        icon: iconOf("M3 21v-6A12 12 0 0 1 15 3h6M10 21v-6a5 5 0 0 1 5-5h6"),
        hint: "Add a parallel curve, or grow or inset a profile with its holes.",
      },
      createOffsetTool,
    ),
    {
      ...onSelection,
      id: "join",
      label: "Join",
      keys: ["J"],
      hint: "Make one shape of curves whose ends meet.",
      run: async () => (await commitJob("Join", "join", null)) && markSelection(joinMarks),
    },
    {
      ...onSelection,
      id: "explode",
      label: "Explode",
      keys: ["Shift+J"],
      hint: "Make a shape of each line, arc and span.",
      run: async () => (await commitJob("Explode", "explode", null)) && markSelection(partMarks),
    },
    { ...onSelection, id: "reverse", label: "Reverse", hint: "Swap a curve's start and end.", run: reverseSelection },
    combineCommand("union", SquaresUnite, "Merge closed profiles into one.", "U"),
    combineCommand("difference", SquaresSubtract, "Cut closed profiles out of another.", "Shift+U"),
    combineCommand("intersection", SquaresIntersect, "Keep what closed profiles have in common.", "Alt+U"),
    {
      id: "sectionProperties",
      label: "Section properties",
      group: "check",
      hint: "Area, centroid, second moments and section moduli of the selection.",
      run: () => showPanel("section"),
    },
  ],
  panels: [{ id: "section", title: "Section", icon: Sigma, order: 40, View: SectionPanel }],
  overlay(painter) {
    paintSection(painter);
    paintAftermath(painter);
  },
} satisfies Feature;
