import { readDxf } from "#core/formats/dxf/read.ts";
import { drawingBounds } from "#core/formats/summary.ts";
import { readSvg } from "#core/formats/svg/read.ts";
import { readFileSync } from "node:fs";
import { dxfOf, entity, nacaSides, rowsText } from "../unit/core/formats/files.ts";
import { expect, near, type Sketcher, test } from "./support/sketcher.ts";

const [upper, lower] = nacaSides(40, 0.02);
const AIRFOIL = `NACA 2412\n${rowsText([...upper.toReversed(), ...lower.slice(1)])}`;
const WAVE = {
  kind: "spline",
  points: [
    [0, 0],
    [30, 25],
    [70, -10],
    [120, 20],
  ],
};
const HOLE = { kind: "circle", center: [60, 40], radius: 8 };

const dialogOf = (sketcher: Sketcher) => sketcher.page.getByRole("dialog");
const inDialog = (sketcher: Sketcher, label: string) => dialogOf(sketcher).getByLabel(label, { exact: true });
const settled = (sketcher: Sketcher) => expect(dialogOf(sketcher).locator("[aria-busy=false]")).toBeVisible();

async function startImport(sketcher: Sketcher, name: string, content: string | Uint8Array) {
  sketcher.app.write(name, content);
  await sketcher.app.willOpen(name);
  await sketcher.press("Mod+i");
  await expect(dialogOf(sketcher)).toContainText(`Import ${name}`);
}

async function finish(sketcher: Sketcher, action: string) {
  await dialogOf(sketcher).getByRole("button", { name: action, exact: true }).click();
  await expect(dialogOf(sketcher)).toBeHidden();
}

async function exportAs(sketcher: Sketcher, name: string) {
  await sketcher.app.willSave(name);
  await finish(sketcher, "Export");
  return sketcher.app.written(name);
}

async function openExport(sketcher: Sketcher, preset: string) {
  await sketcher.press("Mod+e");
  await inDialog(sketcher, "For").selectOption({ label: preset });
}

test("an airfoil at a 200 mm chord, with a spar hole on a second layer, goes out as a DXF and an SVG of 200 mm", async ({
  sketcher,
  app,
}) => {
  await startImport(sketcher, "naca2412.dat", AIRFOIL);
  await expect(inDialog(sketcher, "Found")).toHaveText("Airfoil in Selig order, 79 points");
  await expect(dialogOf(sketcher).getByRole("textbox", { name: "Chord" })).toBeFocused();
  await sketcher.type("200");
  await expect(dialogOf(sketcher)).toBeHidden();

  await sketcher.run("Add layer");
  await sketcher.press("Escape", "c");
  await sketcher.type("60,4", "6");
  await sketcher.press("Escape");
  const { shapes, layers } = await app.saveAs("rib.batten");
  expect(layers.map((layer) => layer.name)).toEqual(["Airfoil", "Layer 2"]);
  expect(shapes.map((shape) => shape.kind)).toEqual(["spline", "line", "circle"]);
  expect(shapes[0].points).toHaveLength(79);
  expect(shapes[2].layer).not.toBe(shapes[0].layer);

  await openExport(sketcher, "CAD");
  await expect(inDialog(sketcher, "Contents")).toContainText("1 SPLINE");
  await expect(inDialog(sketcher, "Greatest deviation")).toHaveText("None: the curves are exact");
  const dxf = await exportAs(sketcher, "rib.dxf");
  await openExport(sketcher, "Inkscape or a craft cutter");
  const svg = await exportAs(sketcher, "rib.svg");
  for (const { drawing } of [readDxf(dxf), readSvg(svg)]) {
    const [left, , right] = drawingBounds(drawing);
    expect(right - left).toBeCloseTo(200, 1);
    expect(drawing.layers).toHaveLength(2);
    expect(drawing.shapes.toArray().find((shape) => shape.kind === "circle")).toMatchObject({
      radius: expect.closeTo(6, 9),
    });
  }

  // The browser's own reading of the SVG: 96 pixels are an inch.
  const pixels = await app.page.evaluate((text) => {
    const page = document.body.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
    const { width } = page.querySelector("path")!.getBoundingClientRect();
    page.remove();
    return width;
  }, svg.toString());
  expect((pixels * 25.4) / 96).toBeCloseTo(200, 1);
});

