import { InputError } from "#core/errors.ts";
import type { ExportOptions } from "#core/formats/options.ts";
import { createSignal } from "solid-js";
import { documentStem } from "../files/document-file.ts";
import { type FileRef, host, saveAgain, type SaveRequest } from "../host/host.ts";
import { committed, documentNumber } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { formatLength } from "../state/numbers.ts";
import { runTask } from "../tasks/run.ts";
import type { ExportResult } from "./export.worker.ts";
import type { ExportRequest } from "./prepare.ts";
import { type ExportSettings, FILE_TYPES } from "./presets.ts";

/** All that decides what an export holds. */
export interface ExportPlan extends ExportSettings, Pick<ExportOptions, "units" | "spacing"> {
  /** The shapes, if not all of them. */
  readonly ids?: readonly string[];
  /** The width of the cut. It is not remembered, since a forgotten one would change the next part's size. */
  readonly kerf?: number;
}

/** A template is for marking out, so it takes none. */
export const kerfOf = ({ format, kerf = 0 }: ExportPlan): number => (format === "pdf" ? 0 : kerf);

const [last, setLast] = createSignal<{ plan: ExportPlan; file: FileRef; documentNumber: number }>();

/** Another drawing must never overwrite this one's export. */
const lastExport = (): ReturnType<typeof last> => (last()?.documentNumber === documentNumber() ? last() : undefined);

export const canRepeatExport = (): boolean => lastExport() !== undefined;

export const startExportWorker = (): Worker =>
  new Worker(new URL("./export.worker.ts", import.meta.url), { type: "module" });

export function requestFor(plan: ExportPlan): ExportRequest {
  const { format, ids, kerf, ...options } = plan;
  const whole = committed();
  const shapes = ids ? whole.shapes.pick(ids) : whole.shapes.toArray();
  const drawing = { ...whole, shapes, images: [], models: [] };
  return {
    drawing,
    format,
    kerf: kerfOf(plan),
    options: {
      ...options,
      title: documentStem(),
      dimensions: options.dimensions && kerfOf(plan) === 0 && (format === "pdf" || format === "svg"),
    },
  };
}

/** Asks where, unless `file` is given. False if the user cancelled. */
export async function saveExport(plan: ExportPlan, result: ExportResult, file?: FileRef): Promise<boolean> {
  if (Object.keys(result.counts).length === 0) throw new InputError("there is nothing to export");
  const request: SaveRequest = {
    title: "Export",
    suggestedName: `${documentStem()}.${plan.format}`,
    filter: { name: FILE_TYPES[plan.format], extensions: [plan.format] },
  };
  const number = documentNumber();
  const written = await (file ? saveAgain(file, request, result.data) : host.saveAs(request, result.data));
  if (!written) return false;
  setLast({ plan, file: written, documentNumber: number });
  notify(`Exported ${written.name}${kerfOf(plan) > 0 ? `, for a kerf of ${formatLength(kerfOf(plan))}` : ""}`);
  return true;
}

/** The drawing as it is now, with the same choices, to the same file. */
export async function repeatExport(): Promise<void> {
  const { plan, file } = lastExport()!;
  const label = `Exporting ${file.name}`;
  const result = await runTask<ExportRequest, ExportResult>(startExportWorker(), requestFor(plan), { label });
  if (!result || !canRepeatExport() || !(await saveExport(plan, result, file))) return;
  for (const warning of result.warnings.slice(0, 2)) notify(warning, "warning");
}
