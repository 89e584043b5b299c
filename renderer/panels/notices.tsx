import { CircleAlert, Info, TriangleAlert, X } from "lucide-solid";
import { createEffect, For, type JSX } from "solid-js";
import { Dynamic } from "solid-js/web";
import { dismissNotice, notices } from "../state/notices.ts";
import { shownTasks } from "../tasks/run.ts";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** A popover, raised again with each message so that it shows above an open dialog too. */
export function Notices(): JSX.Element {
  let holder!: HTMLDivElement;
  createEffect(() => {
    holder.togglePopover(false);
    holder.togglePopover(notices().length + shownTasks().length > 0);
  });
  return (
    <div class="notices" popover="manual" ref={holder}>
      <For each={shownTasks()}>
        {(task) => (
          <div class="notice" role="status">
            <span>{task.label}</span>
            <progress aria-label={task.label} {...(task.progress() === undefined ? {} : { value: task.progress() })} />
            <button type="button" class="button" onClick={task.cancel}>
              Cancel
            </button>
          </div>
        )}
      </For>
      <For each={notices()}>
        {(notice) => (
          <div class={`notice ${notice.tone}`} role={notice.tone === "info" ? "status" : "alert"}>
            <Dynamic component={ICONS[notice.tone]} size={16} />
            <span>{notice.text}</span>
            <button type="button" class="icon-button" aria-label="Dismiss" onClick={() => dismissNotice(notice)}>
              <X size={14} />
            </button>
          </div>
        )}
      </For>
    </div>
  );
}
