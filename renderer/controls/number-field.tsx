import { InputError } from "#core/errors.ts";
import type { Point } from "#core/geometry/point.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { Index, type JSX } from "solid-js";
import { formatValue, type Measure, parseValue, unitLabel, units } from "../state/numbers.ts";
import { createFault, Field } from "./field.tsx";
import { TextInput, type TextInputProps } from "./text-field.tsx";

export interface NumberProps extends Omit<TextInputProps, "value" | "onCommit" | "onStep" | "fault"> {
  /** Lengths are millimetres and angles degrees here, whatever the user sees and types. A length if left out. */
  measure?: Measure;
  value: number | undefined;
  /** What it throws is shown beside the field. */
  onCommit(value: number): unknown;
  whole?: boolean;
  positive?: boolean;
  least?: number;
  most?: number;
}

export function NumberInput(props: NumberProps & Pick<TextInputProps, "fault">): JSX.Element {
  const measure = (): Measure => props.measure ?? "length";
  const shown = (value: number): string => `${formatValue(value, measure())} ${unitLabel(measure())}`.trim();
  const accept = (value: number): unknown => {
    if (props.whole && !Number.isInteger(value)) throw new InputError("this must be a whole number");
    if (props.positive && value <= 0) throw new InputError("this must be greater than zero");
    if (value < (props.least ?? -Infinity)) throw new InputError(`this must be at least ${shown(props.least!)}`);
    if (value > (props.most ?? Infinity)) throw new InputError(`this must be at most ${shown(props.most!)}`);
    return props.onCommit(value);
  };
  const step = (steps: number): unknown => {
    const size = measure() === "length" ? MM_PER_UNIT[units()] * (units() === "mm" ? 1 : 0.1) : 1;
    return accept(Number(((props.value ?? 0) + steps * size).toPrecision(14)));
  };
  return (
    <TextInput
      {...props}
      suffix={props.suffix ?? unitLabel(measure())}
      value={props.value === undefined ? "" : formatValue(props.value, measure())}
      onCommit={(text) => accept(parseValue(text, measure()))}
      onStep={step}
    />
  );
}

/** Takes a number, a sum, a unit or a parameter. */
export function NumberField(props: NumberProps): JSX.Element {
  const fault = createFault();
  return (
    <Field label={props.label} fault={fault.message()}>
      <NumberInput {...props} fault={fault} />
    </Field>
  );
}

interface PointProps {
  label: string;
  value: Point;
  onCommit(value: Point): unknown;
  measure?: Measure;
  /** "X" and "Y" if left out. The inputs are named "<label> X" and so on. */
  axes?: readonly [string, string];
}

export function PointField(props: PointProps): JSX.Element {
  const fault = createFault();
  return (
    <Field label={props.label} fault={fault.message()}>
      <Index each={props.axes ?? ["X", "Y"]}>
        {(axis, i) => (
          <NumberInput
            label={`${props.label} ${axis()}`}
            prefix={axis()}
            suffix=""
            measure={props.measure}
            fault={fault}
            value={props.value[i]}
            onCommit={(value) => props.onCommit(i === 0 ? [value, props.value[1]] : [props.value[0], value])}
          />
        )}
      </Index>
    </Field>
  );
}
