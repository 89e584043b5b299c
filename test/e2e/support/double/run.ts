import type { BrowserContext, Page } from "@playwright/test";
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import type { Run, RunOptions } from "../driver.ts";
import { link } from "./link.js";
import { enterPreload } from "./page-world.js";
import { Parcels } from "./parcels.ts";

const EDIT_KEYS = { undo: "z", redo: "Shift+z", cut: "x", copy: "c", paste: "v", selectAll: "a" };

/**
 * Runs the built main bundle in a Node process of its own, against the double of `electron`, with a page of `context`
 * as its window. The app's scheme is played by a local address, which stays the same across restarts as an origin does.
 */
export async function electronDouble(context: BrowserContext) {
  let serve: (path: string) => Promise<any>;
  const parcels = new Parcels();
  const server = createServer((request, response) =>
    (request.url!.startsWith("/parcel/") ? parcels.serve(request) : serve(request.url!)).then(
      ({ status, headers, body }) => response.writeHead(status, headers).end(body),
      () => response.destroy(),
    ),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  await context.grantPermissions(["clipboard-read", "clipboard-write"], { origin });

  async function run(options: RunOptions): Promise<Run> {
    const start = fileURLToPath(new URL("./start.js", import.meta.url));
    const child = fork(start, options.arguments, { serialization: "advanced", stdio: "pipe", execArgv: [] });
    child.stderr!.on("data", (text) => options.fault(`main process: ${text}`));
    let page: Page | undefined;
    let address: string;
    let preload: string;
    let loaded: () => void;
    const asInElectron = (url: string) => new URL(url.replace(origin, ""), address).href;
    /** Messages to a page that has gone are lost, as in Electron. */
    const lost = () => {};
    /** A page outlives its main process for a moment here, and must not see that as a fault. */
    const unlessEnded = (error: Error) => (child.connected ? Promise.reject(error) : new Promise(lost));

    async function openPage() {
      const previous = page;
      const fresh = (page = await context.newPage());
      await previous?.close();
      options.watch(fresh);
      fresh.on("request", (request) => {
        if (!/^(data|blob):/.test(request.url()) && !request.url().startsWith(origin)) {
          options.fault(`The page asked the network for ${request.url()}`);
        }
      });
      fresh.on("framenavigated", () => main("navigated", asInElectron(fresh.url())).catch(lost));
      fresh.on("crash", () => main("crashed").catch(lost));
      await fresh.exposeFunction("electronDoubleInvoke", (channel: string, parameters: unknown[]) =>
        main("invoke", asInElectron(fresh.url()), channel, parcels.unpack(parameters)).then(
          (result) => parcels.pack(result),
          unlessEnded,
        ),
      );
      await fresh.exposeFunction("electronDoubleMenu", (details: object) => main("rightClicked", details).catch(lost));
      await fresh.addInitScript(`(${enterPreload})(function (require) {\n${readFileSync(preload, "utf8")}\n})`);
      await fresh.goto(origin + new URL(address).pathname);
    }

    const inPage = (work: (argument: any) => unknown, argument?: unknown) => page!.evaluate(work, argument);
    const main = link(child, {
      async load(url: string, preloadPath: string) {
        [address, preload] = [url, preloadPath];
        serve = (path) => main("request", asInElectron(path)).catch(unlessEnded);
        await openPage();
        loaded();
      },
      reload: openPage,
      execute: (source: string) => page!.evaluate(source),
      async crash() {
        // A real crash would take seconds and leave a core dump; the main process sees the same.
        await page!.close();
        await main("crashed");
      },
      send: (...message: unknown[]) => inPage((m) => (window as any).electronDouble.receive(...m), message).catch(lost),
      edit: (edit: keyof typeof EDIT_KEYS) => page!.keyboard.press(`ControlOrMeta+${EDIT_KEYS[edit]}`),
      readClipboard: () => inPage(() => (window as any).electronDouble.clipboard.readText()),
      writeClipboard: (text: string) => inPage((t) => (window as any).electronDouble.clipboard.writeText(t), text),
    });

    const exited = once(child, "exit").then(() => page?.close().catch(lost));
    await new Promise<void>((resolve, reject) => {
      loaded = resolve;
      void exited.then(() => reject(new Error("The main process ended before its window opened.")));
    });
    return {
      get page() {
        return page!;
      },
      exited,
      inMain: (work, argument) => main("evaluate", String(work), argument),
      async kill() {
        child.kill("SIGKILL");
        await exited;
      },
      async willDrop(path) {
        await inPage((entry) => (window as any).electronDouble.dropped.set(...entry), [basename(path), path]);
      },
    };
  }

  return { run, dispose: () => server.close().closeAllConnections() };
}
