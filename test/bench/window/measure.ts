import { expect } from "@playwright/test";
import type { Sketcher } from "../../e2e/support/sketcher.ts";
import { median } from "../row.ts";
import { inkedBlocks, medianFrame } from "./frames.ts";
import { konvaPage, waves, withApp, withBrowser } from "./scenes.ts";

/** Selects the curve that starts at `node`, and holds that point while `time` runs page code that moves it. */
async function whileDragging<T>(sketcher: Sketcher, node: number[], time: (move: string) => Promise<T>) {
  const [x, y] = await sketcher.toPage([node[0], node[1]]);
  await sketcher.page.mouse.click(x, y);
  await expect(sketcher.field("Point 1 X")).toBeVisible();
  await sketcher.page.evaluate(`fire("pointerdown", ${x}, ${y})`);
  const result = await time(`fire("pointermove", ${x} + 9 + (i % 20), ${y} - 9 - (i % 7))`);
  await sketcher.page.evaluate(`fire("pointerup", ${x} + 9, ${y} - 9)`);
  await expect(sketcher.button("Undo")).toBeEnabled();
  return result;
}

/** Milliseconds a frame on 10,000 curves, all in view: Batten's, then Konva's. */
export function againstKonva(quick: boolean) {
  const turns = quick ? 7 : 15;
  const curves = waves(10_000);
  return withBrowser((browser) =>
    withApp(
      browser,
      curves.map(({ shape }) => shape),
      async (sketcher) => {
        const { page } = sketcher;
        const peer = await konvaPage(
          browser,
          curves.map(({ all }) => all),
          await sketcher.view(),
        );
        const [ours, theirs] = [await inkedBlocks(page, 1), await inkedBlocks(peer, 0)];
        const differing = ours.filter((inked, i) => inked !== theirs[i]).length;
        expect(differing / theirs.filter(Boolean).length, "the share of the picture that differs").toBeLessThan(0.03);

        /** The sides alternate, so that a slow spell of the machine falls on both. */
        const inTurns = async (action: string, peerAction: string) => {
          const times: number[][] = [];
          for (let turn = 0; turn < turns; turn++) {
            times.push([await medianFrame(page, 16, action), await medianFrame(peer, 3, peerAction)]);
          }
          return [0, 1].map((side) => median(times.map((pair) => pair[side])));
        };
        const toggleLayer = `document.querySelector("[aria-label$=' spare'].icon-button").click()`;
        const redraw = await inTurns(toggleLayer, "stage.batchDraw()");
        const bend = "curves[5050].points(curves[5050].points().with(1, curves[5050].points()[1] + 1))";
        const drag = await whileDragging(sketcher, curves[5050].all[0], (move) => inTurns(move, bend));
        await sketcher.press("Escape", "Escape");
        const wheel = `fire("wheel", 500, 350, i % 2 ? { deltaX: 3 * (i % 4 - 2), deltaY: i % 4 - 2 } : { deltaY: i % 4 - 1, ctrlKey: true })`;
        const pan = await inTurns(wheel, "stage.x(stage.x() + (i % 2 ? 3 : -3))");
        return { redraw, drag, pan };
      },
    ),
  );
}

/** Milliseconds for a drag frame, a pick and an undo step among `count` shapes, in one view and at one density. */
export function amongShapes(count: number, quick: boolean) {
  const frames = quick ? 41 : 121;
  const curves = waves(count);
  return withBrowser((browser) =>
    withApp(
      browser,
      curves.map(({ shape }) => shape),
      async (sketcher) => {
        const { page } = sketcher;
        await sketcher.run("Reset the view");
        await page.waitForTimeout(500);
        const places = await Promise.all([2, 4].map((n) => sketcher.toPage(curves[n].all[0] as [number, number])));
        const click = `for (const type of ["pointermove", "pointerdown", "pointerup"]) fire(type, ...${JSON.stringify(places)}[i % 2])`;
        const pick = await medianFrame(page, frames, click);
        const drag = await whileDragging(sketcher, curves[6].all[0], (move) => medianFrame(page, frames, move));
        const undo = await medianFrame(
          page,
          frames,
          `document.querySelector(i % 2 ? "[aria-label=Redo]" : "[aria-label=Undo]").click()`,
        );
        return { drag, pick, undo };
      },
    ),
  );
}
