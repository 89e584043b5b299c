import { SlidersHorizontal } from "lucide-solid";
import { createEffect, on } from "solid-js";
import { clipboardCommands } from "../commands/clipboard.ts";
import { drawingCommands } from "../commands/drawing.ts";
import { editingCommands } from "../commands/editing.ts";
import { listenToKeyboard } from "../commands/keyboard.ts";
import { pointCommands } from "../commands/points.ts";
import { viewingCommands, zoomToFit } from "../commands/viewing.ts";
import type { Feature } from "../feature.ts";
import { bulgeColumn, everydayKindSections } from "../panels/inspector/everyday-kinds.tsx";
import { generalSections } from "../panels/inspector/general.tsx";
import { Inspector } from "../panels/inspector/inspector.tsx";
import { pointsSection } from "../panels/inspector/points-table.tsx";
import { newLayer } from "../panels/layers.tsx";
import { Palette } from "../panels/palette.tsx";
import { Shortcuts } from "../panels/shortcuts.tsx";
import { documentNumber } from "../state/document.ts";
import { INSPECTOR_PANEL, openDialog } from "../state/panels.ts";
import { setSelectTool } from "../state/tool.ts";
import { createSelectTool } from "../tools/select.ts";

export default {
  commands: [
    ...editingCommands,
    ...clipboardCommands,
    ...pointCommands,
    ...viewingCommands,
    ...drawingCommands,
    { id: "addLayer", label: "Add layer", group: "organise", run: newLayer },
    { id: "palette", label: "Find a command…", group: "help", keys: ["Mod+K", "/"], run: () => openDialog(Palette) },
    {
      id: "shortcuts",
      label: "Keyboard shortcuts",
      group: "help",
      keys: ["?", "F1"],
      run: () => openDialog(Shortcuts),
    },
  ],
  sections: [...generalSections, ...everydayKindSections, pointsSection],
  panels: [{ id: INSPECTOR_PANEL, title: "Inspector", icon: SlidersHorizontal, order: 0, View: Inspector }],
  pointColumns: bulgeColumn,
  start() {
    setSelectTool(createSelectTool);
    listenToKeyboard();
    createEffect(on(documentNumber, zoomToFit, { defer: true }));
  },
} satisfies Feature;
