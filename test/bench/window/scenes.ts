import { type Browser, chromium, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { COPIED_AHEAD_SHAPES } from "../../../renderer/files/recovery-writer.ts";
import { browserOptions } from "../../e2e/support/browser.ts";
import { App } from "../../e2e/support/desktop-app.ts";
import { PROJECT } from "../../e2e/support/driver.ts";
import { project, Sketcher } from "../../e2e/support/sketcher.ts";
import { journals } from "../../e2e/support/small-edits.ts";
import { installFrameTimer } from "./frames.ts";

const viewport = { width: 1280, height: 720 };

/** Curves of four cubics on a grid of 20 mm cells, 1.4 times as wide as high, with the first at the origin. */
export function waves(count: number) {
  const columns = Math.ceil(Math.sqrt(1.4 * count));
  return Array.from({ length: count }, (_, n) => {
    const [left, bottom] = [20 * (n % columns), 20 * Math.floor(n / columns)];
    const all = Array.from({ length: 13 }, (_, i) => [
      left + 1.5 * i,
      bottom + 8 + Math.round(80 * Math.sin(n + 1.7 * i)) / 10,
    ]);
    const segments = [1, 4, 7, 10].map((i) => ({ type: "bezier", controls: all.slice(i, i + 2) }));
    return { all, shape: { kind: "path", points: all.filter((_, i) => i % 3 === 0), segments } };
  });
}

export async function withBrowser<T>(work: (browser: Browser) => Promise<T>) {
  const browser = await chromium.launch(browserOptions());
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

const isCopied = (app: App) => journals(app).some((path) => readFileSync(path).subarray(-999).includes('{"commit"'));

/** The built app at rest with these shapes open, and an empty second layer. */
export async function withApp<T>(browser: Browser, shapes: object[], work: (sketcher: Sketcher) => Promise<T>) {
  const app = new App(await browser.newContext({ viewport }), { viewport });
  try {
    const layers = ["main", "spare"].map((id) => ({ id, name: id }));
    app.write("many.batten", project(shapes, { layers }));
    await app.start({ file: "many.batten" });
    const sketcher = new Sketcher(app);
    await expect(sketcher.field("Holds")).toHaveText(`${shapes.length.toLocaleString("en-US")} shapes`, {
      timeout: 180_000,
    });
    await sketcher.painted();
    if (shapes.length >= COPIED_AHEAD_SHAPES) await expect.poll(() => isCopied(app), { timeout: 60_000 }).toBe(true);
    await installFrameTimer(app.page);
    return await work(sketcher);
  } finally {
    await app.dispose();
  }
}

/** The same curves in the same view, as a Konva node each. The page gets `stage` and `curves`. */
export async function konvaPage(browser: Browser, curves: number[][][], view: Awaited<ReturnType<Sketcher["view"]>>) {
  const page = await (await browser.newContext({ viewport })).newPage();
  await page.setContent('<div id="holder"></div>');
  await page.addScriptTag({ path: join(PROJECT, "node_modules/konva/konva.min.js") });
  await page.evaluate(`{
    const { x, y, scale, width, height } = ${JSON.stringify(view)};
    window.stage = new Konva.Stage({ container: "holder", width, height, scaleX: scale, scaleY: -scale });
    stage.position({ x: width / 2 - x * scale, y: height / 2 + y * scale });
    const style = { bezier: true, stroke: "black", strokeWidth: 1, strokeScaleEnabled: false, perfectDrawEnabled: false };
    window.curves = ${JSON.stringify(curves)}.map((points) => new Konva.Line({ ...style, points: points.flat() }));
    const layer = new Konva.Layer();
    for (const curve of curves) layer.add(curve);
    stage.add(layer);
  }`);
  await installFrameTimer(page);
  return page;
}
