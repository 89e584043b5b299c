import { expect, type Sketcher, test } from "./support/sketcher.ts";

const line = (x0, y0, x1, y1) => ({ kind: "line", from: [x0, y0], to: [x1, y1] });
const circle = (x, y, radius) => ({ kind: "circle", center: [x, y], radius });
// prettier-ignore
const box = (x, y, w, h) => ({ kind: "polyline", closed: true, points: [[x, y], [x + w, y], [x + w, y + h], [x, y + h]] });
// prettier-ignore
const WAVE = { kind: "spline", points: [[0, 0], [30, 20], [70, 5], [100, 30]] };
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

async function expectArea(sketcher: Sketcher, area: number) {
  await sketcher.press("Mod+a");
  await sketcher.showPanel("Section");
  await expect.poll(async () => parseFloat(await sketcher.field("Area").innerText()) / area).toBeCloseTo(1, 5);
}

test("trim takes the clicked part, or all that a drag crosses, as one undo step each", async ({ sketcher }) => {
  await sketcher.open([circle(0, 0, 20), line(-40, 10, 40, 10), line(-40, -10, 40, -10)]);
  await sketcher.press("t");
  await sketcher.move([0, 20]);
  await sketcher.click([0, 20]);
  await sketcher.drag([30, 15], [30, -15]);
  const end = Math.sqrt(300);
  expect(await sketcher.shapes()).toMatchObject([
    { id: "a", kind: "arc", startAngle: near(150)[0], sweep: near(240)[0] },
    { id: "b", from: [-40, 10], to: near(end, 10) },
    { id: "c", from: [-40, -10], to: near(end, -10) },
  ]);
  expect((await sketcher.export("trimmed.dxf")).match(/^(ARC|LINE|CIRCLE)\b/gm)).toEqual(["ARC", "LINE", "LINE"]);
  await sketcher.undo();
  expect(await sketcher.shapes()).toMatchObject([{ kind: "arc" }, { to: [40, 10] }, { to: [40, -10] }]);
});

test("extend goes to the next curve or by a typed length, and says when nothing is ahead", async ({ sketcher }) => {
  await sketcher.open([line(0, 0, 30, 0), circle(80, 0, 20)]);
  await sketcher.press("x");
  await sketcher.move([3, 0]);
  await expect(sketcher.page.getByText("There is no curve ahead of this end")).toBeVisible();
  await sketcher.move([25, 0]);
  await sketcher.click([25, 0]);
  await sketcher.type("1/2 in");
  await sketcher.click([3, 0]);
  expect((await sketcher.shapes())[0]).toMatchObject({ kind: "line", from: near(-12.7, 0), to: near(60, 0) });
});

test("split, explode, join and reverse rework a spline and a circle", async ({ sketcher }) => {
  await sketcher.open([WAVE, circle(50, -20, 15)]);
  await sketcher.press("Shift+X");
  await sketcher.clicks([50, -5]);
  await sketcher.move([65, -20]);
  await sketcher.click([65, -20]);
  expect((await sketcher.shapes()).slice(1)).toMatchObject([{ sweep: near(90)[0] }, { sweep: near(270)[0] }]);
  await sketcher.press("Escape");
  await sketcher.click([30, 20]);
  await sketcher.run("Reverse");
  expect((await sketcher.shapes())[0]).toMatchObject({ kind: "spline", points: WAVE.points.toReversed() });
  await sketcher.press("Shift+J");
  expect((await sketcher.shapes()).map(({ kind }) => kind)).toEqual(["bezier", "arc", "arc", "bezier", "bezier"]);
  await sketcher.press("Mod+a", "j");
  await expect(sketcher.page.getByText("Joined 5 curves into 1 closed profile and 1 open curve.")).toBeVisible();
  expect(await sketcher.shapes()).toMatchObject([{ id: "a", kind: "path" }, circle(50, -20, 15)]);
});

