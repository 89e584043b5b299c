import fc from "fast-check";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import { readInputFile, writeAtomically } from "../../../../main/disk/files.ts";
import { scratchFolder } from "../scratch.ts";

const posix = process.platform !== "win32";
const OLD = Buffer.alloc(300_000, "old ");
const NEW = Buffer.alloc(700_000, "new!");

/** A built saver.ts, the two contents as files, and a folder of its own that holds the old one as part.batten. */
async function prepareSaver() {
  const root = scratchFolder();
  const output = { entryFileNames: "saver.mjs" };
  const options = { ssr: join(import.meta.dirname, "saver.ts"), outDir: root, rolldownOptions: { output } };
  await build({ configFile: false, logLevel: "silent", build: options });
  const [saver, old, fresh, folder] = ["saver.mjs", "old", "new", "parts"].map((name) => join(root, name));
  const target = join(folder, "part.batten");
  fs.mkdirSync(folder);
  for (const path of [old, target]) fs.writeFileSync(path, OLD);
  fs.writeFileSync(fresh, NEW);
  for (const path of [root, folder, target]) fs.chmodSync(path, 0o777);
  return { saver, old, fresh, folder, target };
}

describe("writeAtomically", () => {
  test(
    "a process killed at 200 random moments leaves the old or the new file whole",
    { timeout: 600_000 },
    async () => {
      const { saver, old, fresh, folder, target } = await prepareSaver();
      const found = new Set<string>();
      for (const delay of fc.sample(fc.noBias(fc.integer({ min: 0, max: 15 })), 200)) {
        const child = spawn(process.execPath, [saver, target, "forever", fresh, old]);
        await once(child.stdout, "data");
        await sleep(delay);
        child.kill("SIGKILL");
        await once(child, "exit");
        const content = fs.readFileSync(target);
        found.add(content.equals(OLD) ? "old" : content.equals(NEW) ? "new" : `broken at ${content.length} bytes`);
      }
      expect([...found].sort()).toEqual(["new", "old"]);
      // Kills did land in the middle of a write.
      expect(fs.readdirSync(folder).filter((name) => name.endsWith(".tmp")).length).toBeGreaterThan(0);
    },
  );

  test.runIf(posix)("a disk that fills part way leaves the old file, and nothing else", async () => {
    const { saver, fresh, folder, target } = await prepareSaver();
    const limited = ["-c", 'ulimit -f 100 && exec "$@"', "sh", process.execPath, saver, target, "once", fresh];
    expect(execFileSync("sh", limited, { encoding: "utf8" })).toMatch(/^part.batten cannot be written: .*disk/);
    expect(fs.readFileSync(target).equals(OLD)).toBe(true);
    expect(fs.readdirSync(folder)).toEqual(["part.batten"]);
  });

  test.runIf(posix).each(["folder", "target"] as const)("a read-only %s is left as it is", async (which) => {
    const paths = await prepareSaver();
    fs.chmodSync(paths[which], 0o555);
    const said = execFileSync(process.execPath, [paths.saver, paths.target, "once", paths.fresh], { encoding: "utf8" });
    fs.chmodSync(paths[which], 0o755);
    expect(said).toBe("part.batten cannot be written: permission is denied\n");
    expect(fs.readFileSync(paths.target).equals(OLD)).toBe(true);
  });

  test.runIf(posix)("a link stays a link, and the file keeps its permissions", async () => {
    const folder = scratchFolder();
    const [file, link] = [join(folder, "file"), join(folder, "link")];
    fs.writeFileSync(file, "old", { mode: 0o640 });
    fs.symlinkSync(file, link);
    await writeAtomically(link, "Ø new");
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(fs.readFileSync(file, "utf8")).toBe("Ø new");
    expect(fs.statSync(file).mode & 0o777).toBe(0o640);
  });

  test("a missing folder is not made, and a folder is not replaced", async () => {
    const folder = scratchFolder();
    await expect(writeAtomically(join(folder, "gone/a.dxf"), "")).rejects.toThrow(
      /^a.dxf cannot be written: .*no such/,
    );
    await expect(writeAtomically(folder, "")).rejects.toThrow("it is a folder");
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

describe("readInputFile", () => {
  test("names the file and the cause", async () => {
    const folder = scratchFolder();
    await expect(readInputFile(join(folder, "a.dxf"))).rejects.toThrow(/^a.dxf cannot be read: .*no such file/);
    await expect(readInputFile(folder)).rejects.toThrow("it is a folder");
  });

  test("refuses a file past the limit", async () => {
    const path = join(scratchFolder(), "huge.dxf");
    fs.writeFileSync(path, "");
    fs.truncateSync(path, 256 * 2 ** 20 + 1);
    await expect(readInputFile(path)).rejects.toThrow("limit of 256 MB");
  });
});
