// npm run bench -- [--quick] [--json] [ROW or FILE ...]
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build, type Plugin } from "vite";
import type { Costs, Outcome } from "./row.ts";

const here = dirname(fileURLToPath(import.meta.url));
const root = join(here, "../..");
const outDir = join(root, "out/bench");

const keepOwnPlace: Plugin = {
  name: "keep-own-place",
  transform: (code, id) =>
    code
      .replaceAll("import.meta.url", JSON.stringify(pathToFileURL(id).href))
      .replaceAll("import.meta.dirname", JSON.stringify(dirname(id))),
};

/** Batten ships bundled, and a loader's calls between modules would be measured too. */
function bundle(files: string[]) {
  const input = Object.fromEntries(files.map((file) => [file, join(here, "rows", `${file}.ts`)]));
  const rolldownOptions = { input, output: { entryFileNames: "[name].js" } };
  const options = { ssr: true, outDir, target: "node20", minify: false, rolldownOptions };
  return build({ root, configFile: false, logLevel: "error", plugins: [keepOwnPlace], build: options });
}

function ratioOf({ target }: Outcome, { batten, other }: Costs): number {
  return Number(("atLeast" in target ? other / batten : batten / other).toPrecision(3));
}

function formatCost(value: number, unit = "s"): string {
  const step = unit === "s" ? Math.min(3, Math.max(0, Math.ceil(-Math.log10(value) / 3))) : 0;
  return `${Number((value * 1000 ** step).toPrecision(3))} ${["", "m", "µ", "n"][step]}${unit}`;
}

function lineOf(name: string, ...cells: string[]): string {
  return name.padEnd(20) + cells.map((cell, i) => (i < 5 ? cell.padStart(9) : `  ${cell}`)).join("");
}

function describe(outcome: Outcome): string {
  if ("error" in outcome) return `${lineOf(outcome.name)}FAILED: ${outcome.error}`;
  const { target, costs } = outcome;
  const ratio = ratioOf(outcome, costs);
  const [wanted, holds] =
    "atLeast" in target
      ? [`≥ ${target.atLeast}`, ratio >= target.atLeast]
      : [`≤ ${target.atMost}`, ratio <= target.atMost];
  const times = [costs.batten, costs.other].map((cost) => formatCost(cost, costs.unit));
  return lineOf(
    outcome.name,
    ...times,
    `${ratio}×`,
    wanted,
    holds ? "holds" : "MISS",
    `${outcome.work}, against ${outcome.against}`,
  );
}

const flag = { type: "boolean", default: false } as const;
const { values, positionals } = parseArgs({ options: { quick: flag, json: flag }, allowPositionals: true });
const allFiles = readdirSync(join(here, "rows")).flatMap((name) => name.match(/^(.+)\.ts$/)?.[1] ?? []);
const wholeFiles = positionals.length > 0 && positionals.every((name) => allFiles.includes(name));
const [files, names] = wholeFiles ? [positionals, []] : [allFiles, positionals];

await bundle(files);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
console.log(lineOf("row", "Batten", "other", "ratio", "target"));
const ratios: Record<string, number> = {};
for (const file of files) {
  const request = JSON.stringify({ file: join(outDir, `${file}.js`), quick: values.quick, names });
  const child = fork(join(here, "child.js"), [request], { cwd: root });
  child.on("message", (outcome: Outcome) => {
    console.log(describe(outcome));
    if ("costs" in outcome) ratios[outcome.name] = ratioOf(outcome, outcome.costs);
    else process.exitCode = 1;
  });
  const [status] = await once(child, "close");
  if (status !== 0) process.exitCode = 1;
}
if (Object.keys(ratios).length === 0) process.exitCode = 1;
if (values.json) console.log(JSON.stringify(ratios));
