import type { JSX } from "solid-js";
import { createFault, Field } from "./field.tsx";

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number | "any";
  /** The value in words, beside the slider. */
  text: string;
  /** While it slides. For a change to the drawing call `preview` here, and `commitPreview` or `edit` in `onCommit`. */
  onInput(value: number): unknown;
  onCommit?(value: number): unknown;
}

export function Slider(props: SliderProps): JSX.Element {
  const fault = createFault();
  return (
    <Field label={props.label} fault={fault.message()}>
      <input
        type="range"
        aria-label={props.label}
        aria-valuetext={props.text}
        min={props.min}
        max={props.max}
        step={props.step ?? 1}
        value={props.value}
        onInput={({ currentTarget }) => fault.guard(() => props.onInput(currentTarget.valueAsNumber))}
        onChange={({ currentTarget }) => fault.guard(() => props.onCommit?.(currentTarget.valueAsNumber))}
      />
      <span class="slider-text">{props.text}</span>
    </Field>
  );
}
