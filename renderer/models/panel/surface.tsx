import { LIMITS } from "#core/limits.ts";
import { addNetLine, removeNetLine } from "#core/surfaces/edits.ts";
import { isTube } from "#core/surfaces/mesh.ts";
import { countAfter, type Direction, highestLevel, quadCount, type Surface } from "#core/surfaces/schema.ts";
import { countOf } from "#core/wording.ts";
import { For, type JSX, Show } from "solid-js";
import { Checkbox, Choice } from "../../controls/choice.tsx";
import { createFault, Field } from "../../controls/field.tsx";
import { NumberInput } from "../../controls/number-field.tsx";
import { Note, Section } from "../../controls/section.tsx";
import { Slider } from "../../controls/slider.tsx";
import { cancelPreview, preview } from "../../state/document.ts";
import { drawnLevel } from "../derived.ts";
import { dragging, keptModel, replacing, updateModel, viewOpen } from "../state.ts";
import { ControlPointField, Stepper } from "./control-point.tsx";
import { ProfilesSection } from "./profiles.tsx";
import { While } from "../while.tsx";

const DIRECTIONS: readonly Direction[] = [0, 1];

function withEntry<T>([u, v]: readonly [T, T], direction: Direction, value: T): [T, T] {
  return direction === 0 ? [value, v] : [u, value];
}

function FormSection(props: { surface: Surface }): JSX.Element {
  const change = (label: string, fields: Partial<Surface>): void => updateModel(label, { ...props.surface, ...fields });
  const keepLevel = (levels: number): void => {
    if (keptModel(props.surface).levels === levels) cancelPreview();
    else change("Level", { levels });
  };
  return (
    <Section
      title="Surface"
      actions={
        <output aria-label="Quads" aria-live="off" class="note model-count">
          {countOf(quadCount(props.surface), "quad")}
        </output>
      }
    >
      <Slider
        label="Level"
        min={0}
        max={highestLevel(props.surface)}
        value={props.surface.levels}
        text={`${props.surface.levels} of ${highestLevel(props.surface)}`}
        onInput={(levels) => preview(replacing({ ...props.surface, levels }))}
        onCommit={keepLevel}
      />
      <Show when={viewOpen() && !dragging() && drawnLevel(props.surface) < props.surface.levels}>
        <Note>
          The view stops at level {drawnLevel(props.surface)}. Exports hold level {props.surface.levels}.
        </Note>
      </Show>
      <For each={DIRECTIONS}>
        {(direction) => {
          const [fault, name] = [createFault(), direction === 0 ? "u" : "v"];
          const setClosed = (closed: boolean): boolean =>
            fault.guard(() => change("Closure", { closed: withEntry(props.surface.closed, direction, closed) }));
          return (
            <Field label={direction === 0 ? "u, row to row" : "v, along a row"} fault={fault.message()}>
              <NumberInput
                label={`Degree in ${name}`}
                prefix="Degree"
                measure="number"
                whole
                least={1}
                most={LIMITS.degree}
                fault={fault}
                value={props.surface.degree[direction]}
                onCommit={(degree) => change("Degree", { degree: withEntry(props.surface.degree, direction, degree) })}
              />
              <div class="model-closed">
                <Checkbox label={`Closed in ${name}`} checked={props.surface.closed[direction]} onChange={setClosed} />
              </div>
            </Field>
          );
        }}
      </For>
      <Show when={props.surface.closed.includes(false)}>
        <Choice
          label="Open ends"
          options={{ pinned: "Pinned", free: "Free" }}
          value={props.surface.ends}
          onChange={(ends) => change("Ends", { ends })}
        />
      </Show>
      <Show when={isTube(props.surface)}>
        <div class="checkbox-row">
          <Checkbox
            label="End caps"
            checked={props.surface.caps === true}
            onChange={(caps) => change("End caps", { caps: caps || undefined })}
          />
        </div>
      </Show>
    </Section>
  );
}

function NetSection(props: { surface: Surface }): JSX.Element {
  return (
    <Section title="Control point">
      <ControlPointField model={props.surface} />
      <For each={DIRECTIONS}>
        {(direction) => (
          <Stepper
            noun={direction === 0 ? "Row" : "Column"}
            part={direction}
            count={countAfter(props.surface, direction, 0)}
            added={(after) => addNetLine(props.surface, direction, after)}
            removed={(index) => removeNetLine(props.surface, direction, index)}
          />
        )}
      </For>
    </Section>
  );
}

export function SurfaceSections(props: { surface: Surface }): JSX.Element {
  return (
    <>
      <FormSection surface={props.surface} />
      <While when={props.surface.source}>
        {(source) => <ProfilesSection id={props.surface.id} source={source()} />}
      </While>
      <NetSection surface={props.surface} />
    </>
  );
}
