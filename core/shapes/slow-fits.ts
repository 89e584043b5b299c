import type { InputError } from "../errors.ts";
import { OutOfSteps, withinSteps } from "../formula/evaluate.ts";
import type { Contour } from "../geometry/types.ts";
import type { CompileContext } from "./kind.ts";
import type { Recipe } from "./shape.ts";

/** A formula's curve in its own axes, or why it has none. */
export type Fit = Contour[] | InputError;

/** Plain data, for a worker: the geometry of this recipe is the fit. Jobs with one key have one result. */
export interface FitJob extends CompileContext {
  readonly key: string;
  readonly recipe: Recipe;
}

export class SlowFit extends Error {
  readonly job: FitJob;

  constructor(job: FitJob) {
    super("a formula curve is slow to fit");
    this.job = job;
  }
}

export interface Deferral {
  /** How many steps of its formulas a fit may take here and now. */
  stepsFor(recipe: Recipe): number;
  /** Fits made elsewhere, by their jobs' keys. */
  readonly ready: ReadonlyMap<string, Fit>;
}

let deferral: Deferral | undefined;

/** Runs `work`, which ends in a SlowFit if it needs a fit that is neither quick nor ready. */
export function deferringSlowFits<T>(rules: Deferral, work: () => T): T {
  const outer = deferral;
  deferral = rules;
  try {
    return work();
  } finally {
    deferral = outer;
  }
}

export function fitOrDefer(job: FitJob, fit: () => Fit): Fit {
  if (!deferral) return fit();
  try {
    return deferral.ready.get(job.key) ?? withinSteps(deferral.stepsFor(job.recipe), fit);
  } catch (error) {
    throw error instanceof OutOfSteps ? new SlowFit(job) : error;
  }
}
