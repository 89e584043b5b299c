import { findLayer, type Layer } from "#core/drawing/drawing.ts";
import { addLayer, idsOnLayer, moveLayer, removeLayer, updateLayer } from "#core/drawing/layers.ts";
import { InputError } from "#core/errors.ts";
import { countOf } from "#core/wording.ts";
import { Ellipsis, Eye, EyeOff, Lock, LockOpen, Plus } from "lucide-solid";
import { createEffect, createMemo, createSignal, For, type JSX, onMount, Show } from "solid-js";
import { shownColor } from "../canvas/theme.ts";
import type { Command } from "../commands/command.ts";
import { moveSelectionToLayer } from "../commands/editing.ts";
import { IconButton } from "../controls/button.tsx";
import { createFault, FaultMessage } from "../controls/field.tsx";
import { MenuButton } from "../controls/menu-items.tsx";
import { Section } from "../controls/section.tsx";
import { TextInput } from "../controls/text-field.tsx";
import { committed, edit } from "../state/document.ts";
import { activeLayer, setActiveLayer } from "../state/layers.ts";
import { attempt, notify } from "../state/notices.ts";
import { hasSelection, select } from "../state/selection.ts";

const [renaming, setRenaming] = createSignal<string>();
const [dragged, setDragged] = createSignal<string>();

export function newLayer(): void {
  edit("Add layer", addLayer);
  setActiveLayer(committed().layers.at(-1)!.id);
}

function change(label: string, id: string, fields: Partial<Layer>): void {
  edit(label, (drawing) => updateLayer(drawing, id, fields));
}

function rename(id: string, name: string): void {
  const taken = committed().layers.some((other) => other.id !== id && other.name === name);
  if (taken) throw new InputError(`there is already a layer "${name}"`);
  change("Rename layer", id, { name });
}

function reorder(id: string, toIndex: number): void {
  edit("Reorder layers", (drawing) => moveLayer(drawing, id, toIndex));
}

function deleteLayer({ id, name }: Layer): void {
  const count = idsOnLayer(committed(), id).length;
  edit("Delete layer", (drawing) => removeLayer(drawing, id));
  if (count > 0) notify(`Deleted the layer "${name}" with ${countOf(count, "shape")}. Undo brings it back.`);
}

function actionsFor(layer: Layer, index: number): Command[] {
  const { id } = layer;
  const last = committed().layers.length - 1;
  const actions: [string, () => void, boolean][] = [
    ["Rename", () => setTimeout(() => setRenaming(id)), true],
    ["Move up", () => reorder(id, index - 1), index > 0],
    ["Move down", () => reorder(id, index + 1), index < last],
    ["Select its shapes", () => select(idsOnLayer(committed(), id)), layer.visible && !layer.locked],
    ["Move the selection here", () => moveSelectionToLayer(id), hasSelection()],
    ["Delete layer", () => deleteLayer(layer), last > 0],
  ];
  return actions.map(([label, run, enabled]) => ({ id: label, label, group: "organise", run, enabled: () => enabled }));
}

function Rename(props: { layer: Layer }): JSX.Element {
  const fault = createFault();
  let holder!: HTMLDivElement;
  onMount(() => holder.querySelector("input")!.focus());
  return (
    <div class="layer-rename" ref={holder} onFocusOut={() => setRenaming(undefined)}>
      <TextInput
        label="Layer name"
        value={props.layer.name}
        fault={fault}
        onCommit={(name) => rename(props.layer.id, name.trim())}
      />
      <FaultMessage text={fault.message()} />
    </div>
  );
}

function LayerRow(props: { layer: Layer; index: number }): JSX.Element {
  const name = (): string => props.layer.name;
  const { id } = props.layer;
  let row!: HTMLLIElement;
  const isActive = createMemo(() => activeLayer().id === id);
  createEffect(() => isActive() && row.scrollIntoView({ block: "nearest" }));
  return (
    <li
      ref={row}
      class="layer"
      classList={{ active: isActive(), hidden: !props.layer.visible }}
      draggable={renaming() !== id}
      onDragStart={() => setDragged(id)}
      onDragEnd={() => setDragged(undefined)}
      onDragOver={(event) => dragged() && event.preventDefault()}
      onDrop={() => attempt(() => dragged() && reorder(dragged()!, props.index))}
    >
      <label class="swatch" style={{ background: shownColor(props.layer.color) }}>
        <input
          type="color"
          aria-label={`Colour of ${name()}`}
          value={props.layer.color}
          onChange={({ currentTarget }) => attempt(() => change("Layer colour", id, { color: currentTarget.value }))}
        />
      </label>
      <Show when={renaming() !== id} fallback={<Rename layer={props.layer} />}>
        <button
          type="button"
          class="layer-name"
          title="Click to draw on this layer; double-click to rename it"
          aria-current={isActive()}
          onMouseDown={(event) => event.detail > 1 && event.preventDefault()}
          onClick={() => setActiveLayer(id)}
          onDblClick={() => setRenaming(id)}
          onKeyDown={(event) => event.key === "F2" && setRenaming(id)}
        >
          {name()}
        </button>
      </Show>
      <IconButton
        label={`${props.layer.visible ? "Hide" : "Show"} ${name()}`}
        icon={props.layer.visible ? Eye : EyeOff}
        size={14}
        onClick={() => change("Layer visibility", id, { visible: !props.layer.visible })}
      />
      <span classList={{ faint: !props.layer.locked }}>
        <IconButton
          label={`${props.layer.locked ? "Unlock" : "Lock"} ${name()}`}
          icon={props.layer.locked ? Lock : LockOpen}
          size={14}
          onClick={() => change("Layer lock", id, { locked: !props.layer.locked })}
        />
      </span>
      <MenuButton
        label={`Actions for ${name()}`}
        class="icon-button"
        placement="top-end"
        commands={actionsFor(props.layer, props.index)}
      >
        <Ellipsis size={14} />
      </MenuButton>
    </li>
  );
}

export function Layers(): JSX.Element {
  return (
    <div class="layers">
      <Section title="Layers" actions={<IconButton label="Add layer" icon={Plus} onClick={newLayer} />}>
        <ul>
          <For each={committed().layers.map(({ id }) => id)}>
            {(id, index) => (
              <Show when={findLayer(committed(), id)}>{(layer) => <LayerRow layer={layer()} index={index()} />}</Show>
            )}
          </For>
        </ul>
      </Section>
    </div>
  );
}
