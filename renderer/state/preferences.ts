import { createSignal } from "solid-js";

export type Preference<T> = [get: () => T, set: (value: T) => void];

function stored<T>(key: string, initial: T): T {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(key) ?? "null");
    return value !== null && typeof value === typeof initial ? (value as T) : initial;
  } catch {
    return initial;
  }
}

/** A signal that outlives the window. It belongs to the user, not to a drawing, and is not undone. */
export function createPreference<T>(name: string, initial: T): Preference<T> {
  const key = `batten.${name}`;
  const [value, setValue] = createSignal(stored(key, initial));
  const set = (next: T): void => {
    setValue(() => next);
    try {
      localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // With storage full or forbidden, the choice holds until the window closes.
    }
  };
  return [value, set];
}
