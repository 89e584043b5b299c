import { X } from "lucide-solid";
import { createUniqueId, type JSX, onCleanup, onMount, Show } from "solid-js";
import { focusCanvas } from "../canvas/focus.ts";
import { attempt } from "../state/notices.ts";

interface DialogProps {
  title: string;
  onClose(): void;
  /** The words on the main button. Without them there is no footer. Enter in a field presses it. */
  action?: string;
  onAction?(): unknown;
  actionDisabled?: boolean;
  /** Stands at the left of the footer. */
  footer?: JSX.Element;
  /** In pixels. */
  width?: number;
  children: JSX.Element;
}

/** Makes a `dialog` element modal while its component lives. */
export function showModal(dialog: HTMLDialogElement): void {
  onMount(() => {
    dialog.showModal();
    const field = (selector: string): HTMLElement | null => dialog.querySelector(`.dialog-body ${selector}:enabled`);
    (field("[autofocus]") ?? field(":is(input, select, textarea)"))?.focus();
  });
  onCleanup(() => queueMicrotask(() => document.activeElement === document.body && focusCanvas()));
}

export function Dialog(props: DialogProps): JSX.Element {
  const id = createUniqueId();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const mistake = (event.currentTarget as HTMLElement).querySelector<HTMLElement>("[aria-invalid=true]");
    if (mistake) mistake.focus();
    else attempt(() => props.onAction?.());
  };
  return (
    <dialog
      ref={showModal}
      class="dialog"
      style={{ width: `${props.width ?? 400}px` }}
      aria-labelledby={id}
      onClose={() => props.onClose()}
    >
      <form onSubmit={submit}>
        <header>
          <h2 id={id}>{props.title}</h2>
          <button type="button" class="icon-button" aria-label="Close" onClick={() => props.onClose()}>
            <X size={16} />
          </button>
        </header>
        <div class="dialog-body" tabindex={props.action ? undefined : 0}>
          {props.children}
        </div>
        <Show when={props.action}>
          <footer>
            <div>{props.footer}</div>
            <button type="button" class="button" onClick={() => props.onClose()}>
              Cancel
            </button>
            <button type="submit" class="button primary" disabled={props.actionDisabled}>
              {props.action}
            </button>
          </footer>
        </Show>
      </form>
    </dialog>
  );
}
