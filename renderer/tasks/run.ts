import { InputError } from "#core/errors.ts";
import { createSignal } from "solid-js";
import type { TaskMessage } from "./serve.ts";

export interface TaskOptions {
  /** With a label, a task that takes more than a moment shows its progress and a Cancel button. */
  readonly label?: string;
  readonly signal?: AbortSignal;
  onProgress?(done: number): void;
}

export interface ShownTask {
  readonly label: string;
  progress(): number | undefined;
  cancel(): void;
}

const MOMENT_MS = 300;
const [shownTasks, setShownTasks] = createSignal<readonly ShownTask[]>([]);
export { shownTasks };

/**
 * Runs a worker made with `serveTask` once, and ends it. Gives undefined if it was cancelled. Input and output are
 * cloned, so they must be plain data: send `drawing.shapes.toArray()`, not a drawing.
 */
export function runTask<Input, Output>(
  worker: Worker,
  input: Input,
  options: TaskOptions = {},
): Promise<Output | undefined> {
  const { label, signal, onProgress } = options;
  const [progress, setProgress] = createSignal<number>();
  let shown: ShownTask | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Output | undefined>((resolve, reject) => {
    const cancel = (): void => resolve(undefined);
    if (signal?.aborted) return cancel();
    signal?.addEventListener("abort", cancel, { once: true });
    if (label) {
      shown = { label, progress, cancel };
      timer = setTimeout(() => setShownTasks((tasks) => [...tasks, shown!]), MOMENT_MS);
    }
    worker.onerror = (event) => reject(new Error(event.message || "the background task stopped"));
    worker.onmessage = ({ data }: MessageEvent<TaskMessage<Output>>) => {
      if ("output" in data) return resolve(data.output);
      if ("error" in data) return reject(data.input ? new InputError(data.error) : new Error(data.error));
      setProgress(data.progress);
      onProgress?.(data.progress);
    };
    worker.postMessage(input);
  }).finally(() => {
    worker.terminate();
    clearTimeout(timer);
    setShownTasks((tasks) => tasks.filter((task) => task !== shown));
  });
}
