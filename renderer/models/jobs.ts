import type { Net } from "#core/surfaces/loft.ts";
import { shapesOfSource, type SurfaceSource } from "#core/surfaces/schema.ts";
import { createEffect, createSignal, onCleanup } from "solid-js";
import { committed } from "../state/document.ts";
import { explain } from "../state/notices.ts";
import { runTask, type TaskOptions } from "../tasks/run.ts";
import type { Jobs } from "./models.worker.ts";

type InputOf<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type OutputOf<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

/** Runs off the UI thread. Gives undefined if it was cancelled. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  input: InputOf<Name>,
  options?: TaskOptions,
): Promise<OutputOf<Name> | undefined> {
  return runTask(
    new Worker(new URL("./models.worker.ts", import.meta.url), { type: "module" }),
    { name, input },
    options,
  );
}

export function buildNet(source: SurfaceSource, signal: AbortSignal): Promise<Net | undefined> {
  const { shapes, parameters } = committed();
  const label = source.type === "loft" ? "Lofting" : "Revolving";
  return runJob("net", { shapes: shapes.pick(new Set(shapesOfSource(source))), parameters, source }, { label, signal });
}

export interface Work {
  busy(): boolean;
  /** The sentence about why the last run failed. */
  fault(): string | undefined;
  /** Cancels the run before. */
  run(work: (signal: AbortSignal) => Promise<unknown>): void;
  stop(): void;
}

/** Background work that belongs to a component, and is cancelled when that goes. */
export function createWork(): Work {
  const [running, setRunning] = createSignal<AbortController>();
  const [fault, setFault] = createSignal<string>();
  const stop = (): void => {
    setRunning((controller) => void controller?.abort());
    setFault(undefined);
  };
  onCleanup(stop);
  return {
    busy: () => running() !== undefined,
    fault,
    stop,
    run(work) {
      stop();
      const controller = setRunning(new AbortController());
      work(controller.signal)
        .catch((error: unknown) => controller.signal.aborted || setFault(explain(error)))
        .finally(() => controller.signal.aborted || setRunning(undefined));
    },
  };
}

/** So that a run of quick edits starts one job, not one each. */
const SETTLE_MS = 120;

/** A job's result, worked out again whenever its input changes, and undefined meanwhile. */
export function createJobResult<Name extends keyof Jobs>(
  name: Name,
  input: () => InputOf<Name> | undefined,
): { result(): OutputOf<Name> | undefined; fault(): string | undefined } {
  const work = createWork();
  const [result, setResult] = createSignal<OutputOf<Name>>();
  createEffect(() => {
    const given = input();
    work.stop();
    setResult(undefined);
    if (!given) return;
    const start = async (signal: AbortSignal): Promise<void> => {
      const output = await runJob(name, given, { signal });
      if (!signal.aborted) setResult(() => output);
    };
    const timer = setTimeout(() => work.run(start), SETTLE_MS);
    onCleanup(() => clearTimeout(timer));
  });
  return { result, fault: work.fault };
}
