import { rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Journals } from "../../../../main/disk/journals.ts";
import { Settings } from "../../../../main/disk/settings.ts";
import { UserFiles } from "../../../../main/disk/user-files.ts";
import { scratchFolder } from "../scratch.ts";

test("a file has changed when its content has, whatever its date says", async () => {
  const path = join(scratchFolder(), "a.batten");
  const files = new UserFiles([]);
  const saved = await files.write(files.grant(path), "one Ø");
  expect((await files.read(saved)).ref).toEqual(saved);
  utimesSync(path, 1, 1);
  expect(await files.hasChanged(saved)).toBe(false);
  const { atime, mtime } = statSync(path);
  writeFileSync(path, "two Ø");
  utimesSync(path, atime, mtime);
  expect(await files.hasChanged(saved)).toBe(true);
  rmSync(path);
  expect(await files.hasChanged(saved)).toBe(false);
});

test("journal calls take effect in order, and a journal is abandoned only once its writer is gone", async () => {
  const folder = join(scratchFolder(), "recovery");
  const first = new Journals(folder);
  await Promise.all([first.append("a", "1"), first.append("b", "x"), first.append("a", "2"), first.remove("b")]);
  expect(await first.abandoned()).toEqual([]);

  const second = new Journals(folder);
  await second.append("c", "3");
  await second.removeLive();
  expect(await second.abandoned()).toEqual(["a"]);
  expect(await second.read("a")).toBe("12");
});

test("a damaged setting costs no other, and a damaged file only the settings", async () => {
  const folder = scratchFolder();
  await new Settings(folder).update({ recent: ["/a.batten"], place: { x: NaN } as any });
  expect(new Settings(folder).values).toEqual({ recent: ["/a.batten"] });
  writeFileSync(join(folder, "settings.json"), '{"rec');
  expect(new Settings(folder).values).toEqual({ recent: [] });
});
