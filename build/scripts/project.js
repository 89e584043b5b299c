// What the npm scripts share. It needs nothing but Node, as it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = resolve(fileURLToPath(import.meta.url), "../../..");
export const SOURCE_FOLDERS = ["core", "main", "preload", "renderer"];
const STAMP = join(PROJECT, "out/.sources");

export const readJson = (...path) => JSON.parse(readFileSync(resolve(PROJECT, ...path), "utf8"));

/** Ends this process too if the command fails. */
export function run(command, parameters, options = {}) {
  const { status, error } = spawnSync(command, parameters, { cwd: PROJECT, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the npm that started this script, which needs no shell on any system. */
export function npm(parameters, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) run(process.execPath, [script, ...parameters], options);
  else run("npm", parameters, { shell: process.platform === "win32", ...options });
}

export function filesIn(folders) {
  return folders
    .filter((folder) => existsSync(join(PROJECT, folder)))
    .flatMap((folder) => readdirSync(join(PROJECT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => statSync(join(PROJECT, path)).isFile())
    .sort();
}

export function installWhatIsMissing() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Batten needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  const { packages } = readJson("package-lock.json");
  const installed = (name) => {
    const folder = `node_modules/${name}`;
    return existsSync(join(PROJECT, folder)) && readJson(folder, "package.json").version === packages[folder].version;
  };
  if (Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every(installed)) return;
  console.error("Installing packages…");
  npm(["install", "--include=dev", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]);
}

function fingerprint() {
  const settings = ["package.json", "package-lock.json", "tsconfig.json", "electron.vite.config.ts"];
  const hash = createHash("sha256");
  for (const path of [...settings, ...filesIn([...SOURCE_FOLDERS, "build", "examples"])]) {
    if (existsSync(join(PROJECT, path))) hash.update(path).update(readFileSync(join(PROJECT, path)));
  }
  return hash.digest("hex");
}

export function build() {
  const sources = fingerprint();
  // Standard output is left to the caller: `npm pack` prints the tarball's name there.
  for (const part of ["app", "cli", "core", "licences"])
    npm(["run", "--silent", `build:${part}`], { stdio: [0, 2, 2] });
  writeFileSync(STAMP, sources);
}

export function buildWhatIsStale() {
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint()) return;
  console.error("Building Batten…");
  build();
}
