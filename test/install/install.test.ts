// Installs the committed project as users would, in empty folders. It needs git and the npm registry.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { startServing, withoutElectron } from "../e2e/support/command.ts";
import { PROJECT } from "../e2e/support/driver.ts";
import { scratchFolder } from "../unit/main/scratch.ts";

const run = (cwd: string, command: string) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

function freshClone() {
  const folder = scratchFolder();
  run(folder, `git clone --quiet "${PROJECT}" .`);
  return folder;
}

async function expectBrowserHost(cwd: string, command: string) {
  const { env, close } = await withoutElectron("refuses", scratchFolder());
  onTestFinished(close);
  const { address, stop, said } = await startServing(command, [], { cwd, env, shell: true });
  onTestFinished(stop);
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(/<script type="module"[^>]* src="([^"]+)"/.exec(page)![1], address));
  expect(script.headers.get("content-type")).toContain("javascript");
  expect(said()).toContain("runs in your browser");
}

async function expectInstalls(source: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, `npm install --no-audit --no-fund "${source}"`);

  run(folder, "npx --no -- batten convert node_modules/batten/examples/plate.batten plate.svg --set width=123");
  const measured = JSON.parse(run(folder, "npx --no -- batten measure plate.svg --json"));
  expect(measured.bounds[2] - measured.bounds[0]).toBeCloseTo(123, 5);

  await expectBrowserHost(folder, "npx --no -- batten --no-open --port 0");

  const use = 'import * as core from "batten/core";\nconst error = new core.InputError("works");\n';
  writeFileSync(join(folder, "use.js"), `${use}console.log(error.message);`);
  expect(run(folder, "node use.js")).toBe("works");
  writeFileSync(join(folder, "use.ts"), `${use}// @ts-expect-error\nexport const typed: number = error.message;`);
  const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
  expect(run(folder, `node "${tsc}" --noEmit --strict --module nodenext --target es2023 use.ts || exit 0`)).toBe("");

  const licences = readFileSync(join(folder, "node_modules/batten/out/THIRD-PARTY-LICENCES.txt"), "utf8");
  for (const name of ["solid-js", "konva", "three", "planegcs", "inter"]) expect(licences).toContain(`${name} `);
  expect(existsSync(join(folder, "node_modules/batten/out/preload/index.cjs"))).toBe(true);
}

test("`npm start` in a fresh clone installs, builds and opens Batten", async () => {
  const clone = freshClone();
  await expectBrowserHost(clone, "npm start -- --no-open --port 0");
  expect(run(clone, "git status --porcelain")).toBe("");
});

test("the tarball of `npm pack` installs", async () => {
  const clone = freshClone();
  await expectInstalls(join(clone, run(clone, "npm pack --silent").split("\n").at(-1)!));
});

test("a git URL installs", async () => {
  await expectInstalls(`git+${pathToFileURL(freshClone())}`);
});
