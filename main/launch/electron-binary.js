// Plain JavaScript, because the scripts in build/ use it before anything is built.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** @returns {string | undefined} */
function packageFolder() {
  try {
    // Only resolved: loading the package from plain Node would start a download with no time limit.
    return dirname(createRequire(import.meta.url).resolve("electron"));
  } catch {
    return undefined;
  }
}

/** @returns {string | undefined} The path of Electron's binary, if it is on this machine. */
export function installedElectron() {
  const folder = packageFolder();
  if (!folder) return undefined;
  const pathFile = join(folder, "path.txt");
  const name = existsSync(pathFile) ? readFileSync(pathFile, "utf8") : "electron";
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, "dist"), name);
  return existsSync(binary) ? binary : undefined;
}

const PATIENCE_MS = 4000;

/** Runs Electron's own installer, but gives up soon on a server that does not answer. */
const IMPATIENT_INSTALLER = `
  const patientFetch = globalThis.fetch;
  globalThis.fetch = async (...request) => {
    const timer = setTimeout(() => process.exit(1), ${PATIENCE_MS});
    const response = await patientFetch(...request).finally(() => clearTimeout(timer));
    if (response.ok) console.log("Downloading Electron, this once…");
    return response;
  };
  require(process.argv[1]);`;

/** @returns {Promise<string | undefined>} The path of Electron's binary, downloaded if need be and if it can be. */
export async function obtainElectron() {
  const folder = packageFolder();
  if (folder && !installedElectron()) {
    const options = ["--eval", IMPATIENT_INSTALLER, join(folder, "install.js")];
    await once(spawn(process.execPath, options, { stdio: ["ignore", "inherit", "ignore"] }), "exit");
  }
  return installedElectron();
}
