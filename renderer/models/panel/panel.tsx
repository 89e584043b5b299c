import { InputError } from "#core/errors.ts";
import { putModel } from "#core/surfaces/edits.ts";
import { type Model, nameOfModel } from "#core/surfaces/schema.ts";
import { Eye, EyeOff, Plus, Trash2 } from "lucide-solid";
import { createEffect, For, Index, type JSX, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import type { GroupName } from "../../commands/command.ts";
import { runCommand } from "../../commands/table.ts";
import { Button, CommandButton, CommandIcon, IconButton } from "../../controls/button.tsx";
import { MenuButton } from "../../controls/menu-items.tsx";
import { ButtonRow, Note, Section } from "../../controls/section.tsx";
import { TextField } from "../../controls/text-field.tsx";
import { committed, documentNumber, edit } from "../../state/document.ts";
import { creationCommands } from "../commands.ts";
import { MODEL_ICONS } from "../icons.ts";
import { activeCurve, activeModel, activeSurface, chooseModel, deleteModel, planes } from "../state.ts";
import { CurveSections } from "./curve.tsx";
import { SliceSection } from "./slice.tsx";
import { SurfaceSections } from "./surface.tsx";
import { While } from "../while.tsx";

function Starters(props: { title: string; group: GroupName; children: string }): JSX.Element {
  return (
    <Section title={props.title}>
      <div class="model-starters">
        <For each={creationCommands.filter(({ group }) => group === props.group)}>
          {(command) => (
            <Button icon={command.icon} onClick={() => runCommand(command)}>
              {command.label}
            </Button>
          )}
        </For>
      </div>
      <Note>{props.children}</Note>
    </Section>
  );
}

/** These leave the form alone, so they work on a faulty curve too. */
function relabel(label: string, model: Model): void {
  edit(label, (drawing) => putModel(drawing, model));
}

function rename(model: Model, text: string): void {
  if (text.trim() === "") throw new InputError("a model needs a name");
  relabel("Rename model", { ...model, name: text.trim() });
}

function ModelRow(props: { model: Model }): JSX.Element {
  const name = (): string => nameOfModel(props.model);
  const active = (): boolean => activeModel()?.id === props.model.id;
  let row!: HTMLLIElement;
  createEffect(() => {
    const list = row.parentElement!;
    if (active() && list)
      list.scrollTop = Math.min(
        row.offsetTop,
        Math.max(list.scrollTop, row.offsetTop + row.offsetHeight - list.clientHeight),
      );
  });
  return (
    <li class="layer" classList={{ active: active(), hidden: props.model.hidden }} ref={row}>
      <Dynamic component={MODEL_ICONS[props.model.kind]} size={14} />
      <button type="button" class="layer-name" aria-current={active()} onClick={() => chooseModel(props.model.id)}>
        {name()}
      </button>
      <IconButton
        label={`${props.model.hidden ? "Show" : "Hide"} the model ${name()}`}
        icon={props.model.hidden ? EyeOff : Eye}
        size={14}
        onClick={() => relabel("Model visibility", { ...props.model, hidden: props.model.hidden ? undefined : true })}
      />
      <IconButton
        label={`Delete the model ${name()}`}
        icon={Trash2}
        size={14}
        onClick={() => deleteModel(props.model)}
      />
    </li>
  );
}

function ModelList(props: { active: Model }): JSX.Element {
  const actions = (
    <>
      <CommandIcon id="models.view" />
      <MenuButton label="Add a model" class="icon-button" placement="bottom-end" commands={creationCommands}>
        <Plus size={16} />
      </MenuButton>
    </>
  );
  return (
    <Section title="Models" actions={actions}>
      <ul class="model-list">
        <Index each={committed().models}>{(model) => <ModelRow model={model()} />}</Index>
      </ul>
      <Show when={!planes()}>
        <TextField
          label="Model name"
          value={nameOfModel(props.active)}
          onCommit={(text) => rename(props.active, text)}
        />
        <div class="model-actions">
          <ButtonRow>
            <Show when={activeSurface()}>
              <CommandButton id="models.slice">Slice…</CommandButton>
            </Show>
            <CommandButton id="models.export" />
          </ButtonRow>
        </div>
      </Show>
    </Section>
  );
}

/** Built afresh for each model, so that a half-typed number or an old mistake never carries over. */
export function ModelsPanel(): JSX.Element {
  const empty = (
    <>
      <Starters title="Add a surface" group="surfaces">
        To loft or revolve, select the profiles in the sketch first.
      </Starters>
      <Starters title="Add a space curve" group="spaceCurves">
        Models are saved with the drawing, and share its undo.
      </Starters>
    </>
  );
  return (
    <Show when={activeModel()} fallback={empty}>
      <While when={activeModel()}>{(model) => <ModelList active={model()} />}</While>
      <Show when={`${documentNumber()}/${activeModel()?.id}`} keyed>
        {(_subject) => (
          <>
            <While when={planes()}>{(series) => <SliceSection series={series()} />}</While>
            <While when={!planes() && activeSurface()}>{(surface) => <SurfaceSections surface={surface()} />}</While>
            <While when={activeCurve()}>{(curve) => <CurveSections curve={curve()} />}</While>
          </>
        )}
      </Show>
    </Show>
  );
}
