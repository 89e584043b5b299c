import { expect, type Sketcher, test } from "./support/sketcher.ts";

const WAVE = [
  [0, 0],
  [30, 50],
  [80, 60],
  [120, 10],
  [180, 40],
] as const;

async function draw(sketcher: Sketcher, tool: string, ending: "open" | "closed" = "open") {
  await sketcher.run(tool);
  await sketcher.clicks(...WAVE);
  if (ending === "closed") await sketcher.click(WAVE[0]);
  else await sketcher.press("Enter");
  await sketcher.press("v");
}

const choose = (sketcher: Sketcher, label: string, option: string) =>
  sketcher.field(label).selectOption({ label: option });
const radio = (sketcher: Sketcher, name: string) => sketcher.page.getByRole("radio", { name, exact: true });
const onlyShape = async (sketcher: Sketcher) => (await sketcher.shapes())[0];

async function expectLength(sketcher: Sketcher, mm: number) {
  await expect.poll(async () => parseFloat(await sketcher.field("Curve length").innerText())).toBeCloseTo(mm, 2);
}

/** Runs a change, and expects the curve to be as long as before. */
async function keepingLength(sketcher: Sketcher, change: () => Promise<unknown>) {
  const before = parseFloat(await sketcher.field("Curve length").innerText());
  await change();
  await expectLength(sketcher, before);
}

test("a spline takes its parameter and each end condition, and reopens with them", async ({ sketcher, app }) => {
  await draw(sketcher, "Spline through points");
  await sketcher.drag([80, 60], [80, 80]);
  await choose(sketcher, "Parameter", "Uniform");
  await keepingLength(sketcher, () => choose(sketcher, "Start", "Given tangent"));
  await sketcher.set("Start vector X", 0);
  await sketcher.set("Start vector Y", 90);
  await sketcher.drag([0, 30], [-10, 40]);
  for (const end of ["Parabolic", "Extrapolated (not-a-knot)", "Given second derivative", "Given curvature"]) {
    await choose(sketcher, "End", end);
  }
  await sketcher.set("End radius", "-5 cm");
  expect(await onlyShape(sketcher)).toMatchObject({
    kind: "spline",
    points: WAVE.with(2, [80, 80]),
    parametrization: "uniform",
    start: { type: "tangent", vector: [-30, 120] },
    end: { type: "curvature", value: -0.02 },
  });
  await app.restart({ file: "saved.batten" });
  await sketcher.click([120, 10]);
  await expect(sketcher.field("End radius")).toHaveValue("-50");
  await sketcher.field("Closed").check();
  await expect(sketcher.field("End")).toBeHidden();
});

test("Hermite tangents, a cardinal's scale and a Lagrange curve are edited", async ({ sketcher }) => {
  await draw(sketcher, "Hermite curve");
  await sketcher.drag([10, 50 / 3], [20, 0]);
  await sketcher.set("Point 2 Tangent Y", -15);
  await sketcher.press("Escape", "Escape");
  await draw(sketcher, "Cardinal spline", "closed");
  await radio(sketcher, "Full chord").check();
  await expect(sketcher.field("Tangent scale")).toHaveValue("1");
  await sketcher.set("Tangent scale", "1/4");
  await draw(sketcher, "Lagrange polynomial");
  await choose(sketcher, "Parameter", "x, so the curve is y(x)");
  await sketcher.set("Point 3 X", 30);
  await expect(sketcher.alert("points 2 and 3 share one")).toBeVisible();
  await sketcher.field("Point 3 X").press("Escape");
  const [hermite, cardinal, lagrange] = await sketcher.shapes();
  expect(hermite.tangents.slice(0, 2)).toEqual([
    [60, 0],
    [40, -15],
  ]);
  expect(cardinal).toMatchObject({ kind: "cardinal", points: WAVE, closed: true, scale: 0.25 });
  expect(lagrange).toMatchObject({ kind: "lagrange", points: WAVE, parametrization: "x" });
  await sketcher.button("Turn into a spline").click();
  expect((await sketcher.shapes())[2]).toMatchObject({ kind: "spline", points: WAVE });
});

test("a Bézier is weighted, raised, split, and closed with a seam that holds", async ({ sketcher }) => {
  await draw(sketcher, "Bézier by control points");
  await sketcher.set("Point 2 Weight", 3);
  await keepingLength(sketcher, () => sketcher.button("Raise degree").click());
  await expect(sketcher.field("Degree")).toHaveText("5");
  await sketcher.set("Split at t", 0.25);
  await keepingLength(sketcher, () => sketcher.button("Split in two").click());
  expect((await sketcher.shapes()).map(({ points }) => points.length)).toEqual([6, 6]);
  await sketcher.undo();
  await sketcher.undo();

  await sketcher.painted();
  const plain = await sketcher.canvas.screenshot();
  await sketcher.field("Show convex hull").check();
  await expect.poll(async () => plain.equals(await sketcher.canvas.screenshot())).toBe(false);

  await sketcher.field("Closed").check();
  await choose(sketcher, "Seam", "Tangent-continuous");
  await sketcher.drag([30, 50], [0, 50]);
  const { points, seam } = await onlyShape(sketcher);
  expect([seam, points[5], points[4][0]]).toEqual(["tangent", [0, 0], 0]);
  expect(points[4][1]).toBeLessThan(0);
});

