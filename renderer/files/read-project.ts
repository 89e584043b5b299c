import type { Drawing } from "#core/drawing/drawing.ts";
import { fromPlain, type PlainDrawing } from "../exchange/plain-drawing.ts";
import type { OpenedFile } from "../host/host.ts";
import { runTask } from "../tasks/run.ts";
import { parseProject } from "./parse-project.ts";

/** A smaller file is read in less time than a worker takes to start. */
const WORKER_BYTES = 1_000_000;

/** Undefined if the user cancelled. */
export async function readProject(file: OpenedFile): Promise<Drawing | undefined> {
  if (file.bytes.length < WORKER_BYTES) return parseProject(file);
  const worker = new Worker(new URL("./read-project.worker.ts", import.meta.url), { type: "module" });
  const plain = await runTask<OpenedFile, PlainDrawing>(worker, file, { label: `Opening ${file.name}` });
  return plain && fromPlain(plain);
}
