import { type BrowserWindow, type ContextMenuParams, Menu, type MenuItemConstructorOptions } from "electron";
import type { MenuEntry } from "../../preload/shared/protocol.ts";

const SEPARATOR: MenuItemConstructorOptions = { type: "separator" };

function itemFor(entry: MenuEntry, choose: (id: string) => void, mac: boolean): MenuItemConstructorOptions {
  const { id, enabled, checked, items } = entry;
  if (entry.label === "") return SEPARATOR;
  // A lone & marks a mnemonic and is not shown.
  const label = entry.label.replaceAll("&", "&&");
  if (items) return { label, enabled: enabled ?? true, submenu: items.map((item) => itemFor(item, choose, mac)) };
  // macOS cannot show a key without acting on it, and a bare key would be taken from text fields.
  const accelerator = mac && !entry.accelerator?.includes("CmdOrCtrl") ? undefined : entry.accelerator;
  return {
    id,
    label,
    enabled: enabled ?? true,
    ...(checked !== undefined && { type: "checkbox", checked }),
    ...(accelerator !== undefined && { accelerator, registerAccelerator: false }),
    click: () => id !== undefined && choose(id),
  };
}

/** The page's menus, with what each system expects around them. There is no Reload: it would drop the drawing. */
export function menuTemplate(
  menus: readonly MenuEntry[],
  choose: (id: string) => void,
  mac: boolean,
): MenuItemConstructorOptions[] {
  const [file = { label: "File", submenu: [] }, ...rest] = menus.map((menu) => itemFor(menu, choose, mac));
  (file.submenu as MenuItemConstructorOptions[]).push(SEPARATOR, { role: mac ? "close" : "quit" });
  if (!mac) return [file, ...rest];
  const help = rest.at(-1)?.label === "Help" ? [{ ...rest.pop(), role: "help" as const }] : [];
  return [{ role: "appMenu" }, file, ...rest, { role: "windowMenu" }, ...help];
}

export function showMenu(menus: readonly MenuEntry[], choose: (id: string) => void): void {
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, choose, process.platform === "darwin")));
}

/** Electron gives a text field no menu of its own. */
export function showTextMenu(window: BrowserWindow, { isEditable, editFlags, frame }: ContextMenuParams): void {
  if (!isEditable) return;
  Menu.buildFromTemplate([
    { role: "cut", enabled: editFlags.canCut },
    { role: "copy", enabled: editFlags.canCopy },
    { role: "paste", enabled: editFlags.canPaste },
    SEPARATOR,
    { role: "selectAll", enabled: editFlags.canSelectAll },
  ]).popup({ window, frame: frame ?? undefined });
}
