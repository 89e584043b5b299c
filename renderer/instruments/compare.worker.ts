import type { Contour } from "#core/geometry/types.ts";
import { compareWith, type Reference } from "#core/operations/instruments/compare.ts";
import { serveTask } from "../tasks/serve.ts";

serveTask(({ curve, reference }: { curve: readonly Contour[]; reference: Reference }) => compareWith(curve, reference));
