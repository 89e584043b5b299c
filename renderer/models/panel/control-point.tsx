import { vectorLike } from "#core/geometry/vector.ts";
import { controlNet, moveControlPoint, type NetPlace } from "#core/surfaces/edits.ts";
import type { Model } from "#core/surfaces/schema.ts";
import type { Point3 } from "#core/surfaces/vector.ts";
import { Minus, Plus } from "lucide-solid";
import { batch, createEffect, Index, type JSX } from "solid-js";
import { IconButton } from "../../controls/button.tsx";
import { createFault, FaultMessage, Field } from "../../controls/field.tsx";
import { NumberInput } from "../../controls/number-field.tsx";
import { activePlace, choosePlace, updateModel } from "../state.ts";

/** The picked control point, or the first while none is. */
const shownPlace = (): NetPlace => activePlace() ?? [0, 0];

/** Three inputs across the whole panel, named "<label> X" and so on. */
export function Point3Field(props: { label: string; value: Point3; onCommit(value: Point3): unknown }): JSX.Element {
  const fault = createFault();
  return (
    <>
      <div class="field-controls">
        <Index each={["X", "Y", "Z"]}>
          {(axis, i) => (
            <NumberInput
              label={`${props.label} ${axis()}`}
              prefix={axis()}
              suffix=""
              fault={fault}
              value={props.value[i]}
              onCommit={(value) => props.onCommit(vectorLike(props.value, (k) => (k === i ? value : props.value[k])))}
            />
          )}
        </Index>
      </div>
      <FaultMessage text={fault.message()} />
    </>
  );
}

export function ControlPointField(props: { model: Model }): JSX.Element {
  let holder!: HTMLDivElement;
  createEffect(() => activePlace() && holder.closest("section")?.scrollIntoView({ block: "nearest" }));
  const move = (to: Point3): void => {
    const place = shownPlace();
    updateModel("Move control point", moveControlPoint(props.model, place, to));
    choosePlace(place);
  };
  return (
    <div class="model-form" ref={holder}>
      <Point3Field
        label="Control point"
        value={controlNet(props.model)[shownPlace()[0]]?.[shownPlace()[1]] ?? [0, 0, 0]}
        onCommit={move}
      />
    </div>
  );
}

interface StepperProps {
  /** Such as "Row". */
  noun: string;
  /** The part of the picked place that it steps. */
  part: 0 | 1;
  count: number;
  added(after: number): Model;
  removed(index: number): Model;
}

/** Picks one of a net's rows or columns, or of a curve's points, by its number, and adds or removes one there. */
export function Stepper(props: StepperProps): JSX.Element {
  const fault = createFault();
  const index = (): number => shownPlace()[props.part];
  const placeAt = (wanted: number): NetPlace =>
    props.part === 0 ? [wanted, shownPlace()[1]] : [shownPlace()[0], wanted];
  const change = (verb: string, model: Model, wanted: number): void =>
    batch(() => {
      const place = placeAt(wanted);
      updateModel(`${verb} ${props.noun.toLowerCase()}`, model);
      choosePlace(place);
    });
  return (
    <Field label={props.noun} fault={fault.message()}>
      <NumberInput
        label={`${props.noun} number`}
        measure="number"
        suffix={`of ${props.count}`}
        whole
        least={1}
        most={props.count}
        fault={fault}
        value={index() + 1}
        onFocus={() => choosePlace(shownPlace())}
        onCommit={(number) => choosePlace(placeAt(number - 1))}
      />
      <IconButton
        label={`Remove this ${props.noun.toLowerCase()}`}
        icon={Minus}
        placement={props.part === 0 ? "top" : "bottom"}
        disabled={props.count <= 2}
        onClick={() => fault.guard(() => change("Remove", props.removed(index()), Math.min(index(), props.count - 2)))}
      />
      <IconButton
        label={`Add a ${props.noun.toLowerCase()} after this one`}
        icon={Plus}
        placement={props.part === 0 ? "top" : "bottom"}
        onClick={() => fault.guard(() => change("Add", props.added(index()), index() + 1))}
      />
    </Field>
  );
}
