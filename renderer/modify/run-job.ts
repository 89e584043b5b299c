import { InputError } from "#core/errors.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createComputed, createSignal, onCleanup, untrack } from "solid-js";
import { committed } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { notify } from "../state/notices.ts";
import { contoursOf } from "../state/scene.ts";
import { selection } from "../state/selection.ts";
import { runTask } from "../tasks/run.ts";
import { applyPatch, doJob, type Job, type JobName, type JobOutput, type Patch } from "./jobs.ts";

/** What came of trying something: its value, or what it threw. */
export interface Attempt<T> {
  readonly value?: T;
  readonly error?: unknown;
}

export function tried<T>(work: () => T): Attempt<T> {
  try {
    return { value: work() };
  } catch (error) {
    return { error };
  }
}

/** Up to this many lines or arcs a job takes only a moment. A free-form piece counts as several. */
const LIGHT_LOAD = 1500;
const FREE_FORM_LOAD = 10;

function isLight(shapes: readonly Shape[]): boolean {
  let load = 0;
  return shapes.every((shape) =>
    contoursOf(shape).every(({ pieces }) =>
      pieces.every(({ type }) => (load += type === "line" || type === "arc" ? 1 : FREE_FORM_LOAD) <= LIGHT_LOAD),
    ),
  );
}

function inWorker<Name extends JobName>(
  label: string,
  job: Job<Name>,
  signal?: AbortSignal,
): Promise<JobOutput<Name> | undefined> {
  return runTask(new Worker(new URL("./jobs.worker.ts", import.meta.url), { type: "module" }), job, { label, signal });
}

export function jobOnSelection<Name extends JobName>(name: Name, settings: Job<Name>["settings"]): Job<Name> {
  return { name, settings, shapes: committed().shapes.pick(selection()), parameters: committed().parameters };
}

/** Follows a job as it changes: at once if it is light, else in a worker. Undefined while there is no answer. */
export function followJob<Name extends JobName>(
  label: string,
  job: () => Job<Name> | undefined,
): () => Attempt<JobOutput<Name>> | undefined {
  const [result, setResult] = createSignal<Attempt<JobOutput<Name>>>();
  createComputed(() => {
    const now = job();
    if (!now || untrack(() => isLight(now.shapes))) return void setResult(now && tried(() => doJob(now)));
    const outdated = new AbortController();
    onCleanup(() => outdated.abort());
    setResult(undefined);
    inWorker(label, now, outdated.signal).then(
      (value) => outdated.signal.aborted || setResult(value ? { value } : { error: new InputError("cancelled") }),
      (error: unknown) => outdated.signal.aborted || setResult({ error }),
    );
  });
  return result;
}

/** One undo step. Its shapes are then selected. */
export function keepPatch(label: string, patch: Patch): void {
  editAndSelect(label, (drawing) => applyPatch(drawing, patch), { surgery: true });
  if (patch.note) notify(patch.note);
}

/** Does a job on the selection and keeps it. False if the user cancelled. */
export async function commitJob<Name extends Exclude<JobName, "section">>(
  label: string,
  name: Name,
  settings: Job<Name>["settings"],
): Promise<boolean> {
  const job = jobOnSelection(name, settings);
  const patch = (isLight(job.shapes) ? doJob(job) : await inWorker(label, job)) as Patch | undefined;
  if (!patch) return false;
  if (job.shapes.some((shape) => committed().shapes.get(shape.id) !== shape)) {
    throw new InputError("the shapes were changed in the meantime, so nothing was done");
  }
  keepPatch(label, patch);
  return true;
}
