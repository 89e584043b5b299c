import { ListChecks } from "lucide-solid";
import type { Feature } from "../feature.ts";
import { paintProblems } from "../panels/checking/markers.ts";
import { CheckPanel } from "../panels/checking/panel.tsx";
import { CHECK_PANEL, followDrawing, openCheck, repairDrawing } from "../panels/checking/state.ts";

export default {
  commands: [
    {
      id: "checkBeforeCutting",
      label: "Check before cutting",
      group: "check",
      keys: ["Mod+Shift+K"],
      hint: "Finds gaps, open ends, duplicates, crossings and tiny pieces.",
      run: openCheck,
    },
    {
      id: "repair",
      label: "Close gaps and remove duplicates",
      group: "check",
      hint: "Repairs the drawing for cutting, in one step.",
      run: repairDrawing,
    },
  ],
  panels: [{ id: CHECK_PANEL, title: "Check", icon: ListChecks, order: 30, View: CheckPanel }],
  overlay: paintProblems,
  start: followDrawing,
} satisfies Feature;
