import { InputError } from "#core/errors.ts";
import { FilePlus, FolderOpen, Save } from "lucide-solid";
import { createEffect, createMemo } from "solid-js";
import type { Command } from "../commands/command.ts";
import type { Feature } from "../feature.ts";
import { isUnsaved, newDrawing, origin, save, saveAll, saveAs } from "../files/document-file.ts";
import { mirrorMenus } from "../files/native-menu.ts";
import { openFile, openRecent, pickAndOpen } from "../files/open.ts";
import { clearRecentFiles, loadRecentFiles, recentFiles } from "../files/recent.ts";
import { hasWorkToRecover, keepRecoveryCopy, offerRecovery } from "../files/recovery.ts";
import { host, type Host } from "../host/host.ts";
import { committed } from "../state/document.ts";
import { attempt, reportError } from "../state/notices.ts";

function recentCommands(): Command[] {
  const files = recentFiles();
  const entries = files.map((file): Command => {
    const hasNamesake = files.some((other) => other !== file && other.name === file.name);
    const label = hasNamesake && file.folder ? `${file.name} (${file.folder})` : file.name;
    return { id: `recent.${file.id}`, label, group: "open", hint: file.folder, run: () => openRecent(file) };
  });
  const clear: Command = { id: "clearRecent", label: "Clear recent files", group: "open", run: clearRecentFiles };
  return files.length === 0 ? [] : [...entries, clear];
}

async function openLaunchFile(recoveredName?: string): Promise<void> {
  const file = await host.takeLaunchFile();
  if (file && file.name !== recoveredName) await openFile(file);
}

async function startUp(): Promise<void> {
  await loadRecentFiles();
  const recovered = await offerRecovery().catch(reportError);
  await openLaunchFile(recovered ? origin().name : undefined);
}

function acceptDrops(): void {
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;
  addEventListener("dragover", (event) => holdsFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    if (document.querySelector("dialog[open]")) return;
    const items = [...event.dataTransfer!.items].filter((item) => item.kind === "file");
    attempt(async () => {
      if (items.length !== 1) throw new InputError("drop one file at a time");
      await openFile(await host.readDropped(items[0]), committed().shapes.size > 0 ? "import" : "open");
    });
  });
}

function obeyWindow(window: NonNullable<Host["window"]>): void {
  const choose = mirrorMenus(window);
  window.listen((event) =>
    attempt(async () => {
      if (event.type === "menu") choose(event.id);
      else if (event.type === "launch-file") await openLaunchFile();
      else if (await saveAll()) await window.finishClose();
    }),
  );
}

export default {
  commands: [
    // A browser keeps Ctrl+N for itself.
    {
      id: "new",
      label: "New",
      group: "open",
      keys: [host.window ? "Mod+N" : "Alt+N"],
      icon: FilePlus,
      run: newDrawing,
    },
    { id: "open", label: "Open…", group: "open", keys: ["Mod+O"], icon: FolderOpen, run: pickAndOpen },
    { id: "openRecent", label: "Open Recent", group: "open", items: recentCommands },
    { id: "recover", label: "Recover unsaved work…", group: "open", enabled: hasWorkToRecover, run: offerRecovery },
    { id: "save", label: "Save", group: "save", keys: ["Mod+S"], icon: Save, run: save },
    { id: "saveAs", label: "Save As…", group: "save", keys: ["Mod+Shift+S"], run: saveAs },
  ],
  start() {
    const unsaved = createMemo(isUnsaved);
    createEffect(() => attempt(() => host.showDocument({ ...origin(), unsaved: unsaved() })));
    keepRecoveryCopy();
    acceptDrops();
    if (host.window) obeyWindow(host.window);
    attempt(startUp);
  },
} satisfies Feature;
