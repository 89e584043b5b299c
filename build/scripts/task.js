// The npm scripts that take more than one step.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { obtainElectron } from "../../main/launch/electron-binary.js";
import { build, buildWhatIsStale, installWhatIsMissing, npm, PROJECT, readJson, run } from "./project.js";

const [task, ...parameters] = process.argv.slice(2);
const tool = (...command) => npm(["exec", "--no", "--", ...command, ...parameters]);

/** The desktop app is all bundled, so it is packaged from a folder with no dependencies and no command line. */
function stageApp() {
  const folder = join(PROJECT, "dist/app");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const path of ["out/main", "out/preload", "out/renderer", "build/icon.png"]) {
    cpSync(join(PROJECT, path), join(folder, path), { recursive: true });
  }
  const { name, productName, version, description, license, type, main } = readJson("package.json");
  const manifest = { name, productName, version, description, license, type, main, desktopName: "batten.desktop" };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
}

const TASKS = {
  build,
  prepare: buildWhatIsStale,
  start() {
    buildWhatIsStale();
    // A file is named from where npm was called, which may be a folder below the project's.
    const cwd = process.env.INIT_CWD ?? PROJECT;
    run(process.execPath, [join(PROJECT, readJson("package.json").bin.batten), ...parameters], { cwd });
  },
  async dev() {
    if (await obtainElectron()) return tool("electron-vite", "dev", "--watch");
    console.error("Electron's binary could not be downloaded, so Batten runs in your browser.");
    tool("vite", "--config", "build/renderer.config.ts", "--host", "127.0.0.1", "--open");
  },
  test() {
    for (const script of ["lint", "typecheck", "test:unit", "build", "test:e2e"]) npm(["run", script]);
  },
  dist() {
    buildWhatIsStale();
    stageApp();
    const { version } = readJson("node_modules/electron/package.json");
    const settings = ["--config", "build/electron-builder.yml", `--config.electronVersion=${version}`];
    tool("electron-builder", ...settings, "--publish", "never");
  },
};

installWhatIsMissing();
await TASKS[task]();
