import { createMemo, type JSX, Show } from "solid-js";

interface WhileProps<T> {
  when: T | undefined | false;
  children(value: () => T): JSX.Element;
}

/** As `Show`, but its children keep the last value, so one that is read once more while they go does not throw. */
export function While<T extends object>(props: WhileProps<T>): JSX.Element {
  const last = createMemo<T | undefined>((before) => props.when || before);
  return <Show when={props.when}>{(_present) => props.children(() => last()!)}</Show>;
}
