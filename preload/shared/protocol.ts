/** A file that the user has picked, dropped or named on the command line. Plain data: it may be stored. */
export interface FileRef {
  /** Means something only to the host that made it. */
  id: string;
  name: string;
  /** For showing. A browser does not tell. */
  folder?: string;
  /** What the file held when it was read or written, to notice a change by another program. */
  version?: string;
}

export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
  /** Missing where the host cannot get back to the file. */
  ref?: FileRef;
}

export interface FileFilter {
  name: string;
  /** In lower case, without the dot. */
  extensions: string[];
}

export interface PickRequest {
  title: string;
  filters: FileFilter[];
}

export interface SaveRequest {
  title: string;
  /** With its extension. */
  suggestedName: string;
  filter: FileFilter;
}

/** The first button is the default. The last is what Esc answers, so it must be harmless. */
export interface Question<Answer extends string = string> {
  message: string;
  detail: string;
  buttons: Answer[];
}

export interface DocumentState {
  name: string;
  unsaved: boolean;
  file?: FileRef;
}

export interface MenuEntry {
  /** Empty for a separator. */
  label: string;
  /** Sent back when the item is chosen. */
  id?: string;
  /** As Electron spells it. It is only shown: the page handles keys. */
  accelerator?: string;
  enabled?: boolean;
  checked?: boolean;
  items?: MenuEntry[];
}

export type TextEdit = "undo" | "redo" | "cut" | "copy" | "paste" | "selectAll";

export type FileData = string | Uint8Array;

/** What both hosts do. A fault of the disk rejects with an InputError that names the file; null means cancelled. */
export interface Services {
  pickFile(request: PickRequest): Promise<OpenedFile | null>;
  readFile(file: FileRef): Promise<OpenedFile>;
  /** Asks where, then writes. A browser allows it only within a few seconds of a click or key. */
  saveAs(request: SaveRequest, data: FileData): Promise<FileRef | null>;
  /** Writes with no dialog, unless `file` has a version and the disk holds another. */
  overwrite(file: FileRef, data: FileData): Promise<FileRef | "changed">;
  /** The file named on the command line or by the system, once. */
  takeLaunchFile(): Promise<OpenedFile | null>;

  recentFiles(): Promise<FileRef[]>;
  addRecent(file: FileRef): Promise<void>;
  clearRecent(): Promise<void>;

  /** Adds to a journal of unsaved work, starting it if need be. */
  appendJournal(id: string, text: string): Promise<void>;
  /** The journals that no open window is writing. */
  abandonedJournals(): Promise<string[]>;
  readJournal(id: string): Promise<string>;
  removeJournal(id: string): Promise<void>;

  ask<Answer extends string>(question: Question<Answer>): Promise<Answer>;
  showDocument(state: DocumentState): Promise<void>;
  readClipboard(): Promise<string>;
  writeClipboard(text: string): Promise<void>;
}

/** What only the desktop app has. */
export interface WindowServices {
  setMenu(menus: MenuEntry[]): Promise<void>;
  /** Does to the focused text field what the Edit menu's item would. */
  editText(edit: TextEdit): Promise<void>;
  /** Goes on with a close that waited for a save. */
  finishClose(): Promise<void>;
}

export type DesktopServices = Services & WindowServices;

export type WindowEvent = { type: "menu"; id: string } | { type: "launch-file" } | { type: "save-to-close" };

/** An error thrown across the bridge keeps only its message, and gains a prefix, so outcomes travel as data. */
export type Outcome<T> = { value: T } | { error: string; input: boolean };

/** The preload's whole offer, as `window.battenBridge`. */
export interface Bridge {
  call(service: keyof DesktopServices, parameters: unknown[]): Promise<Outcome<unknown>>;
  /** Null for a file that is not on the disk, such as an image dragged from a web page. */
  readDropped(file: File): Promise<Outcome<OpenedFile | null>>;
  listen(listener: (event: WindowEvent) => void): void;
}

export const CHANNELS = { call: "batten:call", dropped: "batten:dropped", event: "batten:event" } as const;

export const RECENT_FILES = 10;
