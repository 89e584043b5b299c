import { execFileSync } from "node:child_process";
import { inspectStl } from "../unit/core/formats/mesh/stl-reader.ts";
import { BATTEN } from "./support/command.ts";
import { modelView } from "./support/model-view.ts";
import { expect, test } from "./support/sketcher.ts";

const circle = (radius: number) => ({ kind: "circle", center: [0, 0], radius });
const dialogButton = (sketcher, name: string) =>
  sketcher.page.getByRole("dialog").getByRole("button", { name, exact: true });

test("loft two profiles, drag a control point, slice, export, and reopen", async ({ sketcher, app }) => {
  const view = modelView(sketcher);
  await sketcher.open([circle(40), circle(20)]);
  await sketcher.click([40, 0]);
  await sketcher.click([20, 0], "Shift");
  await sketcher.run("Loft");
  await expect(sketcher.page.getByRole("dialog")).toContainText("2: 40 × 40");
  await sketcher.field("Height of profile 2").fill("90");
  await sketcher.field("Profile points").fill("16");
  await dialogButton(sketcher, "Loft").click();
  await expect(sketcher.field("To the surface")).toHaveText(/^0\.002\d mm, at profile 1$/);

  const cone = inspectStl(await view.exportAs("cone.stl", () => sketcher.page.getByLabel("Cap the ends").check()));
  expect(cone).toMatchObject({ leaks: 0, wrongNormals: 0, euler: 2 });
  expect(cone.volume / (Math.PI * 30 * (40 ** 2 + 40 * 20 + 20 ** 2))).toBeCloseTo(1, 2);

  await sketcher.button("Control net").click();
  await view.lookFrom("Front");
  const [before] = await view.saved();
  const { scale } = await view.camera();
  await view.dragBy(await view.toPage(before.net[1][0]), [12 * scale, 0]);
  const [after] = await view.saved();
  expect(after.net[1][0]).toEqual([expect.closeTo(before.net[1][0][0] + 12, 0), before.net[1][0][1], 90]);
  expect(after.net.with(1, after.net[1].with(0, before.net[1][0]))).toEqual(before.net);
  await expect(sketcher.field("To the surface")).toHaveText(/^[1-8]\.\d+ mm, at profile 2$/);

  await sketcher.button("Slice…").click();
  await sketcher.set("Planes", 4);
  await sketcher.field("Lay out side by side").uncheck();
  await sketcher.button("Add to sketch").click();
  await expect(sketcher.button("Loft z = 90 mm")).toBeAttached();
  const sliced = await app.saveAs("sliced.batten");
  expect(sliced.layers.slice(1).map(({ name }) => name)).toEqual([0, 30, 60, 90].map((z) => `Loft z = ${z} mm`));
  // A cubic's control point pulls its curve two thirds of the way.
  const pull = ((after.net[1][0][0] - before.net[1][0][0]) * 2) / 3;
  const ribs = JSON.parse(
    String(execFileSync(process.execPath, [BATTEN, "measure", app.path("sliced.batten"), "--json"], { stdio: "pipe" })),
  ).shapes.slice(2);
  expect(ribs.map(({ closed, bounds }) => [closed, bounds[0], bounds[2]])).toEqual(
    [0, 1, 2, 3].map((i) => [
      true,
      expect.closeTo((20 * i) / 3 - 40, 2),
      expect.closeTo(40 + ((pull - 20) * i) / 3, 2),
    ]),
  );

  const rows = (await view.exportAs("cone.obj"))
    .toString()
    .split("\n")
    .map((line) => line.split(" "));
  const vertices = rows.filter(([key]) => key === "v");
  expect(vertices).toHaveLength(9 * 128);
  expect(rows.filter(([key]) => key === "f").map((row) => row.length - 1)).toEqual(new Array(8 * 128).fill(4));
  expect(Math.max(...vertices.filter((row) => row[3] === "90").map((row) => Number(row[1])))).toBeCloseTo(20 + pull, 0);

  await sketcher.undo();
  await sketcher.undo();
  expect(await app.saveAs()).toMatchObject({ layers: [{ id: "main" }], models: [before] });
  await app.restart({ file: "sliced.batten" });
  await expect(modelView(sketcher).picture).toBeVisible();
  expect(await view.saved()).toEqual([after]);
});

