import { contributions } from "../feature.ts";
import { attempt } from "../state/notices.ts";
import { activePanel, showPanel } from "../state/panels.ts";
import { type Command, type GroupName, groupOf, GROUPS } from "./command.ts";

const GROUP_NAMES = Object.keys(GROUPS) as GroupName[];
let table: readonly Command[] | undefined;

function panelCommands(): Command[] {
  const panels = contributions("panels").flat();
  return panels
    .sort((a, b) => a.order - b.order)
    .map(({ id, title, icon }) => ({
      id: `panel.${id}`,
      label: `${title} panel`,
      group: "panels",
      icon,
      checked: () => activePanel() === id,
      run: () => showPanel(id),
    }));
}

/** A clash would make one of the two unreachable, so it is logged as an error, which fails every test. */
function reportClashes(commands: readonly Command[]): void {
  const owners = new Map<string, string>();
  for (const { id, label, keys = [] } of commands) {
    for (const claim of [`id ${id}`, `label ${label}`, ...keys.map((key) => `key ${key}`)]) {
      if (owners.has(claim)) console.error(`The commands ${owners.get(claim)} and ${id} share the ${claim}.`);
      owners.set(claim, id);
    }
  }
}

/** Every command, in the order of its group. */
export function allCommands(): readonly Command[] {
  if (!table) {
    const commands = [...panelCommands(), ...contributions("commands").flat()];
    table = GROUP_NAMES.flatMap((name) => commands.filter(({ group }) => group === name));
    reportClashes(table);
  }
  return table;
}

/** With each submenu's present items in its place. */
function runnableCommands(): Command[] {
  return allCommands().flatMap((command) => command.items?.() ?? command);
}

export function findCommand(id: string): Command | undefined {
  return allCommands().find((command) => command.id === id) ?? runnableCommands().find((command) => command.id === id);
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export function runCommand(command: Command | string): void {
  const found = typeof command === "string" ? findCommand(command) : command;
  if (found && isEnabled(found)) attempt(() => found.run?.());
}

export interface CommandGroup {
  readonly name: GroupName;
  readonly commands: readonly Command[];
}

export function commandGroups(): CommandGroup[] {
  const groups = GROUP_NAMES.map((name) => ({ name, commands: allCommands().filter(({ group }) => group === name) }));
  return groups.filter(({ commands }) => commands.length > 0);
}

export interface Menu {
  readonly label: string;
  /** A line stands between two sections. A command with `items` is a submenu. */
  readonly sections: readonly (readonly Command[])[];
}

/** The menu bar, for the native menu and the page's alike. Its structure never changes. */
export function menus(): Menu[] {
  const sectionsByMenu = new Map<string, Command[][]>();
  for (const { name: group, commands } of commandGroups()) {
    const { menu, name } = groupOf(group);
    const sections = sectionsByMenu.get(menu) ?? [];
    const submenu = name && { id: `group.${group}`, label: name, group, items: () => commands };
    if (submenu && sections.at(-1)?.at(-1)?.id.startsWith("group.")) sections.at(-1)!.push(submenu);
    else sections.push(submenu ? [submenu] : [...commands]);
    sectionsByMenu.set(menu, sections);
  }
  return [...sectionsByMenu].map(([label, sections]) => ({ label, sections }));
}
