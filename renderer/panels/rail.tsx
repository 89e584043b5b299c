import { ChevronRight } from "lucide-solid";
import { createMemo, For, type JSX, Show } from "solid-js";
import { type Command, groupOf } from "../commands/command.ts";
import { commandGroups } from "../commands/table.ts";
import { CommandIcon } from "../controls/button.tsx";
import { MenuButton } from "../controls/menu-items.tsx";
import { activeToolId } from "../state/tool.ts";

/** Shows the tool of its group that was last used; the arrow beside it lists the others. */
function Slot(props: { name: string; commands: readonly Command[] }): JSX.Element {
  const shown = createMemo<Command>(
    (last) => props.commands.find(({ id }) => id === activeToolId()) ?? last,
    props.commands[0],
  );
  return (
    <div class="rail-slot">
      <CommandIcon id={shown().id} size={20} placement="right" />
      <Show when={props.commands.length > 1}>
        <MenuButton label={`More: ${props.name}`} class="rail-more" placement="right-start" commands={props.commands}>
          <ChevronRight size={10} />
        </MenuButton>
      </Show>
    </div>
  );
}

export function Rail(): JSX.Element {
  const slots = commandGroups()
    .map(({ name, commands }) => ({ ...groupOf(name), commands: commands.filter(({ icon }) => icon) }))
    .filter(({ rail, commands }) => rail && commands.length > 0);
  return (
    <nav class="rail" aria-label="Tools">
      <For each={slots}>
        {(slot, index) => (
          <>
            <Show when={["Draw", "Modify", "Constrain"].includes(slot.menu) && slots[index() - 1].menu !== slot.menu}>
              <hr />
            </Show>
            <Slot name={slot.rail!} commands={slot.commands} />
          </>
        )}
      </For>
    </nav>
  );
}
