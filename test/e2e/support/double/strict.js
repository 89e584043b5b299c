import { EventEmitter } from "node:events";

export function demand(condition, rule) {
  if (!condition) throw new Error(`Electron double: ${rule}`);
}

/** Reading a member that the double lacks throws, where a loose double would give undefined. */
export function strict(name, object) {
  return new Proxy(object, {
    get(target, key, receiver) {
      demand(key in target || typeof key === "symbol" || key === "then", `${name}.${String(key)} is not modelled`);
      return Reflect.get(target, key, receiver);
    },
  });
}

export function onlyKeys(name, object, keys) {
  for (const key of Object.keys(object)) demand(keys.includes(key), `the option ${key} of ${name} is not modelled`);
}

export class Emitter extends EventEmitter {
  constructor(events) {
    super();
    this.on("newListener", (event) => demand(events.includes(event), `the event "${event}" is not modelled`));
  }

  /** Raises an event, and tells whether it may go ahead. Only a veto made at once counts. */
  allows(name, details = {}, ...rest) {
    let allowed = true;
    this.emit(name, { ...details, preventDefault: () => (allowed = false) }, ...rest);
    return allowed;
  }
}
