import { get, set, update } from "idb-keyval";
import { InputError, messageOf } from "#core/errors.ts";
import { enforceFileSize } from "../../preload/shared/file-size.ts";
import {
  RECENT_FILES,
  type FileData,
  type FileFilter,
  type FileRef,
  type OpenedFile,
  type PickRequest,
} from "../../preload/shared/protocol.ts";
import type { Host } from "./host.ts";

/** The File System Access API, which Chrome and Edge have. Without it, files come by upload and go by download. */
interface Pickers {
  showOpenFilePicker?(options: object): Promise<Handle[]>;
  showSaveFilePicker?(options: object): Promise<Handle>;
}

interface Handle extends FileSystemFileHandle {
  requestPermission(options: { mode: "read" | "readwrite" }): Promise<PermissionState>;
}

interface Recent {
  file: FileRef;
  handle: Handle;
}

const DOWNLOAD = "download";

const CAUSES: Readonly<Record<string, string>> = {
  NotFoundError: "there is no such file or folder",
  NotAllowedError: "permission is denied",
  NoModificationAllowedError: "it is read-only or in use",
  QuotaExceededError: "the disk is full",
};

async function explained<T>(name: string, verb: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new InputError(`${name} cannot be ${verb}: ${CAUSES[(error as Error).name] ?? messageOf(error)}`);
  }
}

export function readBrowserFile(file: File): Promise<OpenedFile> {
  return explained(file.name, "read", async () => {
    enforceFileSize(file.size);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });
}

const versionOf = (file: File): string => `${file.size} ${file.lastModified}`;
const dotted = (filter: FileFilter): string[] => filter.extensions.map((extension) => `.${extension}`);
const pickerType = (filter: FileFilter): object => ({
  description: filter.name,
  accept: { "application/x-batten": dotted(filter) },
});
const isCancel = (error: unknown): boolean => (error as Error).name === "AbortError";

function upload({ filters }: PickRequest): Promise<OpenedFile | null> {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: filters.flatMap(dotted).join(),
  });
  return new Promise((resolve) => {
    input.onchange = () => resolve(readBrowserFile(input.files![0]));
    input.oncancel = () => resolve(null);
    input.click();
  });
}

function download(name: string, data: FileData): FileRef {
  const href = URL.createObjectURL(new Blob([data as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return { id: DOWNLOAD, name };
}

type FileServices = "pickFile" | "readFile" | "readDropped" | "saveAs" | "overwrite";
type RecentServices = "recentFiles" | "addRecent" | "clearRecent";

export function browserFiles(): Pick<Host, FileServices | RecentServices> {
  const pickers = window as Pickers;
  const handles = new Map<string, Handle>();
  const recents = async (): Promise<Recent[]> => (await get<Recent[]>("recent").catch(() => [])) ?? [];

  /** One file keeps one id, however often it is picked. */
  async function identify(handle: Handle): Promise<string> {
    for (const recent of await recents()) handles.set(recent.file.id, recent.handle);
    let id: string = crypto.randomUUID();
    for (const [known, other] of handles) if (await handle.isSameEntry(other).catch(() => false)) id = known;
    handles.set(id, handle);
    return id;
  }

  async function permitted(file: FileRef, mode: "read" | "readwrite"): Promise<Handle> {
    const handle = handles.get(file.id) ?? (await recents()).find((recent) => recent.file.id === file.id)?.handle;
    if (!handle) throw new InputError("the browser no longer knows where it is");
    if ((await handle.requestPermission({ mode })) !== "granted") throw new InputError(CAUSES.NotAllowedError);
    return handle;
  }

  async function read(handle: Handle): Promise<OpenedFile> {
    const file = await explained(handle.name, "read", () => handle.getFile());
    const ref = { id: await identify(handle), name: file.name, version: versionOf(file) };
    return { ...(await readBrowserFile(file)), ref };
  }

  /** The browser writes to a copy, and swaps it in on `close`. */
  function write(handle: Handle, data: FileData): Promise<FileRef> {
    return explained(handle.name, "written", async () => {
      const stream = await handle.createWritable();
      await stream.write(data as BlobPart);
      await stream.close();
      return { id: await identify(handle), name: handle.name, version: versionOf(await handle.getFile()) };
    });
  }

  return {
    async pickFile(request) {
      if (!pickers.showOpenFilePicker) return upload(request);
      const picked = await pickers.showOpenFilePicker({ types: request.filters.map(pickerType) }).catch((error) => {
        if (!isCancel(error)) throw error;
      });
      return picked ? read(picked[0]) : null;
    },
    readFile: async (file) => read(await explained(file.name, "read", () => permitted(file, "read"))),
    async readDropped(item) {
      const file = item.getAsFile()!;
      const handle = await (item as { getAsFileSystemHandle?(): Promise<Handle | null> }).getAsFileSystemHandle?.();
      return handle?.kind === "file" ? read(handle) : readBrowserFile(file);
    },
    async saveAs({ suggestedName, filter }, data) {
      if (!pickers.showSaveFilePicker) return download(suggestedName, data);
      let handle: Handle;
      try {
        handle = await pickers.showSaveFilePicker({ suggestedName, types: [pickerType(filter)] });
      } catch (error) {
        // The picker is refused when the work before it outlasted the click that asked for it.
        return isCancel(error) ? null : download(suggestedName, data);
      }
      return write(handle, data);
    },
    async overwrite(file, data) {
      if (file.id === DOWNLOAD) return download(file.name, data);
      const handle = await explained(file.name, "written", () => permitted(file, "readwrite"));
      const present = await handle.getFile().then(versionOf, () => file.version);
      return file.version !== undefined && present !== file.version ? "changed" : write(handle, data);
    },
    recentFiles: async () => (await recents()).map((recent) => recent.file),
    async addRecent({ id, name }) {
      const handle = handles.get(id);
      if (!handle) return;
      await update<Recent[]>("recent", (list = []) =>
        [{ file: { id, name }, handle }, ...list.filter((recent) => recent.file.id !== id)].slice(0, RECENT_FILES),
      );
    },
    clearRecent: () => set("recent", []),
  };
}
