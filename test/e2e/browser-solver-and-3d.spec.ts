import { expect, test as base } from "@playwright/test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspectStl } from "../unit/core/formats/mesh/stl-reader.ts";
import { BATTEN, startServing } from "./support/command.ts";
import { watchForErrors } from "./support/desktop-app.ts";
import { PROJECT } from "./support/driver.ts";
import { modelView } from "./support/model-view.ts";
import { Sketcher } from "./support/sketcher.ts";

/** `batten examples/NAME.batten --browser`, in a browser that saves by downloading. */
const test = base.extend<{ serve: (example: string) => Promise<Sketcher> }>({
  async serve({ page }, use) {
    const faults: string[] = [];
    let stop = () => {};
    watchForErrors(page, (fault) => faults.push(fault));
    await page.addInitScript(() => Object.assign(window, { showSaveFilePicker: undefined }));
    await use(async (example) => {
      const file = join(PROJECT, `examples/${example}.batten`);
      const batten = await startServing(process.execPath, [BATTEN, file, "--browser", "--no-open", "--port", "0"]);
      stop = batten.stop;
      await page.goto(batten.address);
      await expect(page).toHaveTitle(`${example}.batten – Batten`);
      return new Sketcher({ page } as any);
    });
    stop();
    expect(faults).toEqual([]);
  },
});

async function downloaded({ page }: Sketcher, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

test("in a browser, the solver's WebAssembly loads and takes part in a solve", async ({ page, serve }) => {
  // The solver's bindings take each of its functions from this table.
  await page.addInitScript(() => {
    const [{ get }, counter] = [WebAssembly.Table.prototype, Object.assign(window, { wasmBound: false, wasmCalls: 0 })];
    WebAssembly.Table.prototype.get = function (index) {
      counter.wasmBound = true;
      const found = get.call(this, index);
      return found && ((...values) => (counter.wasmCalls++, found(...values)));
    };
  });
  const calls = () => page.evaluate(() => (window as any).wasmCalls);
  const sketcher = await serve("cam");
  await page.waitForFunction("wasmBound");
  const loaded = await calls();
  await sketcher.showPanel("Parameters");
  await sketcher.set("Formula of nose", 9);
  expect(await calls()).toBeGreaterThan(loaded + 20);
  const { shapes } = JSON.parse(String(await downloaded(sketcher, () => sketcher.press("Mod+s"))));
  expect(shapes[2]).toMatchObject({ center: [60, 0], radius: 9, sweep: expect.closeTo(110, 6) });
});

test("in a browser, the 3D view draws, and its worker measures and exports", async ({ page, serve }) => {
  const sketcher = await serve("vase");
  const view = modelView(sketcher);
  await expect(sketcher.field("To the surface")).toHaveText(/^0\.00\d+ mm$/);
  const [[red, , blue]] = await view.colorsAround((await view.camera()).target);
  expect(blue - red).toBeGreaterThan(20);
  await sketcher.run("Export 3D");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Cap the ends").check();
  const stl = await downloaded(sketcher, () => dialog.getByRole("button", { name: "Export", exact: true }).click());
  expect(inspectStl(stl)).toMatchObject({ leaks: 0, euler: 2 });
});
