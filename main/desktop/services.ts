import { app, clipboard, type BrowserWindow } from "electron";
import { RECENT_FILES, type Services } from "../../preload/shared/protocol.ts";
import type { Journals } from "../disk/journals.ts";
import type { Settings } from "../disk/settings.ts";
import { refTo, type UserFiles } from "../disk/user-files.ts";
import { ask, pickPath, pickTarget } from "./dialogs.ts";

interface Stores {
  settings: Settings;
  files: UserFiles;
  journals: Journals;
}

/** The services that need nothing of the window but to own a dialog. */
export function fileServices(
  window: BrowserWindow,
  { settings, files, journals }: Stores,
): Omit<Services, "takeLaunchFile" | "showDocument"> {
  const systemKeepsRecent = process.platform !== "linux";
  return {
    async pickFile(request) {
      const path = await pickPath(window, settings, request);
      return path === null ? null : files.read(files.grant(path));
    },
    readFile: (file) => files.read(file),
    async saveAs(request, data) {
      const path = await pickTarget(window, settings, request);
      return path === null ? null : files.write(files.grant(path), data);
    },
    overwrite: async (file, data) => ((await files.hasChanged(file)) ? "changed" : files.write(file, data)),

    recentFiles: async () => settings.values.recent.map(refTo),
    async addRecent(file) {
      const path = files.pathOf(file);
      if (systemKeepsRecent) app.addRecentDocument(path);
      const recent = [path, ...settings.values.recent.filter((other) => other !== path)].slice(0, RECENT_FILES);
      await settings.update({ recent, lastFolder: refTo(path).folder });
    },
    async clearRecent() {
      if (systemKeepsRecent) app.clearRecentDocuments();
      await settings.update({ recent: [] });
    },

    appendJournal: (id, text) => journals.append(id, text),
    abandonedJournals: () => journals.abandoned(),
    readJournal: (id) => journals.read(id),
    removeJournal: (id) => journals.remove(id),

    ask: (question) => ask(window, question),
    readClipboard: () => clipboard.readText(),
    writeClipboard: (text) => clipboard.writeText(text),
  };
}
