import "./welcome.css";
import { File, X } from "lucide-solid";
import { createEffect, createSignal, For, type JSX, on, Show } from "solid-js";
import { CommandButton, IconButton } from "../controls/button.tsx";
import { ButtonRow } from "../controls/section.tsx";
import { openRecent } from "../files/open.ts";
import { recentFiles } from "../files/recent.ts";
import { committed, documentNumber } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { activeToolId, SELECT_TOOL } from "../state/tool.ts";
import { EXAMPLES } from "./examples.ts";
import { Thumbnail } from "./thumbnail.tsx";

const RECENT_SHOWN = 4;

function isBlank(): boolean {
  const { shapes, models, images } = committed();
  return shapes.size === 0 && models.length === 0 && images.length === 0;
}

/** Stands on an empty drawing until the user starts on something. */
export function Welcome(): JSX.Element {
  const [started, setStarted] = createSignal(false);
  createEffect(on(documentNumber, () => setStarted(!isBlank())));
  createEffect(() => (!isBlank() || activeToolId() !== SELECT_TOOL) && setStarted(true));
  return (
    <Show when={!started()}>
      <section class="welcome" aria-label="Start">
        <header>
          <div>
            <h2>Start a drawing</h2>
            <p class="note">Pick a tool on the left, or drop a DXF, SVG or airfoil file here.</p>
          </div>
          <ButtonRow>
            <CommandButton id="open" />
            <IconButton label="Close this" icon={X} onClick={() => setStarted(true)} />
          </ButtonRow>
        </header>
        <Show when={recentFiles().length > 0}>
          <h3>Recent</h3>
          <div class="welcome-recent">
            <For each={recentFiles().slice(0, RECENT_SHOWN)}>
              {(file) => (
                <button type="button" title={file.folder} onClick={() => attempt(() => openRecent(file))}>
                  <File size={14} />
                  <span>{file.name}</span>
                </button>
              )}
            </For>
          </div>
        </Show>
        <h3>Examples</h3>
        <div class="welcome-examples">
          <For each={EXAMPLES}>
            {(example) => (
              <button type="button" onClick={() => attempt(example.open)}>
                <Thumbnail example={example} />
                {example.title}
              </button>
            )}
          </For>
        </div>
      </section>
    </Show>
  );
}
