import { Check, Search } from "lucide-solid";
import { createEffect, createMemo, createSignal, For, type JSX, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { focusCanvas } from "../canvas/focus.ts";
import { type Command, groupOf } from "../commands/command.ts";
import { displayChord } from "../commands/keys.ts";
import { allCommands, isEnabled, runCommand } from "../commands/table.ts";
import { showModal } from "../controls/dialog.tsx";

const plain = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{M}|…/gu, "")
    .toLowerCase();

/** Lower is better: the whole label, its start, words of it, words of the hint or menu. */
function rank(command: Command, query: string): number {
  const label = plain(command.label);
  const words = query.split(/\s+/);
  if (label === query) return 0;
  if (label.startsWith(query)) return 1;
  if (words.every((word) => label.includes(word))) return 2;
  const all = plain(
    `${label} ${command.hint ?? ""} ${groupOf(command.group).menu} ${groupOf(command.group).name ?? ""}`,
  );
  return words.every((word) => all.includes(word)) ? 3 : Infinity;
}

function matches(text: string): Command[] {
  const query = plain(text).trim();
  const commands = allCommands().flatMap(
    (command) => command.items?.().map((item) => ({ ...item, label: `${command.label}: ${item.label}` })) ?? command,
  );
  return commands
    .map((command) => ({ command, score: rank(command, query) + (isEnabled(command) ? 0 : 0.5) }))
    .filter(({ command, score }) => score < Infinity && command.id !== "palette")
    .sort((a, b) => a.score - b.score)
    .map(({ command }) => command);
}

export function Palette(props: { close: () => void }): JSX.Element {
  const [text, setText] = createSignal("");
  const [index, setIndex] = createSignal(0);
  const found = createMemo(() => matches(text()));
  createEffect(() => found() && document.getElementById(`palette-${index()}`)?.scrollIntoView({ block: "nearest" }));

  const run = (command: Command | undefined): void => {
    if (!command || !isEnabled(command)) return;
    props.close();
    focusCanvas();
    runCommand(command);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setIndex((index() + step + found().length) % Math.max(1, found().length));
    else if (event.key === "Enter") run(found()[index()]);
    else return;
    event.preventDefault();
  };
  return (
    <dialog
      ref={showModal}
      class="dialog palette"
      aria-label="Find a command"
      onClose={() => props.close()}
      onClick={(event) => event.target === event.currentTarget && props.close()}
    >
      <div class="palette-search">
        <Search size={16} />
        <input
          role="combobox"
          aria-label="Command"
          aria-expanded="true"
          aria-controls="palette-list"
          aria-activedescendant={found().length > 0 ? `palette-${index()}` : undefined}
          placeholder="Find a command"
          spellcheck={false}
          onInput={({ currentTarget }) => {
            setIndex(0);
            setText(currentTarget.value);
          }}
          on:keydown={onKeyDown}
        />
      </div>
      <div id="palette-list" role="listbox" aria-label="Commands" tabindex={-1} hidden={found().length === 0}>
        <For each={found()}>
          {(command, i) => (
            <div
              id={`palette-${i()}`}
              class="menu-item"
              role="option"
              aria-selected={i() === index()}
              aria-disabled={!isEnabled(command)}
              onPointerMove={() => setIndex(i())}
              onClick={() => run(command)}
            >
              <span class="menu-icon">
                <Dynamic component={!command.isTool && command.checked?.() ? Check : command.icon} size={16} />
              </span>
              <span class="palette-label">{command.label}</span>
              <span class="palette-hint">{command.hint}</span>
              <Show when={command.keys?.[0]}>{(chord) => <kbd>{displayChord(chord())}</kbd>}</Show>
            </div>
          )}
        </For>
      </div>
      <Show when={found().length === 0}>
        <p class="note padded">No command matches.</p>
      </Show>
    </dialog>
  );
}
