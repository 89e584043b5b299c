import { readDxf } from "#core/formats/dxf/read.ts";
import { greatestDistance } from "#core/geometry/deviation.ts";
import { contoursOf, drawingOf } from "../unit/core/operations/figures.ts";
import { naca0012 } from "../unit/core/operations/fitting/airfoil.ts";
import { expect, type Sketcher, test } from "./support/sketcher.ts";

const series = <T>(count: number, at: (i: number) => T) => Array.from({ length: count }, (_, i) => at(i));
const line = (from: number[], to: number[]) => ({ kind: "line", from, to });
const close = (point: number[], digits = 6) => point.map((value) => expect.closeTo(value, digits));

const section = naca0012(200).map(([x, y]) => [100 * x, 100 * y]);

/** Saves, starts again on that file, and exports a DXF that must hold the same curves. Gives the shapes. */
async function expectKeptAndExported(sketcher: Sketcher) {
  const { app } = sketcher;
  const { shapes } = await app.saveAs("kept.batten");
  await app.restart({ file: "kept.batten" });
  await expect.poll(app.title).toContain("kept.batten");
  expect(await sketcher.shapes()).toEqual(shapes);
  const { drawing } = readDxf(Buffer.from(await sketcher.export("kept.dxf")));
  expect(greatestDistance(contoursOf(drawing), contoursOf(drawingOf(...shapes))).distance).toBeLessThan(0.001);
  return shapes;
}

test("Fit makes an airfoil table a B-spline that is undone, reopened and exported", async ({ sketcher }) => {
  await sketcher.open([{ kind: "spline", points: section }, line(section[199], section[0])]);
  await sketcher.press("w");
  await sketcher.click([30, 6]);
  await sketcher.type("0.01");
  await expect(sketcher.field("Inflections")).toHaveText(/^\d{2,} → 0$/);
  await expect(sketcher.field("Result")).toHaveText("B-spline + Line");
  expect(parseFloat(await sketcher.field("Deviation at points").innerText())).toBeLessThanOrEqual(0.01);
  await sketcher.press("Enter");
  await expect(sketcher.field("Tolerance")).toBeHidden();

  await sketcher.undo();
  expect((await sketcher.shapes())[0].points).toHaveLength(200);
  await sketcher.redo();
  const shapes = await expectKeptAndExported(sketcher);
  expect(shapes.map(({ kind }) => kind)).toEqual(["bspline", "line"]);
  expect(shapes[0].points.length).toBeLessThanOrEqual(30);
});

test("one click takes a slot of tiny lines, and Fit finds its arcs", async ({ sketcher }) => {
  const end = (x: number, side: number) =>
    series(25, (i) => [x + 10 * side * Math.sin((Math.PI * i) / 24), -10 * side * Math.cos((Math.PI * i) / 24)]);
  const points = [...end(60, 1), ...end(0, -1)];
  await sketcher.open(points.map((from, i) => line(from, points[(i + 1) % 50])));
  await sketcher.run("Fit");
  await sketcher.click([30, -10]);
  await expect(sketcher.field("Result")).toHaveText("Polyline");
  await sketcher.field("Find arcs and lines").uncheck();
  await expect(sketcher.field("Result")).toHaveText("B-spline");
  await sketcher.field("Find arcs and lines").check();
  await sketcher.button("Apply").click();
  const [slot, ...rest] = await sketcher.shapes();
  expect(rest).toEqual([]);
  expect(slot.bulges.toSorted()).toEqual(close([0, 0, 1, 1]));
});

test("Fair smooths a drawn spline and keeps it a spline, and Esc leaves it alone", async ({ sketcher }) => {
  await sketcher.press("s");
  await sketcher.clicks([0, 0], [30, 20], [60, 25], [90, 35], [120, 30], [160, 20], [200, 0]);
  await sketcher.press("Enter");
  const [drawn] = await sketcher.shapes();
  await sketcher.press("Shift+W");
  await sketcher.set("Tolerance", "-1");
  await expect(sketcher.alert("greater than zero")).toBeVisible();
  await sketcher.set("Tolerance", "4");
  await expect(sketcher.field("Inflections")).toHaveText(/^[1-9] → 0$/);
  await sketcher.press("Escape");
  expect(await sketcher.shapes()).toEqual([drawn]);

  // Enter does not wait for the preview.
  await sketcher.press("Shift+W", "Enter");
  await expect(sketcher.field("Tolerance")).toBeHidden();
  const [faired] = await sketcher.shapes();
  expect(faired).toMatchObject({ id: drawn.id, kind: "spline", points: { 0: [0, 0], 6: [200, 0], length: 7 } });
  expect(faired.points[2][1]).toBeGreaterThan(26);
  await sketcher.undo();
  expect(await sketcher.shapes()).toEqual([drawn]);
  await sketcher.redo();
  expect(await expectKeptAndExported(sketcher)).toEqual([faired]);
});

