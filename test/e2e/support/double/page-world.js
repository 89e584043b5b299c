/** Runs in the page before its own scripts: gives the built preload what Electron's sandbox would, and no more. */
export function enterPreload(preload) {
  if (window !== window.top) return;
  const listeners = [];
  const double = (window.electronDouble = {
    clipboard: navigator.clipboard,
    dropped: new Map(),
    receive(channel, parameters) {
      for (const [name, listener] of listeners) if (name === channel) listener({}, ...parameters);
    },
  });

  /** What crosses the context bridge is copied, and an error keeps only its message. A Proxy cannot cross. */
  function cross(value) {
    if (typeof value === "function") return (...parameters) => cross(value(...parameters.map(cross)));
    if (value instanceof Promise) return value.then(cross, (error) => Promise.reject(new Error(error.message)));
    return value instanceof File ? value : structuredClone(value);
  }

  // Playwright is slow to carry megabytes, so they go as parcels by way of the local server.
  async function pack(value) {
    const isText = typeof value === "string";
    if (!(isText || value instanceof Uint8Array) || value.length < 100_000) return value;
    const parcel = `/parcel/${crypto.randomUUID()}`;
    await fetch(parcel, { method: "PUT", body: value });
    return { parcel, isText };
  }

  async function unpack(value) {
    if (value?.constructor !== Object) return value;
    if (value.parcel) {
      const bytes = new Uint8Array(await (await fetch(value.parcel)).arrayBuffer());
      return value.isText ? new TextDecoder().decode(bytes) : bytes;
    }
    for (const key of Object.keys(value)) value[key] = await unpack(value[key]);
    return value;
  }

  const packAll = (value) => (Array.isArray(value) ? Promise.all(value.map(packAll)) : pack(value));
  let sent = Promise.resolve();

  /** Messages arrive in the order in which they were sent. */
  async function invoke(channel, ...parameters) {
    const packed = packAll(structuredClone(parameters));
    sent = sent.then(() => packed);
    return unpack(await window.electronDoubleInvoke(channel, await sent));
  }

  const electron = {
    contextBridge: {
      exposeInMainWorld(name, api) {
        const members = Object.entries(api).map(([key, member]) => [key, cross(member)]);
        Object.defineProperty(window, name, { value: Object.freeze(Object.fromEntries(members)) });
      },
    },
    ipcRenderer: {
      invoke,
      on: (channel, listener) => void listeners.push([channel, listener]),
    },
    webUtils: {
      getPathForFile(file) {
        if (!(file instanceof File)) throw new TypeError("getPathForFile expected to receive a File object");
        return double.dropped.get(file.name) ?? "";
      },
    },
  };

  // The main process hears of a right click only if the page has let it pass.
  addEventListener("contextmenu", ({ defaultPrevented, target }) => {
    if (defaultPrevented) return;
    const isEditable = target.matches(":read-write");
    const canCopy = target.selectionStart !== target.selectionEnd;
    const editFlags = { canCut: isEditable && canCopy, canCopy, canPaste: isEditable, canSelectAll: true };
    void window.electronDoubleMenu({ isEditable, editFlags });
  });

  window.prompt = () => {
    throw new Error("prompt() is not supported.");
  };
  const denied = () => Promise.reject(new DOMException("The app denies every permission.", "NotAllowedError"));
  Object.defineProperty(navigator, "clipboard", {
    value: { read: denied, readText: denied, write: denied, writeText: denied },
  });

  preload((name) => {
    if (name !== "electron") throw new Error(`A sandboxed preload cannot require ${name}.`);
    return electron;
  });
}
