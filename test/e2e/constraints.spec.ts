import { readFileSync } from "node:fs";
import { expect, type Sketcher, test } from "./support/sketcher.ts";

const example = (name: string) =>
  JSON.parse(readFileSync(new URL(`../../examples/${name}.batten`, import.meta.url), "utf8"));
const typesOf = (file) => (file.constraints ?? []).map(({ type }) => type).sort();
const freedom = (sketcher: Sketcher) => sketcher.field("Degrees of freedom");
const near = (numbers: number[], digits = 7) => numbers.map((value) => expect.closeTo(value, digits));

async function openExample(sketcher: Sketcher, name: string) {
  sketcher.app.write("example.batten", example(name));
  await sketcher.app.open("example.batten");
}

/** With the dimension tool: the picks, then the label's place, then the value. */
async function dimension(sketcher: Sketcher, clicks: [number, number][], value: string) {
  await sketcher.clicks(...clicks);
  await expect(sketcher.field("Dimension value")).toBeFocused();
  await sketcher.type(value);
}

/** A place so many pixels from a point of the drawing, with Y up. */
async function beside(sketcher: Sketcher, [x, y]: number[], [right, up]: number[]): Promise<[number, number]> {
  const { scale } = await sketcher.view();
  return [x + right / scale, y + up / scale];
}

test("a plate is drawn, constrained, dimensioned, changed, defended and saved", async ({ sketcher, app }) => {
  await sketcher.press("r");
  await sketcher.clicks([0, 0], [100, 60]);
  await expect(freedom(sketcher)).toHaveText("4 degrees of freedom");
  await sketcher.press("c");
  await sketcher.clicks([25, 25], [35, 25], [75, 35], [80, 35]);
  await sketcher.run("Fixed");
  await sketcher.click([0, 0]);
  await sketcher.run("Equal");
  await sketcher.clicks([78.5, 38.5], [32, 32]);
  await sketcher.run("Horizontal");
  await sketcher.clicks([75, 35], [25, 25]);
  await expect(freedom(sketcher)).toHaveText("6 degrees of freedom");

  await sketcher.press("d");
  await dimension(
    sketcher,
    [
      [32, 32],
      [45, 45],
    ],
    "d = 12",
  );
  await dimension(
    sketcher,
    [
      [25, 25],
      [0, 45],
      [12, 75],
    ],
    "20",
  );
  await dimension(
    sketcher,
    [
      [75, 25],
      [100, 45],
      [88, 75],
    ],
    "2 cm",
  );
  await dimension(
    sketcher,
    [
      [0, 15],
      [-30, 30],
    ],
    "height = 60",
  );
  await dimension(
    sketcher,
    [
      [35, 0],
      [50, -20],
    ],
    "width = 100",
  );
  await dimension(
    sketcher,
    [
      [20, 25],
      [35, 0],
      [-15, 12],
    ],
    "height / 2",
  );
  await expect(freedom(sketcher)).toHaveText("Fully constrained");

  await sketcher.press("Escape");
  await sketcher.showPanel("Parameters");
  await sketcher.set("Formula of width", 150);
  const solved = await app.saveAs();
  expect(solved.shapes[0].points).toEqual([
    [0, 0],
    [150, 0],
    [150, 60],
    [0, 60],
  ]);
  expect(solved.shapes.slice(1)).toMatchObject([
    { center: [20, 30], radius: 6 },
    { center: [130, 30], radius: 6 },
  ]);

  await sketcher.showPanel("Constraints");
  await sketcher.run("Parallel");
  await sketcher.clicks([150, 45], [60, 60]);
  await expect(sketcher.alert(/Parallel conflicts with .*Vertical/)).toBeVisible();
  await expect(sketcher.page.getByRole("listitem").filter({ hasText: "In the way" })).toHaveText([
    /^(Horizontal|Vertical)/,
    /^(Horizontal|Vertical)/,
  ]);
  await sketcher.clicks([60, 0], [60, 60]);
  await expect(sketcher.alert(/Parallel is redundant/)).toBeVisible();
  expect(await app.saveAs()).toEqual(solved);

  await sketcher.undo();
  const undone = await app.saveAs("plate.batten");
  expect(undone.parameters.width).toBe("100");
  expect(undone.shapes[2].center).toEqual([80, 30]);
  await app.restart({ file: "plate.batten" });
  await expect(freedom(sketcher)).toHaveText("Fully constrained");
  expect(await app.saveAs()).toEqual(undone);
});

