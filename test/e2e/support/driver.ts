import { _electron, type Page } from "@playwright/test";
import { once } from "node:events";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { installedElectron } from "../../../main/launch/electron-binary.js";

export const PROJECT = resolve(fileURLToPath(import.meta.url), "../../../..");

/** One run of the desktop app, on real Electron or on the double. */
export interface Run {
  page: Page;
  /** Calls a function in the main process. It is sent as text, so it can use nothing around it. */
  inMain<T, A>(work: (electron: any, argument: A) => T, argument?: A): Promise<Awaited<T>>;
  exited: Promise<unknown>;
  kill(): Promise<void>;
  /** Tells the double where a file that is about to be dropped lies. */
  willDrop(path: string): Promise<void>;
}

export interface RunOptions {
  arguments: string[];
  watch(page: Page): void;
  fault(message: string): void;
}

export interface Screen {
  colorScheme?: "light" | "dark" | "no-preference" | null;
  deviceScaleFactor?: number;
  viewport?: { width: number; height: number } | null;
}

export function realElectron() {
  const { DISPLAY, WAYLAND_DISPLAY, BATTEN_TEST_DOUBLE } = process.env;
  const hasScreen = process.platform !== "linux" || DISPLAY || WAYLAND_DISPLAY;
  return hasScreen && !BATTEN_TEST_DOUBLE ? installedElectron() : undefined;
}

export async function runOnElectron(options: RunOptions, screen: Screen): Promise<Run> {
  const app = await _electron.launch({
    args: [`--force-device-scale-factor=${screen.deviceScaleFactor ?? 1}`, ...options.arguments],
    colorScheme: screen.colorScheme,
  });
  const child = app.process();
  const exited = once(child, "exit");
  app.on("console", (message) => message.type() === "error" && options.fault(message.text()));
  const page = await app.firstWindow();
  options.watch(page);
  await page.setViewportSize(screen.viewport ?? { width: 1280, height: 720 });
  return {
    page,
    exited,
    inMain: (work, argument) => app.evaluate(work as any, argument) as any,
    async kill() {
      // On Windows the child is a shell around Electron, so the main process is asked to end itself.
      await app.evaluate(() => process.kill(process.pid, "SIGKILL")).catch(() => {});
      await exited;
    },
    willDrop: async () => {},
  };
}
