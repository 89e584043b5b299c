import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { CIRCLE, drawLine, kindsIn } from "./support/small-edits.ts";
import { expect, project, test } from "./support/sketcher.ts";

test("the title shows the name and unsaved changes, and a save after an undo holds what is shown", async ({
  app,
  sketcher,
}) => {
  await expect.poll(app.title).toBe("Untitled – Batten");
  await drawLine(sketcher);
  await app.willSave("rib");
  await sketcher.press("Mod+s");
  await expect.poll(app.title).toBe("rib.batten – Batten");
  const first = app.read("rib.batten");

  await drawLine(sketcher, 40);
  await sketcher.undo();
  await expect.poll(app.title).toBe("rib.batten – Batten");
  await sketcher.redo();
  await sketcher.press("Mod+s", "Mod+s");
  await expect.poll(() => kindsIn(app.read("rib.batten"))).toEqual(["line", "line"]);

  await sketcher.undo();
  await expect.poll(app.title).toBe("• rib.batten – Batten");
  await app.menu("File", "Save");
  await expect.poll(() => app.read("rib.batten")).toBe(first);
});

test("closing with unsaved work asks: Cancel keeps it, Save writes it", async ({ app, sketcher }) => {
  await drawLine(sketcher);
  await app.willAnswer("Cancel");
  await app.pressClose();
  await expect.poll(app.dialogs).toMatchObject([{ message: "Save the changes to Untitled?", cancelId: 2 }]);

  await app.willAnswer("Save");
  await app.willSave(null);
  await app.pressClose();
  await expect.poll(app.dialogs).toHaveLength(3);
  expect(await app.title()).toBe("• Untitled – Batten");

  await app.willAnswer("Save");
  await app.willSave("kept.batten");
  await app.close();
  expect(kindsIn(app.read("kept.batten"))).toEqual(["line"]);
});

test("quitting asks too, and goes on once answered", async ({ app, sketcher }) => {
  const quit = () => app.inMain((electron) => void setTimeout(() => electron.app.quit()));
  await drawLine(sketcher);
  await app.willAnswer("Cancel");
  await quit();
  await expect.poll(app.dialogs).toHaveLength(1);
  await app.willAnswer("Don't Save");
  await quit();
  await app.exited();
  expect(readdirSync(app.folder)).toEqual([]);
});

test("New and Open ask before work is discarded", async ({ app, sketcher }) => {
  app.write("other.batten", project([CIRCLE]));
  await drawLine(sketcher);
  await app.willAnswer("Cancel");
  await app.menu("File", "New");
  await expect.poll(app.dialogs).toHaveLength(1);

  await app.willAnswer("Save");
  await app.willSave("first.batten");
  await app.open("other.batten");
  expect(kindsIn(app.read("first.batten"))).toEqual(["line"]);

  await drawLine(sketcher);
  await app.willAnswer("Don't Save");
  await sketcher.press("Mod+n");
  await expect.poll(app.title).toBe("Untitled – Batten");
  expect(await sketcher.shapes()).toEqual([]);
  expect(kindsIn(app.read("other.batten"))).toEqual(["circle"]);
});

test("reopening the open file and answering Save keeps what was saved", async ({ app, sketcher }) => {
  await sketcher.open([CIRCLE]);
  await drawLine(sketcher);
  await app.willAnswer("Save");
  await app.open("start.batten");
  expect(await sketcher.shapes()).toHaveLength(2);
});

test("recent files and the last folder outlast a restart", async ({ app, sketcher }) => {
  mkdirSync(app.path("wing"));
  await drawLine(sketcher);
  await app.saveAs("gone.batten");
  const saved = await app.saveAs("wing/rib.batten");
  rmSync(app.path("gone.batten"));
  await app.restart();

  await app.menu("File", "Open Recent", "gone.batten");
  await expect(sketcher.alert("gone.batten cannot be read: there is no such file")).toBeVisible();
  await app.menu("File", "Open Recent", "rib.batten");
  await expect.poll(app.title).toBe("rib.batten – Batten");
  expect(await app.saveAs("copy.batten")).toEqual(saved);
  expect((await app.dialogs())[0].defaultPath).toBe(app.path("wing/rib.batten"));

  await app.menu("File", "Open Recent", "Clear recent files");
  await expect.poll(() => app.menuItem("File", "Open Recent")).toMatchObject({ enabled: false });
});

