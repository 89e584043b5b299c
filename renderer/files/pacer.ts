/** The longest that work in the background holds up the window at a time. */
const SLICE_MS = 5;

/** Not a timer, which a hidden window holds back for a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/**
 * Gives a function to await between the steps of a long job, which lets the window run now and then. It suits work on
 * the whole drawing that would take as long to send to a worker as to do.
 */
export function pacer(): () => Promise<void> {
  let pauseAt = performance.now() + SLICE_MS;
  return async () => {
    if (performance.now() < pauseAt) return;
    await nextTask();
    pauseAt = performance.now() + SLICE_MS;
  };
}
