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
          class="dialog"
          style={{ width: "420px", "overflow-wrap": "anywhere" }}
          role="alertdialog"
          aria-labelledby={`${id}-message`}
          aria-describedby={`${id}-detail`}
          onClose={answer}
        >
          <form method="dialog">
            <div class="dialog-body">
              <h2 id={`${id}-message`}>{message}</h2>
              <p id={`${id}-detail`}>{detail}</p>
            </div>
            <footer>
              <div />
              <For each={buttons}>
                {(label, index) => (
                  <button value={label} class="button" classList={{ primary: index() === 0 }}>
                    {label}
                  </button>
                )}
              </For>
            </footer>
          </form>
        </dialog>
      );
    }, holder);
  });
}
