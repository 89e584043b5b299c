import { expect, near, test } from "./support/sketcher.ts";

const TRIANGLE = {
  kind: "polyline",
  points: [
    [20, 20],
    [80, 20],
    [20, 60],
  ],
  closed: true,
};
const HOLE = { kind: "circle", center: [150, 40], radius: 5 };

test("move, rotate, scale and mirror work by picked points and typed numbers, each in one undo step", async ({
  sketcher,
}) => {
  await sketcher.openAtHome([TRIANGLE]);
  const points = async () => (await sketcher.shapes()).at(-1).points;
  await sketcher.press("m");
  await sketcher.click([35, 20]);
  await sketcher.press("Enter");
  await sketcher.clicks([20, 20], [40, 30]);
  expect(await points()).toEqual([
    [40, 30],
    [100, 30],
    [40, 70],
  ]);
  await sketcher.press("Shift+R");
  await sketcher.click([40, 30]);
  await sketcher.type("90");
  expect(await points()).toEqual(
    near([
      [40, 30],
      [40, 90],
      [0, 30],
    ]),
  );
  await sketcher.press("Shift+S");
  await sketcher.clicks([40, 30], [40, 90], [40, 120]);
  expect(await points()).toEqual(
    near([
      [40, 30],
      [40, 120],
      [-20, 30],
    ]),
  );
  await sketcher.run("Scale to a known length");
  await sketcher.clicks([40, 30], [-20, 30]);
  await sketcher.type("2 cm");
  expect(await points()).toEqual(
    near([
      [40, 30],
      [40, 60],
      [20, 30],
    ]),
  );
  await sketcher.press("Shift+M");
  await sketcher.clicks([100, 10], [100, 100]);
  expect(await sketcher.shapes()).toMatchObject(
    near([
      {
        points: [
          [40, 30],
          [40, 60],
          [20, 30],
        ],
      },
      {
        points: [
          [160, 30],
          [160, 60],
          [180, 30],
        ],
      },
    ]),
  );
  for (let i = 0; i < 5; i++) await sketcher.undo();
  expect(await sketcher.shapes()).toMatchObject([TRIANGLE]);
});

test("the frame's handles scale, stretch and turn, and the inspector sets size and place", async ({ sketcher }) => {
  await sketcher.openAtHome([{ kind: "circle", center: [50, 40], radius: 20 }]);
  await sketcher.press("Mod+a", "g");
  await sketcher.drag([70, 60], [90, 80]);
  expect(await sketcher.shapes()).toMatchObject([near({ center: [60, 50], radius: 30 })]);
  await sketcher.drag([90, 50], [150, 50]);
  await sketcher.drag([90, 80 + 28 / 3], [20, 52], { key: "Shift" });
  await sketcher.press("Enter");
  expect(await sketcher.shapes()).toMatchObject([
    { kind: "ellipse", ...near({ center: [90, 50], majorAxis: [0, 60], ratio: 0.5 }) },
  ]);
  await sketcher.set("Size H", 60);
  await sketcher.set("Lower left X", 0);
  expect(await sketcher.shapes()).toMatchObject([near({ center: [15, 20], majorAxis: [0, 30], ratio: 0.5 })]);
});

test("linear, polar and along-a-curve arrays", async ({ sketcher }) => {
  await sketcher.openAtHome([HOLE, { kind: "line", from: [150, 20], to: [30, 20] }]);
  const centers = async () => (await sketcher.shapes()).slice(2).map(({ center }) => center);
  const start = async (label: string) => {
    await sketcher.click([155, 40]);
    await sketcher.run(label);
  };
  await start("Linear array");
  await sketcher.set("Columns", 2);
  await sketcher.set("Rows", 2);
  await sketcher.click([180, 65]);
  await sketcher.set("Step X", -12.5);
  await sketcher.press("Enter");
  expect(await centers()).toEqual([
    [137.5, 40],
    [150, 65],
    [137.5, 65],
  ]);
  await sketcher.undo();
  await start("Polar array");
  await sketcher.set("Count", 4);
  await sketcher.click([150, 80]);
  expect(await centers()).toEqual(
    near([
      [190, 80],
      [150, 120],
      [110, 80],
    ]),
  );
  expect((await sketcher.export("holes.dxf")).match(/^CIRCLE/gm)).toHaveLength(4);
  await sketcher.undo();
  await start("Array along a curve");
  await sketcher.click([60, 20]);
  expect(await centers()).toEqual(
    near([
      [110, 40],
      [70, 40],
      [30, 40],
    ]),
  );
});

