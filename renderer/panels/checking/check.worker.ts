import { checkShapes, type Problem } from "#core/operations/checking/check.ts";
import { planRepair, type Repair } from "#core/operations/checking/repair.ts";
import type { Parameters } from "#core/shapes/kind.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { serveTask } from "../../tasks/serve.ts";

export interface CheckRequest {
  readonly job: keyof CheckAnswers;
  readonly shapes: readonly Shape[];
  readonly parameters: Parameters;
  readonly lockedLayers: readonly string[];
}

export interface CheckAnswers {
  readonly check: Problem[];
  readonly repair: Repair;
}

serveTask<CheckRequest, Problem[] | Repair>(({ job, shapes, parameters, lockedLayers }, report) =>
  job === "check"
    ? checkShapes(shapes, { parameters }, report)
    : planRepair(shapes, { parameters }, lockedLayers, report),
);
