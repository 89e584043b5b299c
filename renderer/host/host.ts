import type {
  Bridge,
  FileData,
  FileRef,
  OpenedFile,
  SaveRequest,
  Services,
  WindowEvent,
  WindowServices,
} from "../../preload/shared/protocol.ts";
import { browserHost } from "./browser-host.ts";
import { desktopHost } from "./desktop-host.ts";

export type { FileFilter, FileRef, OpenedFile, SaveRequest } from "../../preload/shared/protocol.ts";

/** The renderer's only way to files, questions and the clipboard. */
export interface Host extends Services {
  /** Call it within the drop event: afterwards the item is empty. */
  readDropped(item: DataTransferItem): Promise<OpenedFile>;
  /** Missing in the browser, which has no native menu or window to command. */
  window?: WindowServices & { listen(listener: (event: WindowEvent) => void): void };
}

const { battenBridge } = globalThis as { battenBridge?: Bridge };

export const host: Host = battenBridge ? desktopHost(battenBridge) : browserHost();

/**
 * Writes to a file again with no dialog, but asks first if another program has changed it.
 * Gives the reference to use next time, or null if the user cancelled.
 */
export async function saveAgain(file: FileRef, request: SaveRequest, data: FileData): Promise<FileRef | null> {
  const written = await host.overwrite(file, data);
  if (written !== "changed") return written;
  const answer = await host.ask({
    message: `${file.name} was changed by another program.`,
    detail: "Overwriting it loses those changes. Saving under another name keeps both versions.",
    buttons: ["Save As…", "Overwrite", "Cancel"],
  });
  if (answer === "Overwrite") return saveAgain({ ...file, version: undefined }, request, data);
  return answer === "Cancel" ? null : host.saveAs(request, data);
}