test("drawing infers constraints, unless Control is held", async ({ sketcher, app }) => {
  await sketcher.press("l");
  await sketcher.clicks([10, 10], [60, 10], [60, 10], [60, 50]);
  expect(typesOf(await app.saveAs())).toEqual(["coincident", "horizontal", "vertical"]);
  await sketcher.press("c");
  await sketcher.clicks([150, 50], [170, 50]);
  await sketcher.press("l");
  await sketcher.clicks([110, 50], [140, 67.3]);
  expect(typesOf(await app.saveAs())).toEqual(["coincident", "horizontal", "on", "tangent", "vertical"]);
  await sketcher.click([10, 100]);
  await sketcher.click([60, 100], "Control");
  const file = await app.saveAs();
  expect([file.shapes.length, file.constraints.length]).toEqual([5, 5]);
  await sketcher.click([60, 50]);
  await sketcher.click([90, 90], "Control");
  expect((await app.saveAs()).constraints.slice(5)).toMatchObject([{ type: "coincident" }]);
});

test("a drag is solved live, and a deleted glyph frees the shape", async ({ sketcher, app }) => {
  await sketcher.press("r");
  await sketcher.clicks([0, 0], [100, 60]);
  await sketcher.press("Escape");
  await sketcher.drag([100, 60], [120, 80]);
  expect((await sketcher.shapes())[0].points).toEqual([
    [0, 0],
    [120, 0],
    [120, 80],
    [0, 80],
  ]);

  const glyph = await beside(sketcher, [60, 80], [0, 16]);
  await sketcher.run("Show constraints");
  await sketcher.click(glyph);
  await expect(sketcher.page.getByRole("heading", { name: "Horizontal" })).toBeHidden();
  await sketcher.run("Show constraints");
  await sketcher.click(glyph);
  await expect(sketcher.page.getByRole("heading", { name: "Horizontal" })).toBeVisible();
  await sketcher.press("Delete");
  await sketcher.click([30, 0]);
  await sketcher.drag([120, 80], [130, 100]);
  expect((await sketcher.shapes())[0].points).toEqual([
    [0, 0],
    [130, 0],
    [130, 100],
    [0, 80],
  ]);

  await sketcher.press("Escape", "Mod+c", "Mod+v");
  await expect(freedom(sketcher)).toHaveText("10 degrees of freedom");
  await sketcher.press("Delete");
  expect((await app.saveAs()).constraints).toHaveLength(3);
});

test("a label is moved and edited in place, and a bad value changes nothing", async ({ sketcher, app }) => {
  await openExample(sketcher, "plate");
  await sketcher.drag(await beside(sketcher, [60, -12], [0, 9]), await beside(sketcher, [40, -8], [0, 9]));
  await sketcher.doubleClick(await beside(sketcher, [40, -8], [0, 9]));
  await expect(sketcher.field("Dimension value")).toHaveValue("width");
  await sketcher.type("15");
  await expect(sketcher.alert(/conflicts with Radius/)).toBeVisible();
  await sketcher.set("Dimension value", "width + 25.4");
  const file = await app.saveAs();
  expect(file.shapes[0].points[2]).toEqual(near([145.4, 10]));
  expect(file.constraints.find(({ value }) => value === "width + 25.4").label).toEqual(near([-20, -18], 0));

  await sketcher.page.getByRole("radio", { name: "Reference" }).check();
  await expect(freedom(sketcher)).toHaveText("1 degree of freedom");
});

test("a dimension too many is refused, and can be kept as a reference", async ({ sketcher, app }) => {
  await openExample(sketcher, "plate");
  await sketcher.press("d");
  await dimension(
    sketcher,
    [
      [10, 10],
      [110, 10],
      [60, 25],
    ],
    "",
  );
  await expect(sketcher.alert(/Distance is redundant/)).toBeVisible();
  await sketcher.button("Add as a reference").click();
  const added = (await app.saveAs()).constraints.at(-1);
  expect([added.type, added.value]).toEqual(["distance", undefined]);
});

test("the dimension tool tells an angle from a horizontal and a vertical distance", async ({ sketcher, app }) => {
  await sketcher.press("l");
  await sketcher.clicks([0, 0], [100, 0], [0, 0], [80, 60]);
  await sketcher.press("d");
  await dimension(
    sketcher,
    [
      [60, 45],
      [40, 90],
    ],
    "80",
  );
  await dimension(
    sketcher,
    [
      [60, 45],
      [-30, 30],
    ],
    "60",
  );
  await sketcher.clicks([60, 45], [70, 0], [45, 12]);
  await expect(sketcher.field("Dimension value")).toHaveValue("36.8699");
  await sketcher.press("Escape");
  await sketcher.undo();
  await dimension(
    sketcher,
    [
      [60, 45],
      [70, 0],
      [45, 12],
    ],
    "45",
  );
  const file = await app.saveAs();
  expect(typesOf(file)).toEqual(["angle", "coincident", "horizontal", "horizontalDistance"]);
  const { from, to } = file.shapes[1];
  expect([to[0] - from[0], to[1] - from[1]]).toEqual(near([80, 80]));
});

