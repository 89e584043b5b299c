import { createUniqueId, For, onMount } from "solid-js";
import { render } from "solid-js/web";
import type { Question } from "../../preload/shared/protocol.ts";

/** A modal question drawn in the page. */
export function askInPage<Answer extends string>({ message, detail, buttons }: Question<Answer>): Promise<Answer> {
  return new Promise((resolve) => {
    const holder = document.body.appendChild(document.createElement("div"));
    const dispose = render(() => {
      let dialog!: HTMLDialogElement;
      const id = createUniqueId();
      onMount(() => dialog.showModal());
      const answer = (): void => {
        dispose();
        holder.remove();
        resolve((dialog.returnValue as Answer) || buttons.at(-1)!);
      };
      return (
        <dialog
          ref={dialog}
          class="question"
          role="alertdialog"
          aria-labelledby={`${id}-message`}
          aria-describedby={`${id}-detail`}
          onClose={answer}
          on:keydown={(event) => event.stopPropagation()}
        >
          <h2 id={`${id}-message`}>{message}</h2>
          <p id={`${id}-detail`}>{detail}</p>
          <form method="dialog">
            <For each={buttons}>
              {(label, index) => (
                <button value={label} classList={{ primary: index() === 0 }}>
                  {label}
                </button>
              )}
            </For>
          </form>
        </dialog>
      );
    }, holder);
  });
}
