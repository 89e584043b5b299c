// For specs about files, to which it matters only that something was drawn.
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
