import { onCleanup } from "solid-js";
import { beginTyping } from "../canvas/typed-input.tsx";
import { cancelPreview } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { select } from "../state/selection.ts";
import { activeTool, activeToolId, leaveTool, SELECT_TOOL } from "../state/tool.ts";
import { nudge } from "../tools/nudge.ts";
import { groupOf } from "./command.ts";
import { chordOf, holdsMod, isTextField, passedOn } from "./keys.ts";
import { allCommands, runCommand } from "./table.ts";

const STARTS_A_NUMBER = /^[\d.\-@<(=]$/;
const KEEPS_ITS_KEYS = "dialog, [role=menu], [role=listbox]";

function escape(): void {
  if (activeTool()?.cancel?.()) return cancelPreview();
  if (activeToolId() === SELECT_TOOL) select([]);
  else leaveTool();
}

/** Keys that belong to the tool and the selection. A focused control keeps Enter and the arrows. */
function handleCanvasKey(event: KeyboardEvent, onControl: boolean): boolean {
  const tool = activeTool();
  if (holdsMod(event)) return false;
  if (event.key === "Escape") escape();
  else if (event.key === "Enter" && !onControl && tool?.finish) tool.finish();
  else if (event.key === "Backspace") return tool?.back?.() === true || activeToolId() !== SELECT_TOOL;
  else if (event.key.startsWith("Arrow") && !onControl) nudge(event.key, event.shiftKey ? 10 : event.altKey ? 0.1 : 1);
  else if (STARTS_A_NUMBER.test(event.key) && activeToolId() !== SELECT_TOOL) return beginTyping(event.key);
  else return false;
  return true;
}

function handleKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  if ((event.defaultPrevented && !passedOn.has(event)) || event.isComposing) return;
  if (document.querySelector("dialog[open]") || target.closest?.(KEEPS_ITS_KEYS)) return;
  if (target.closest?.("[role=menubar]") && !holdsMod(event)) return;
  const typing = isTextField(target) || target instanceof HTMLSelectElement;
  const onControl = target.matches?.("button, input, summary, a, [role=tab], [role=slider]");
  if (!typing && handleCanvasKey(event, onControl)) return event.preventDefault();

  if (onControl && event.key === "Home") return;
  const chord = chordOf(event);
  const command = allCommands().find(({ keys }) => keys?.includes(chord));
  if (!command) return;
  // A text field keeps every plain key, and its own undo, clipboard and Select all.
  if (typing && (!holdsMod(event) || groupOf(command.group).menu === "Edit")) return;
  event.preventDefault();
  if (typing) (target as HTMLElement).blur();
  runCommand(command);
}

export function listenToKeyboard(): void {
  const listener = (event: KeyboardEvent): void => attempt(() => handleKey(event));
  window.addEventListener("keydown", listener);
  onCleanup(() => window.removeEventListener("keydown", listener));
}
