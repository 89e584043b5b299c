import { expect, type BrowserContext, type Page } from "@playwright/test";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { electronDouble } from "./double/run.ts";
import { PROJECT, realElectron, runOnElectron, type Run, type RunOptions, type Screen } from "./driver.ts";
import { answerDialogs, reachMenuItem } from "./in-main.ts";

export function watchForErrors(page: Page, fault: (message: string) => void) {
  page.on("pageerror", (error) => fault(`page error: ${error.stack ?? error.message}`));
  page.on("console", (message) => message.type() === "error" && fault(`console error: ${message.text()}`));
}

/** Drags a file from outside onto the middle of the page. */
export async function dropFile(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 500, y: 360, data });
  }
  await session.detach();
}

/** The desktop app as a user has it, with settings of its own and a scratch folder. File names are relative to that. */
export class App {
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), "batten-")));
  readonly folder = join(this.#root, "files");
  readonly userData = join(this.#root, "user-data");
  readonly #context: BrowserContext;
  readonly #screen: Screen;
  readonly #faults: string[] = [];
  readonly #allowed: RegExp[] = [];
  #double?: Awaited<ReturnType<typeof electronDouble>>;
  #run!: Run;

  /** The double takes its screen from `context`, real Electron from `screen`. */
  constructor(context: BrowserContext, screen: Screen = {}) {
    this.#context = context;
    this.#screen = screen;
    mkdirSync(this.folder);
  }

  /** A new object after each start. */
  get page() {
    return this.#run.page;
  }

  /** Errors of the page and the main process, and dialogs that nobody expected. */
  get faults() {
    return this.#faults.filter((fault) => !this.#allowed.some((pattern) => pattern.test(fault)));
  }

  allowError(pattern: RegExp) {
    this.#allowed.push(pattern);
  }

  path = (name: string) => resolve(this.folder, name);
  read = (name: string) => readFileSync(this.path(name), "utf8");

  /** Text and bytes are written as they are, anything else as JSON. */
  write(name: string, content: string | Uint8Array | object) {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(this.path(name), raw ? content : JSON.stringify(content));
    return this.path(name);
  }

  /** Waits for a file to be written, and gives its bytes. */
  async written(name: string) {
    await expect.poll(() => existsSync(this.path(name)), `${name} is written`).toBe(true);
    return readFileSync(this.path(name));
  }

  async start({ file }: { file?: string } = {}) {
    const fault = (message: string) => void this.#faults.push(message);
    const options: RunOptions = {
      arguments: [`--user-data-dir=${this.userData}`, PROJECT, ...(file ? [this.path(file)] : [])],
      watch: (page) => watchForErrors(page, fault),
      fault,
    };
    if (!realElectron()) this.#double ??= await electronDouble(this.#context);
    try {
      this.#run = await (this.#double?.run(options) ?? runOnElectron(options, this.#screen));
      await this.inMain(answerDialogs);
      await this.page.locator("#root > *").first().waitFor({ state: "attached" });
      if (file) await this.#launchFileSettled(file);
    } catch (error) {
      throw new Error(["Batten did not start.", ...this.#faults].join("\n"), { cause: error });
    }
  }

  /** The window is up before its file is read. In the end the title names the file, or a message or dialog shows. */
  #launchFileSettled(file: string) {
    const settled = async () =>
      (await this.title()).includes(basename(file)) ||
      (await this.page.locator("[role=alert], dialog[open]").count()) > 0;
    return expect.poll(settled, { message: `${file} is opened or refused`, timeout: 120_000 }).toBe(true);
  }

  inMain: Run["inMain"] = (work, argument) => this.#run.inMain(work, argument);

  #queue(kind: string, answer: string | null) {
    return this.inMain((_, [k, a]: any) => void (globalThis as any).rig.answers[k].push(a), [kind, answer]);
  }

  /** Queues the answer to the next native dialog of its kind. Null cancels. */
  willOpen = (name: string | null) => this.#queue("open", name && this.path(name));
  willSave = (name: string | null) => this.#queue("save", name && this.path(name));
  willAnswer = (button: string) => this.#queue("message", button);
  /** From now on a dialog with no queued answer is cancelled, and is no fault. */
  cancelOtherDialogs = () => this.inMain(() => void ((globalThis as any).rig.lenient = true));
  /** The native dialogs shown so far: `kind`, and the options Electron was given. */
  dialogs = (): Promise<any[]> => this.inMain(() => (globalThis as any).rig.shown);

  title = (): Promise<string> => this.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
  clipboard = (): Promise<string> => this.inMain(({ clipboard }) => clipboard.readText());
  setClipboard = (text: string) => this.inMain(({ clipboard }, value) => clipboard.writeText(value), text);
  menuItem = (...labels: string[]) => this.inMain(reachMenuItem, { labels, click: false });

  /** Clicks an item of the native menu, once it is there and enabled. */
  async menu(...labels: string[]) {
    const click = async () => (await this.inMain(reachMenuItem, { labels, click: true }))?.enabled;
    await expect.poll(click, `the menu has ${labels.join(" > ")}, enabled`).toBe(true);
  }

  /** File > Open, for a .batten file. The drawing that is open must have no unsaved changes. */
  async open(name: string) {
    await this.willOpen(name);
    await this.menu("File", "Open");
    await this.#expectSaved(name);
  }

  /** File > Save As. Gives what the file holds, parsed. */
  async saveAs(name = "saved.batten") {
    rmSync(this.path(name), { force: true });
    await this.willSave(name);
    await this.menu("File", "Save As");
    const bytes = await this.written(name);
    await this.#expectSaved(name);
    return JSON.parse(bytes.toString());
  }

  #expectSaved(name: string) {
    return expect.poll(this.title).toBe(`${name.split(/[\\/]/).at(-1)} – Batten`);
  }

  async drop(name: string) {
    await this.#run.willDrop(this.path(name));
    await dropFile(this.page, this.path(name));
  }

  /** Presses the window's close button. The app may ask, and stay. */
  async pressClose() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.inMain(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
  }

  /** Closes the window and waits for the app to end. With unsaved work, queue an answer first. */
  async close() {
    await this.pressClose();
    await this.exited();
  }

  async exited() {
    let ended = false;
    void this.#run.exited.then(() => (ended = true));
    await expect.poll(() => ended || this.faults, "the app ends").toBe(true);
  }

  async restart(options: { file?: string } = {}) {
    await this.close();
    await this.start(options);
  }

  kill = () => this.#run.kill();

  async dispose() {
    await this.#run?.kill();
    this.#double?.dispose();
    rmSync(this.#root, { recursive: true, force: true, maxRetries: 5 });
  }
}