test("split at crossings cuts only what is selected", async ({ sketcher }) => {
  await sketcher.open([line(-40, 0, 40, 0), circle(0, 0, 20)]);
  await sketcher.click([30, 0]);
  await sketcher.run("Split at crossings");
  expect((await sketcher.shapes()).map(({ kind }) => kind)).toEqual(["line", "circle", "line", "line"]);
});

test("fillet and chamfer take a corner, all corners, or say that there is no room", async ({ sketcher }) => {
  await sketcher.open([box(0, 0, 100, 60)]);
  await sketcher.press("f");
  await sketcher.type("70");
  await sketcher.click([100, 60]);
  await expect(sketcher.alert("The fillet is too large for these curves.")).toBeVisible();
  await sketcher.type("20");
  await sketcher.click([100, 60]);
  await sketcher.press("Shift+F");
  await sketcher.type("6,4");
  await sketcher.press("Mod+a");
  await sketcher.button("All selected corners").hover();
  await sketcher.button("All selected corners").click();
  expect(await sketcher.shapes()).toMatchObject([{ id: "a", kind: "polyline", closed: true }]);
  await expectArea(sketcher, 6000 - 400 + 100 * Math.PI - 3 * 12);
});

test("a fillet between a spline and a line trims both to its arc", async ({ sketcher }) => {
  await sketcher.open([WAVE, line(85, -30, 85, 40)]);
  await sketcher.press("f");
  await sketcher.set("Radius", 8);
  await sketcher.click([30, 20]);
  await sketcher.move([85, -20]);
  await sketcher.click([85, -20]);
  const [curve, post, arc] = await sketcher.shapes();
  expect(arc).toMatchObject({ kind: "arc", radius: 8, center: [near(77)[0], near(post.to[1])[0]] });
  expect(Math.hypot(curve.points.at(-1)[0] - arc.center[0], curve.points.at(-1)[1] - arc.center[1])).toBeCloseTo(8, 6);
});

test("offset insets a clicked chain with its hole, and outlines an open curve", async ({ sketcher }) => {
  const sides = [line(0, 0, 100, 0), line(100, 0, 100, 60), line(100, 60, 0, 60), line(0, 60, 0, 0)];
  await sketcher.open([...sides, circle(30, 30, 10), line(0, -20, 100, -20)]);
  await sketcher.press("o");
  await sketcher.click([50, 0]);
  await sketcher.click([40, 30], "Shift");
  await sketcher.type("31");
  await sketcher.move([70, 30]);
  await expect(sketcher.page.getByText("At that distance nothing is left on this side.")).toBeVisible();
  await sketcher.type("4");
  await sketcher.click([70, 30]);
  await sketcher.press("Escape", "o");
  await sketcher.click([50, -20]);
  await sketcher.page.getByText("Both", { exact: true }).click();
  await sketcher.button("Apply").click();
  const [inset, hole, slot] = (await sketcher.shapes()).slice(6);
  expect(inset.points.toSorted((a, b) => a[0] + a[1] - b[0] - b[1])).toEqual([
    near(4, 4),
    near(4, 56),
    near(96, 4),
    near(96, 56),
  ]);
  expect(hole).toMatchObject(circle(30, 30, 14));
  expect([slot.closed, slot.bulges.toSorted()]).toEqual([true, near(0, 0, 1, 1)]);
});

test("union, difference and intersection give their areas, and undo", async ({ sketcher }) => {
  await sketcher.open([box(0, 0, 100, 60), circle(100, 30, 20)]);
  const half = 200 * Math.PI;
  for (const [name, area] of [
    ["Union", 6000 + half],
    ["Difference", 6000 - half],
    ["Intersection", half],
  ] as const) {
    await sketcher.press("Escape");
    await sketcher.run(name);
    await sketcher.clicks([50, 0], [120, 30]);
    await sketcher.press("Enter");
    expect(await sketcher.shapes()).toMatchObject([{ kind: "polyline", closed: true }]);
    await expectArea(sketcher, area);
    await sketcher.undo();
  }
  expect(await sketcher.shapes()).toMatchObject([box(0, 0, 100, 60), circle(100, 30, 20)]);
});

