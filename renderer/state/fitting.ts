import type { Drawing } from "#core/drawing/drawing.ts";
import { InputError } from "#core/errors.ts";
import type { Contour } from "#core/geometry/types.ts";
import type { Recipe, Shape } from "#core/shapes/shape.ts";
import { deferringSlowFits, type Fit, type FitJob, SlowFit } from "#core/shapes/slow-fits.ts";
import { runTask } from "../tasks/run.ts";

/** The presets and most typed formulas need fewer. */
const PROMPT_STEPS = 1_500_000;
/** The next key or move of the pointer often comes sooner, in milliseconds, and then no worker is started. */
const PAUSE = 60;

/** What the workers have fitted for the action that is being tried. */
let ready: ReadonlyMap<string, Fit> = new Map();

/** Runs a pure function. It throws a SlowFit rather than hold up the window for a curve that the drawing already has. */
export function promptly<T>(drawing: Drawing, work: () => T): T {
  const stepsFor = (recipe: Recipe): number => (drawing.shapes.has((recipe as Shape).id) ? PROMPT_STEPS : Infinity);
  return deferringSlowFits({ stepsFor, ready }, work);
}

async function fitInWorker(job: FitJob, signal: AbortSignal): Promise<Fit | undefined> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  if (signal.aborted) return undefined;
  try {
    const worker = new Worker(new URL("./fitting.worker.ts", import.meta.url), { type: "module" });
    return await runTask<FitJob, Contour[]>(worker, job, { label: "Fitting the curve", signal });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The slow fit that stopped `action`, if one did. */
function tryWith(fits: ReadonlyMap<string, Fit>, action: () => void): FitJob | undefined {
  const outer = ready;
  ready = fits;
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof SlowFit) return error.job;
    throw error;
  } finally {
    ready = outer;
  }
}

export interface Fitter {
  /**
   * Runs `action` now, in place of any that is waiting. If it throws a SlowFit, it runs again once a worker has made
   * that fit, and what it throws then goes to `refused`.
   */
  run(action: () => void, refused: (error: unknown) => void, cancelled?: () => void): void;
  stop(): void;
}

export function createFitter(): Fitter {
  let waiting: AbortController | undefined;
  const stop = (): void => waiting?.abort();
  const finish = async (first: FitJob, action: () => void, cancelled?: () => void): Promise<void> => {
    const { signal } = (waiting = new AbortController());
    const fits = new Map<string, Fit>();
    for (let job: FitJob | undefined = first; job; job = tryWith(fits, action)) {
      const fit = await fitInWorker(job, signal);
      if (signal.aborted) return;
      if (!fit) return cancelled?.();
      fits.set(job.key, fit);
    }
  };
  return {
    stop,
    run(action, refused, cancelled) {
      stop();
      const job = tryWith(ready, action);
      if (job) finish(job, action, cancelled).catch(refused);
    },
  };
}
