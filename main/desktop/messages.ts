import { ipcMain, type IpcMainInvokeEvent, type WebContents } from "electron";
import * as v from "valibot";
import { InputError, messageOf } from "#core/errors.ts";
import {
  CHANNELS,
  type DesktopServices,
  type MenuEntry,
  type OpenedFile,
  type Outcome,
} from "../../preload/shared/protocol.ts";
import { PAGE } from "./origin.ts";

const text = v.string();
const file = v.object({ id: text, name: text, folder: v.optional(text), version: v.optional(text) });
const data = v.union([text, v.instance(Uint8Array)]);
const filter = v.object({ name: text, extensions: v.pipe(v.array(v.pipe(text, v.regex(/^\w+$/))), v.nonEmpty()) });
const journal = v.pipe(text, v.regex(/^[\w-]{1,80}$/));
const menuEntry: v.GenericSchema<MenuEntry> = v.object({
  label: text,
  id: v.optional(text),
  accelerator: v.optional(text),
  enabled: v.optional(v.boolean()),
  checked: v.optional(v.boolean()),
  items: v.optional(v.array(v.lazy(() => menuEntry))),
});

const PARAMETERS: { [Name in keyof DesktopServices]: v.GenericSchema<unknown, Parameters<DesktopServices[Name]>> } = {
  pickFile: v.tuple([v.object({ title: text, filters: v.array(filter) })]),
  readFile: v.tuple([file]),
  saveAs: v.tuple([v.object({ title: text, suggestedName: text, filter }), data]),
  overwrite: v.tuple([file, data]),
  takeLaunchFile: v.tuple([]),
  recentFiles: v.tuple([]),
  addRecent: v.tuple([file]),
  clearRecent: v.tuple([]),
  appendJournal: v.tuple([journal, text]),
  abandonedJournals: v.tuple([]),
  readJournal: v.tuple([journal]),
  removeJournal: v.tuple([journal]),
  ask: v.tuple([v.object({ message: text, detail: text, buttons: v.pipe(v.array(text), v.nonEmpty()) })]),
  showDocument: v.tuple([v.object({ name: text, unsaved: v.boolean(), file: v.optional(file) })]),
  readClipboard: v.tuple([]),
  writeClipboard: v.tuple([text]),
  setMenu: v.tuple([v.array(menuEntry)]),
  editText: v.tuple([v.picklist(["undo", "redo", "cut", "copy", "paste", "selectAll"])]),
  finishClose: v.tuple([]),
};

const serviceName = v.picklist(Object.keys(PARAMETERS) as (keyof DesktopServices)[]);

/** Answers the page in `contents` and no other, and only messages of the right form. */
export function answerMessages(
  contents: WebContents,
  services: DesktopServices,
  readDropped: (path: string) => Promise<OpenedFile>,
): void {
  async function outcomeOf(event: IpcMainInvokeEvent, work: () => unknown): Promise<Outcome<unknown>> {
    try {
      const frame = event.senderFrame;
      if (event.sender !== contents || frame?.parent !== null || !frame.url.startsWith(PAGE)) {
        throw new Error("the message is not from Batten's page");
      }
      return { value: await work() };
    } catch (error) {
      return { error: messageOf(error), input: error instanceof InputError };
    }
  }

  ipcMain.handle(CHANNELS.call, (event, service: unknown, parameters: unknown) =>
    outcomeOf(event, () => {
      const name = v.parse(serviceName, service);
      return Reflect.apply(services[name], services, v.parse(PARAMETERS[name], parameters));
    }),
  );
  ipcMain.handle(CHANNELS.dropped, (event, path: unknown) =>
    outcomeOf(event, () => (path === "" ? null : readDropped(v.parse(text, path)))),
  );
}