test("the section panel gives an angle's textbook figures, in the drawing's units", async ({ sketcher }) => {
  // prettier-ignore
  const points = [[0, 0], [4, 0], [4, 1], [1, 1], [1, 6], [0, 6]].map(([x, y]) => [25.4 * x, 25.4 * y]);
  await sketcher.open([{ kind: "polyline", closed: true, points }], { units: "in" });
  await sketcher.run("Section properties");
  await expect(sketcher.page.getByText("Select a closed profile")).toBeVisible();
  await sketcher.click([0, 70]);
  const figures = {
    Area: "9 in²",
    Perimeter: "20 in",
    Centroid: "1.166667, 2.166667 in",
    Ixx: "30.75 in⁴",
    Iyy: "10.75 in⁴",
    Ixy: "-10 in⁴",
    "Angle of axis 1": "22.5°",
    I1: "34.89214 in⁴",
    "Sx top": "8.021739 in³",
  };
  for (const [label, text] of Object.entries(figures)) await expect(sketcher.field(label)).toHaveText(text);
});

test("a large selection is offset and measured in the background", async ({ sketcher }) => {
  const holes = Array.from({ length: 1600 }, (_, i) => circle(10 + 10 * (i % 40), 10 + 10 * Math.floor(i / 40), 3));
  await sketcher.open([box(0, 0, 410, 410), ...holes]);
  await expectArea(sketcher, 410 ** 2 - 1600 * 9 * Math.PI);
  await sketcher.move([-15, 200]);
  await sketcher.press("o");
  await sketcher.type("1");
  await sketcher.press("Enter");
  await expect(sketcher.field("Area")).toHaveText(`${(410 ** 2 + 1640 + Math.PI - 1600 * 4 * Math.PI).toFixed(1)} mm²`);
  expect(await sketcher.shapes()).toHaveLength(3202);
});

test("a long Join or Explode can be cancelled, which changes nothing, and then be done", async ({ sketcher, app }) => {
  const points = Array.from({ length: 1601 }, (_, i) => [i, i % 2]);
  await sketcher.open([{ kind: "polyline", points }, line(1600, 0, 1600, 50)]);
  // The worker is never given its job, so Cancel cannot come too late.
  await app.page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job: any) {
      if (!(window as any).held || !job?.name) postMessage.call(this, job);
    };
    Object.assign(window, { held: true });
  });
  await sketcher.press("Mod+a");
  for (const [key, name] of [
    ["j", "Join"],
    ["Shift+J", "Explode"],
  ]) {
    await sketcher.canvas.press(key);
    await expect(app.page.getByRole("progressbar", { name })).toBeVisible();
    await sketcher.button("Cancel").click();
    await expect.poll(() => app.page.workers().filter((worker) => worker.url().includes("jobs"))).toEqual([]);
  }
  expect(await sketcher.shapes()).toMatchObject([{ points }, { kind: "line" }]);
  await app.page.evaluate(() => Object.assign(window, { held: false }));
  await sketcher.canvas.press("j");
  await expect(app.page.getByText("Joined 2 curves into 1 open curve.")).toBeVisible();
  await sketcher.press("Shift+J");
  await expect(app.page.getByText("Exploded 1 curve into 1,601 pieces.")).toBeVisible();
});

test("a chamfer between two lines is saved, and is there after a restart", async ({ sketcher, app }) => {
  await sketcher.open([line(0, 0, 80, 0), line(100, 10, 100, 60)]);
  await sketcher.press("Shift+F");
  await sketcher.type("5");
  await sketcher.clicks([40, 0], [100, 40]);
  await app.saveAs("corner.batten");
  await app.restart({ file: "corner.batten" });
  await expect.poll(app.title).toContain("corner.batten");
  expect(await sketcher.shapes()).toMatchObject([
    { to: near(95, 0) },
    { from: near(100, 5) },
    { from: near(95, 0), to: near(100, 5) },
  ]);
});
