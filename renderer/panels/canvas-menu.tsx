import { ContextMenu } from "@kobalte/core/context-menu";
import type { JSX } from "solid-js";
import type { Command } from "../commands/command.ts";
import { commandGroups, isEnabled } from "../commands/table.ts";
import { MenuItems, returnFocus } from "../controls/menu-items.tsx";
import { pickAt } from "../state/scene.ts";
import { isHandleSelected, select, selection, setSelectedHandles } from "../state/selection.ts";
import { activeTool, activeToolId, leaveTool, pointer, SELECT_TOOL } from "../state/tool.ts";
import { nearestHandle, shapesWithHandles } from "../tools/handles.ts";

/** A right click acts on what is under it. */
function selectUnderPointer(): void {
  const at = pointer()?.raw;
  if (!at || activeToolId() !== SELECT_TOOL) return;
  const handle = nearestHandle(shapesWithHandles(), at);
  const hit = handle ? undefined : pickAt(at);
  if (handle && !isHandleSelected(handle)) setSelectedHandles([handle]);
  if (hit && !selection().has(hit.shape.id)) select([hit.shape.id]);
}

function sections(): (readonly Command[])[] {
  const tool = activeTool();
  if (tool && activeToolId() !== SELECT_TOOL) {
    const finish: Command = { id: "finish", label: "Finish", group: "selection", keys: ["Enter"], run: tool.finish };
    const back: Command = {
      id: "back",
      label: "Take back a point",
      group: "selection",
      keys: ["Backspace"],
      run: tool.back,
    };
    const leave: Command = {
      id: "leave",
      label: "Leave the tool",
      group: "selection",
      keys: ["Escape"],
      run: leaveTool,
    };
    return [[finish, back, leave].filter(({ run }) => run)];
  }
  const offered = commandGroups().map(({ commands }) => commands.filter((one) => one.inContextMenu && isEnabled(one)));
  return offered.filter((commands) => commands.length > 0);
}

export function CanvasMenu(props: { children: JSX.Element }): JSX.Element {
  return (
    <ContextMenu modal={false} fitViewport onOpenChange={(open) => open && selectUnderPointer()}>
      <ContextMenu.Trigger class="stage-holder">{props.children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content class="menu" aria-label="Canvas menu" onCloseAutoFocus={returnFocus}>
          <MenuItems sections={sections()} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu>
  );
}