test("revolve a profile, see it go stale, and rebuild it", async ({ sketcher }) => {
  const axis = { kind: "line", from: [10, -30], to: [10, 30], construction: true };
  await sketcher.open([{ kind: "circle", center: [50, 0], radius: 10 }, axis]);
  await sketcher.run("Revolve");
  await expect(sketcher.alert("Select one connected profile")).toBeVisible();
  await sketcher.press("Mod+a");
  await sketcher.run("Revolve");
  await expect(sketcher.field("Axis at")).toHaveValue("10");
  await sketcher.set("Axis at", 48);
  await expect(sketcher.alert("The profile crosses the axis.")).toBeVisible();
  await sketcher.set("Axis at", 10);
  await expect(sketcher.field("To the surface")).toHaveText(/^0(\.000\d)? mm$/);

  await sketcher.button("Select profiles").click();
  await sketcher.showPanel("Inspector");
  await sketcher.set("Radius", 13);
  await sketcher.showPanel("3D");
  await expect(sketcher.field("To the surface")).toHaveText(/^3(\.000\d)? mm$/);
  await sketcher.run("Export 3D");
  await expect(sketcher.page.getByRole("dialog")).toContainText("or its profiles have been edited");
  await sketcher.press("Escape");
  await sketcher.button("Rebuild").click();
  await expect(sketcher.field("To the surface")).toHaveText(/^0(\.000\d)? mm$/);
  await sketcher.field("Level").press("ArrowLeft");
  const torus = inspectStl(await modelView(sketcher).exportAs("torus.stl"));
  expect(torus).toMatchObject({ leaks: 0, euler: 0 });
  expect(torus.volume / (2 * Math.PI ** 2 * 40 * 13 ** 2)).toBeCloseTo(1, 2);

  await sketcher.canvas.focus();
  await sketcher.press("Delete");
  await expect(sketcher.page.getByText("A profile is no longer in the sketch.")).toBeVisible();
});

test("every number of a surface can be typed, and its level stops at the limit", async ({ sketcher }) => {
  const view = modelView(sketcher);
  await sketcher.showPanel("3D");
  await sketcher.page.getByRole("tabpanel").getByRole("button", { name: "Patch" }).click();
  await sketcher.set("Row number", 2);
  await sketcher.set("Column number", 3);
  await sketcher.set("Control point Z", "2 in");
  await sketcher.button("Add a row after this one").click();
  await sketcher.button("Remove this column").click();
  await sketcher.button("Remove this column").click();
  await expect(sketcher.alert("Degree 3 needs at least 4 columns")).toBeVisible();
  await sketcher.undo();
  await sketcher.set("Degree in u", 2);
  await sketcher.field("Closed in v").check();
  await sketcher.page.getByRole("radio", { name: "Free" }).check();
  await sketcher.field("End caps").check();
  await sketcher.field("Level").press("End");
  await expect(sketcher.field("Quads")).toHaveText("1,312,000 quads");
  await expect(sketcher.page.getByText("The view stops at level 6")).toBeVisible();
  await sketcher.field("Level").press("Home");
  await sketcher.set("Model name", "Lid");
  const [lid] = await view.saved();
  expect(lid).toMatchObject({
    name: "Lid",
    degree: [2, 3],
    closed: [false, true],
    ends: "free",
    caps: true,
    levels: 0,
  });
  expect(lid.net.map((row) => row[2][2])).toEqual([0, 50.8, 41.4, 32, 24, 0]);
  await sketcher.button("Delete the model Lid").click();
  expect(await view.saved()).toEqual([]);
});

test("an arrow keeps a drag to its axis, and Esc drops a drag", async ({ sketcher }) => {
  const view = modelView(sketcher);
  await sketcher.run("Patch");
  const [x, y] = await view.toPage([0, 0, 32]);
  await view.dragBy([x, y], [40, 40], async () => {
    await expect(sketcher.field("Control point Z")).not.toHaveValue("32");
    await sketcher.press("Escape");
  });
  await expect(sketcher.field("Control point Z")).toHaveValue("32");
  const [, raised] = await view.toPage([0, 0, 47]);
  await view.dragBy([x, y - 35], [25, raised - y]);
  expect((await view.saved())[0].net[2][2]).toEqual([0, 0, expect.closeTo(47, 0)]);
});

