import { FileInput, FileOutput } from "lucide-solid";
import { runCommand } from "../commands/table.ts";
import { ExportDialog } from "../exchange/export-dialog.tsx";
import { canRepeatExport, repeatExport } from "../exchange/export.ts";
import { pickAndImport } from "../exchange/import.ts";
import type { Feature } from "../feature.ts";
import { committed } from "../state/document.ts";
import { openDialog } from "../state/panels.ts";

function openExport(): void {
  const { shapes, models } = committed();
  if (shapes.size === 0 && models.length > 0) runCommand("models.export");
  else openDialog(ExportDialog);
}

export default {
  commands: [
    {
      id: "import",
      label: "Import…",
      group: "exchange",
      keys: ["Mod+I"],
      icon: FileInput,
      hint: "Add a DXF, an SVG, an airfoil or a table of points to this drawing.",
      run: pickAndImport,
    },
    {
      id: "export",
      label: "Export…",
      group: "exchange",
      keys: ["Mod+E"],
      icon: FileOutput,
      hint: "Write a DXF, an SVG, a PDF template, or points as CSV or .dat.",
      run: openExport,
    },
    {
      id: "repeatExport",
      label: "Repeat last export",
      group: "exchange",
      keys: ["Mod+Shift+E"],
      hint: "Write the same file again, with the same settings.",
      run: () => (canRepeatExport() ? repeatExport() : openExport()),
    },
  ],
} satisfies Feature;
