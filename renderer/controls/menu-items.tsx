import { DropdownMenu as Menu } from "@kobalte/core/dropdown-menu";
import { Check, ChevronRight } from "lucide-solid";
import { For, type JSX, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { focusCanvas } from "../canvas/focus.ts";
import type { Command } from "../commands/command.ts";
import { displayChord } from "../commands/keys.ts";
import { isEnabled, runCommand } from "../commands/table.ts";

/** For a menu's `onCloseAutoFocus`: the keys go back to the tool, unless the command has put the focus somewhere. */
export function returnFocus(event: Event): void {
  event.preventDefault();
  setTimeout(() => {
    if (!document.activeElement?.closest("dialog, input, [role=menu]")) focusCanvas();
  });
}

/** From the choice of a command until the next key or click. */
let chosen = false;

function choose(command: Command): void {
  chosen = true;
  for (const type of ["pointerdown", "keydown"])
    window.addEventListener(type, forgetChoice, { capture: true, once: true });
  runCommand(command);
}

function forgetChoice(): void {
  chosen = false;
}

/** For a trigger's `onFocus`. Kobalte focuses it after a choice, sometimes later than `returnFocus` has run. */
export function passFocusOn({ currentTarget }: FocusEvent): void {
  if (chosen) setTimeout(() => document.activeElement === currentTarget && chosen && focusCanvas());
}

function Item(props: { command: Command }): JSX.Element {
  const { command } = props;
  const isToggle = command.checked !== undefined && !command.isTool;
  return (
    <Menu.Item
      class="menu-item"
      disabled={!isEnabled(command)}
      textValue={command.label}
      {...(isToggle ? { role: "menuitemcheckbox", "aria-checked": command.checked!() } : {})}
      onSelect={() => choose(command)}
    >
      <span class="menu-icon">
        <Dynamic component={isToggle ? (command.checked!() ? Check : undefined) : command.icon} size={16} />
      </span>
      <span class="menu-label">{command.label}</span>
      <Show when={command.keys?.[0]}>{(chord) => <kbd aria-hidden="true">{displayChord(chord())}</kbd>}</Show>
    </Menu.Item>
  );
}

function Submenu(props: { command: Command }): JSX.Element {
  return (
    <Menu.Sub gutter={4} shift={-5}>
      <Menu.SubTrigger class="menu-item" disabled={!isEnabled(props.command) || props.command.items!().length === 0}>
        <span class="menu-icon" />
        <span class="menu-label">{props.command.label}</span>
        <ChevronRight size={14} />
      </Menu.SubTrigger>
      <Menu.Portal>
        <Menu.SubContent class="menu">
          <MenuItems sections={[props.command.items!()]} />
        </Menu.SubContent>
      </Menu.Portal>
    </Menu.Sub>
  );
}

/** The inside of any Kobalte menu. */
export function MenuItems(props: { sections: readonly (readonly Command[])[] }): JSX.Element {
  return (
    <For each={props.sections}>
      {(commands, index) => (
        <>
          <Show when={index() > 0}>
            <Menu.Separator class="menu-separator" />
          </Show>
          <For each={commands}>
            {(command) => (command.items ? <Submenu command={command} /> : <Item command={command} />)}
          </For>
        </>
      )}
    </For>
  );
}

interface MenuButtonProps {
  label: string;
  class: string;
  commands: readonly Command[];
  placement?: "right-start" | "top-end" | "bottom-end" | "bottom-start";
  children: JSX.Element;
}

export function MenuButton(props: MenuButtonProps): JSX.Element {
  return (
    <Menu placement={props.placement ?? "bottom-start"} gutter={6} modal={false} fitViewport>
      <Menu.Trigger class={props.class} aria-label={props.label}>
        {props.children}
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content class="menu" onCloseAutoFocus={returnFocus}>
          <MenuItems sections={[props.commands]} />
        </Menu.Content>
      </Menu.Portal>
    </Menu>
  );
}
