import { expect, near, type Sketcher, test } from "./support/sketcher.ts";

/** The drawing layer's opacity, from 0 to 255, at its strongest within a pixel of a place in mm. */
async function inkAt(sketcher: Sketcher, at: readonly [number, number]) {
  await sketcher.painted();
  return sketcher.canvas.evaluate(
    (element, [x, y]) => {
      const { left, top } = element.getBoundingClientRect();
      const context = element.querySelectorAll("canvas")[1].getContext("2d")!;
      const { data } = context.getImageData(Math.round(x - left) - 1, Math.round(y - top) - 1, 2, 2);
      return Math.max(data[3], data[7], data[11], data[15]);
    },
    await sketcher.toPage(at),
  );
}

test("the wheel zooms at the cursor; middle drag, Space-drag and a trackpad pan; keys fit", async ({
  sketcher,
  app,
}) => {
  await sketcher.openAtHome([
    { kind: "circle", center: [40, 40], radius: 10 },
    { kind: "circle", center: [160, 60], radius: 10 },
  ]);
  const { mouse, keyboard } = app.page;
  const before = await sketcher.toPage([160, 60]);
  await mouse.move(...before);
  await mouse.wheel(0, -100);
  await expect.poll(async () => (await sketcher.view()).scale).toBeCloseTo(3.6);
  expect(await sketcher.toPage([160, 60])).toEqual(near(before));

  await mouse.down({ button: "middle" });
  await mouse.move(before[0] - 30, before[1] + 20);
  await mouse.up({ button: "middle" });
  await keyboard.down("Space");
  await mouse.down();
  await mouse.move(before[0] - 40, before[1] + 25);
  await mouse.up();
  await keyboard.up("Space");
  await mouse.wheel(7, 11);
  await expect.poll(() => sketcher.toPage([160, 60])).toEqual(near([before[0] - 47, before[1] + 14]));

  await sketcher.press("Shift+1");
  expect(await sketcher.view()).toMatchObject({ x: 100, y: 50 });
  await sketcher.click([50, 40]);
  await sketcher.press("Shift+2");
  expect(await sketcher.view()).toMatchObject({ x: 40, y: 40 });
});

test("the bitmap follows drags, undo and hidden layers, and leaves neighbours whole", async ({ sketcher }) => {
  await sketcher.openAtHome([
    { kind: "line", from: [10, 20], to: [110, 20] },
    { kind: "line", from: [80, -20], to: [80, 120] },
  ]);
  const ink = async () =>
    Promise.all(
      [
        [30, 20],
        [30, 70],
        [80, 21],
        [80, 71],
      ].map(async (at: any) => (await inkAt(sketcher, at)) > 100),
    );
  expect(await ink()).toEqual([true, false, true, true]);
  await sketcher.drag([25, 20], [25, 70], {
    meanwhile: async () => expect(await ink()).toEqual([false, false, true, true]),
  });
  expect(await ink()).toEqual([false, true, true, true]);
  await sketcher.undo();
  expect(await ink()).toEqual([true, false, true, true]);
  await sketcher.button("Hide Main").click();
  expect(await ink()).toEqual([false, false, false, false]);
});

test("a huge circle is drawn in its true place at deep zoom, far from the origin", async ({ sketcher }) => {
  const [center, radius] = [[9e8, 9e8], 1e5] as const;
  const onRim = (turn: number, out = 0) =>
    [0, 1].map((i) => center[i] + (radius + out) * Math.cos(0.3 + turn - (i * Math.PI) / 2)) as [number, number];
  await sketcher.open([
    { kind: "circle", center, radius },
    { kind: "circle", center: onRim(0, 0.004), radius: 0.002 },
  ]);
  await sketcher.drag(onRim(-0.05, -3e3).map((v, i) => v - (i ? 0 : 5e3)) as any, onRim(0.05, 8e3));
  await sketcher.press("Shift+2");
  expect((await sketcher.view()).scale).toBeGreaterThan(1e5);
  await sketcher.press("Mod+-", "Mod+-", "Mod+-");
  expect(await inkAt(sketcher, onRim(3e-8))).toBeGreaterThan(100);
  expect(await inkAt(sketcher, onRim(3e-8, 0.0002))).toBe(0);
});

test("the palette finds commands, and the shortcut sheet lists their keys", async ({ sketcher, app }) => {
  await sketcher.press("Mod+k");
  await app.page.keyboard.type("bezier pe");
  await sketcher.press("Enter");
  await expect(sketcher.prompt).toContainText("smooth node");
  await sketcher.press("?");
  await expect(app.page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Zoom to fit");
  await sketcher.press("Escape", "c");
  await expect(sketcher.button("Circle")).toHaveAttribute("aria-pressed", "true");
});

test("the empty window offers the examples and recent files", async ({ sketcher, app }) => {
  const start = app.page.getByRole("region", { name: "Start" });
  const titles = await start.locator(".welcome-examples button").allTextContents();
  expect(titles).toContain("Plate");
  for (const title of titles) {
    await start.getByRole("button", { name: title, exact: true }).click();
    await expect(start).toBeHidden();
    await app.menu("File", "New");
  }
  await sketcher.open([{ kind: "circle", center: [0, 0], radius: 5 }]);
  await app.menu("File", "New");
  await start.getByRole("button", { name: "start.batten" }).click();
  await expect(sketcher.field("Holds")).toHaveText("1 shape");
});

test("releasing Alt after a drag is kept from the menu bar, and Alt on its own is not", async ({ sketcher, app }) => {
  await app.page.evaluate(() => {
    const kept = ((window as any).kept = [] as boolean[]);
    addEventListener("keyup", (event) => kept.push(event.defaultPrevented));
  });
  await sketcher.press("l");
  await sketcher.drag([20, 20], [60, 20], { key: "Alt" });
  await sketcher.press("Alt");
  expect(await app.page.evaluate(() => (window as any).kept.slice(-2))).toEqual([true, false]);
});

test("a crowded view shows each shape in its place, also after one is deleted", async ({ sketcher }) => {
  const circles = Array.from({ length: 1600 }, (_, i) => ({
    kind: "circle",
    center: [5 * (i % 40), 3 * Math.floor(i / 40)],
    radius: 1,
  }));
  await sketcher.openAtHome([...circles, { kind: "circle", center: [100, -30], radius: 20 }]);
  // So many shapes are redrawn only once the view has come to rest.
  await expect.poll(() => inkAt(sketcher, [100, -50])).toBeGreaterThan(100);
  expect(await inkAt(sketcher, [100, -45])).toBe(0);
  await sketcher.click([100, -50]);
  await sketcher.press("Delete");
  expect(await inkAt(sketcher, [100, -50])).toBe(0);
  expect(await inkAt(sketcher, [196, 117])).toBeGreaterThan(100);
});
