import { mergeDrawing } from "#core/drawing/copy.ts";
import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { InputError } from "#core/errors.ts";
import { formatOf, INPUT_FORMATS, TABLE_FORMATS } from "#core/formats/options.ts";
import { IDENTITY } from "#core/geometry/matrix.ts";
import { createComponent } from "solid-js";
import { zoomToFit } from "../commands/viewing.ts";
import { openUntitled } from "../files/document-file.ts";
import { host, type OpenedFile } from "../host/host.ts";
import { committed, edit } from "../state/document.ts";
import { openDialog } from "../state/panels.ts";
import { select } from "../state/selection.ts";
import { ImportDialog } from "./import-dialog.tsx";
import type { ImportResult } from "./import.worker.ts";
import { fromPlain } from "./plain-drawing.ts";

/** A new drawing's one empty layer and its unit were nobody's choice, so they give way to the file's. */
function withoutUnusedStart(present: Drawing, source: Drawing): Drawing {
  const isNew = present.shapes.size === 0 && JSON.stringify(present.layers) === JSON.stringify(createDrawing().layers);
  return isNew ? { ...present, layers: [], units: source.units === "mm" ? present.units : source.units } : present;
}

/** Shows the import dialog. With "open" the file then takes the drawing's place, with "import" it is added to it. */
export function importFile(file: OpenedFile, mode: "open" | "import"): void {
  const format = formatOf(file.name, INPUT_FORMATS);
  if (!format) {
    const advice = /\.dwg$/i.test(file.name) ? "save it as DXF first" : `Batten reads .${INPUT_FORMATS.join(", .")}`;
    throw new InputError(`${file.name} cannot be ${mode}ed: ${advice}`);
  }
  function accept({ drawing }: ImportResult): boolean | Promise<boolean> {
    if (mode === "open") return openUntitled(file.name, fromPlain(drawing), "unsaved");
    const source = fromPlain(drawing);
    const { drawing: merged, ids, sourceIds } = mergeDrawing(withoutUnusedStart(committed(), source), source);
    edit("Import", () => merged, { copies: [{ source, sourceIds, ids, matrix: IDENTITY }] });
    select(ids);
    zoomToFit();
    return true;
  }
  const action = mode === "open" ? "Open" : "Import";
  openDialog(({ close }) => createComponent(ImportDialog, { file, format, action, accept, close }));
}

export async function pickAndImport(): Promise<void> {
  const filters = [
    { name: "Drawings and point tables", extensions: [...INPUT_FORMATS] },
    { name: "DXF drawings", extensions: ["dxf"] },
    { name: "SVG drawings", extensions: ["svg"] },
    { name: "Point tables and airfoils", extensions: [...TABLE_FORMATS] },
  ];
  const file = await host.pickFile({ title: "Import", filters });
  if (file) importFile(file, "import");
}
