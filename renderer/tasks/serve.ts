import { InputError, messageOf } from "#core/errors.ts";

export type TaskMessage<Output> = { progress: number } | { output: Output } | { error: string; input: boolean };

/** The whole body of a `.worker.ts` file. `report` takes the share that is done, from 0 to 1. */
export function serveTask<Input, Output>(
  work: (input: Input, report: (done: number) => void) => Output | Promise<Output>,
): void {
  const send = (message: TaskMessage<Output>): void => self.postMessage(message);
  let reported = 0;
  const report = (progress: number): void => {
    if (Math.abs(progress - reported) >= 0.01) send({ progress: (reported = progress) });
  };
  self.onmessage = async ({ data }: MessageEvent<Input>) => {
    try {
      send({ output: await work(data, report) });
    } catch (error) {
      send({ error: messageOf(error), input: error instanceof InputError });
    }
  };
}