test("a file opens from the command line, a second start, the system and a drop", async ({ app, sketcher }) => {
  const [, second, system] = ["Ø first.BATTEN", "second.batten", "system.batten", "dropped.batten"].map((name) =>
    app.write(name, project([CIRCLE])),
  );
  await app.restart({ file: "Ø first.BATTEN" });
  await expect.poll(app.title).toBe("Ø first.BATTEN – Batten");
  await app.inMain((electron, file) => void electron.app.emit("second-instance", {}, [], "", { file }), second);
  await expect.poll(app.title).toBe("second.batten – Batten");
  await app.inMain((electron, file) => void electron.app.emit("open-file", { preventDefault() {} }, file), system);
  await expect.poll(app.title).toBe("system.batten – Batten");
  await app.drop("dropped.batten");
  await expect.poll(app.title).toBe("dropped.batten – Batten");

  await drawLine(sketcher);
  await sketcher.press("Mod+s");
  await expect.poll(() => kindsIn(app.read("dropped.batten"))).toEqual(["circle", "line"]);
});

test("a dropped table is imported, and a dropped picture is placed", async ({ app, sketcher }) => {
  await sketcher.open([CIRCLE]);
  await app.drop(app.write("curve.csv", "0,0\n10,5\n20,0\n"));
  await sketcher.page.getByRole("dialog").getByRole("button", { name: "Import" }).click();
  await expect(sketcher.page.getByRole("dialog")).toBeHidden();
  await app.drop(app.write("photo.png", await sketcher.button("Undo").screenshot()));
  await expect(sketcher.field("Opacity")).toBeVisible();
  expect(await app.saveAs()).toMatchObject({ shapes: [{ kind: "circle" }, { kind: "spline" }], images: [{}] });
});

test("a broken, cut-off or newer file gets one sentence, and the open drawing stays", async ({ app, sketcher }) => {
  await drawLine(sketcher);
  const cases = [
    ["cut.batten", JSON.stringify(project([CIRCLE])).slice(0, -20), "cut off"],
    ["newer.batten", project([CIRCLE], { version: 99 }), "newer Batten"],
    ["broken.batten", project([{ ...CIRCLE, radius: "wide" }]), "radius"],
    ["empty.batten", "", "empty"],
  ] as const;
  for (const [name, content, cause] of cases) {
    await app.willOpen(app.write(name, content));
    await sketcher.press("Mod+o");
    await expect(sketcher.alert(name)).toContainText(cause);
  }
  expect(await app.title()).toBe("• Untitled – Batten");
  expect(await sketcher.shapes()).toMatchObject([{ kind: "line" }]);
});

test("a full disk leaves the old file whole and the drawing open, even on closing", async ({ app, sketcher }) => {
  await sketcher.open([CIRCLE]);
  const before = app.read("start.batten");
  await drawLine(sketcher);
  await app.inMain(async () => {
    const handle = await process.getBuiltinModule("fs/promises").open(process.execPath);
    const files = Object.getPrototypeOf(handle);
    await handle.close();
    const { writeFile } = files;
    (globalThis as any).freeDisk = () => void (files.writeFile = writeFile);
    files.writeFile = async function (data) {
      await writeFile.call(this, data.slice(0, 10));
      throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });
    };
  });
  await app.willAnswer("Save");
  await app.pressClose();
  await expect(sketcher.alert("start.batten cannot be written: the disk is full.")).toBeVisible();
  expect(app.read("start.batten")).toBe(before);
  expect(readdirSync(app.folder)).toEqual(["start.batten"]);
  expect(await app.title()).toBe("• start.batten – Batten");

  await app.inMain(() => (globalThis as any).freeDisk());
  await sketcher.press("Mod+s");
  await expect.poll(() => kindsIn(app.read("start.batten"))).toEqual(["circle", "line"]);
});

