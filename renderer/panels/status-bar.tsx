import { ChevronUp } from "lucide-solid";
import { For, type JSX } from "solid-js";
import { commandGroups, findCommand } from "../commands/table.ts";
import { CommandIcon } from "../controls/button.tsx";
import { Guarded } from "../controls/guarded.tsx";
import { MenuButton } from "../controls/menu-items.tsx";
import { contributions } from "../feature.ts";
import { formatNumber, formatPoint, units } from "../state/numbers.ts";
import { activeTool, activeToolId, pointer } from "../state/tool.ts";
import { ACTUAL_SIZE, view } from "../state/view.ts";

function zoomText(): string {
  const percent = (100 * view().scale) / ACTUAL_SIZE;
  return `${formatNumber(percent >= 10 ? Math.round(percent) : Number(percent.toPrecision(2)), 6)}%`;
}

export function StatusBar(): JSX.Element {
  const choices = (id: string) => findCommand(id)!.items!();
  const zoomCommands = commandGroups().find(({ name }) => name === "zoom")!.commands;
  return (
    <footer class="status-bar">
      <strong>{findCommand(activeToolId() ?? "")?.label}</strong>
      <output class="prompt" aria-label="Prompt" aria-live="off">
        <Guarded View={() => <>{activeTool()?.prompt()}</>} />
      </output>
      <For each={contributions("StatusItem")}>{(View) => <Guarded View={View} />}</For>
      <output class="coordinates" aria-label="Pointer position" aria-live="off">
        {pointer() && formatPoint(pointer()!.at, view().scale > 100 ? 0 : 2)}
      </output>
      <div class="status-controls">
        <CommandIcon id="grid" size={14} placement="top" />
        <CommandIcon id="snapping" size={14} placement="top" />
        <MenuButton label="Snap to" class="status-menu" placement="top-end" commands={choices("snapTo")}>
          <ChevronUp size={12} />
        </MenuButton>
        <MenuButton label={`Units: ${units()}`} class="status-menu" placement="top-end" commands={choices("units")}>
          {units()}
        </MenuButton>
        <MenuButton label={`Zoom: ${zoomText()}`} class="status-menu zoom" placement="top-end" commands={zoomCommands}>
          {zoomText()}
        </MenuButton>
      </div>
    </footer>
  );
}