test("a B-spline takes a degree, weights and knots", async ({ sketcher }) => {
  await draw(sketcher, "B-spline by control points");
  await sketcher.set("Degree", 5);
  await expect(sketcher.alert("at least 6 points")).toBeVisible();
  await sketcher.set("Degree", 2);
  await sketcher.drag([80, 60], [80, 90]);
  await sketcher.set("Point 3 Weight", 2);
  await sketcher.set("Knot 4", 2.5);
  await expect(sketcher.alert("cannot pass its neighbour at 2")).toBeVisible();
  await sketcher.set("Knot 4", 0.5);
  expect(await onlyShape(sketcher)).toMatchObject({
    degree: 2,
    points: WAVE.with(2, [80, 90]),
    weights: [1, 1, 2, 1, 1],
  });
  await keepingLength(sketcher, () => sketcher.set("Insert knot at", 1.25));
  expect(await onlyShape(sketcher)).toMatchObject({ knots: [0, 0, 0, 0.5, 1.25, 2, 3, 3, 3], points: { length: 6 } });
  await sketcher.field("Closed").check();
  await keepingLength(sketcher, () => sketcher.set("Insert knot at", 5.5));
  expect(await onlyShape(sketcher)).toMatchObject({ closed: true, knots: [0, 1, 2, 3, 4, 5, 5.5, 6] });
});

test("subdivision slides from its polygon to its limit", async ({ sketcher }) => {
  await draw(sketcher, "Subdivision curve");
  await radio(sketcher, "Free").check();
  await sketcher.field("Levels").fill("0");
  await expectLength(
    sketcher,
    WAVE.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - WAVE[i][0], y - WAVE[i][1]), 0),
  );
  await sketcher.field("Levels").focus();
  await sketcher.press("ArrowRight", "ArrowRight");
  await expect(sketcher.field("Result")).toHaveText("A polygon of 11 points");
  expect(await onlyShape(sketcher)).toMatchObject({ kind: "subdivision", points: WAVE, ends: "free", levels: 2 });
  await sketcher.field("Levels").press("End");
  expect(await onlyShape(sketcher)).not.toHaveProperty("levels");
});

test("a formula is drawn as it is typed, marks its fault, and stays a formula when it is moved", async ({
  sketcher,
}) => {
  await sketcher.run("Explicit curve");
  await sketcher.click([20, 10]);
  await expect(sketcher.field("y(x)")).toBeFocused();
  await sketcher.page.keyboard.type("0.75*x");
  await expectLength(sketcher, 125);
  await sketcher.page.keyboard.type(" + hight\n");
  await expect(sketcher.alert('The name "hight" is unknown.')).toBeVisible();
  await expect(sketcher.page.locator(".formula mark")).toHaveText("hight");
  await sketcher.press("Escape");
  await expect(sketcher.field("y(x)")).toHaveValue("20*sin(x/10)");
  await sketcher.set("y(x)", "0.75*x");
  await sketcher.drag([120, 10], [60, 10]);
  await sketcher.drag([20, 10], [50, 20]);
  await sketcher.set("Turned by", 90);
  await sketcher.set("Scaled by", 2);
  await expectLength(sketcher, 100);
  const placement = [0, 2, -2, 0, 50, 20].map((value) => expect.closeTo(value, 9));
  expect(await onlyShape(sketcher)).toMatchObject({ kind: "explicit", y: "0.75*x", range: [0, 40], placement });
});

test("a slow formula is fitted off the window's thread, and can be cancelled", async ({ sketcher }) => {
  const fitting = sketcher.page.getByRole("status").filter({ hasText: "Fitting the curve" });
  await sketcher.run("Explicit curve");
  await sketcher.press("Enter");
  await sketcher.set("y(x)", "sin(1/x)" + " + 0*sin(x)".repeat(200));
  await fitting.getByRole("button", { name: "Cancel" }).click();
  await expect(sketcher.field("y(x)")).toHaveValue("20*sin(x/10)");
  await sketcher.set("y(x)", "sin(1/x)");
  await expect(sketcher.alert("too many bends")).toBeVisible();

  await sketcher.set("y(x)", "15*sin(10*x)");
  await sketcher.click([100, 100]);
  await expect(sketcher.field("Holds")).toBeVisible();
  await expect.poll(async () => (await onlyShape(sketcher)).y).toBe("15*sin(10*x)");
  await sketcher.click([50, 5]);
  await sketcher.set("Range of x to", 120);
  await expect(sketcher.field("Size W")).toHaveValue("120");
  await sketcher.drag([120, 0], [140, 0]);
  await expect.poll(async () => (await onlyShape(sketcher)).range).toEqual([0, 140]);
  await sketcher.undo();
  await expect(sketcher.field("Size W")).toHaveValue("120");
});

