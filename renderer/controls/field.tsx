import { createSignal, type JSX, Show } from "solid-js";
import { explain } from "../state/notices.ts";

export interface Fault {
  readonly message: () => string | undefined;
  /** Runs a change. What it throws becomes the message. Returns whether it worked. */
  guard(change: () => unknown): boolean;
  clear(): void;
}

export function createFault(): Fault {
  const [message, setMessage] = createSignal<string>();
  return {
    message,
    clear: () => setMessage(undefined),
    guard(change) {
      try {
        change();
        setMessage(undefined);
      } catch (error) {
        setMessage(explain(error));
      }
      return message() === undefined;
    },
  };
}

export function FaultMessage(props: { text: string | undefined }): JSX.Element {
  return (
    <Show when={props.text}>
      <p class="fault" role="alert">
        {props.text}
      </p>
    </Show>
  );
}

/** A label, its controls, and below them the sentence about a mistake. The controls carry their own names. */
export function Field(props: { label: string; fault?: string; children: JSX.Element }): JSX.Element {
  let controls!: HTMLDivElement;
  return (
    <div class="field">
      <span
        class="field-label"
        aria-hidden="true"
        onClick={() => controls.querySelector<HTMLElement>("input, select")?.focus()}
      >
        {props.label}
      </span>
      <div class="field-controls" ref={controls}>
        {props.children}
      </div>
      <FaultMessage text={props.fault} />
    </div>
  );
}
