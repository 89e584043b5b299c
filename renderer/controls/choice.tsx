import { createUniqueId, For, type JSX } from "solid-js";
import { createFault, FaultMessage, Field } from "./field.tsx";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  /** Each value with its words, as an object or, where order matters for numeric keys, as pairs. */
  options: Readonly<Partial<Record<Value, string>>> | readonly (readonly [Value, string])[];
  /** What it throws is shown below the control, which then shows `value` again. */
  onChange(value: Value): unknown;
  disabled?: boolean;
}

function pairsOf<Value extends string>({ options }: ChoiceProps<Value>): Map<Value, string> {
  return new Map(Array.isArray(options) ? options : Object.entries(options));
}

/** A drop-down list. */
export function Select<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const fault = createFault();
  const onChange: JSX.EventHandler<HTMLSelectElement, Event> = ({ currentTarget }) => {
    fault.guard(() => props.onChange(currentTarget.value as Value));
    currentTarget.value = props.value ?? "";
  };
  return (
    <Field label={props.label} fault={fault.message()}>
      <select aria-label={props.label} disabled={props.disabled} onChange={onChange}>
        <option value="" hidden disabled selected={props.value === undefined} />
        <For each={[...pairsOf(props).keys()]}>
          {(value) => (
            <option value={value} selected={value === props.value}>
              {pairsOf(props).get(value)}
            </option>
          )}
        </For>
      </select>
    </Field>
  );
}

/** Two to four short options side by side. */
export function Choice<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const [fault, name] = [createFault(), createUniqueId()];
  let group!: HTMLDivElement;
  const choose = (value: Value): void => {
    fault.guard(() => props.onChange(value));
    for (const radio of group.querySelectorAll("input")) radio.checked = radio.value === props.value;
  };
  return (
    <Field label={props.label} fault={fault.message()}>
      <div class="segments" role="radiogroup" aria-label={props.label} ref={group}>
        <For each={[...pairsOf(props).keys()]}>
          {(value) => (
            <label>
              <input
                type="radio"
                name={name}
                value={value}
                checked={value === props.value}
                disabled={props.disabled}
                onChange={() => choose(value)}
              />
              {pairsOf(props).get(value)}
            </label>
          )}
        </For>
      </div>
    </Field>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): unknown;
  disabled?: boolean;
}

export function Checkbox(props: CheckboxProps): JSX.Element {
  const fault = createFault();
  const onChange: JSX.EventHandler<HTMLInputElement, Event> = ({ currentTarget }) => {
    fault.guard(() => props.onChange(currentTarget.checked));
    currentTarget.checked = props.checked;
  };
  return (
    <div class="checkbox">
      <label>
        <input type="checkbox" checked={props.checked} disabled={props.disabled} onChange={onChange} />
        {props.label}
      </label>
      <FaultMessage text={fault.message()} />
    </div>
  );
}