test("align and flip", async ({ sketcher }) => {
  await sketcher.openAtHome([TRIANGLE, HOLE]);
  await sketcher.press("Mod+a");
  await sketcher.button("Align top").click();
  await sketcher.button("Flip horizontally").click();
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: [
        [155, 20],
        [95, 20],
        [155, 60],
      ],
    },
    { center: [25, 55] },
  ]);
});

test("the measure tool gives the distance, its parts and the angle", async ({ sketcher }) => {
  await sketcher.openAtHome([TRIANGLE]);
  await sketcher.run("Measure");
  await sketcher.clicks([80, 20], [20, 60]);
  await expect(sketcher.field("Distance")).toHaveText("72.111 mm");
  await expect(sketcher.field("ΔX")).toHaveText("-60 mm");
  await expect(sketcher.page.getByRole("group", { name: "Tool options" }).getByLabel("Angle")).toHaveText("146.31°");
});

test("a picture is placed, scaled by two points, faded, locked, saved and shown again", async ({ sketcher, app }) => {
  const png = await app.page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 200, height: 100 });
    Object.assign(canvas.getContext("2d")!, { fillStyle: "#f00" }).fillRect(0, 0, 100, 50);
    return canvas.toDataURL();
  });
  app.write("notes.png", "not a picture");
  await app.willOpen("notes.png");
  await sketcher.run("Place an image");
  await expect(sketcher.alert("notes.png is not a PNG or JPEG")).toBeVisible();

  app.write("scan.png", Buffer.from(png.split(",")[1], "base64"));
  await app.willOpen("scan.png");
  await sketcher.run("Place an image");
  await sketcher.set("Width", 200);
  await sketcher.set("Lower left X", 0);
  await sketcher.set("Lower left Y", 0);
  await sketcher.button("Scale by two points").click();
  await sketcher.clicks([0, 0], [100, 0]);
  await sketcher.type("50");
  await sketcher.drag([30, 30], [40, 35]);
  await sketcher.field("Opacity").press("End");
  await sketcher.field("Locked").check();
  await sketcher.drag([30, 30], [90, 90]);
  const { images } = await app.saveAs();
  expect(images).toMatchObject([
    { ...near({ origin: [10, 5], width: 100, height: 50, opacity: 1 }), locked: true, data: png },
  ]);

  await app.restart({ file: "saved.batten" });
  await expect(sketcher.button("Unlock scan.png")).toBeVisible();
  const isRed = async (at: [number, number]) =>
    sketcher.canvas.evaluate(
      (element, [x, y]) => {
        const { left, top } = element.getBoundingClientRect();
        return (
          element
            .querySelector("canvas")!
            .getContext("2d")!
            .getImageData(x - left, y - top, 1, 1)
            .data.join() === "255,0,0,255"
        );
      },
      await sketcher.toPage(at),
    );
  await expect.poll(() => isRed([30, 45])).toBe(true);
  expect(await isRed([30, 15])).toBe(false);
  await sketcher.button("scan.png").click();
  await sketcher.button("Remove").click();
  await expect.poll(() => isRed([30, 45])).toBe(false);
  await sketcher.undo();
  await expect.poll(() => isRed([30, 45])).toBe(true);
});