test("a DXF shows its size, unit and what is left out, takes another unit, and is one undo step", async ({
  sketcher,
}) => {
  await sketcher.open([HOLE]);
  const plate = dxfOf([
    entity("LINE", 10, 0, 20, 0, 11, 4, 21, 2),
    entity("TEXT", 1, "a"),
    entity("TEXT", 1, "b"),
    entity("CIRCLE", 10, 0, 20, 0, 40, 0),
  ]);
  await startImport(sketcher, "plate.DXF", plate);
  await expect(inDialog(sketcher, "Size")).toHaveText("4 × 2 mm");
  await expect(dialogOf(sketcher)).toContainText("Read as millimetres, which is assumed.");
  await expect(inDialog(sketcher, "Left out")).toHaveText("1 CIRCLE, 2 TEXT");
  await expect(inDialog(sketcher, "Warnings")).toContainText("CIRCLE left out: its radius is 0");
  await inDialog(sketcher, "File's unit").selectOption("in");
  await expect(inDialog(sketcher, "Size")).toHaveText("4 × 2 in (101.6 × 50.8 mm)");
  await finish(sketcher, "Import");
  expect(await sketcher.shapes()).toMatchObject([HOLE, { kind: "line", to: [101.6, 50.8] }]);
  await sketcher.undo();
  expect(await sketcher.shapes()).toMatchObject([HOLE]);
});

test("a dropped SVG in pixels opens at the dpi that the user gives", async ({ sketcher, app }) => {
  app.write(
    "tag.svg",
    '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300"><rect width="288" height="144"/></svg>',
  );
  await app.drop("tag.svg");
  await expect(inDialog(sketcher, "Size")).toHaveText("76.2 × 38.1 mm");
  await inDialog(sketcher, "Pixels per inch").fill("72");
  await sketcher.press("Tab");
  await expect(inDialog(sketcher, "Size")).toHaveText("101.6 × 50.8 mm");
  await finish(sketcher, "Open");
  await expect.poll(app.title).toContain("tag");
  const [{ points }] = await sketcher.shapes();
  expect(points[1][0] - points[0][0]).toBeCloseTo(101.6, 9);
});

test("a table's columns, scale and kind of curve are the user's to pick", async ({ sketcher }) => {
  await startImport(sketcher, "cam.csv", "angle;inner;outer\n0;1,5;2\n10;2,5;7\n30;2;3\n");
  await expect(inDialog(sketcher, "Warnings")).toContainText("Columns 1 (angle) and 2 (inner) are taken for x and y");
  await inDialog(sketcher, "Y column").selectOption({ label: "outer" });
  await inDialog(sketcher, "Curve").selectOption("polyline");
  await inDialog(sketcher, "Closed").check();
  await inDialog(sketcher, "Scale").fill("2");
  await finish(sketcher, "Import");
  expect(await sketcher.shapes()).toMatchObject([
    {
      kind: "polyline",
      closed: true,
      points: [
        [0, 4],
        [20, 14],
        [60, 6],
      ],
    },
  ]);
});

test("a broken file gets one sentence, and the drawing stays", async ({ sketcher }) => {
  await sketcher.open([HOLE]);
  await startImport(sketcher, "cam.csv", "x,y\n0,0\n10,2O\n30,5\n");
  await expect(sketcher.alert('Line 3: "2O" is not a number.')).toBeVisible();
  await expect(dialogOf(sketcher).getByRole("button", { name: "Import" })).toBeDisabled();
  await finish(sketcher, "Cancel");
  expect(await sketcher.shapes()).toMatchObject([HOLE]);
});

test("a large file shows progress, and Cancel ends the reading", async ({ sketcher, app }) => {
  const grid = entity("INSERT", 2, "B", 70, 1000, 71, 900, 44, 2, 45, 2);
  await startImport(sketcher, "grid.dxf", dxfOf([grid], { blocks: { B: [entity("CIRCLE", 10, 0, 20, 0, 40, 0.5)] } }));
  await expect(dialogOf(sketcher).getByRole("progressbar", { name: "Reading" })).toBeVisible();
  await finish(sketcher, "Cancel");
  await expect.poll(() => app.page.workers().length).toBe(0);
  expect(await sketcher.shapes()).toEqual([]);
});

test("each preset writes its form of DXF, and shows a measured deviation within its tolerance", async ({
  sketcher,
}) => {
  await sketcher.open([WAVE]);
  for (const [preset, version, type, tolerance, bulges] of [
    ["Laser or plasma", "AC1021", "LWPOLYLINE", 0.01, true],
    ["Mill", "AC1021", "LWPOLYLINE", 0.001, true],
    ["Older machine", "AC1009", "POLYLINE", 0.02, false],
  ] as const) {
    await openExport(sketcher, preset);
    await settled(sketcher);
    await expect(inDialog(sketcher, "Contents")).toContainText(`1 ${type};`);
    await expect(inDialog(sketcher, "Greatest deviation")).toContainText("mm, measured");
    const deviation = parseFloat(await inDialog(sketcher, "Greatest deviation").innerText());
    expect(deviation).toBeLessThanOrEqual(tolerance);
    expect(deviation).toBeGreaterThan(tolerance / 5);
    const file = await exportAs(sketcher, `${preset}.dxf`);
    expect(file.toString()).toContain(version);
    expect(
      readDxf(file)
        .drawing.shapes.toArray()
        .map((shape) => "bulges" in shape),
    ).toEqual([bulges]);
  }
});