test("the view loads when opened, orbits, pans, zooms, picks and shades", async ({ sketcher }) => {
  const view = modelView(sketcher);
  const hasThree = () => sketcher.page.evaluate(() => "__THREE__" in window);
  expect(await hasThree()).toBe(false);
  await sketcher.run("Torus");
  await sketcher.run("Helix");
  await sketcher.move([0, 0]);
  await view.lookFrom("Top");
  const [onTorus, corner] = [await view.toPage([28, 28, 15]), await view.toPage([52, 52, 0])];
  expect(await hasThree()).toBe(true);
  await sketcher.page.mouse.click(...onTorus);
  await expect(sketcher.field("Model name")).toHaveValue("Torus");

  await sketcher.button("Control net").click();
  const reds = async () => (await view.colorsAround([28, 28, 15], 40)).map(([red]) => red);
  expect((await reds()).every((red) => red > 80 && red < 235)).toBe(true);
  await sketcher.button("Zebra stripes").click();
  const striped = await reds();
  expect([Math.min(...striped) < 50, Math.max(...striped) > 200]).toEqual([true, true]);
  await sketcher.button("Wireframe").click();
  const wired = await reds();
  expect([Math.min(...wired) < 200, Math.max(...wired) > 250]).toEqual([true, true]);

  const first = await view.camera();
  await sketcher.page.mouse.move(...onTorus);
  await sketcher.page.mouse.wheel(0, -200);
  await expect.poll(async () => (await view.camera()).scale).toBeGreaterThan(1.2 * first.scale);
  expect(Math.hypot(...(await view.toPage([28, 28, 15])).map((value, i) => value - onTorus[i]))).toBeLessThan(1);
  await sketcher.page.keyboard.down("Shift");
  await view.dragBy(onTorus, [-30, 20]);
  await sketcher.page.keyboard.up("Shift");
  expect(
    Math.hypot(...(await view.toPage([28, 28, 15])).map((value, i) => value - onTorus[i] - [-30, 20][i])),
  ).toBeLessThan(1);
  await view.dragBy(corner, [-40, -100]);
  expect(await view.camera()).toMatchObject({ turn: expect.closeTo(18), tilt: expect.closeTo(45) });
  await sketcher.press("ArrowLeft", "Home");
  expect(await view.camera()).toMatchObject({ turn: expect.closeTo(33), target: first.target });
  await sketcher.press("Mod+3");
  await expect(view.picture).toBeHidden();
});

test("without WebGL the view says so, and models still work", async ({ sketcher }) => {
  await sketcher.page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, type: string, options) {
      return type.startsWith("webgl") ? null : getContext.call(this, type, options);
    } as any;
  });
  await sketcher.run("Tube");
  await expect(sketcher.page.getByText("The 3D view needs WebGL 2")).toBeVisible();
  await sketcher.field("End caps").check();
  expect(inspectStl(await modelView(sketcher).exportAs("tube.stl")).leaks).toBe(0);
  await sketcher.run("Line");
  await sketcher.type("0,0", "30,40");
  expect(await sketcher.shapes()).toMatchObject([{ kind: "line", to: [30, 40] }]);
});

test("each example with a model opens with it in sight", async ({ sketcher }) => {
  const view = modelView(sketcher);
  for (const [title, name] of [
    ["Patch", "Patch"],
    ["Vase", "Vase"],
    ["Torus", "Torus"],
    ["Wing ribs", "Wing"],
    ["Spring", "Spring"],
  ]) {
    await sketcher.app.menu("File", "Examples", title);
    await expect(sketcher.field("Model name")).toHaveValue(name);
    const colors = await view.colorsAround((await view.camera()).target, 120);
    expect(colors.filter(([red]) => red < 190).length, title).toBeGreaterThan(100);
  }
});
