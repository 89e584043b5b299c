import { modelView } from "./support/model-view.ts";
import { expect, test } from "./support/sketcher.ts";

test("a helix is probed, projected and exported", async ({ sketcher }) => {
  const view = modelView(sketcher);
  await sketcher.run("Helix");
  await sketcher.set("Radius", 30);
  await sketcher.set("Pitch", "2*pi*10");
  await sketcher.set("Turns", 2);
  await expect(sketcher.field("Curvature")).toHaveText("0.03 /mm");
  await expect(sketcher.field("Bend radius")).toHaveText("33.3333 mm");
  await expect(sketcher.field("Torsion")).toHaveText("0.01 /mm");
  await sketcher.set("Arc length", "pi/2*sqrt(1000)");
  await expect(sketcher.field("Position")).toHaveText("0, 30, 15.708");
  await expect(sketcher.field("Normal N")).toHaveText("0, -1, 0");

  const at = (t: number) => view.toPage([30 * Math.cos(t), 30 * Math.sin(t), 10 * t]);
  const [from, to] = [await at(Math.PI / 2), await at(2.8)];
  await view.dragBy(from, [to[0] - from[0], to[1] - from[1]]);
  expect(Number(await sketcher.field("Arc length").inputValue()) / Math.sqrt(1000)).toBeCloseTo(2.8, 1);

  const offHelix = ([x, y, z]: number[]) => Math.hypot(x - 30 * Math.cos(z / 10), y - 30 * Math.sin(z / 10));
  const [head, ...rows] = (await view.exportAs("helix.csv")).toString().trim().split("\n");
  expect(head).toBe("x (mm),y (mm),z (mm)");
  expect(Math.max(...rows.map((row) => offHelix(row.split(",").map(Number))))).toBeLessThan(0.001);
  const obj = (await view.exportAs("helix.obj")).toString();
  expect(obj.match(/^l /gm)).toHaveLength(obj.match(/^v /gm)!.length - 1);
  const [, spline, ...others] = (await view.exportAs("helix.dxf")).toString().split(/\nSPLINE\r?\n/);
  expect(others).toEqual([]);
  expect(Number([...spline.matchAll(/^ 30\r?\n(.*)/gm)].at(-1)![1])).toBeCloseTo(40 * Math.PI, 8);

  await sketcher.button("Top").click();
  expect(await sketcher.shapes()).toMatchObject([{ kind: "circle", radius: 30 }]);
});

test("a formula curve names its faults, and where it has no frame", async ({ sketcher }) => {
  await sketcher.open([], { parameters: { size: "20" } });
  await sketcher.run("3D formula");
  await sketcher.set("x(t)", "size * (t - 2)");
  await sketcher.set("y(t)", "0");
  await sketcher.set("z(t)", "sqrt(t - 1)");
  await expect(sketcher.alert("no real value at t = 0")).toBeVisible();
  await sketcher.set("z(t)", "(t - 2)^3");
  await sketcher.page.getByRole("group", { name: "No frame at" }).getByRole("button").click();
  await expect(sketcher.field("Position")).toHaveText("0, 0, 0");
  await expect(sketcher.field("Tangent T")).toHaveText("1, 0, 0");
  await expect(sketcher.field("Binormal B")).toHaveText("Undefined");
  expect(await modelView(sketcher).saved()).toMatchObject([{ x: "size * (t - 2)", y: "0", z: "(t - 2)^3" }]);
});

test("a table becomes a spline, and pasted rows a Bézier's points", async ({ sketcher, app }) => {
  const view = modelView(sketcher);
  app.write("broken.csv", "x,y,z\n0,0,0\n1,2,3\n4,5,oops\n7,8,9\n");
  await app.willOpen("broken.csv");
  await sketcher.run("3D spline from table");
  await expect(sketcher.alert(/broken\.csv: line 4/)).toBeVisible();
  app.write("pipe.csv", "x (cm);y (cm);z (cm)\n0;0;0\n4;0;1,5\n4;4;3\n0;5;6\n");
  await app.willOpen("pipe.csv");
  await sketcher.run("3D spline from table");
  await view.lookFrom("Top");
  await view.dragBy(await view.toPage([40, 0, 15]), [-10 * (await view.camera()).scale, 0]);
  await sketcher.button("Add a point after this one").click();
  await sketcher.field("Closed").check();

  await sketcher.run("3D Bézier");
  await app.setClipboard("0\t0\t0\n10\t20\t30\n40\t0\t5\n");
  await sketcher.button("Paste points").click();
  await expect(sketcher.page.getByRole("heading", { name: "Bézier of degree 2" })).toBeVisible();
  await sketcher.button("Front").click();
  const { models, shapes } = await app.saveAs();
  expect(models[0]).toMatchObject({ name: "pipe", closed: true });
  expect(models[0].points.slice(1, 3)).toEqual([
    [expect.closeTo(30, 0), 0, 15],
    [expect.closeTo(35, 0), 20, 22.5],
  ]);
  expect(shapes).toMatchObject([
    {
      kind: "bezier",
      points: [
        [0, 0],
        [10, 30],
        [40, 5],
      ],
    },
  ]);
});

test("a parameter cannot be given a value that breaks a space curve", async ({ sketcher, app }) => {
  const models = [{ id: "m", name: "Ramp", kind: "parametric", x: "t", y: "sqrt(k - t)", z: "t", range: [0, 5] }];
  await sketcher.open([], { parameters: { k: "9" }, models });
  await sketcher.showPanel("Parameters");
  await sketcher.set("Formula of k", 2);
  await expect(sketcher.alert("Ramp: the curve has no real value")).toBeVisible();
  await sketcher.set("Formula of k", 6);
  expect((await app.saveAs()).parameters).toEqual({ k: "6" });
});
