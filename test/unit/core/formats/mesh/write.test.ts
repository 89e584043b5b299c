import { describe, expect, it } from "vitest";
import { createDrawing } from "#core/drawing/drawing.ts";
import { exportedCurves, exportObj, exportStl } from "#core/formats/mesh/write.ts";
import { deBoor } from "#core/geometry/bspline.ts";
import { STARTERS } from "#core/surfaces/starters.ts";
import { airfoil, circle, lofted, modelOf, polygon, revolved, square } from "../../surfaces/support.ts";
import { inspectStl } from "./stl-reader.ts";

const holding = (...models) => createDrawing({ models });
const stlOf = (model, options = {}) => inspectStl(exportStl(holding(model), options).data);
const objRows = (drawing, options = {}) =>
  new TextDecoder()
    .decode(exportObj(drawing, options).data)
    .split("\n")
    .map((line) => line.split(" "));

function expectSolid(model, volume: number, share: number, euler = 2) {
  const stl = stlOf(model);
  expect(stl).toMatchObject({ leaks: 0, wrongNormals: 0, euler });
  expect(Math.abs(stl.volume / volume - 1)).toBeLessThan(share);
}

describe("STL", () => {
  it("holds a watertight torus of the right volume", () => {
    expectSolid(revolved(circle(10, [30, 0]), {}, { levels: 2 }).surface, 2 * Math.PI ** 2 * 30 * 100, 3e-3, 0);
  });

  it("faces outward however the net is wound or turned", () => {
    const tube = modelOf({ ...STARTERS.tube(), caps: true, levels: 4 });
    const turned = { ...tube, net: tube.net[0].map((_, j) => tube.net.map((row) => row[j])), closed: [true, false] };
    const far = { ...tube, net: tube.net.map((row) => row.map(([x, y, z]) => [x + 900, y, z - 500])) };
    for (const model of [tube, turned, far].flatMap((one) => [one, { ...one, net: one.net.toReversed() }])) {
      expectSolid(model, Math.PI * 625 * 100, 3e-3);
    }
  });

  it("leaves a tube open without caps, still facing outward", () => {
    const tube = modelOf(STARTERS.tube());
    expect(stlOf(tube).leaks).toBe(2 * 8 * 2 ** 3);
    expect(stlOf(tube).volume).toBeGreaterThan(0);
    expect(stlOf(tube, { caps: true }).leaks).toBe(0);
  });

  it("caps profiles with corners and hollows", () => {
    const ell = polygon(0, 0, 30, 0, 30, 10, 10, 10, 10, 30, 0, 30);
    expectSolid(lofted([ell, ell], [0, 10], {}, { caps: true, levels: 1 }).surface, 5000, 1e-6);
    expectSolid(lofted([square(10), square(5)], [0, 30], {}, { caps: true, levels: 1 }).surface, 7000, 1e-6);
    const wing = lofted([airfoil(200), airfoil(100)], [0, 300], {}, { caps: true, levels: 4 }).surface;
    expectSolid(wing, 0.0817 * 100 * (200 ** 2 + 200 * 100 + 100 ** 2), 2e-3);
  });

  it("closes a profile that ends on the axis, and a part turn", () => {
    const half = { kind: "arc", center: [0, 0], radius: 20, startAngle: -90, sweep: 180 };
    for (const caps of [false, true])
      expectSolid(revolved(half, {}, { caps, levels: 2 }).surface, (4 / 3) * Math.PI * 8000, 3e-3);
    const ring = polygon(10, 0, 20, 0, 20, 5, 10, 5);
    expectSolid(revolved(ring, { sweep: 90 }, { caps: true, levels: 2 }).surface, (Math.PI * 300 * 5) / 4, 1e-3);
  });

  it("is in the units asked for, and not mistaken for text", () => {
    const tube = modelOf({ ...STARTERS.tube(), caps: true });
    expect(stlOf(tube, { units: "in" }).volume * 25.4 ** 3).toBeCloseTo(stlOf(tube).volume, 0);
    expect(new TextDecoder().decode(exportStl(holding(tube), {}).data.subarray(0, 5))).not.toBe("solid");
  });

  it("says when there is nothing to write, and what it leaves out", () => {
    const helix = modelOf(STARTERS.helix());
    expect(() => exportStl(holding(helix), {})).toThrow("no surface");
    expect(exportStl(holding(helix, modelOf(STARTERS.patch())), {}).warnings).toHaveLength(1);
    expect(() => exportObj(holding({ ...helix, hidden: true }), {})).toThrow("no surface or space curve");
  });
});

describe("OBJ", () => {
  it("shares both seams of a torus", () => {
    const rows = objRows(holding(modelOf({ ...STARTERS.torus(), levels: 1 })));
    const faces = rows.filter(([key]) => key === "f").map((row) => row.slice(1));
    expect(rows.filter(([key]) => key === "v")).toHaveLength(16 * 12);
    expect(faces.map((face) => face.length)).toEqual(new Array(16 * 12).fill(4));
    const edges = new Set(faces.flatMap((face) => face.map((from, i) => `${from} ${face[(i + 1) % 4]}`)));
    expect([...edges].filter((edge) => edges.has(edge.split(" ").reverse().join(" ")))).toHaveLength(4 * 16 * 12);
  });

  it("numbers a curve's vertices after a surface's, and keeps names on one line", () => {
    const line = modelOf({
      kind: "bezier",
      name: "a b\nv 1 1 1 #\\",
      points: [
        [0, 0, 0],
        [10, 20, 30],
      ],
    });
    const rows = objRows(holding(line, modelOf({ ...STARTERS.patch(), levels: 0 })), { units: "cm" });
    expect(rows.slice(-5, -1).map((row) => row.join(" "))).toEqual(["o a_b_v_1_1_1_", "v 0 0 0", "v 1 2 3", "l 26 27"]);
  });
});

describe("space curves for DXF and CSV", () => {
  const offHelix = ([x, y, z]) =>
    Math.hypot(x - 20 * Math.cos((z * Math.PI) / 6), y - 20 * Math.sin((z * Math.PI) / 6));

  it.each([0.1, 0.001, 1e-5])("keep a helix within %f mm", (tolerance) => {
    const [curve] = exportedCurves(holding(modelOf(STARTERS.helix())), tolerance);
    const spline = curve.spline();
    expect(spline.knots).toHaveLength(spline.points.length + 4);
    for (let i = 0; i <= 997; i++) expect(offHelix(deBoor(spline, (10 * Math.PI * i) / 997))).toBeLessThan(tolerance);
    const points = curve.points();
    expect(points.at(-1)![2]).toBeCloseTo(60, 10);
    const sags = points.slice(1).map(([x, y], i) => 20 - Math.hypot((x + points[i][0]) / 2, (y + points[i][1]) / 2));
    expect(Math.max(...sags)).toBeLessThan(tolerance);
    expect(Math.max(...sags)).toBeGreaterThan(tolerance / 3);
  });

  it("name the model whose formula fails", () => {
    const [curve] = exportedCurves(holding(modelOf({ ...STARTERS.parametric(), z: "k * t" })));
    expect(curve.points).toThrow('model "Formula curve": z(t): the name "k" is unknown');
  });
});