test("a kerf grows the part by half its width, is repeated, and is not remembered", async ({ sketcher, app }) => {
  await sketcher.open([{ ...HOLE, radius: 30 }, HOLE, { kind: "line", from: [45, 20], to: [75, 20] }]);
  await openExport(sketcher, "CAD");
  await inDialog(sketcher, "Kerf").fill("0.4");
  await sketcher.press("Tab");
  await expect(inDialog(sketcher, "Size")).toHaveText("60.4 × 60.4 mm");
  await expect(inDialog(sketcher, "Warnings")).toContainText("1 open curve had no inside");
  await exportAs(sketcher, "washer.dxf");
  const written = () => readDxf(readFileSync(app.path("washer.dxf"))).drawing.shapes.toArray();
  expect(written()).toMatchObject(near([{ radius: 30.2 }, { radius: 7.8 }, { from: [45, 20] }]));

  await sketcher.click([68, 40]);
  await sketcher.set("Radius", 11);
  await sketcher.press("Mod+Shift+e");
  await expect.poll(written).toMatchObject(near([{ radius: 30.2 }, { radius: 10.8 }, {}]));
  await expect(sketcher.page.getByText("1 open curve had no inside")).toBeVisible();
  expect(await sketcher.shapes()).toMatchObject([{ radius: 30 }, { radius: 11 }, {}]);
  await sketcher.press("Mod+e");
  await expect(inDialog(sketcher, "Kerf")).toHaveValue("0");
});

test("the dialog says that 3D objects are left out, and leads to their own export", async ({ sketcher }) => {
  const net = [0, 1].map((x) => [0, 1].map((y) => [x, y, 0]));
  await sketcher.open([HOLE], {
    models: [{ id: "m", kind: "surface", levels: 1, net, degree: [1, 1], closed: [false, false] }],
  });
  await openExport(sketcher, "CAD");
  await expect(inDialog(sketcher, "Warnings")).toHaveText("It leaves out the 3D object: Export 3D writes it.");
  await dialogOf(sketcher).getByRole("button", { name: "Export 3D…" }).click();
  await expect(dialogOf(sketcher)).toHaveAccessibleName("Export 3D");
  await finish(sketcher, "Cancel");
  await sketcher.canvas.press("ControlOrMeta+a");
  await sketcher.press("Delete", "Mod+e");
  await expect(dialogOf(sketcher)).toHaveAccessibleName("Export 3D");
});

test("a template is tiled, and points are written at the spacing asked for", async ({ sketcher }) => {
  await sketcher.open([{ kind: "line", from: [0, 0], to: [600, 0] }]);
  await openExport(sketcher, "Paper template");
  await expect(inDialog(sketcher, "Contents")).toHaveText("3 sheets");
  expect((await exportAs(sketcher, "line.pdf")).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(3);
  await openExport(sketcher, "Spreadsheet");
  await inDialog(sketcher, "Spacing").fill("200");
  expect((await exportAs(sketcher, "line.csv")).toString()).toBe("x (mm),y (mm)\n0,0\n200,0\n400,0\n600,0\n");
});

test("one key repeats the last export of the selection, but never for another drawing", async ({ sketcher, app }) => {
  await sketcher.open([WAVE, HOLE]);
  await sketcher.click([68, 40]);
  await openExport(sketcher, "CAD");
  await dialogOf(sketcher).getByRole("radio", { name: "Selection" }).check();
  await exportAs(sketcher, "hole.dxf");
  const written = () => readDxf(readFileSync(app.path("hole.dxf"))).drawing.shapes.toArray();
  expect(written()).toMatchObject([HOLE]);

  await sketcher.set("Radius", 11);
  await sketcher.press("Mod+Shift+e");
  await expect.poll(written).toMatchObject([{ ...HOLE, radius: 11 }]);

  await app.saveAs();
  await sketcher.open([WAVE]);
  await sketcher.press("Mod+Shift+e");
  await expect(sketcher.page.getByRole("dialog", { name: "Export" })).toBeVisible();
  expect(written()).toMatchObject([{ radius: 11 }]);
});
