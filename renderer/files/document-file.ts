import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { writeBatten, writeShape } from "#core/formats/batten/write.ts";
import { batch, createSignal } from "solid-js";
import { saveQuestion } from "../../preload/shared/questions.ts";
import { type FileFilter, host, saveAgain } from "../host/host.ts";
import { committed, documentNumber, loadDrawing } from "../state/document.ts";
import { closeDialog } from "../state/panels.ts";
import type { Origin } from "./journal.ts";
import { pacer } from "./pacer.ts";
import { rememberFile } from "./recent.ts";

export const PROJECT_FILTER: FileFilter = { name: "Batten drawings", extensions: ["batten"] };
const UNTITLED = "Untitled";

interface Source extends Origin {
  /** The drawing that nothing would be lost by closing. Undoing back to it makes it saved again. */
  readonly saved: Drawing | undefined;
}

const [source, setSource] = createSignal<Source>({ name: UNTITLED, saved: committed() });
let saving: Promise<unknown> = Promise.resolve();

export function origin(): Origin {
  const { name, file } = source();
  return { name, file };
}

export const isUnsaved = (): boolean => committed() !== source().saved;

/** The drawing's name without its extension, from which other files are named. */
export const documentStem = (): string => source().name.replace(/\.batten$/i, "");

export function replaceDocument(drawing: Drawing, from: Origin, state: "saved" | "unsaved"): void {
  batch(() => {
    closeDialog();
    loadDrawing(drawing);
    setSource({ name: from.name, file: from.file, saved: state === "saved" ? drawing : undefined });
  });
}

async function textOf(drawing: Drawing): Promise<string> {
  const pause = pacer();
  const lines: string[] = [];
  for (const shape of drawing.shapes) if (lines.push(writeShape(shape)) % 100 === 0) await pause();
  return writeBatten(drawing, lines);
}

async function write(askWhere: boolean): Promise<boolean> {
  const [drawing, number, { file }] = [committed(), documentNumber(), source()];
  const request = { title: "Save", suggestedName: `${documentStem()}.batten`, filter: PROJECT_FILTER };
  const text = await textOf(drawing);
  const written = await (file && !askWhere ? saveAgain(file, request, text) : host.saveAs(request, text));
  if (!written) return false;
  if (documentNumber() === number) setSource({ name: written.name, file: written, saved: drawing });
  await rememberFile(written);
  return true;
}

/** One at a time, or a second save would take the first for another program's change. False if cancelled. */
function writeInTurn(askWhere: boolean): Promise<boolean> {
  const result = saving.then(() => write(askWhere));
  saving = result.catch(() => {});
  return result;
}

export const save = (): Promise<boolean> => writeInTurn(false);
export const saveAs = (): Promise<boolean> => writeInTurn(true);

/** Saves until nothing is unsaved: an edit can slip in while the file is written. False if cancelled. */
export async function saveAll(): Promise<boolean> {
  while (isUnsaved()) if (!(await save())) return false;
  return true;
}

/** Whether another drawing may take this one's place, after asking about any unsaved changes. */
export async function mayDiscard(): Promise<boolean> {
  await saving;
  if (!isUnsaved()) return true;
  const answer = await host.ask(saveQuestion(source().name));
  return answer === "Save" ? saveAll() : answer === "Don't Save";
}

/** Opens a drawing that has no `.batten` file, named after `fileName`. False if the user kept the present one. */
export async function openUntitled(fileName: string, drawing: Drawing, state: "saved" | "unsaved"): Promise<boolean> {
  if (!(await mayDiscard())) return false;
  replaceDocument(drawing, { name: fileName.replace(/(?<=.)\.[a-z]\w*$/i, "") }, state);
  return true;
}

export const newDrawing = (): Promise<boolean> =>
  openUntitled(UNTITLED, createDrawing({ units: committed().units }), "saved");
