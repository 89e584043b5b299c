import { InputError } from "#core/errors.ts";
import { windowTitle } from "../../preload/shared/questions.ts";
import { askInPage } from "./ask-in-page.tsx";
import { browserFiles } from "./browser-files.ts";
import { browserJournals } from "./browser-journals.ts";
import type { Host } from "./host.ts";

export function browserHost(): Host {
  let unsaved = false;
  addEventListener("beforeunload", (event) => {
    if (unsaved) event.preventDefault();
  });

  // Where the browser keeps the system's clipboard from the page, copy and paste still work within Batten.
  let copied = "";

  return {
    ...browserFiles(),
    ...browserJournals(),
    ask: askInPage,
    async showDocument(state) {
      unsaved = state.unsaved;
      document.title = windowTitle(state);
    },
    readClipboard: () => navigator.clipboard.readText().catch(() => copied),
    async writeClipboard(text) {
      copied = text;
      await navigator.clipboard.writeText(text).catch(() => {});
    },
    async takeLaunchFile() {
      const fragment = new URLSearchParams(location.hash.slice(1));
      const [key, name] = [fragment.get("open"), fragment.get("name")];
      if (!key || !name) return null;
      history.replaceState(null, "", location.pathname);
      const response = await fetch(`/${encodeURIComponent(key)}`);
      if (!response.ok) throw new InputError(`${name} cannot be read: it is no longer there`);
      return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
    },
  };
}
