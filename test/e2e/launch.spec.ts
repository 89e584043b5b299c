import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { installedElectron } from "../../main/launch/electron-binary.js";
import { BATTEN, startServing, withoutElectron } from "./support/command.ts";
import { PROJECT } from "./support/driver.ts";

function scratch() {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  return realpathSync(folder);
}

/** An environment in which a shell script stands where Electron's binary would. */
function withBinary(script: string) {
  const folder = scratch();
  writeFileSync(join(folder, basename(installedElectron() ?? "electron")), `#!/bin/sh\n${script}`, { mode: 0o755 });
  return { cwd: folder, env: { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: folder, ELECTRON_RUN_AS_NODE: "1" } };
}

for (const behaviour of ["refuses", "is silent"] as const) {
  test(`when the server of Electron's binary ${behaviour}, batten says so and serves the renderer`, async () => {
    const { env, close } = await withoutElectron(behaviour, scratch());
    const batten = await startServing(process.execPath, [BATTEN, "--no-open", "--port", "0"], { env });
    try {
      expect(await (await fetch(batten.address)).text()).toContain("<title>Batten</title>");
      expect(batten.said().split("\n")[0]).toBe(
        "Electron's binary could not be downloaded, so Batten runs in your browser.",
      );
    } finally {
      batten.stop();
      close();
    }
  });
}

test("a file that is not there is refused before anything opens", () => {
  const { status, stderr } = spawnSync(process.execPath, [BATTEN, "nowhere.batten", "--browser", "--no-open"]);
  expect(status).toBe(1);
  expect(String(stderr)).toMatch(/^[^\n]*nowhere.batten cannot be read: there is no such file[^\n]*\n$/);
});

test.describe("with a binary", () => {
  test.skip(process.platform !== "linux", "The stand-in is laid out as on Linux.");

  test("batten runs the app on it, with the file's full path", () => {
    const options = withBinary('printf "%s\\n" "$@" "${ELECTRON_RUN_AS_NODE-unset}" > called');
    writeFileSync(join(options.cwd, "my rib.batten"), "");
    expect(spawnSync(process.execPath, [BATTEN, "my rib.batten"], options).status).toBe(0);
    const called = readFileSync(join(options.cwd, "called"), "utf8");
    expect(called).toBe(`${PROJECT}\n${join(options.cwd, "my rib.batten")}\nunset\n`);
  });

  test("that cannot start, batten falls back on the browser", async () => {
    const batten = await startServing(process.execPath, [BATTEN, "--no-open", "--port", "0"], withBinary("exit 127"));
    try {
      await expect.poll(batten.said).toContain("Electron could not start here");
    } finally {
      batten.stop();
    }
  });
});
