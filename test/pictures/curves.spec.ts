import { readFileSync } from "node:fs";
import { type Sketcher, test } from "../e2e/support/sketcher.ts";

const COLORS = ["#1f9d8f", "#e07b1a", "#d6457f"];
const layers = COLORS.map((color, i) => ({ id: `l${i}`, name: `Layer ${i + 1}`, color }));
const shifted = (points: number[][], by: number) => points.map(([x, y]) => [x + by, y]);

async function openExample(sketcher: Sketcher, name: string) {
  sketcher.app.write(name, readFileSync(`examples/${name}`));
  await sketcher.app.open(name);
}

async function photograph(
  sketcher: Sketcher,
  name: string,
  clip?: { x: number; y: number; width: number; height: number },
) {
  await sketcher.page.mouse.move(640, 4);
  await sketcher.painted();
  await sketcher.page.screenshot({ path: `docs/images/curves-${name}.png`, clip });
}

/** The middle band of the canvas, for a wide drawing. Dots mark the points. */
async function photographStrip(sketcher: Sketcher, name: string, shapes: any[]) {
  const dots = shapes.flatMap(({ points }) =>
    points.map((center) => ({ kind: "circle", center, radius: 0.8, layer: "main" })),
  );
  await sketcher.open([...shapes, ...dots], { layers: [{ id: "main", name: "Points" }, ...layers] });
  const { left, top, width, height } = await sketcher.view();
  await photograph(sketcher, name, { x: left + 24, y: top + height / 2 - 150, width: width - 24, height: 320 });
}

test("the families on the same points", async ({ sketcher }) => {
  const { points } = JSON.parse(readFileSync("examples/curve-families.batten", "utf8")).shapes[0];
  await sketcher.open([{ kind: "spline", points }]);
  await sketcher.press("Mod+a", "Mod+-");
  await sketcher.field("Show the other kinds").check();
  await sketcher.field("Same curve").scrollIntoViewIfNeeded();
  await photograph(sketcher, "families");
});

test("the three parametrisations", async ({ sketcher }) => {
  const points = [
    [0, 0],
    [30, 44],
    [36, 46],
    [40, 42],
    [75, 0],
  ];
  const splines = ["chord", "centripetal", "uniform"].map((parametrization, i) => ({
    kind: "spline",
    layer: `l${i}`,
    points: shifted(points, 95 * i),
    parametrization,
  }));
  await photographStrip(sketcher, "parameters", splines);
});

test("Lagrange beside a spline", async ({ sketcher }) => {
  const points = Array.from({ length: 11 }, (_, i) => [24 * i, 30 / (1 + (i - 5) ** 2)]);
  await photographStrip(sketcher, "lagrange", [
    { kind: "spline", layer: "l0", points },
    { kind: "lagrange", layer: "l2", points, parametrization: "x" },
  ]);
});

test("levels of subdivision", async ({ sketcher }) => {
  const points = [
    [0, 0],
    [55, 0],
    [55, 28],
    [28, 28],
    [28, 60],
    [0, 60],
  ];
  const stages = [0, 1, 2, undefined].map((levels, i) => ({
    kind: "subdivision",
    layer: "l0",
    points: shifted(points, 72 * i),
    degree: 2,
    closed: true,
    levels,
  }));
  await photographStrip(sketcher, "subdivision", stages);
});

test("formula curves", async ({ sketcher }) => {
  await openExample(sketcher, "formula-curves.batten");
  await sketcher.click([200, 0]);
  await photograph(sketcher, "formulas");
});
