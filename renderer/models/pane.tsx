import { clamp } from "#core/geometry/point.ts";
import { ChevronDown, Scan, X } from "lucide-solid";
import { createSignal, type JSX, lazy, Show } from "solid-js";
import { findCommand } from "../commands/table.ts";
import { CommandIcon, IconButton } from "../controls/button.tsx";
import { MenuButton } from "../controls/menu-items.tsx";
import { drawing } from "../state/document.ts";
import { camera, STANDARD_VIEWS } from "./camera.ts";
import { activePlace, fitModels, setViewOpen, viewOpen } from "./state.ts";

const Viewport = lazy(() => import("./view/viewport.tsx"));

/** The 3D view's part of the workspace, in per cent. */
const [share, setShare] = createSignal(55);
export { setShare };

const [NARROWEST, WIDEST] = [35, 80];

function Divider(): JSX.Element {
  const resize = (wanted: number): void => void setShare(Math.round(clamp(wanted, NARROWEST, WIDEST)));
  return (
    <div
      class="model-divider"
      role="separator"
      aria-label="Width of the 3D view"
      aria-orientation="vertical"
      aria-valuenow={share()}
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      tabindex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const { right, width } = currentTarget.closest("main")!.getBoundingClientRect();
        resize((100 * (right - clientX)) / width);
      }}
      on:keydown={(event) => {
        if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
        event.preventDefault();
        resize(share() + (event.key === "ArrowLeft" ? 5 : -5));
      }}
    />
  );
}

function viewName(): string {
  const found = Object.entries(STANDARD_VIEWS).find(
    ([, { turn, tilt }]) => turn === camera().turn && tilt === camera().tilt,
  );
  return found?.[0] ?? "View";
}

function hint(): string {
  if (drawing().models.length === 0) return "Add a surface or a space curve in the 3D panel.";
  if (activePlace()) return "Drag the point, or an arrow to keep to its axis.";
  return "Drag to orbit, Shift-drag to pan, scroll to zoom.";
}

export function ModelPane(): JSX.Element {
  return (
    <Show when={viewOpen()}>
      <section class="model-pane" aria-label="3D" style={{ width: `${share()}%` }}>
        <Divider />
        <header>
          <MenuButton label="Standard views" class="button" commands={findCommand("models.views")!.items!()}>
            {viewName()}
            <ChevronDown size={12} />
          </MenuButton>
          <IconButton label="Fit the models" chord="Home" icon={Scan} onClick={fitModels} />
          <hr />
          <CommandIcon id="models.shaded" />
          <CommandIcon id="models.wireframe" />
          <CommandIcon id="models.zebra" />
          <hr />
          <CommandIcon id="models.net" />
          <span />
          <IconButton label="Close the 3D view" icon={X} onClick={() => setViewOpen(false)} />
        </header>
        <Viewport />
        <p class="model-hint">{hint()}</p>
      </section>
    </Show>
  );
}
