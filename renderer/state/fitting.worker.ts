import { geometryOf } from "#core/shapes/geometry.ts";
import type { FitJob } from "#core/shapes/slow-fits.ts";
import { serveTask } from "../tasks/serve.ts";

serveTask((job: FitJob) => geometryOf(job.recipe, job, job.tolerance));
