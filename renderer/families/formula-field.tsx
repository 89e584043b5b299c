import { FormulaError, type Stretch } from "#core/formula/error.ts";
import { createSignal, type JSX, onCleanup } from "solid-js";
import { focusCanvas } from "../canvas/focus.ts";
import { FaultMessage } from "../controls/field.tsx";
import { cancelPreview } from "../state/document.ts";
import { createFitter } from "../state/fitting.ts";
import { asSentence, explain, reportError } from "../state/notices.ts";

interface FormulaFieldProps {
  readonly label: string;
  /** As it is saved, never the preview's. */
  readonly value: string;
  /** Throws if the text gives no curve. Otherwise it previews it. After a SlowFit it is called again. */
  onType(text: string): void;
  onCommit(text: string): void;
}

interface Flaw extends Partial<Stretch> {
  readonly message: string;
}

/** Keys that come quicker than this, in milliseconds, are drawn together. */
const TYPING_PAUSE = 40;

function flawOf(error: unknown): Flaw {
  if (!(error instanceof FormulaError)) return { message: explain(error) };
  return { message: asSentence(error.reason), from: error.from, to: error.to };
}

/** A formula that is drawn as it is typed. A copy of the text lies behind the input, gives it its height and marks a fault. */
export function FormulaField(props: FormulaFieldProps): JSX.Element {
  const [draft, setDraft] = createSignal<string>();
  const [flaw, setFlaw] = createSignal<Flaw>();
  const text = (): string => draft() ?? props.value;
  const [from, to] = [(): number => flaw()?.from ?? 0, (): number => flaw()?.to ?? 0];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const fitter = createFitter();
  /** While the text waits to be kept: that goes on even if the field is gone by then. */
  let keeping = false;
  let gone = false;

  const refuse = (error: unknown): void => {
    if (keeping) cancelPreview();
    keeping = false;
    if (gone) reportError(error);
    else setFlaw(flawOf(error));
  };
  const attempt = (action: () => void): void => {
    clearTimeout(timer);
    setFlaw(undefined);
    try {
      fitter.run(action, refuse, drop);
    } catch (error) {
      refuse(error);
    }
  };
  const drop = (): void => {
    clearTimeout(timer);
    fitter.stop();
    keeping = false;
    if (draft() !== undefined) cancelPreview();
    setDraft(undefined);
    setFlaw(undefined);
  };
  const commit = (): void => {
    const [typed, { onType, onCommit }] = [text(), props];
    if (keeping) return;
    if (typed.trim() === props.value) return drop();
    keeping = true;
    attempt(() => {
      onType(typed);
      onCommit(typed.trim());
      drop();
    });
  };
  const onInput: JSX.EventHandler<HTMLTextAreaElement, InputEvent> = ({ currentTarget }) => {
    setDraft(currentTarget.value);
    clearTimeout(timer);
    fitter.stop();
    keeping = false;
    timer = setTimeout(() => attempt(() => props.onType(text())), TYPING_PAUSE);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") drop();
    else commit();
    if (!flaw()) focusCanvas();
  };
  onCleanup(() => {
    gone = true;
    if (!keeping) drop();
  });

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
