import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { auditor } from "./support/auditor.ts";
import { downloaded, menu, test } from "./support/browser-host.ts";
import { dropFile } from "./support/desktop-app.ts";
import { drawLine, kindsIn } from "./support/small-edits.ts";

test.describe("in a browser with no access to files", () => {
  test.beforeEach(({ context }) =>
    context.addInitScript(() =>
      Object.assign(window, { showOpenFilePicker: undefined, showSaveFilePicker: undefined }),
    ),
  );

  test("the file on the command line opens, and saving downloads it", async ({ address, openTab, file }) => {
    const sketcher = await openTab(address.href);
    await expect(sketcher.page).toHaveTitle("part.batten – Batten");
    await drawLine(sketcher);
    const { name, text } = await downloaded(sketcher.page, () => sketcher.press("Mod+s"));
    expect([name, ...kindsIn(text)]).toEqual(["part.batten", "circle", "line"]);
    await expect(sketcher.page).toHaveTitle("part.batten – Batten");
    expect(kindsIn(readFileSync(file, "utf8"))).toEqual(["circle"]);
  });

  test("Open uploads, and asks in the page before work is discarded", async ({ openTab, file }) => {
    const sketcher = await openTab();
    const { page } = sketcher;
    await drawLine(sketcher);
    page.on("filechooser", (chooser) => chooser.setFiles(file));
    await menu(page, "File", "Open…");
    await expect(page.getByRole("alertdialog")).toContainText("Save the changes to Untitled?");
    await sketcher.press("Escape");
    await expect(page).toHaveTitle("• Untitled – Batten");

    await dropFile(page, file);
    await sketcher.button("Don't Save").click();
    await expect(page).toHaveTitle("part.batten – Batten");
  });

  test("leaving asks, and the next tab offers the work, but not while its own tab lives", async ({ openTab }) => {
    const first = await openTab();
    await drawLine(first);
    const countEntries = () =>
      new Promise((resolve) => {
        indexedDB.open("batten-recovery").onsuccess = ({ target }: any) => {
          const count = target.result.transaction("journals").objectStore("journals").count();
          count.onsuccess = () => resolve(count.result);
        };
      });
    await expect.poll(() => first.page.evaluate(countEntries)).toBe(1);

    const second = await openTab();
    await menu(second.page, "File");
    await expect(second.page.getByRole("menuitem", { name: "Recover unsaved work…" })).toBeDisabled();

    const [question] = await Promise.all([
      first.page.waitForEvent("dialog"),
      first.page.close({ runBeforeUnload: true }),
    ]);
    expect(question.type()).toBe("beforeunload");
    await Promise.all([first.page.waitForEvent("close"), question.accept()]);

    const third = await openTab();
    await third.button("Recover").click();
    await expect(third.page).toHaveTitle("• Untitled – Batten");
    expect(kindsIn((await downloaded(third.page, () => third.press("Mod+s"))).text)).toEqual(["line"]);
    await expect.poll(() => third.page.evaluate(countEntries)).toBe(0);
  });
});

test("with access to files, Save writes in place, notices a change, and fills Open Recent", async ({
  context,
  openTab,
}) => {
  // A picker cannot be clicked, so it hands over a real file of the browser's private file system.
  await context.addInitScript(() => {
    const pick = async () => (await navigator.storage.getDirectory()).getFileHandle("rib.batten", { create: true });
    Object.assign(window, { showSaveFilePicker: pick });
  });
  const sketcher = await openTab();
  const { page } = sketcher;
  const onDisk = () => page.evaluate(async () => (await (await (window as any).showSaveFilePicker()).getFile()).text());
  await drawLine(sketcher);
  await sketcher.press("Mod+s");
  await expect(page).toHaveTitle("rib.batten – Batten");
  expect(kindsIn(await onDisk())).toEqual(["line"]);

  await drawLine(sketcher, 40);
  await page.evaluate(async () => {
    const stream = await (await (window as any).showSaveFilePicker()).createWritable();
    await stream.write("theirs");
    await stream.close();
  });
  await sketcher.press("Mod+s");
  await sketcher.button("Overwrite").click();
  await expect(page).toHaveTitle("rib.batten – Batten");
  expect(kindsIn(await onDisk())).toEqual(["line", "line"]);

  await page.reload();
  await menu(page, "File", "Open Recent", "rib.batten");
  await expect(page).toHaveTitle("rib.batten – Batten");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no serious fault in the menus and the question on unsaved work, ${colorScheme}`, async ({
    openTab,
  }) => {
    const sketcher = await openTab();
    const { page } = sketcher;
    const { audit, expectNoFault } = auditor(sketcher);
    await page.emulateMedia({ colorScheme });
    await drawLine(sketcher);
    for (const title of await page.getByRole("menubar").getByRole("menuitem").all()) {
      await title.click();
      await page.getByRole("menu").waitFor();
      await audit(`${await title.textContent()} menu`);
      await sketcher.press("Escape");
      await expect(page.getByRole("menu")).toBeHidden();
    }
    await menu(page, "File", "New");
    await page.getByRole("alertdialog").waitFor();
    await audit("question");
    expectNoFault();
  });
}
