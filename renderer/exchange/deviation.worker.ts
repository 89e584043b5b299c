import { measureExport } from "#core/formats/fidelity.ts";
import { serveTask } from "../tasks/serve.ts";
import { type ExportRequest, prepare } from "./prepare.ts";

export interface Deviation {
  readonly measured: number;
  readonly kerfError: number;
}

serveTask<ExportRequest, Deviation>(async (request, progress) => {
  const { drawing, options, kerfError } = prepare(request);
  return { measured: await measureExport(drawing, request.format, { ...options, progress }), kerfError };
});
