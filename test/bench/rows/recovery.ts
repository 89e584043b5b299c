import { expect } from "@playwright/test";
import { readFileSync, statSync } from "node:fs";
import { replayJournal } from "../../../renderer/files/journal.ts";
import { journals } from "../../e2e/support/small-edits.ts";
import type { Sketcher } from "../../e2e/support/sketcher.ts";
import type { Row } from "../row.ts";
import { waves, withApp, withBrowser } from "../window/scenes.ts";

const COUNT = 100_000;

/** Seconds from the click that ends a line until the journal was last written. */
async function timeFirstCopy(sketcher: Sketcher) {
  await sketcher.run("Reset the view");
  await sketcher.press("l");
  await sketcher.click([60, 20]);
  const edited = Date.now();
  await sketcher.click([120, 20]);
  await sketcher.page.waitForTimeout(4000);
  const [path] = journals(sketcher.app);
  expect(JSON.parse(replayJournal(readFileSync(path, "utf8"))!.text).shapes).toHaveLength(COUNT + 1);
  return (statSync(path).mtimeMs - edited) / 1000;
}

export default {
  name: "recovery-100k",
  work: "the wait from the first edit among 100,000 shapes until the recovery copy holds it",
  against: "2 s",
  target: { atMost: 1 },
  async measure() {
    const shapes = waves(COUNT).map(({ shape }) => shape);
    return { batten: await withBrowser((browser) => withApp(browser, shapes, timeFirstCopy)), other: 2 };
  },
} satisfies Row;