test("parameters drive parametric and implicit curves", async ({ sketcher }) => {
  await sketcher.showPanel("Parameters");
  await sketcher.button("Add parameter").click();
  await sketcher.press("r", "Tab");
  await sketcher.type("1 in");
  await expect(sketcher.field("Value of r")).toHaveText("25.4");
  await sketcher.run("Parametric curve");
  await sketcher.press("Enter");
  await sketcher.set("x(t)", "r*cos(t)");
  await sketcher.set("y(t)", "r*sin(t)");
  await sketcher.set("Range of t to", "pi");
  await expectLength(sketcher, 25.4 * Math.PI);
  await sketcher.run("Implicit curve");
  await sketcher.click([120, 40]);
  await sketcher.set("f(x, y)", "abs(x) + abs(y) - r");
  await sketcher.set("Range of y from", 0);

  await sketcher.showPanel("Parameters");
  await sketcher.set("Formula of r", "r + 1");
  await expect(sketcher.alert("depends on itself")).toBeVisible();
  await sketcher.set("Formula of r", 40);
  await sketcher.set("Name of r", "reach");
  await sketcher.button("Delete reach").click();
  await expect(sketcher.alert("still used by Parametric curve")).toBeVisible();
  await sketcher.showPanel("Inspector");
  await expectLength(sketcher, 80 * Math.SQRT2);
  expect(await sketcher.app.saveAs()).toMatchObject({
    parameters: { reach: "40" },
    shapes: [{ x: "reach*cos(t)" }, { f: "abs(x) + abs(y) - reach", window: [-50, 0, 50, 50] }],
  });
});

test("a preset fills in a formula, and its fields come back with the file", async ({ sketcher, app }) => {
  await sketcher.run("NACA 4-digit airfoil");
  await sketcher.set("Chord", "20 cm");
  await sketcher.click([0, 0]);
  await sketcher.set("Camber", 0);
  await expect(sketcher.field("Size W")).toHaveValue("200");
  await expect(sketcher.field("Size H")).toHaveValue(/^24(\.00\d*)?$/);
  await choose(sketcher, "Preset", "Cycloid");
  await sketcher.set("Wheel radius", 5);
  await expectLength(sketcher, 80);
  await app.saveAs();
  await app.restart({ file: "saved.batten" });
  await sketcher.click([5 * Math.PI, 10]);
  await expect(sketcher.field("Wheel radius")).toHaveValue("5");
  await sketcher.set("y(t)", "0");
  await expect(sketcher.field("Wheel radius")).toBeHidden();
  await expectLength(sketcher, 20 * Math.PI);
});

test("a shape changes kind on the same points, or as the same curve", async ({ sketcher }) => {
  await draw(sketcher, "Spline through points");
  await sketcher.field("Show the other kinds").check();
  await expect(sketcher.field("Other kinds").getByRole("listitem")).toHaveCount(4);
  await choose(sketcher, "Same points", "Bézier");
  expect(await onlyShape(sketcher)).toMatchObject({ kind: "bezier", points: WAVE });
  await choose(sketcher, "Same curve", "As exact B-spline");
  await expect(sketcher.field("Deviation")).toHaveText("None: it is exact");
  await choose(sketcher, "Same curve", "As Bézier path");
  await expect(sketcher.field("Deviation")).toHaveText(/^At most 0\.(000\d|001) mm$/);
  await keepingLength(sketcher, () => sketcher.button("Convert").click());
  expect((await onlyShape(sketcher)).kind).toBe("path");
  await sketcher.undo();
  await sketcher.run("Convert to exact B-spline");
  expect(await onlyShape(sketcher)).toMatchObject({ kind: "bspline", degree: 4, points: WAVE });
});

test("the examples open, and every family in them is exported", async ({ sketcher, app }) => {
  await app.menu("File", "Examples", "Curve families");
  await expect(sketcher.field("Holds")).toHaveText("8 shapes");
  const dxf = await sketcher.export("example.dxf");
  expect(dxf.match(/(?<=^ *0\r?\n)(LWPOLYLINE|SPLINE)/gm)?.sort()).toEqual([
    "LWPOLYLINE",
    ...new Array(6).fill("SPLINE"),
  ]);
  await app.menu("File", "Examples", "Formula curves");
  await expect.poll(app.title).toContain("formula-curves");
  expect((await sketcher.export("example.svg")).match(/<path/g)).toHaveLength(8);
});
