import type { Page } from "@playwright/test";
import { median } from "../row.ts";

/** Gives the page `timeFrame(action)`, and `fire(type, x, y)` for pointer events on the sketch. */
export function installFrameTimer(page: Page) {
  return page.evaluate(`
    // The action, the frame's callbacks, layout, and the rasterising that a canvas would otherwise put off.
    window.timeFrame = (action) => new Promise((resolve) => {
      let started;
      requestAnimationFrame(() => (started = performance.now()));
      const before = performance.now();
      action();
      const acting = performance.now() - before;
      requestAnimationFrame(() => {
        document.body.offsetHeight;
        for (const canvas of document.querySelectorAll(".konvajs-content canvas")) canvas.getContext("2d").getImageData(0, 0, 1, 1);
        const spent = acting + performance.now() - started;
        setTimeout(() => resolve(spent));
      });
    });
    window.fire = (type, clientX, clientY, more) => {
      const Kind = type === "wheel" ? WheelEvent : PointerEvent;
      document.getElementById("sketch").dispatchEvent(new Kind(type, { clientX, clientY, pointerId: 1, bubbles: true, cancelable: true, ...more }));
    };
  `);
}

const WARM_UP = 4;

/** The median milliseconds of `count` frames after the warm-up. `action` is page code, in which `i` counts them. */
export async function medianFrame(page: Page, count: number, action: string) {
  const times: number[] = await page.evaluate(`(async () => {
    const times = [];
    for (let i = 0; i < ${WARM_UP + count}; i++) times.push(await timeFrame(() => { ${action} }));
    return times;
  })()`);
  return median(times.slice(WARM_UP));
}

/** For each 4 × 4 block of pixels of a layer, whether it holds ink. */
export function inkedBlocks(page: Page, layer: number): Promise<number[]> {
  return page.evaluate(`(() => {
    const canvas = document.querySelectorAll(".konvajs-content canvas")[${layer}];
    const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const blocks = Array(Math.ceil(width / 4) * Math.ceil(height / 4)).fill(0);
    for (let i = 0; i < width * height; i++) {
      if (data[4 * i + 3] > 96) blocks[Math.floor(i / width / 4) * Math.ceil(width / 4) + ((i % width) >> 2)] = 1;
    }
    return blocks;
  })()`);
}
