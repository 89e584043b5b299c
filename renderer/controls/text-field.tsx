import { createSignal, type JSX, onCleanup, Show } from "solid-js";
import { focusCanvas } from "../canvas/focus.ts";
import { notify } from "../state/notices.ts";
import { createFault, type Fault, Field } from "./field.tsx";

export interface TextInputProps {
  /** Its accessible name. */
  label: string;
  value: string;
  /** At Enter or on leaving, if the text has changed. What it throws is shown, and the text stays to be mended. */
  onCommit(text: string): unknown;
  fault: Fault;
  prefix?: string;
  suffix?: string;
  placeholder?: string;
  disabled?: boolean;
  /** Takes the focus when its dialog opens. */
  autofocus?: boolean;
  /** The up and down arrows. */
  onStep?(steps: number): unknown;
  onFocus?(): void;
  onPaste?(event: ClipboardEvent): void;
}

const READING_TIME = 2000;

/** Enter keeps the text and Esc drops it; both hand the keys back to the canvas, unless a dialog is open. */
export function TextInput(props: TextInputProps): JSX.Element {
  const [draft, setDraft] = createSignal<string>();
  /** The first click leaves the text selected, also where a dialog has focused the field: typing then replaces it. */
  let untouched = false;
  const commit = (): boolean => {
    const text = draft();
    const worked = text === undefined || text === props.value || props.fault.guard(() => props.onCommit(text));
    if (worked) setDraft(undefined);
    return worked;
  };
  /** The click that leaves the field may also remove it, before its fault can be read. A notice then says it. */
  let unread: { text: string; at: number } | undefined;
  const onBlur: JSX.EventHandler<HTMLInputElement, FocusEvent> = ({ currentTarget }) => {
    const isNews = props.fault.message() === undefined && !currentTarget.closest("dialog");
    unread =
      !commit() && isNews
        ? { text: `${props.label} was not changed. ${props.fault.message()}`, at: performance.now() }
        : undefined;
  };
  onCleanup(
    () =>
      unread && draft() !== undefined && performance.now() - unread.at < READING_TIME && notify(unread.text, "warning"),
  );
  const onKeyDown: JSX.EventHandler<HTMLInputElement, KeyboardEvent> = (event) => {
    const inDialog = event.currentTarget.closest("dialog") !== null;
    const steps = ({ ArrowUp: 1, ArrowDown: -1 }[event.key] ?? 0) * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1);
    if (event.key === "Enter") {
      const worked = commit();
      if (!worked || !inDialog) event.preventDefault();
      if (worked && !inDialog) focusCanvas();
    } else if (event.key === "Escape" && (!inDialog || draft() !== undefined)) {
      event.preventDefault();
      setDraft(undefined);
      props.fault.clear();
      if (!inDialog) focusCanvas();
    } else if (steps !== 0 && props.onStep) {
      event.preventDefault();
      if (commit()) props.fault.guard(() => props.onStep!(steps));
    }
  };
  return (
    <span class="input" classList={{ disabled: props.disabled }} aria-disabled={props.disabled}>
      <Show when={props.prefix}>
        <span class="affix" aria-hidden="true">
          {props.prefix}
        </span>
      </Show>
      <input
        aria-label={props.label}
        aria-invalid={draft() !== undefined && props.fault.message() !== undefined}
        spellcheck={false}
        autocomplete="off"
        placeholder={props.placeholder}
        disabled={props.disabled}
        autofocus={props.autofocus}
        value={draft() ?? props.value}
        onInput={(event) => {
          setDraft(event.currentTarget.value);
          props.fault.clear();
        }}
        onFocus={(event) => {
          event.currentTarget.select();
          untouched = true;
          props.onFocus?.();
        }}
        onMouseDown={(event) => {
          if (draft() === undefined && (untouched || document.activeElement !== event.currentTarget)) {
            event.preventDefault();
            event.currentTarget.focus();
          }
          untouched = false;
        }}
        onBlur={onBlur}
        onPaste={(event) => props.onPaste?.(event)}
        on:keydown={onKeyDown}
      />
      <Show when={props.suffix}>
        <span class="affix" aria-hidden="true">
          {props.suffix}
        </span>
      </Show>
    </span>
  );
}

export function TextField(props: Omit<TextInputProps, "fault">): JSX.Element {
  const fault = createFault();
  return (
    <Field label={props.label} fault={fault.message()}>
      <TextInput {...props} fault={fault} />
    </Field>
  );
}
