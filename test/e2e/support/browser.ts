import type { LaunchOptions } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { PROJECT } from "./driver.ts";

const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
const { PATH = "", PROGRAMFILES = "", LOCALAPPDATA = "", "PROGRAMFILES(X86)": programFiles32 = "" } = process.env;
const PLACES = [
  ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
  ...["Google Chrome", "Microsoft Edge", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ...[PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((folder) => [
    join(folder, "Google/Chrome/Application/chrome.exe"),
    join(folder, "Microsoft/Edge/Application/msedge.exe"),
  ]),
];

/** Ubuntu's `chromium-browser` may be a script that only says to install a snap. */
const runs = (path: string) => process.platform === "win32" || spawnSync(path, ["--version"]).status === 0;

/** Unpacks the Chromium that ships in an npm package, once. The folder appears whole or not at all. */
function unpackChromium() {
  const source = join(PROJECT, "node_modules/@sparticuz/chromium");
  const { version } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  const cache = join(PROJECT, "node_modules/.cache");
  const folder = join(cache, `chromium-${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  const inflate = (name: string) => brotliDecompressSync(readFileSync(join(source, "bin", `${name}.br`)));
  writeFileSync(join(staging, "chromium"), inflate("chromium"), { mode: 0o755 });
  for (const name of ["swiftshader.tar", "fonts.tar", "al2023.tar"]) {
    execFileSync("tar", ["-x", "--no-same-owner", "-f", "-", "-C", staging], { input: inflate(name) });
  }
  const fonts = `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`;
  writeFileSync(join(staging, "fonts.conf"), fonts);
  try {
    renameSync(staging, folder);
  } catch {
    rmSync(staging, { recursive: true }); // Another run was first.
  }
  return folder;
}

/** $BATTEN_TEST_BROWSER, else an installed Chrome, Edge or Chromium, else the packaged one. Nothing is downloaded. */
export function browserOptions(): LaunchOptions {
  // The software GPU serves WebGL alone: it paints pages and 2D canvases far more slowly than the processor does.
  const webGl = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
  const painting = ["--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"];
  const args = [...webGl, ...painting, "--disable-quic"];
  const installed = process.env.BATTEN_TEST_BROWSER ?? PLACES.find((path) => existsSync(path) && runs(path));
  if (installed) return { executablePath: installed, args };
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The specs need Chrome, Edge or Chromium. Install one, or name it in BATTEN_TEST_BROWSER.");
  }
  const folder = unpackChromium();
  const executablePath = join(folder, "chromium");
  // A bare machine lacks the libraries and fonts, which the package also holds.
  const env = {
    ...process.env,
    ...(!runs(executablePath) && { LD_LIBRARY_PATH: join(folder, "lib") }),
    FONTCONFIG_PATH: existsSync("/etc/fonts/fonts.conf") ? "/etc/fonts" : folder,
  };
  return { executablePath, args, env };
}
