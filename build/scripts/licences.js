// Gathers the licence of each package that the source imports, and of all that those depend on.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesIn, PROJECT, readJson, SOURCE_FOLDERS } from "./project.js";

const IMPORT = /\b(?:from|import)\s*\(?"((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^"]*)?"/g;

function locate(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  return from === PROJECT ? undefined : locate(name, dirname(from));
}

const packages = new Map();

function gather(name, from) {
  const folder = locate(name, from);
  // Electron's binary brings its own notices, and types are not shipped.
  if (!folder || packages.has(folder) || name === "electron" || name.startsWith("@types/")) return;
  const manifest = readJson(folder, "package.json");
  packages.set(folder, manifest);
  for (const dependency of Object.keys(manifest.dependencies ?? {})) gather(dependency, folder);
}

function section([folder, { name, version, license, repository, homepage }]) {
  if (/^A?GPL/.test(license)) throw new Error(`${name} is under the ${license}, which Batten cannot ship.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const source = homepage ?? repository?.url ?? repository ?? "in its npm package";
  return [`${name} ${version}\nLicence: ${license}\nSource: ${source}`, ...texts].join("\n\n");
}

for (const path of filesIn(SOURCE_FOLDERS)) {
  for (const [, name] of readFileSync(join(PROJECT, path), "utf8").matchAll(IMPORT)) gather(name, PROJECT);
}

const introduction = `Batten includes the software below, each under its own licence.

The constraint solver, planegcs, is under the LGPL. It is unchanged, and stays in files of its own (planegcs*.wasm and
its loader), which you may replace with another build.`;
const sections = [...packages].sort(([, a], [, b]) => a.name.localeCompare(b.name, "en")).map(section);
mkdirSync(join(PROJECT, "out"), { recursive: true });
writeFileSync(
  join(PROJECT, "out/THIRD-PARTY-LICENCES.txt"),
  `${[introduction, ...sections].join(`\n\n${"=".repeat(80)}\n`)}\n`,
);
