import { readDxf } from "#core/formats/dxf/read.ts";
import { readSvg } from "#core/formats/svg/read.ts";
import { drawingBounds } from "#core/formats/summary.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { sectionOf } from "#core/operations/section.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { execFileSync } from "node:child_process";
import { BATTEN } from "./support/command.ts";
import { buildBracket, buildRib } from "./support/parts.ts";
import { expect, type Sketcher, test } from "./support/sketcher.ts";

const { PI } = Math;
const contoursOf = (drawing) => drawing.shapes.toArray().flatMap((shape) => geometryOf(shape, drawing));
const batten = (...words: string[]) => execFileSync(process.execPath, [BATTEN, ...words]).toString();
const measuredArea = (path: string) => JSON.parse(batten("measure", path, "--json")).region.area;

async function exported(sketcher: Sketcher, name: string) {
  const [dxf, svg] = [await sketcher.export(`${name}.dxf`), await sketcher.export(`${name}.svg`)];
  return [readDxf(Buffer.from(dxf)).drawing, readSvg(Buffer.from(svg)).drawing];
}

test("a bracket with fillets, a slot and a bolt circle is drawn from nothing and exported true", async ({
  sketcher,
  app,
}) => {
  await buildBracket(sketcher);
  const area = 140 * 40 + 70 * 60 - 4 * (100 - 25 * PI) - (300 + 25 * PI) - 144 * PI - 6 * 9 * PI;
  const perimeter = 480 - 6 * (20 - 5 * PI) + (60 + 10 * PI) + 24 * PI + 6 * 6 * PI;
  const [dxf, svg] = await exported(sketcher, "bracket");
  for (const drawing of [dxf, svg]) {
    const [left, bottom, right, top] = drawingBounds(drawing);
    expect([right - left, top - bottom]).toEqual([expect.closeTo(140, 6), expect.closeTo(100, 6)]);
    expect(sectionOf(contoursOf(drawing))).toMatchObject({
      area: expect.closeTo(area, 4),
      perimeter: expect.closeTo(perimeter, 5),
      loops: { length: 9 },
    });
  }
  const bolts = Array.from({ length: 6 }, (_, i) => ({
    radius: 3,
    center: [expect.closeTo(35 + 22 * Math.cos((i * PI) / 3), 8), expect.closeTo(65 + 22 * Math.sin((i * PI) / 3), 8)],
  }));
  expect(dxf.shapes.toArray().filter(({ kind }) => kind === "circle")).toMatchObject([
    { center: [35, 65], radius: 12 },
    ...bolts,
  ]);
  expect(JSON.parse(batten("check", app.path("bracket.dxf"), "--json")).problems).toEqual([]);
  expect(measuredArea("examples/bracket.batten")).toBeCloseTo(area, 6);
});

/** One side of a NACA 2412 of 200 mm from its defining formulas, nose first. */
function foilSide(side: number, count = 1500): number[][] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const x = (1 - Math.cos((PI * i) / count)) / 2;
    const half = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
    const bend = 0.02 / (x < 0.4 ? 0.16 : 0.36);
    const [camber, lean] = [0.02 - bend * (x - 0.4) ** 2, Math.atan(2 * bend * (0.4 - x))];
    return [200 * (x - side * half * Math.sin(lean)), 200 * (camber + side * half * Math.cos(lean))];
  });
}

const FOIL = [...foilSide(1).reverse(), ...foilSide(-1).slice(1)];
const depthOf = ([x, y]: readonly number[]) => Math.min(...FOIL.map(([p, q]) => Math.hypot(p - x, q - y)));

/** Each point moved 1.5 mm along its normal, less those that come too near the other side, with the notch cut. */
function ribArea(): number {
  const inset = FOIL.slice(1, -1)
    .map(([x, y], i) => {
      const [dx, dy] = [FOIL[i + 2][0] - FOIL[i][0], FOIL[i + 2][1] - FOIL[i][1]];
      return [x - (1.5 * dy) / Math.hypot(dx, dy), y + (1.5 * dx) / Math.hypot(dx, dy)];
    })
    .filter((point) => point[0] < 190 && depthOf(point) > 1.499);
  const area = inset.reduce((sum, [x, y], i) => sum + (inset.at(i - 1)![0] * y - inset.at(i - 1)![1] * x) / 2, 0);
  const overNotch = inset.filter(([x, y]) => x > 57 && x < 63 && y > 8);
  const notch = (6 * overNotch.reduce((sum, [, y]) => sum + y - 8, 0)) / overNotch.length;
  return area - notch - PI * (6 ** 2 + 7 ** 2 + 5.5 ** 2 + 3.5 ** 2);
}

test("a wing rib is inset from an airfoil, notched, lightened and exported true", async ({ sketcher, app }) => {
  await buildRib(sketcher);
  const shown = parseFloat(await sketcher.field("Area").innerText());
  expect(Math.abs(shown - ribArea())).toBeLessThan(0.5);

  const [dxf, svg] = await exported(sketcher, "rib");
  for (const drawing of [dxf, svg]) {
    expect(sectionOf(contoursOf(drawing))).toMatchObject({ area: expect.closeTo(shown, 2), loops: { length: 5 } });
  }
  const [outline] = sectionOf(contoursOf(dxf))!.loops;
  const skin = outline.pieces.filter(({ type }) => type === "bezier").map((piece) => depthOf(pointAt(piece, 0.5)));
  expect([Math.min(...skin), Math.max(...skin)]).toEqual([expect.closeTo(1.5, 1), expect.closeTo(1.5, 1)]);
  expect(outline.pieces).toContainEqual({
    type: "line",
    from: [expect.closeTo(63, 8), expect.closeTo(8, 8)],
    to: [expect.closeTo(57, 8), expect.closeTo(8, 8)],
  });

  await app.saveAs("rib.batten");
  expect(measuredArea("examples/wing-rib.batten")).toBeCloseTo(measuredArea(app.path("rib.batten")), 2);
  batten("convert", app.path("rib.batten"), app.path("kerf.dxf"), "--offset", "0.1", "--curves", "arcs");
  const grown = 0.1 * sectionOf(contoursOf(dxf))!.perimeter;
  expect(Math.abs(measuredArea(app.path("kerf.dxf")) - shown - grown)).toBeLessThan(0.5);
  expect(JSON.parse(batten("check", app.path("kerf.dxf"), "--json")).problems).toEqual([]);
});