test("Fair says when there is nothing to do", async ({ sketcher }) => {
  await sketcher.open([{ kind: "circle", center: [0, 0], radius: 20 }]);
  await sketcher.press("Mod+a", "Shift+W");
  await expect(sketcher.alert("fair already")).toBeVisible();
  await expect(sketcher.button("Apply")).toBeDisabled();
});

test("a long fit shows its progress and can be cancelled", async ({ app, sketcher }) => {
  const wave = (row: number) => series(100, (i) => [3 * i, row + Math.sin(i / 3) * Math.cos(i / 17)]);
  await sketcher.open(series(150, (row) => ({ kind: "polyline", points: wave(3 * row) })));
  await sketcher.press("Mod+a", "w");
  await expect(app.page.getByRole("progressbar", { name: "Fitting" })).toBeVisible();
  await sketcher.button("Cancel").click();
  await expect(sketcher.field("Tolerance")).toBeHidden();
  expect((await sketcher.shapes())[0].kind).toBe("polyline");
});

const arc = { kind: "arc", center: [0, -20], radius: 20, startAngle: 180, sweep: -90 };

test("Match brings a Bézier's end onto an arc in curvature", async ({ app, sketcher }) => {
  const bezier = {
    kind: "bezier",
    points: [
      [5, 4],
      [30, 4],
      [60, 4],
      [90, 4],
    ],
  };
  await sketcher.open([arc, bezier]);
  await sketcher.press("n");
  await app.page.getByRole("radio", { name: "Curvature" }).check();
  await sketcher.click([15, 4]);
  await sketcher.move([-6, -0.92]);
  await expect(sketcher.field("Result")).toHaveText("Bézier");
  await expect(sketcher.button("Apply")).toBeDisabled();
  await sketcher.click([-6, -0.92]);
  await sketcher.press("Enter");
  const { points } = (await sketcher.shapes())[1];
  const degree = points.length - 1;
  expect([points[0], points[1][1], points[degree]]).toEqual([close([0, 0]), expect.closeTo(0, 9), [90, 4]]);
  expect((((degree - 1) / degree) * points[2][1]) / points[1][0] ** 2).toBeCloseTo(-1 / 20, 9);
  await sketcher.undo();
  expect((await sketcher.shapes())[1]).toMatchObject(bezier);
  await sketcher.redo();
  expect((await expectKeptAndExported(sketcher))[1].points).toEqual(points);
});

test("Match lands anywhere on a circle, and says that a circle has no end to move", async ({ sketcher }) => {
  await sketcher.open([{ kind: "circle", center: [0, 0], radius: 20 }, line([10, 30], [90, 30])]);
  await sketcher.press("n");
  await sketcher.click([0, 20]);
  await expect(sketcher.alert("closed curve has no end")).toBeVisible();
  await sketcher.clicks([20, 30], [-12, 16]);
  await sketcher.button("Apply").click();
  const [[x, y], [nextX, nextY]] = (await sketcher.shapes())[1].points;
  expect(Math.hypot(x, y)).toBeCloseTo(20, 9);
  expect(x * (nextX - x) + y * (nextY - y)).toBeCloseTo(0, 6);
  expect(nextX).toBeGreaterThan(x);
});

test("Blend bridges two curves with G2, or from the keyboard with G1", async ({ app, sketcher }) => {
  await sketcher.open([arc, line([50, 15], [100, 15])]);
  await sketcher.press("Shift+N");
  await sketcher.clicks([-6, -0.92], [60, 15]);
  await sketcher.field("Second fullness").fill("0.5");
  await sketcher.button("Apply").click();
  const quintic = (await sketcher.shapes())[2].points;
  expect((0.8 * quintic[2][1]) / quintic[1][0] ** 2).toBeCloseTo(-1 / 20, 9);
  expect(quintic.slice(3).map(([, y]) => y)).toEqual(close([15, 15, 15]));

  await sketcher.undo();
  await app.page.getByRole("radio", { name: "Tangent (G1)" }).check();
  await sketcher.press("Escape", "Mod+a", "Shift+N");
  await sketcher.canvas.press("Enter");
  const cubic = (await sketcher.shapes())[2].points;
  expect(cubic.map(([, y]) => y)).toEqual(close([0, 0, 15, 15]));
  expect((await expectKeptAndExported(sketcher))[2].points).toEqual(cubic);
});
