import { For, type JSX } from "solid-js";
import { groupOf } from "../commands/command.ts";
import { displayChord } from "../commands/keys.ts";
import { allCommands } from "../commands/table.ts";
import { Dialog } from "../controls/dialog.tsx";

type Row = readonly [what: string, keys: string];

const GESTURES: Record<string, Row[]> = {
  "While drawing": [
    ["Finish", "Enter"],
    ["Cancel", "Esc"],
    ["Take back a point", "Backspace"],
    ["Lock the angle to 15°", "Shift"],
    ["Place freely, with no snap", "Mod"],
    ["A point", "x,y"],
    ["From the last point", "@dx,dy"],
    ["By length and angle", "@length<angle"],
    ["Hold an angle", "<angle"],
    ["Start with a parameter", "="],
  ],
  "On the canvas": [
    ["Zoom", "Wheel"],
    ["Pan", "Space+drag"],
    ["Add to the selection", "Shift+click"],
    ["Add a point to a curve", "Double-click"],
    ["Nudge (Shift ×10, Alt ÷10)", "Arrows"],
  ],
};

function sheet(): [string, Row[]][] {
  const byMenu: Record<string, Row[]> = {};
  for (const { group, label, keys } of allCommands()) {
    if (keys) (byMenu[groupOf(group).menu] ??= []).push([label.replace("…", ""), keys[0]]);
  }
  return Object.entries({ ...GESTURES, ...byMenu });
}

export function Shortcuts(props: { close: () => void }): JSX.Element {
  return (
    <Dialog title="Keyboard shortcuts" width={1040} onClose={props.close}>
      <div class="shortcuts">
        <For each={sheet()}>
          {([title, rows]) => (
            <section>
              <h3>{title}</h3>
              <For each={rows}>
                {([what, keys]) => (
                  <p>
                    {what}
                    <kbd>{displayChord(keys)}</kbd>
                  </p>
                )}
              </For>
            </section>
          )}
        </For>
      </div>
    </Dialog>
  );
}
