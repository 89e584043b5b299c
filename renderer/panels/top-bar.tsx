import { Menubar } from "@kobalte/core/menubar";
import { Search } from "lucide-solid";
import { For, type JSX, Show } from "solid-js";
import logo from "../../build/icon.svg";
import { displayChord } from "../commands/keys.ts";
import { menus, runCommand } from "../commands/table.ts";
import { CommandButton, CommandIcon } from "../controls/button.tsx";
import { MenuItems, passFocusOn, returnFocus } from "../controls/menu-items.tsx";
import { host } from "../host/host.ts";

function PageMenus(): JSX.Element {
  return (
    <Menubar class="menubar" aria-label="Menus">
      <For each={menus()}>
        {(menu) => (
          <Menubar.Menu gutter={6} fitViewport>
            <Menubar.Trigger onFocus={passFocusOn}>{menu.label}</Menubar.Trigger>
            <Menubar.Portal>
              <Menubar.Content class="menu" onCloseAutoFocus={returnFocus}>
                <MenuItems sections={menu.sections} />
              </Menubar.Content>
            </Menubar.Portal>
          </Menubar.Menu>
        )}
      </For>
    </Menubar>
  );
}

/** The desktop app has its menus in the window's frame; the browser host has them here. */
export function TopBar(): JSX.Element {
  return (
    <header class="top-bar">
      <div class="top-bar-side">
        <h1>
          <img src={logo} alt="Batten" width="26" height="26" />
        </h1>
        <Show when={!host.window}>
          <PageMenus />
        </Show>
        <CommandIcon id="undo" />
        <CommandIcon id="redo" />
      </div>
      <button type="button" class="palette-button" onClick={() => runCommand("palette")}>
        <Search size={14} />
        <span>Find a command</span>
        <kbd aria-hidden="true">{displayChord("Mod+K")}</kbd>
      </button>
      <div class="top-bar-side end">
        <CommandButton id="import">Import</CommandButton>
        <CommandButton id="save">Save</CommandButton>
        <CommandButton id="export" primary>
          Export
        </CommandButton>
      </div>
    </header>
  );
}
