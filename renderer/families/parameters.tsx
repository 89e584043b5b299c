import { evaluateParameters } from "#core/formula/parameters.ts";
import { removeParameter, renameParameter, setParameter } from "#core/operations/parameters.ts";
import { Plus, Trash2 } from "lucide-solid";
import { createMemo, Index, type JSX, Show } from "solid-js";
import { Button, IconButton } from "../controls/button.tsx";
import { createFault, FaultMessage } from "../controls/field.tsx";
import { ButtonRow, Note, Section } from "../controls/section.tsx";
import { TextInput } from "../controls/text-field.tsx";
import { committed, edit } from "../state/document.ts";
import { formatValue } from "../state/numbers.ts";

function ParameterRow(props: { name: string; source: string; value: number | undefined }): JSX.Element {
  const fault = createFault();
  const rename = (typed: string): void => {
    if (typed.trim() !== props.name) edit("Rename parameter", (now) => renameParameter(now, props.name, typed.trim()));
  };
  return (
    <li class="parameter">
      <TextInput label={`Name of ${props.name}`} value={props.name} fault={fault} onCommit={rename} />
      <TextInput
        label={`Formula of ${props.name}`}
        value={props.source}
        fault={fault}
        onCommit={(typed) => edit(`Change ${props.name}`, (now) => setParameter(now, props.name, typed))}
      />
      <output aria-label={`Value of ${props.name}`} aria-live="off">
        {formatValue(props.value ?? NaN, "number", 2)}
      </output>
      <IconButton
        label={`Delete ${props.name}`}
        icon={Trash2}
        size={14}
        onClick={() => fault.guard(() => edit("Delete parameter", (now) => removeParameter(now, props.name)))}
      />
      <FaultMessage text={fault.message()} />
    </li>
  );
}

export function Parameters(): JSX.Element {
  const parameters = createMemo(() => committed().parameters);
  const names = createMemo(() => Object.keys(parameters()));
  let list: HTMLUListElement | undefined;
  const add = (): void => {
    let number = names().length + 1;
    while (names().includes(`p${number}`)) number++;
    edit("Add parameter", (now) => setParameter(now, `p${number}`, "10"));
    list?.querySelector<HTMLElement>("li:last-child input")?.focus();
  };
  return (
    <Section title="Parameters">
      <Show when={names().length > 0}>
        <div class="parameter parameter-head" aria-hidden="true">
          <span>Name</span>
          <span>Formula</span>
          <span>Value</span>
        </div>
        <ul class="parameters" ref={list}>
          <Index each={names()}>
            {(name) => (
              <ParameterRow
                name={name()}
                source={parameters()[name()] ?? ""}
                value={evaluateParameters(parameters()).get(name())}
              />
            )}
          </Index>
        </ul>
      </Show>
      <ButtonRow>
        <Button icon={Plus} onClick={add}>
          Add parameter
        </Button>
      </ButtonRow>
      <Note>
        Formula curves and dimensions that use a parameter follow it. Any other field takes its value once. As a length
        it is in mm.
      </Note>
    </Section>
  );
}
