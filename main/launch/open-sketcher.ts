import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkInputFile } from "../disk/files.ts";
import { openInBrowser, serveRenderer } from "./browser-host.ts";
import { obtainElectron } from "./electron-binary.js";

export interface SketcherOptions {
  file?: string;
  /** Use the browser host even where the desktop app could run. */
  browser?: boolean;
  /** False prints the browser host's address without opening it. */
  open?: boolean;
  port?: number;
}

/** This module lies two folders deep, both as source and as built. */
const PACKAGE = resolve(fileURLToPath(import.meta.url), "../../..");

/** An app that fails sooner than this never opened: a missing library, say, or a sandbox it may not use. */
const STARTUP_MS = 5000;

/**
 * Opens the desktop app and resolves when it ends, or else starts the browser host, which serves until interrupted.
 * Throws InputError for a file that cannot be read or a port that cannot be had.
 */
export async function openSketcher(options: SketcherOptions): Promise<void> {
  const file = options.file === undefined ? undefined : resolve(options.file);
  if (file !== undefined) await checkInputFile(file);
  if (!options.browser) {
    const obstacle = await runDesktop(file);
    if (obstacle === undefined) return;
    console.error(`${obstacle}, so Batten runs in your browser.`);
  }
  const { address } = await serveRenderer(resolve(PACKAGE, "out/renderer"), { file, port: options.port });
  console.log(address);
  console.error("Batten is served at that address until you press Ctrl+C.");
  if (options.open !== false) openInBrowser(address);
}

/** Resolves with what kept the desktop app from opening, if anything did. */
async function runDesktop(file: string | undefined): Promise<string | undefined> {
  const binary = await obtainElectron();
  if (!binary) return "Electron's binary could not be downloaded";
  // Set in the terminals of editors built on Electron; it would turn the app into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  const app = spawn(binary, file === undefined ? [PACKAGE] : [PACKAGE, file], { stdio: "inherit", env });
  const status = await new Promise<number | null>((done) => app.on("exit", done).on("error", () => done(null)));
  if (status !== 0 && Date.now() - started < STARTUP_MS) return "Electron could not start here";
  process.exitCode = status ?? 1;
  return undefined;
}
