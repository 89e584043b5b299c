import { expect, test } from "./support/app.ts";

/** Calls the main process as the renderer does. */
const call = (app, service: string, ...parameters: unknown[]) =>
  app.page.evaluate(([name, list]) => (window as any).battenBridge.call(name, list), [service, parameters]);

test("the window opens where it was closed", async ({ app }) => {
  const bounds = () => app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getNormalBounds());
  const place = { x: 40, y: 60, width: 1000, height: 640 };
  await app.inMain(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), place);
  await app.restart();
  expect(await bounds()).toEqual(place);
});

test("the page reaches only files that the user has picked", async ({ app }) => {
  const file = { id: app.write("private.txt", "mine"), name: "private.txt" };
  expect(await call(app, "readFile", file)).toMatchObject({ error: expect.stringContaining("picked") });
  expect(await call(app, "overwrite", file, "gone")).toHaveProperty("error");
  expect(await call(app, "addRecent", file)).toHaveProperty("error");
  expect(app.read("private.txt")).toBe("mine");

  await app.willOpen("private.txt");
  const picked = await call(app, "pickFile", { title: "Pick", filters: [] });
  expect(new TextDecoder().decode(picked.value.bytes)).toBe("mine");
  expect(await call(app, "overwrite", file, new Uint8Array([104, 105]))).toHaveProperty("value");
  expect(app.read("private.txt")).toBe("hi");
});

test("a message of the wrong form is refused", async ({ app }) => {
  expect(await call(app, "constructor")).toHaveProperty("error");
  expect(await call(app, "appendJournal", "../outside", "text")).toHaveProperty("error");
  expect(await call(app, "writeClipboard", 12)).toHaveProperty("error");
});

test("the page has no Node, and cannot be led elsewhere", async ({ app }) => {
  expect(await app.page.evaluate(() => ["require", "process"].filter((name) => name in window))).toEqual([]);
  const prevented = await app.inMain(({ BrowserWindow }) => {
    let vetoed = false;
    const event = { url: "batten://elsewhere/", preventDefault: () => (vetoed = true) };
    BrowserWindow.getAllWindows()[0].webContents.emit("will-navigate", event);
    return vetoed;
  });
  expect(prevented).toBe(true);
});

test("the clipboard is the system's", async ({ app }) => {
  await app.setClipboard("12\t3,5");
  expect(await call(app, "readClipboard")).toEqual({ value: "12\t3,5" });
  await call(app, "writeClipboard", "Ø 8");
  expect(await app.clipboard()).toBe("Ø 8");
});

test("a right click in a text field offers Cut, Copy and Paste, and elsewhere nothing native", async ({ app }) => {
  await app.inMain(({ Menu }) => {
    const shown = ((globalThis as any).popups = [] as string[][]);
    Menu.prototype.popup = function () {
      shown.push(this.items.flatMap(({ role, enabled }) => (role && enabled ? role.toLowerCase() : [])));
    };
  });
  await app.setClipboard("12");
  await app.page.getByLabel("Prompt", { exact: true }).click({ button: "right" });
  await app.page.keyboard.press("ControlOrMeta+k");
  const field = app.page.getByRole("dialog").getByRole("combobox");
  await field.fill("circle");
  await field.selectText();
  await field.click({ button: "right", position: { x: 30, y: 12 } });
  await expect
    .poll(() => app.inMain(() => (globalThis as any).popups))
    .toEqual([["cut", "copy", "paste", "selectall"]]);
});
