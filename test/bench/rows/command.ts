import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { type Row, seededRandom } from "../row.ts";

await build({ configFile: "build/cli.config.ts", logLevel: "error" });
const COMMAND = "out/cli/batten.js";
const folder = mkdtempSync(join(tmpdir(), "batten-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** Closed splines through seven points, in a grid, so that none touches another. */
function splines(count: number): string {
  const random = seededRandom();
  const side = Math.ceil(Math.sqrt(count));
  const shapes = Array.from({ length: count }, (_, i) => {
    const points = Array.from({ length: 7 }, (_, k) => {
      const [reach, angle] = [6 + 2 * random(), (2 * Math.PI * k) / 7];
      return [20 * (i % side) + reach * Math.cos(angle), 20 * Math.floor(i / side) + reach * Math.sin(angle)];
    });
    return { id: `s${i}`, layer: "a", kind: "spline", points, closed: true };
  });
  const path = join(folder, `${count}.batten`);
  writeFileSync(path, JSON.stringify({ format: "batten", version: 1, layers: [{ id: "a", name: "A" }], shapes }));
  return path;
}

const OUT = join(folder, "out.dxf");
/** Each command's words after IN, and whether its answer is right for so many splines. */
const COMMANDS = {
  convert: {
    words: [OUT],
    right: (_: string, count: number) => readFileSync(OUT, "latin1").split("\nSPLINE\n").length === count + 1,
  },
  measure: { words: ["--json"], right: (out: string, count: number) => JSON.parse(out).shapes.length === count },
  check: { words: ["--json"], right: (out: string) => JSON.parse(out).problems.length === 0 },
};

const known = new Map<string, { s: number; MB: number }>();

/** Processor time and peak resident memory of one run of the built command. */
function costOf(name: keyof typeof COMMANDS, count: number) {
  const key = `${name} ${count}`;
  if (!known.has(key)) {
    const words = [
      "--require",
      "./test/bench/report-usage.cjs",
      COMMAND,
      name,
      splines(count),
      ...COMMANDS[name].words,
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8", maxBuffer: 2 ** 28 });
    if (status !== 0 || !COMMANDS[name].right(stdout, count)) throw new Error(`${key} went wrong: ${stderr}`);
    const usage = JSON.parse(stderr.slice(stderr.lastIndexOf("\n")));
    known.set(key, { s: (usage.userCPUTime + usage.systemCPUTime) / 1e6, MB: usage.maxRSS / 1024 });
  }
  return known.get(key)!;
}

const scaling = (["convert", "measure", "check"] as const).flatMap((name) =>
  (["s", "MB"] as const).map((unit): Row => ({
    name: `${name}-${unit === "s" ? "time" : "memory"}`,
    work: `batten ${name} on 100,000 splines (20,000 if quick)`,
    against: "a tenth as many",
    target: { atMost: 12 },
    measure({ quick }) {
      const count = quick ? 20_000 : 100_000;
      return { batten: costOf(name, count)[unit], other: costOf(name, count / 10)[unit], unit };
    },
  })),
);

const largest: Row = {
  name: "convert-100k",
  work: "the memory to convert 100,000 splines to DXF",
  against: "1 GB",
  target: { atMost: 1 },
  measure: () => ({ batten: costOf("convert", 100_000).MB, other: 1000, unit: "MB" }),
};

function elapsed(words: string[]): number {
  const start = performance.now();
  if (spawnSync(process.execPath, words).status !== 0) throw new Error(`node ${words.join(" ")} failed`);
  return (performance.now() - start) / 1000;
}

const start: Row = {
  name: "start",
  work: "batten measure on one spline, the quickest of many runs",
  against: "node -e 0",
  target: { atMost: 3 },
  measure({ quick }) {
    const words = [COMMAND, "measure", splines(1)];
    const rounds = Array.from({ length: quick ? 15 : 40 }, () => [elapsed(words), elapsed(["-e", "0"])]);
    const [batten, other] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    return { batten, other };
  },
};

export default [start, ...scaling, largest];
