import { createReaction, createSignal } from "solid-js";
import type { MenuEntry, TextEdit, WindowServices } from "../../preload/shared/protocol.ts";
import type { Command } from "../commands/command.ts";
import { isTextField } from "../commands/keys.ts";
import { isEnabled, menus, runCommand } from "../commands/table.ts";
import { committed, drawing } from "../state/document.ts";
import { attempt } from "../state/notices.ts";

/** While a text field has the focus, these commands act on its text. On macOS its keys come by way of the menu. */
const TEXT_EDITS: readonly string[] = ["undo", "redo", "cut", "copy", "paste", "selectAll"] satisfies TextEdit[];
const SETTLE_MS = 60;

function accelerator(chord: string): string {
  return chord.replace("Mod+", "CmdOrCtrl+").replace("Arrow", "").replace(/\+$/, "Plus").replace(/ $/, "Space");
}

/** Keeps the native menu in step with the command table. Gives what to do when one of its items is chosen. */
export function mirrorMenus(window: WindowServices): (id: string) => void {
  const [typing, setTyping] = createSignal(false);
  addEventListener("focusin", (event) => setTyping(isTextField(event.target)));
  addEventListener("focusout", () => setTyping(false));

  function entryFor(command: Command): MenuEntry {
    const { id, label, keys } = command;
    const items = command.items?.().map(entryFor);
    if (items) return { label, items, enabled: items.length > 0 && isEnabled(command) };
    const enabled = (typing() && TEXT_EDITS.includes(id)) || isEnabled(command);
    const checked = command.isTool ? undefined : command.checked?.();
    return { id, label, enabled, checked, accelerator: keys?.length ? accelerator(keys[0]) : undefined };
  }

  let shown = "";
  function show(): void {
    // Nothing is asked of the commands during a drag.
    if (drawing() !== committed()) return;
    const entries = menus().map(({ label, sections }) => ({
      label,
      items: sections.flatMap((commands) => [{ label: "" }, ...commands.map(entryFor)]).slice(1),
    }));
    const text = JSON.stringify(entries);
    if (text !== shown) attempt(() => window.setMenu(entries));
    shown = text;
  }

  const refresh = (): void => void setTimeout(() => track(() => attempt(show)), SETTLE_MS);
  const track = createReaction(refresh);
  refresh();

  return (id) => {
    const focused = document.activeElement as HTMLElement;
    if (isTextField(focused) && TEXT_EDITS.includes(id)) return attempt(() => window.editText(id as TextEdit));
    // Electron has flipped the item's check mark by itself, rightly or not.
    shown = "";
    refresh();
    if (document.querySelector("dialog[open]")) return;
    if (isTextField(focused)) focused.blur();
    runCommand(id);
  };
}
