import { existsSync, writeFileSync } from "node:fs";
import type { App } from "./support/app.ts";
import { CIRCLE, drawLine, expectKept, journals, kindsIn } from "./support/small-edits.ts";
import { expect, test } from "./support/sketcher.ts";

const offer = (app: App) => app.page.getByRole("alertdialog", { name: /^Recover unsaved work/ });

test("after a kill the work is offered, though its file is newer and damaged", async ({ app, sketcher }) => {
  await sketcher.open([CIRCLE]);
  await drawLine(sketcher);
  await expectKept(app, ["circle", "line"]);
  await drawLine(sketcher, 40);
  await expectKept(app, ["circle", "line", "line"]);
  await app.kill();
  app.write("start.batten", '{ "format": "bat');
  writeFileSync(journals(app)[0], '{"shapes":[[0,null]]}\n{"comm', { flag: "a" });

  await app.start({ file: "start.batten" });
  await expect(offer(app)).toContainText("start.batten");
  await sketcher.press("Enter");
  await expect.poll(app.title).toBe("• start.batten – Batten");
  expect(app.read("start.batten")).toBe('{ "format": "bat');

  await app.willAnswer("Overwrite");
  await sketcher.press("Mod+s");
  await expect.poll(app.title).toBe("start.batten – Batten");
  expect(kindsIn(app.read("start.batten"))).toEqual(["circle", "line", "line"]);
  await expect.poll(() => journals(app)).toEqual([]);
});

test("a copy outlasts Not Now, a clean close and a second kill, until it is discarded", async ({ app, sketcher }) => {
  await drawLine(sketcher);
  await expectKept(app, ["line"]);
  await app.kill();
  await app.start();
  await expect(offer(app)).toBeVisible();
  await sketcher.press("Escape");
  await app.restart();

  await sketcher.button("Not Now").click();
  await app.menu("File", "Recover unsaved work");
  await sketcher.button("Recover").click();
  await expect.poll(app.title).toBe("• Untitled – Batten");
  await app.kill();

  await app.start();
  await expect(offer(app)).toBeVisible();
  for (let left = journals(app).length; left > 0; left--) await sketcher.button("Discard").click();
  await expect.poll(() => journals(app)).toEqual([]);
});

test("after a crash of the renderer the window reopens and offers the work", async ({ app, sketcher }) => {
  await drawLine(sketcher);
  await expectKept(app, ["line"]);
  await app.willAnswer("Reopen");
  await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.forcefullyCrashRenderer());
  // Playwright cannot follow a page through a crash, so the page is asked by way of the main process.
  const recover = ({ BrowserWindow }) =>
    void BrowserWindow.getAllWindows()[0]
      .webContents.executeJavaScript('document.querySelector("[role=alertdialog] .primary")?.click()')
      .catch(() => {});
  await expect.poll(app.dialogs).toMatchObject([{ message: "Batten's window has stopped." }]);
  const [abandoned] = journals(app);
  await expect.poll(() => app.inMain(recover).then(() => existsSync(abandoned))).toBe(false);

  await app.willAnswer("Save");
  await app.willSave("after.batten");
  await app.inMain(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
  await app.exited();
  expect(kindsIn(app.read("after.batten"))).toEqual(["line"]);
});

test("work that is undone or given up leaves no copy", async ({ app, sketcher }) => {
  await drawLine(sketcher);
  await expectKept(app, ["line"]);
  await sketcher.undo();
  await expect.poll(() => journals(app)).toEqual([]);
  await sketcher.redo();
  await expectKept(app, ["line"]);
  await app.willAnswer("Don't Save");
  await app.close();
  expect(journals(app)).toEqual([]);
});
