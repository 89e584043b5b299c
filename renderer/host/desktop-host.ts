import { InputError } from "#core/errors.ts";
import type { Bridge, DesktopServices, Outcome } from "../../preload/shared/protocol.ts";
import { readBrowserFile } from "./browser-files.ts";
import type { Host } from "./host.ts";

function unwrap<T>(outcome: Outcome<T>): T {
  if ("value" in outcome) return outcome.value;
  throw outcome.input ? new InputError(outcome.error) : new Error(outcome.error);
}

export function desktopHost(bridge: Bridge): Host {
  function remote<Name extends keyof DesktopServices>(name: Name): DesktopServices[Name] {
    return (async (...parameters: unknown[]) => unwrap(await bridge.call(name, parameters))) as DesktopServices[Name];
  }

  return {
    pickFile: remote("pickFile"),
    readFile: remote("readFile"),
    saveAs: remote("saveAs"),
    overwrite: remote("overwrite"),
    takeLaunchFile: remote("takeLaunchFile"),
    recentFiles: remote("recentFiles"),
    addRecent: remote("addRecent"),
    clearRecent: remote("clearRecent"),
    appendJournal: remote("appendJournal"),
    abandonedJournals: remote("abandonedJournals"),
    readJournal: remote("readJournal"),
    removeJournal: remote("removeJournal"),
    ask: remote("ask"),
    showDocument: remote("showDocument"),
    readClipboard: remote("readClipboard"),
    writeClipboard: remote("writeClipboard"),
    async readDropped(item) {
      const file = item.getAsFile()!;
      return unwrap(await bridge.readDropped(file)) ?? readBrowserFile(file);
    },
    window: {
      setMenu: remote("setMenu"),
      editText: remote("editText"),
      finishClose: remote("finishClose"),
      listen: bridge.listen,
    },
  };
}