test("a Bézier is made G2 to an arc, and follows when the arc is dragged", async ({ sketcher }) => {
  await sketcher.open([
    { kind: "arc", center: [0, 40], radius: 40, startAngle: 180, sweep: 90 },
    {
      kind: "bezier",
      points: [
        [5, 0],
        [30, 5],
        [60, 0],
        [90, 50],
      ],
    },
  ]);
  await sketcher.run("Curvature-continuous");
  await sketcher.clicks([12.6, 1.2], [-10.35, 1.36]);
  await sketcher.press("Escape");
  await sketcher.click([-34.6, 20]);
  await sketcher.drag([-40, 40], [-30, 45]);
  const [arc, { points }] = await sketcher.shapes();
  expect(arc.radius).not.toBeCloseTo(40, 0);
  const [radial, first, second] = [[arc.center, points[0]], points.slice(0, 2), points.slice(1, 3)].map(([a, b]) => [
    b[0] - a[0],
    b[1] - a[1],
  ]);
  const curvature = ((2 / 3) * (first[0] * second[1] - first[1] * second[0])) / Math.hypot(...first) ** 3;
  expect([Math.hypot(...radial), radial[0] * first[0] + radial[1] * first[1], 1 / curvature]).toEqual(
    near([arc.radius, 0, arc.radius], 6),
  );
});

test("a file whose parameters were edited by hand is solved on opening", async ({ sketcher, app }) => {
  app.write("edited.batten", { ...example("plate"), parameters: { width: "200", height: "70", r: "10", d: "6" } });
  await app.willOpen("edited.batten");
  await app.menu("File", "Open");
  await expect(sketcher.page.getByText("so they have been solved")).toBeVisible();
  expect((await sketcher.shapes())[0].points[2]).toEqual([200, 10]);
});

test("a constraint applies at once to the selected shapes", async ({ sketcher }) => {
  await sketcher.open([0, 30, 60].map((y, i) => ({ kind: "line", from: [0, y], to: [50 + 20 * i, y + 5] })));
  await sketcher.press("Mod+a", "Shift+H", "Shift+E");
  const spans = (await sketcher.shapes()).map(({ from, to }) => [to[0] - from[0], to[1] - from[1]]);
  expect(spans).toEqual([near([90, 0]), near([90, 0]), near([90, 0])]);
});

test("an export holds the dimensions only if it is asked to", async ({ sketcher, app }) => {
  await openExample(sketcher, "plate");
  const dialog = sketcher.page.getByRole("dialog");
  for (const included of [false, true]) {
    await sketcher.press("Mod+e");
    await dialog.getByRole("radio", { name: "SVG" }).check();
    await dialog.getByLabel("Include dimensions").setChecked(included);
    await app.willSave(`${included}.svg`);
    await dialog.getByRole("button", { name: "Export", exact: true }).click();
    await expect(dialog).toBeHidden();
    expect(String(await app.written(`${included}.svg`)).includes("Ø6")).toBe(included);
  }
});

test("a click on the wrong sort of shape says so, and keeps what was picked", async ({ sketcher, app }) => {
  await sketcher.openAtHome([
    { kind: "line", from: [0, 0], to: [60, 10] },
    { kind: "line", from: [0, 40], to: [60, 40] },
    { kind: "ellipse", center: [150, 40], majorAxis: [30, 0], ratio: 0.5 },
  ]);
  await expect(freedom(sketcher)).toBeHidden();
  await sketcher.run("Parallel");
  await sketcher.clicks([30, 5], [150, 25]);
  await expect(sketcher.alert("Parallel takes two lines.")).toBeVisible();
  await sketcher.click([30, 40]);
  await expect(freedom(sketcher)).toHaveText("12 degrees of freedom");
  await sketcher.press("d");
  await sketcher.click([150, 25]);
  await expect(sketcher.alert("is dimensioned by its points")).toBeVisible();
  expect(typesOf(await app.saveAs())).toEqual(["parallel"]);
});

test("a dimension is changed from its row in the panel", async ({ sketcher }) => {
  await openExample(sketcher, "plate");
  await sketcher.showPanel("Constraints");
  await sketcher.page.getByRole("button", { name: /^Diameter/ }).dblclick();
  await expect(sketcher.field("Dimension value")).toBeFocused();
  await sketcher.type("d = 8");
  expect((await sketcher.shapes()).slice(1).map(({ radius }) => radius)).toEqual([4, 4, 4, 4]);
});

test("an array too large for constraints says that it has none", async ({ sketcher, app }) => {
  await openExample(sketcher, "plate");
  await sketcher.press("Mod+a");
  await sketcher.run("Linear array");
  await sketcher.set("Columns", 15);
  await sketcher.set("Rows", 14);
  await sketcher.press("Enter");
  await expect(sketcher.page.getByText("The copies have no constraints")).toBeVisible();
  const { shapes, constraints } = await app.saveAs();
  expect([shapes.length, constraints.length]).toEqual([5 * 210, example("plate").constraints.length]);
});
