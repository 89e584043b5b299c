import { type Replacement, reshape, type Reshaping } from "#core/operations/fitting/reshape.ts";
import type { Parameters } from "#core/shapes/kind.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { serveTask } from "../../tasks/serve.ts";

export interface ReshapeRequest {
  readonly shapes: readonly Shape[];
  readonly parameters: Parameters;
  readonly options: Reshaping;
}

serveTask<ReshapeRequest, Replacement[]>(({ shapes, parameters, options }, report) =>
  reshape(shapes, { parameters }, options, report),
);
