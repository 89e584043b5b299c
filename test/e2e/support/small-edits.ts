// For specs about files, to which it matters only that something was drawn.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { replayJournal } from "../../../renderer/files/journal.ts";
import type { App } from "./app.ts";
import { expect, type Sketcher } from "./sketcher.ts";

/** Fitted to the window, it shows where `drawLine` draws. */
export const CIRCLE = { kind: "circle", center: [100, 40], radius: 80 };

export const kindsIn = (text: string) => JSON.parse(text).shapes.map((shape) => shape.kind);

export async function drawLine(sketcher: Sketcher, y = 20) {
  await sketcher.press("l");
  await sketcher.clicks([60, y], [120, y]);
  await sketcher.press("Escape", "Escape");
  await expect.poll(sketcher.app.title).toMatch(/^• /);
}

export function journals(app: App) {
  const folder = join(app.userData, "recovery");
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** Waits until the one recovery copy holds shapes of these kinds. */
export function expectKept(app: App, kinds: string[]) {
  const kept = () => journals(app).map((path) => kindsIn(replayJournal(readFileSync(path, "utf8"))!.text));
  return expect(() => expect(kept()).toEqual([kinds])).toPass({ timeout: 20_000, intervals: [100] });
}
