import { app, BrowserWindow, nativeTheme, screen } from "electron";
import { join } from "node:path";
import { CHANNELS, type DesktopServices, type DocumentState, type WindowEvent } from "../../preload/shared/protocol.ts";
import { saveQuestion, windowTitle } from "../../preload/shared/questions.ts";
import { Journals } from "../disk/journals.ts";
import { Settings, type Place } from "../disk/settings.ts";
import { UserFiles } from "../disk/user-files.ts";
import { ask } from "./dialogs.ts";
import { showMenu, showTextMenu } from "./menu.ts";
import { answerMessages } from "./messages.ts";
import { PAGE } from "./origin.ts";
import { LEAST_SIZE, placeOnScreen } from "./place.ts";
import { fileServices } from "./services.ts";

export interface SketcherWindow {
  /** Brings the window forward, and has it open `file`. */
  show(file: string | undefined): void;
}

const NO_DOCUMENT: DocumentState = { name: "Untitled", unsaved: false };

function createWindow(place: Place | undefined): BrowserWindow {
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map((display) => display.workArea);
  const window = new BrowserWindow({
    ...placeOnScreen(place, screens),
    minWidth: LEAST_SIZE.width,
    minHeight: LEAST_SIZE.height,
    title: "Batten",
    icon: join(import.meta.dirname, "../../build/icon.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#1b1d21" : "#ffffff",
    webPreferences: {
      preload: join(import.meta.dirname, "../preload/index.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (place?.maximized) window.maximize();
  window.on("page-title-updated", (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  // The page may load itself again, as the development server has it do, and nothing else.
  window.webContents.on("will-navigate", (event) => event.url !== PAGE && event.preventDefault());
  window.webContents.on("context-menu", (_event, details) => showTextMenu(window, details));
  return window;
}

export function openWindow(launchFile: string | undefined): SketcherWindow {
  const settings = new Settings(app.getPath("userData"));
  const journals = new Journals(join(app.getPath("userData"), "recovery"));
  const files = new UserFiles(settings.values.recent);
  const window = createWindow(settings.values.place);
  const contents = window.webContents;
  const send = (event: WindowEvent): void => contents.send(CHANNELS.event, event);
  const choose = (id: string): void => send({ type: "menu", id });
  let document = NO_DOCUMENT;
  let closing: "no" | "asking" | "decided" = "no";

  /** `destroy` raises no second "close". With the last window gone the app quits, so a vetoed quit goes on too. */
  async function close(): Promise<void> {
    closing = "decided";
    const place = { ...window.getNormalBounds(), maximized: window.isMaximized() };
    await Promise.all([settings.update({ place }), journals.removeLive()]);
    window.destroy();
  }

  // Asked from here and not by the page, so that a page that hangs can still be closed.
  window.on("close", async (event) => {
    event.preventDefault();
    if (closing !== "no") return;
    closing = "asking";
    const answer = document.unsaved ? await ask(window, saveQuestion(document.name)) : "Don't Save";
    closing = "no";
    if (answer === "Save") send({ type: "save-to-close" });
    else if (answer === "Don't Save") await close();
  });

  contents.on("did-navigate", () => journals.abandonLive());
  contents.on("render-process-gone", async (_event, { reason }) => {
    if (reason === "clean-exit" || closing === "decided") return;
    journals.abandonLive();
    document = NO_DOCUMENT;
    const answer = await ask(window, {
      message: "Batten's window has stopped.",
      detail: "Any unsaved work is kept, and is offered when the window opens again.",
      buttons: ["Reopen", "Quit"],
    });
    if (answer === "Reopen") contents.reload();
    else await close();
  });

  const services: DesktopServices = {
    ...fileServices(window, { settings, files, journals }),
    async takeLaunchFile() {
      const path = launchFile;
      launchFile = undefined;
      return path === undefined ? null : files.read(files.grant(path));
    },
    async appendJournal(id, text) {
      if (closing !== "decided") await journals.append(id, text);
    },
    async showDocument(state) {
      document = state;
      window.setTitle(windowTitle(state));
      if (process.platform !== "darwin") return;
      window.setDocumentEdited(state.unsaved);
      window.setRepresentedFilename(state.file ? files.pathOf(state.file) : "");
    },
    setMenu: async (menus) => showMenu(menus, choose),
    editText: async (edit) => contents[edit](),
    finishClose: close,
  };
  answerMessages(contents, services, (path) => files.read(files.grant(path)));
  showMenu([], choose);
  void window.loadURL(PAGE);

  return {
    show(file) {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.focus();
      if (file === undefined) return;
      launchFile = file;
      send({ type: "launch-file" });
    },
  };
}
