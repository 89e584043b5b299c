import { batch, createComputed, createSignal, onCleanup, untrack } from "solid-js";
import { explain } from "../state/notices.ts";
import { runTask } from "../tasks/run.ts";

export interface Job<Output> {
  /** The last outcome, which stays up while the next is worked out. */
  result(): Output | undefined;
  fault(): string | undefined;
  /** The share that is done, while it runs. */
  progress(): number | undefined;
  /** The outcome for the present input. Undefined if that failed, or was changed or cancelled meanwhile. */
  settled(): Promise<Output | undefined>;
}

/** Runs a worker again whenever `input` changes, and stops it when that happens or the dialog closes. */
export function createJob<Input, Output>(start: () => Worker, input: () => Input | undefined): Job<Output> {
  const [result, setResult] = createSignal<Output>();
  const [fault, setFault] = createSignal<string>();
  const [progress, setProgress] = createSignal<number>();
  let outcome: Promise<Output | undefined> = Promise.resolve(undefined);

  function show(output: Output | undefined, message?: string): Output | undefined {
    batch(() => [setResult(() => output), setFault(message), setProgress(undefined)]);
    return output;
  }

  createComputed(() => {
    const request = input();
    if (request === undefined) return void (outcome = Promise.resolve(show(undefined)));
    const stop = new AbortController();
    onCleanup(() => stop.abort());
    setFault(undefined);
    setProgress(0);
    outcome = untrack(() =>
      runTask<Input, Output>(start(), request, { signal: stop.signal, onProgress: setProgress }),
    ).then(
      (output) => (stop.signal.aborted ? undefined : show(output)),
      (error: unknown) => (stop.signal.aborted ? undefined : show(undefined, explain(error))),
    );
  });
  return { result, fault, progress, settled: () => outcome };
}
