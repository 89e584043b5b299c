import { readDxf } from "#core/formats/dxf/read.ts";
import { expect } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { dxfOf, entity } from "../unit/core/formats/files.ts";
import { downloaded, menu, test } from "./support/browser-host.ts";
import { dropFile } from "./support/desktop-app.ts";
import { near, type Sketcher } from "./support/sketcher.ts";

const WASHER = dxfOf([entity("CIRCLE", 10, 0, 20, 0, 40, 30), entity("CIRCLE", 10, 0, 20, 0, 40, 8)]);

test.beforeEach(({ context }) =>
  context.addInitScript(() => Object.assign(window, { showOpenFilePicker: undefined, showSaveFilePicker: undefined })),
);

const confirm = (sketcher: Sketcher, name: string) =>
  sketcher.page.getByRole("dialog").getByRole("button", { name, exact: true }).click();

test("an uploaded DXF is imported, and each format is downloaded", async ({ openTab }) => {
  const sketcher = await openTab();
  const { page } = sketcher;
  const dialog = page.getByRole("dialog");
  const chooser = page.waitForEvent("filechooser");
  await menu(page, "File", "Import…");
  await (await chooser).setFiles({ name: "washer.dxf", mimeType: "", buffer: Buffer.from(WASHER) });
  await expect(dialog.getByLabel("Size")).toHaveText("60 × 60 mm");
  await confirm(sketcher, "Import");
  await expect(dialog).toBeHidden();

  const starts = {
    DXF: /^ *0\s+SECTION/,
    SVG: /<svg[^>]+width="62mm"/,
    PDF: /^%PDF-/,
    CSV: /x \(mm\),y \(mm\)/,
    DAT: /^Untitled/,
  };
  for (const [format, start] of Object.entries(starts)) {
    await sketcher.press("Mod+e");
    await dialog.getByRole("radio", { name: format }).check();
    const { name, text } = await downloaded(page, () => confirm(sketcher, "Export"));
    expect([name, text]).toEqual([`Untitled.${format.toLowerCase()}`, expect.stringMatching(start)]);
    await expect(dialog).toBeHidden();
  }
  expect((await downloaded(page, () => sketcher.press("Mod+Shift+e"))).name).toBe("Untitled.dat");
});

test("a dropped DXF opens, and with access to files a repeated export overwrites the first", async ({
  openTab,
}, info) => {
  const sketcher = await openTab();
  const { page } = sketcher;
  // A picker cannot be clicked, so it hands over a real file of the browser's private file system.
  await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("cut.dxf", { create: true });
    Object.assign(window, { showSaveFilePicker: async () => handle });
  });
  const written = async () => {
    const text = await page.evaluate(async () => (await (await (window as any).showSaveFilePicker()).getFile()).text());
    return readDxf(Buffer.from(text)).drawing.shapes.toArray();
  };
  writeFileSync(info.outputPath("washer.dxf"), WASHER);
  await dropFile(page, info.outputPath("washer.dxf"));
  await confirm(sketcher, "Open");
  await expect(page).toHaveTitle(/washer/);

  await sketcher.press("Mod+e");
  await sketcher.set("Kerf", "0,2");
  await expect(page.getByText("Exported cut.dxf, for a kerf of 0.2 mm.")).toBeVisible();
  expect(await written()).toMatchObject(near([{ radius: 30.1 }, { radius: 7.9 }]));
  await sketcher.click([8, 0]);
  await sketcher.press("Delete", "Mod+Shift+e");
  await expect(async () => expect(await written()).toMatchObject(near([{ radius: 30.1 }]))).toPass();
});
