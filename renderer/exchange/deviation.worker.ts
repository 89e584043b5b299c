import { measureExport } from "#core/formats/fidelity.ts";
import { serveTask } from "../tasks/serve.ts";
import type { ExportRequest } from "./export.worker.ts";
import { fromPlain } from "./plain-drawing.ts";

serveTask<ExportRequest, number>(({ drawing, format, options }, progress) =>
  measureExport(fromPlain(drawing), format, { ...options, progress }),
);
