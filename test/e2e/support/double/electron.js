// A strict double of the `electron` module, for the built main bundle. The page is a real one, held by the test.
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import * as electron from "./electron.js";
import { link } from "./link.js";
import { demand, Emitter, onlyKeys, strict } from "./strict.js";

export { Menu } from "./menu.js";

const userData = process.argv.find((argument) => argument.startsWith("--user-data-dir=")).replace(/^.*?=/, "");
const windows = new Set();
const handlers = new Map();
const schemes = new Map();
let ready = false;
let quitting = false;
let announceReady;
const readiness = new Promise((resolve) => (announceReady = resolve));

const afterReady = (what) => demand(ready, `${what} cannot be used before the app is ready`);
const contents = () => [...windows][0].webContents;

export function becomeReady() {
  ready = true;
  announceReady();
}

const test = link(process, {
  evaluate: (source, argument) => runInThisContext(`(${source})`)(electron, argument),
  async request(url) {
    const response = await schemes.get(new URL(url).protocol.slice(0, -1))(new Request(url));
    const body = new Uint8Array(await response.arrayBuffer());
    return { status: response.status, headers: Object.fromEntries(response.headers), body };
  },
  async invoke(url, channel, parameters) {
    try {
      const event = strict("event", { sender: contents(), senderFrame: strict("frame", { url, parent: null }) });
      return await handlers.get(channel)(event, ...parameters);
    } catch (error) {
      throw new Error(`Error invoking remote method '${channel}': ${error}`, { cause: error });
    }
  },
  navigated: (url) => void contents().emit("did-navigate", {}, url),
  rightClicked: (details) =>
    void contents().emit("context-menu", {}, strict("context-menu", { ...details, frame: null })),
  crashed: () => void contents().emit("render-process-gone", {}, { reason: "crashed", exitCode: 1 }),
});

function finishQuit() {
  if (app.allows("will-quit")) process.exit(0);
  quitting = false;
}

export const app = strict(
  "app",
  Object.assign(new Emitter(["second-instance", "open-file", "window-all-closed", "before-quit", "will-quit"]), {
    isPackaged: false,
    whenReady: () => readiness,
    requestSingleInstanceLock: (data) => Boolean(JSON.stringify(data)),
    addRecentDocument() {},
    clearRecentDocuments() {},
    getPath(name) {
      demand(name === "userData" || name === "documents", `the path "${name}" is not modelled`);
      return name === "userData" ? userData : join(userData, "..");
    },
    quit() {
      if (quitting || !app.allows("before-quit")) return;
      quitting = true;
      if (windows.size === 0) finishQuit();
      for (const window of windows) window.close();
    },
  }),
);

class WebContents extends Emitter {
  windowOpenHandler = null;

  constructor() {
    super(["will-navigate", "did-navigate", "render-process-gone", "context-menu"]);
    for (const edit of ["undo", "redo", "cut", "copy", "paste", "selectAll"])
      this[edit] = () => void test("edit", edit);
  }

  send = (channel, ...parameters) => void test("send", channel, structuredClone(parameters));
  executeJavaScript = (source) => test("execute", source);
  reload = () => void test("reload");
  forcefullyCrashRenderer = () => void test("crash");
  setWindowOpenHandler = (handler) => void (this.windowOpenHandler = handler);
}

const WINDOW_OPTIONS = ["minWidth", "minHeight", "title", "icon", "backgroundColor"];

export class BrowserWindow extends Emitter {
  static getAllWindows = () => [...windows];

  constructor({ x, y, width, height, webPreferences, ...options }) {
    super(["close", "closed", "page-title-updated"]);
    afterReady("BrowserWindow");
    onlyKeys("BrowserWindow", options, WINDOW_OPTIONS);
    const { preload, contextIsolation, sandbox, nodeIntegration, ...others } = webPreferences;
    onlyKeys("webPreferences", others, ["spellcheck"]);
    demand(contextIsolation && sandbox && !nodeIntegration, "only an isolated, sandboxed page is modelled");
    demand([x, y, width, height].every(Number.isInteger), "a window's bounds are whole numbers");

    const state = { bounds: { x, y, width, height }, title: options.title, maximized: false };
    const methods = {
      loadURL(url) {
        demand(schemes.get(new URL(url).protocol.slice(0, -1)), `nothing serves ${url}`);
        return test("load", url, preload);
      },
      getTitle: () => state.title,
      setTitle: (title) => void (state.title = title),
      getNormalBounds: () => state.bounds,
      setBounds: (bounds) => void (state.bounds = bounds),
      maximize: () => void (state.maximized = true),
      isMaximized: () => state.maximized,
      isMinimized: () => false,
      focus() {},
      setDocumentEdited() {},
      setRepresentedFilename() {},
      close() {
        if (this.allows("close")) this.destroy();
        else quitting = false;
      },
      destroy() {
        windows.delete(window);
        this.emit("closed");
        if (windows.size > 0) return;
        if (quitting) finishQuit();
        else if (!app.emit("window-all-closed")) app.quit();
      },
    };
    for (const [name, method] of Object.entries(methods)) {
      this[name] = (...parameters) => {
        demand(windows.has(window), "Object has been destroyed");
        return method.apply(this, parameters);
      };
    }
    this.isDestroyed = () => !windows.has(window);
    this.webContents = strict("webContents", new WebContents());
    const window = strict("BrowserWindow", this);
    windows.add(window);
    return window;
  }
}

export const ipcMain = strict("ipcMain", {
  handle(channel, handler) {
    demand(!handlers.has(channel), `a second handler for ${channel}`);
    handlers.set(channel, handler);
  },
});

export const protocol = strict("protocol", {
  registerSchemesAsPrivileged(list) {
    demand(!ready && schemes.size === 0, "schemes are registered once, before the app is ready");
    for (const { scheme, privileges } of list) {
      demand(privileges.standard && privileges.secure && privileges.supportFetchAPI, "the page needs a full origin");
      schemes.set(scheme, null);
    }
  },
  handle(scheme, handler) {
    afterReady("protocol.handle");
    demand(schemes.has(scheme), `the scheme ${scheme} is not registered`);
    schemes.set(scheme, handler);
  },
});

const defaultSession = strict("session", {
  setPermissionRequestHandler() {},
  setPermissionCheckHandler() {},
  setSpellCheckerEnabled() {},
  webRequest: strict("webRequest", { onBeforeRequest() {} }),
});

export const session = strict("session", {
  get defaultSession() {
    afterReady("session");
    return defaultSession;
  },
});

function display() {
  afterReady("screen");
  return strict("display", { workArea: { x: 0, y: 0, width: 1920, height: 1080 } });
}

export const screen = strict("screen", { getPrimaryDisplay: display, getAllDisplays: () => [display()] });
export const nativeTheme = strict("nativeTheme", { shouldUseDarkColors: false });

export const clipboard = strict("clipboard", {
  readText: () => test("readClipboard"),
  writeText: (text) => test("writeClipboard", text),
});

/** The test fills this in, as it does on real Electron. */
export const dialog = strict("dialog", {});
