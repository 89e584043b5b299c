import { FormulaError, type Stretch } from "#core/formula/error.ts";
import { createSignal, type JSX, onCleanup } from "solid-js";
import { focusCanvas } from "../canvas/focus.ts";
import { FaultMessage } from "../controls/field.tsx";
import { cancelPreview } from "../state/document.ts";
import { asSentence, explain } from "../state/notices.ts";

interface FormulaFieldProps {
  readonly label: string;
  /** As it is saved, never the preview's. */
  readonly value: string;
  /** Throws if the text gives no curve. Otherwise it previews it. */
  onType(text: string): void;
  onCommit(text: string): void;
}

interface Flaw extends Partial<Stretch> {
  readonly message: string;
}

/** Keys that come quicker than this, in milliseconds, are drawn together. */
const TYPING_PAUSE = 40;

function flawOf(action: () => void): Flaw | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (!(error instanceof FormulaError)) return { message: explain(error) };
    return { message: asSentence(error.reason), from: error.from, to: error.to };
  }
}

/** A formula that is drawn as it is typed. A copy of the text lies behind the input, gives it its height and marks a fault. */
export function FormulaField(props: FormulaFieldProps): JSX.Element {
  const [draft, setDraft] = createSignal<string>();
  const [flaw, setFlaw] = createSignal<Flaw>();
  const text = (): string => draft() ?? props.value;
  const [from, to] = [(): number => flaw()?.from ?? 0, (): number => flaw()?.to ?? 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const drop = (): void => {
    clearTimeout(timer);
    if (draft() !== undefined) cancelPreview();
    setDraft(undefined);
    setFlaw(undefined);
  };
  const commit = (): boolean => {
    clearTimeout(timer);
    const typed = text().trim();
    const found = typed === props.value ? undefined : flawOf(() => (props.onType(text()), props.onCommit(typed)));
    if (found) cancelPreview();
    else drop();
    return !setFlaw(found);
  };
  const onInput: JSX.EventHandler<HTMLTextAreaElement, InputEvent> = ({ currentTarget }) => {
    setDraft(currentTarget.value);
    clearTimeout(timer);
    timer = setTimeout(() => setFlaw(flawOf(() => props.onType(text()))), TYPING_PAUSE);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") drop();
    if (commit()) focusCanvas();
  };
  onCleanup(drop);

  return (
    <div class="formula-field">
      <span class="field-label" aria-hidden="true">
        {props.label}
      </span>
      <div class="formula" classList={{ flawed: flaw() !== undefined }}>
        <div class="formula-text">
          <div aria-hidden="true">
            {text().slice(0, from())}
            {flaw()?.from === undefined ? undefined : <mark>{text().slice(from(), to()) || " "}</mark>}
            {text().slice(to())}{" "}
          </div>
          <textarea
            aria-label={props.label}
            aria-invalid={flaw() !== undefined}
            rows={1}
            spellcheck={false}
            value={text()}
            onInput={onInput}
            onBlur={commit}
            on:keydown={onKeyDown}
          />
        </div>
      </div>
      <FaultMessage text={flaw()?.message} />
    </div>
  );
}
