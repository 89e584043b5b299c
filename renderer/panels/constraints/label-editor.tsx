import { ConstraintError } from "#core/constraints/conflicts.ts";
import { measureOf } from "#core/constraints/dimensions.ts";
import { clamp } from "#core/geometry/point.ts";
import { createMemo, createSignal, type JSX, onMount, Show, untrack } from "solid-js";
import { focusCanvas } from "../../canvas/focus.ts";
import { Button } from "../../controls/button.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { committed } from "../../state/document.ts";
import { explain, notify } from "../../state/notices.ts";
import { unitLabel } from "../../state/numbers.ts";
import { toScreen, view } from "../../state/view.ts";
import { type Editable, edited, enterValue, entryOf, setEdited } from "../../tools/constraints/editing.ts";
import { figureOf } from "../../tools/constraints/marks.ts";
import { clearCulprits } from "../../tools/constraints/state.ts";

function Editor(props: { dimension: Editable }): JSX.Element {
  const { dimension } = props;
  const [initial, drawing] = untrack(() => [entryOf(dimension), committed()] as const);
  const [fault, setFault] = createSignal<{ text: string; overDefines: boolean }>();
  const place = createMemo(() => toScreen(figureOf(drawing, dimension).at));
  let input!: HTMLInputElement;
  let finished = false;

  const close = (): void => {
    finished = true;
    setEdited(undefined);
  };
  /** An existing dimension whose text is unchanged keeps the digits that the text leaves out. */
  const submit = (text: string | undefined): boolean => {
    finished = true;
    try {
      if (dimension.id === undefined || text !== initial) enterValue(dimension, text);
      close();
    } catch (error) {
      finished = false;
      setFault({
        text: explain(error),
        overDefines: error instanceof ConstraintError && dimension.value === undefined,
      });
    }
    return finished;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") {
      clearCulprits();
      close();
    } else if (event.key === "Enter" && event.target === input) {
      submit(input.value);
    } else {
      return;
    }
    event.preventDefault();
    if (finished) focusCanvas();
  };
  const onFocusOut: JSX.EventHandler<HTMLElement, FocusEvent> = ({ currentTarget, relatedTarget }) => {
    if (finished || currentTarget.contains(relatedTarget as Node) || !document.hasFocus()) return;
    if (!fault() && !submit(input.value)) notify(fault()!.text, "error");
    close();
  };
  onMount(() => {
    input.focus();
    input.select();
  });

  return (
    <div
      class="label-editor"
      classList={{ wide: fault() !== undefined }}
      style={{
        left: `${clamp(place()[0] - 70, 28, view().width - (fault() ? 250 : 150))}px`,
        top: `${clamp(place()[1] - 17, 28, view().height - (fault() ? 130 : 40))}px`,
      }}
      on:keydown={onKeyDown}
      onFocusOut={onFocusOut}
    >
      <span class="input">
        <input
          ref={input}
          aria-label="Dimension value"
          aria-invalid={fault() !== undefined}
          spellcheck={false}
          autocomplete="off"
          value={initial}
          onInput={() => setFault(undefined)}
        />
        <span class="affix" aria-hidden="true">
          {unitLabel(measureOf(dimension))}
        </span>
      </span>
      <FaultMessage text={fault()?.text} />
      <Show when={fault()?.overDefines && dimension.id === undefined}>
        <Button onClick={() => submit(undefined) && focusCanvas()}>Add as a reference</Button>
      </Show>
    </div>
  );
}

/** The field that lies over a dimension's label while it is typed. */
export function LabelEditor(): JSX.Element {
  return (
    <Show when={edited()} keyed>
      {(dimension) => <Editor dimension={dimension} />}
    </Show>
  );
}
