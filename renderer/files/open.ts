import { readBatten } from "#core/formats/batten/read.ts";
import { INPUT_FORMATS } from "#core/formats/options.ts";
import { importFile } from "../exchange/import.ts";
import { type FileRef, host, type OpenedFile } from "../host/host.ts";
import { isImageFile, placeImage } from "../tracing/images.ts";
import { mayDiscard, openUntitled, origin, PROJECT_FILTER, replaceDocument } from "./document-file.ts";
import { readProject } from "./read-project.ts";
import { rememberFile } from "./recent.ts";

/** The file is read before anything is asked, so a broken one leaves the open drawing as it is. */
async function openProject(file: OpenedFile): Promise<void> {
  const drawing = await readProject(file);
  const before = origin().file;
  if (!drawing || !(await mayDiscard())) return;
  // If the answer was to save over this very file, what was read is out of date and the window already shows the new.
  const after = origin().file;
  if (after !== before && after?.id === file.ref?.id) return;
  replaceDocument(drawing, { name: file.name, file: file.ref }, "saved");
  if (file.ref) await rememberFile(file.ref);
}

/** A `.batten` file takes the drawing's place, and a picture goes behind it. Any other goes to the import dialog. */
export async function openFile(file: OpenedFile, others: "open" | "import" = "open"): Promise<void> {
  if (/\.batten$/i.test(file.name)) return openProject(file);
  if (isImageFile(file)) return placeImage(file);
  importFile(file, others);
}

export async function pickAndOpen(): Promise<void> {
  const readable = { name: "Drawings and point tables", extensions: [...INPUT_FORMATS] };
  const file = await host.pickFile({ title: "Open", filters: [readable, PROJECT_FILTER] });
  if (file) await openFile(file);
}

export async function openRecent(file: FileRef): Promise<void> {
  await openFile(await host.readFile(file));
}

/** An example has no file, so saving it asks where. */
export async function openExample(name: string, text: string): Promise<void> {
  await openUntitled(name, readBatten(text), "saved");
}
