import { ErrorBoundary, For, type JSX, Show } from "solid-js";
import { Sketch } from "./canvas/sketch.tsx";
import { Guarded } from "./controls/guarded.tsx";
import { contributions } from "./feature.ts";
import { Notices } from "./panels/notices.tsx";
import { Rail } from "./panels/rail.tsx";
import { Sidebar } from "./panels/sidebar.tsx";
import { StatusBar } from "./panels/status-bar.tsx";
import { TopBar } from "./panels/top-bar.tsx";
import { attempt, reportError } from "./state/notices.ts";
import { closeDialog, openedDialog } from "./state/panels.ts";

function abandonDialog(error: unknown): JSX.Element {
  queueMicrotask(() => {
    closeDialog();
    reportError(error);
  });
  return undefined;
}

export function App(): JSX.Element {
  for (const start of contributions("start")) attempt(start);
  return (
    <div class="app">
      <TopBar />
      <Rail />
      <main class="workspace">
        <div class="sketch-column">
          <Sketch />
          <For each={contributions("Dock")}>{(View) => <Guarded View={View} />}</For>
        </div>
        <For each={contributions("Pane")}>{(View) => <Guarded View={View} />}</For>
      </main>
      <Sidebar />
      <StatusBar />
      <Show when={openedDialog()} keyed>
        {(Opened) => (
          <ErrorBoundary fallback={abandonDialog}>
            <Opened close={() => openedDialog() === Opened && closeDialog()} />
          </ErrorBoundary>
        )}
      </Show>
      <Notices />
    </div>
  );
}
