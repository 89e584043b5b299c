import { createMemo, For, type JSX, Show } from "solid-js";
import { Guarded } from "../../controls/guarded.tsx";
import { contributions } from "../../feature.ts";
import { selectedItem, selectedShapes, selection } from "../../state/selection.ts";

/** Built afresh for each selection, so that a half-typed number or an old mistake never carries over. */
export function Inspector(): JSX.Element {
  const sections = contributions("sections")
    .flat()
    .sort((a, b) => a.order - b.order);
  const subject = createMemo(() => [...selection()].slice(0, 50).join() + `/${selection().size}/${selectedItem()?.id}`);
  return (
    <Show when={subject()} keyed>
      {(_subject) => (
        <For each={sections}>
          {({ applies, View }) => (
            <Show when={applies(selectedShapes())}>
              <Guarded View={View} />
            </Show>
          )}
        </For>
      )}
    </Show>
  );
}
