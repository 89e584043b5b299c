import { test as base, expect, type Page } from "@playwright/test";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BATTEN, startServing } from "./command.ts";
import { watchForErrors } from "./desktop-app.ts";
import { project, Sketcher } from "./sketcher.ts";
import { CIRCLE } from "./small-edits.ts";

/** `batten part.batten --browser`. The address with its fragment opens that file, and without it an empty window. */
export const test = base.extend<{ file: string; address: URL; openTab: (url?: string) => Promise<Sketcher> }>({
  // eslint-disable-next-line no-empty-pattern
  async file({}, use, testInfo) {
    const file = testInfo.outputPath("part.batten");
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(project([CIRCLE])));
    await use(file);
  },
  async address({ file }, use) {
    const batten = await startServing(process.execPath, [BATTEN, file, "--browser", "--no-open", "--port", "0"]);
    await use(new URL(batten.address));
    batten.stop();
  },
  async openTab({ context, address }, use) {
    const faults: string[] = [];
    await use(async (url = address.origin) => {
      const page = await context.newPage();
      watchForErrors(page, (fault) => faults.push(fault));
      await page.goto(url);
      const sketcher = new Sketcher({ page, title: () => page.title() } as any);
      await sketcher.canvas.waitFor();
      return sketcher;
    });
    expect(faults).toEqual([]);
  },
});

export async function downloaded(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export async function menu(page: Page, ...labels: string[]) {
  for (const name of labels) await page.getByRole("menuitem", { name, exact: true }).click();
}
