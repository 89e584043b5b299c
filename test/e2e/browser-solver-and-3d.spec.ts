import { expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { inspectStl } from "../unit/core/formats/mesh/stl-reader.ts";
import { downloaded, menu, test } from "./support/browser-host.ts";
import { modelView } from "./support/model-view.ts";

test.beforeEach(({ context }) => context.addInitScript(() => Object.assign(window, { showSaveFilePicker: undefined })));

test("in a browser, the solver's WebAssembly loads and takes part in a solve", async ({ context, openTab }) => {
  // The solver's bindings take each of its functions from this table.
  await context.addInitScript(() => {
    const [{ get }, counter] = [WebAssembly.Table.prototype, Object.assign(window, { wasmBound: false, wasmCalls: 0 })];
    WebAssembly.Table.prototype.get = function (index) {
      counter.wasmBound = true;
      const found = get.call(this, index);
      return found && ((...values) => (counter.wasmCalls++, found(...values)));
    };
  });
  const sketcher = await openTab();
  const { page } = sketcher;
  const calls = () => page.evaluate(() => (window as any).wasmCalls);
  await menu(page, "File", "Examples", "Cam");
  await expect.poll(() => page.evaluate(() => (window as any).wasmBound)).toBe(true);
  const loaded = await calls();
  await sketcher.showPanel("Parameters");
  await sketcher.set("Formula of nose", 9);
  expect(await calls()).toBeGreaterThan(loaded + 20);
  const { shapes } = JSON.parse((await downloaded(page, () => sketcher.press("Mod+s"))).text);
  expect(shapes[2]).toMatchObject({ center: [60, 0], radius: 9, sweep: expect.closeTo(110, 6) });
});

test("in a browser, the 3D view draws, and its worker measures and exports", async ({ openTab }) => {
  const sketcher = await openTab();
  const { page } = sketcher;
  await menu(page, "File", "Examples", "Vase");
  const view = modelView(sketcher);
  await expect(sketcher.field("To the surface")).toHaveText(/^0\.00\d+ mm$/);
  const [[red, , blue]] = await view.colorsAround((await view.camera()).target);
  expect(blue - red).toBeGreaterThan(20);
  await sketcher.button("Export 3D…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Cap the ends").check();
  const button = dialog.getByRole("button", { name: "Export", exact: true });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  expect(inspectStl(readFileSync(await download.path()))).toMatchObject({ leaks: 0, euler: 2 });
});