test("a read-only folder leaves the old file whole and the drawing open", async ({ app, sketcher }) => {
  test.skip(process.platform === "win32", "A folder's mode means nothing on Windows.");
  await sketcher.open([CIRCLE]);
  const before = app.read("start.batten");
  await drawLine(sketcher);
  chmodSync(dirname(app.folder), 0o755);
  chmodSync(app.folder, 0o555);
  // No permission stops root.
  await app.inMain(() => void (process.getuid!() === 0 && process.seteuid!(65534)));
  await sketcher.press("Mod+s");
  await expect(sketcher.alert("start.batten cannot be written: permission is denied.")).toBeVisible();
  await app.inMain(() => process.seteuid!(process.getuid!()));
  chmodSync(app.folder, 0o755);
  expect(app.read("start.batten")).toBe(before);
  expect(await sketcher.shapes()).toHaveLength(2);
});

test("a file changed by another program is not overwritten without asking", async ({ app, sketcher }) => {
  await sketcher.open([CIRCLE]);
  await drawLine(sketcher);
  app.write("start.batten", "theirs");
  await app.willAnswer("Cancel");
  await sketcher.press("Mod+s");
  await expect.poll(async () => (await app.dialogs()).at(-1).message).toContain("changed by another program");

  await app.willAnswer("Save As…");
  await app.willSave("mine.batten");
  await sketcher.press("Mod+s");
  await expect.poll(app.title).toBe("mine.batten – Batten");
  expect(app.read("start.batten")).toBe("theirs");

  app.write("mine.batten", "theirs too");
  await app.willAnswer("Overwrite");
  await sketcher.press("Mod+s");
  await expect.poll(() => app.read("mine.batten")).toContain('"line"');
});

test("a name typed without its extension replaces no file unasked", async ({ app, sketcher }) => {
  app.write("rib.batten", "earlier");
  await app.willSave("rib");
  await app.willAnswer("Cancel");
  await sketcher.press("Mod+s");
  await expect.poll(async () => (await app.dialogs()).at(-1)?.message).toBe("rib.batten already exists.");
  await app.saveAs("other.batten");
  expect(app.read("rib.batten")).toBe("earlier");
  expect(existsSync(app.path("rib"))).toBe(false);
});

test("the native menu follows the command table, and edits text while a field has the focus", async ({
  app,
  sketcher,
}) => {
  await expect.poll(() => app.menuItem("Edit", "Undo")).toMatchObject({ enabled: false, accelerator: "CmdOrCtrl+Z" });
  await app.menu("View", "Show grid");
  await expect.poll(() => app.menuItem("View", "Show grid")).toMatchObject({ checked: false });

  await sketcher.open([CIRCLE]);
  await app.menu("Edit", "Select all");
  await sketcher.field("Name").fill("Hub");
  await sketcher.field("Name").selectText();
  await app.menu("Edit", "Copy");
  await expect.poll(app.clipboard).toBe("Hub");
  expect(await sketcher.shapes()).toMatchObject([{ name: "Hub" }]);
});

test("a large file, and one saved as UTF-16, open as any other does", async ({ app, sketcher }) => {
  const shapes = Array.from({ length: 20_000 }, (_, i) => ({ ...CIRCLE, radius: 0.5, center: [i % 200, i / 200] }));
  await sketcher.open(shapes);
  expect(await sketcher.shapes()).toMatchObject(shapes);
  await app.drop(app.write("cut.batten", app.read("saved.batten").slice(0, -100)));
  await expect(sketcher.alert("cut.batten cannot be opened: the file is cut off")).toBeVisible();

  app.write("wide.batten", Buffer.from(`\uFEFF${JSON.stringify(project([{ ...CIRCLE, name: "Ø" }]))}`, "utf16le"));
  await app.open("wide.batten");
  expect(await sketcher.shapes()).toMatchObject([{ name: "Ø" }]);
});
