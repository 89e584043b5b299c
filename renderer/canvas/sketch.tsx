import { For, type JSX, onMount, Show } from "solid-js";
import { Guarded } from "../controls/guarded.tsx";
import { contributions } from "../feature.ts";
import { CanvasMenu } from "../panels/canvas-menu.tsx";
import { findCommand } from "../commands/table.ts";
import { previewFault } from "../state/document.ts";
import { activeTool, activeToolId } from "../state/tool.ts";
import { view } from "../state/view.ts";
import { CANVAS_ID } from "./focus.ts";
import { listenToCanvas, panning } from "./input.ts";
import { mountStage } from "./stage.ts";
import { TypedInput } from "./typed-input.tsx";

function cursor(): string {
  if (panning()) return panning() === "moving" ? "grabbing" : "grab";
  return activeTool()?.cursor?.() ?? "crosshair";
}

function ToolOptions(): JSX.Element {
  return (
    <Show when={activeTool()?.Options} keyed>
      {(Options) => (
        <div class="tool-options" role="group" aria-label="Tool options">
          <strong>{findCommand(activeToolId()!)?.label}</strong>
          <Guarded View={Options} />
        </div>
      )}
    </Show>
  );
}

export function Sketch(): JSX.Element {
  let element!: HTMLDivElement;
  onMount(() => {
    mountStage(element);
    listenToCanvas(element);
    element.focus();
  });
  return (
    <div class="sketch">
      <CanvasMenu>
        <div
          ref={element}
          id={CANVAS_ID}
          class="stage"
          role="application"
          aria-label="Sketch"
          tabindex={0}
          style={{ cursor: cursor() }}
          data-view={`${view().center.join(" ")} ${view().scale}`}
        />
      </CanvasMenu>
      <For each={contributions("OverCanvas")}>{(View) => <Guarded View={View} />}</For>
      <div class="above-sketch">
        <ToolOptions />
        <Show when={previewFault()}>
          <p class="preview-fault" role="status">
            {previewFault()}
          </p>
        </Show>
      </div>
      <TypedInput />
    </div>
  );
}
