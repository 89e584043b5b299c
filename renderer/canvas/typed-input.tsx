import { parseTypedPoint } from "#core/drawing/typed-point.ts";
import { InputError } from "#core/errors.ts";
import { clamp } from "#core/geometry/point.ts";
import { toRadians } from "#core/units.ts";
import { createSignal, type JSX, onMount, Show } from "solid-js";
import { holdAngle, snapPointer } from "../snaps/snap.ts";
import { explain } from "../state/notices.ts";
import { parseValue } from "../state/numbers.ts";
import { activeTool, pointer, setPointer } from "../state/tool.ts";
import { toScreen, view } from "../state/view.ts";
import { focusCanvas } from "./focus.ts";

const [firstKey, setFirstKey] = createSignal<{ text: string }>();

/** Opens the field by the pointer, if the tool can use a typed value. "=" opens it empty, for a parameter's name. */
export function beginTyping(key: string): boolean {
  const tool = activeTool();
  if (!tool?.typed && !tool?.snap?.()) return false;
  setFirstKey({ text: key === "=" ? "" : key });
  return true;
}

function submit(text: string): void {
  const tool = activeTool();
  if (!tool || tool.typed?.(text)) return;
  const request = tool.snap?.();
  if (!request) throw new InputError("this tool wants no point now");
  const now = pointer();
  const result = parseTypedPoint(text, { from: request.from, toward: now?.at, parse: parseValue });
  if ("angle" in result) {
    holdAngle(request.from!, toRadians(result.angle));
    if (now) setPointer(snapPointer(now, request));
    return;
  }
  const click = { at: result, raw: result, screen: toScreen(result), shift: false, alt: false, typed: true };
  tool.move?.(click);
  tool.down?.(click);
  activeTool()?.up?.(click);
}

function spellings(): string {
  const request = activeTool()?.snap?.();
  if (!request) return "A number or a sum, such as 1/2 in";
  return request.from ? "x,y · @dx,dy · @length<angle · number" : "x,y, such as 30,20 or 1 in; 12,5";
}

function Field(props: { initial: string }): JSX.Element {
  let input!: HTMLInputElement;
  const [fault, setFault] = createSignal<string>();
  const { width, height } = view();
  const [x, y] = pointer()?.screen ?? [width / 2, height / 2];
  onMount(() => input.focus());
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    try {
      if (event.key === "Enter" && input.value.trim() !== "") submit(input.value);
      focusCanvas();
    } catch (error) {
      setFault(explain(error));
    }
  };
  return (
    <div
      class="typed-input"
      style={{ left: `${clamp(x + 16, 28, width - 250)}px`, top: `${clamp(y + 16, 28, height - 90)}px` }}
    >
      <input
        ref={input}
        aria-label="Typed value"
        aria-invalid={fault() !== undefined}
        spellcheck={false}
        value={props.initial}
        onKeyDown={onKeyDown}
        onInput={() => setFault(undefined)}
        onBlur={() => setFirstKey(undefined)}
      />
      <Show when={fault()} fallback={<p class="note">{spellings()}</p>}>
        <p class="fault" role="alert">
          {fault()}
        </p>
      </Show>
    </div>
  );
}

export function TypedInput(): JSX.Element {
  return (
    <Show when={firstKey()} keyed>
      {({ text }) => <Field initial={text} />}
    </Show>
  );
}
