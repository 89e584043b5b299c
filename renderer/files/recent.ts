import { createSignal } from "solid-js";
import { type FileRef, host } from "../host/host.ts";

const [recentFiles, setRecentFiles] = createSignal<readonly FileRef[]>([]);

/** The latest first. */
export { recentFiles };

export async function loadRecentFiles(): Promise<void> {
  setRecentFiles(await host.recentFiles());
}

export async function rememberFile(file: FileRef): Promise<void> {
  // A browser may refuse storage. The file itself has been opened or saved all the same.
  await host.addRecent(file).catch(() => {});
  await loadRecentFiles();
}

export async function clearRecentFiles(): Promise<void> {
  await host.clearRecent();
  await loadRecentFiles();
}
