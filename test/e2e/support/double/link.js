/** Calls in both directions between the test and the double's process, with Node's structured clone. */
export function link(peer, handlers) {
  const waiting = new Map();
  let calls = 0;
  const send = (message) => peer.connected && peer.send(message, () => {});
  peer.on("message", async ({ id, name, parameters, value, error }) => {
    if (name === undefined) {
      const { resolve, reject } = waiting.get(id);
      waiting.delete(id);
      return error === undefined ? resolve(value) : reject(new Error(error));
    }
    try {
      send({ id, value: await handlers[name](...parameters) });
    } catch (failure) {
      send({ id, error: failure.message });
    }
  });
  peer.on("disconnect", () => waiting.forEach(({ reject }) => reject(new Error("The main process has ended."))));
  return (name, ...parameters) =>
    new Promise((resolve, reject) => {
      if (!peer.connected) throw new Error("The main process has ended.");
      waiting.set(++calls, { resolve, reject });
      send({ id: calls, name, parameters });
    });
}
