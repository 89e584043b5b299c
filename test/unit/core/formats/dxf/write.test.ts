import { createLayer } from "#core/drawing/drawing.ts";
import { legalLayerNames } from "#core/formats/dxf/layer-names.ts";
import { writeDxf } from "#core/formats/dxf/write.ts";
import type { ExportOptions } from "#core/formats/options.ts";
import { parseModel } from "#core/surfaces/schema.ts";
import { expect, test } from "vitest";
import { drawingOf, near } from "../measures.ts";

/** The file's records, each with the values under each group code. */
function recordsOf(data: Uint8Array) {
  const lines = new TextDecoder().decode(data).split("\n");
  const records: Record<string, any>[] = [];
  for (let i = 0; i + 1 < lines.length; i += 2) {
    if (Number(lines[i]) === 0) records.push({ type: lines[i + 1] });
    else (records.at(-1)![Number(lines[i])] ??= []).push(lines[i + 1]);
  }
  return records;
}

function entitiesOf(shapes: object[], options: ExportOptions = {}) {
  const records = recordsOf(writeDxf(drawingOf(shapes), options).data);
  const rest = records.slice(records.findIndex((record) => record[2]?.[0] === "ENTITIES") + 1);
  return rest.slice(
    0,
    rest.findIndex(({ type }) => type === "ENDSEC"),
  );
}

const numbers = (record: Record<string, any>, ...codes: number[]) => codes.flatMap((code) => record[code]).map(Number);
const LINE = { kind: "line", from: [0, 0], to: [25.4, 1 / 3] };
const POINTS = [
  [0, 0],
  [10, 20],
  [30, 25],
  [50, 0],
  [70, 10],
  [90, 0],
];

test("the file has every table, distinct handles below its seed, and owners that exist", () => {
  const records = recordsOf(writeDxf(drawingOf([LINE, { kind: "spline", points: POINTS }])).data);
  const tables = records.filter(({ type }) => type === "TABLE").map((table) => table[2][0]);
  expect(tables).toEqual("VPORT LTYPE LAYER STYLE VIEW UCS APPID DIMSTYLE BLOCK_RECORD".split(" "));
  const [header, ...rest] = records;
  const handles = rest.flatMap((record) => record[5] ?? record[105] ?? []);
  expect(new Set(handles).size).toBe(handles.length);
  expect(Math.max(...handles.map((handle) => parseInt(handle, 16)))).toBeLessThan(parseInt(header[5][0], 16));
  const pointers = rest.flatMap((record) => [330, 340, 350, 390].flatMap((code) => record[code] ?? []));
  expect(pointers.filter((pointer) => pointer !== "0" && !handles.includes(pointer))).toEqual([]);
});

test("lengths are in the units asked for, with twelve decimals", () => {
  expect(entitiesOf([LINE], { units: "in" })[0]).toMatchObject({ 11: ["1"], 21: ["0.01312335958"] });
  expect(entitiesOf([LINE], { units: "m" })[0][21]).toEqual(["0.000333333333"]);
});

test("a clockwise arc and a tall ellipse are turned into DXF's forms", () => {
  const [arc, ellipse] = entitiesOf([
    { kind: "arc", center: [0, 0], radius: 5, startAngle: 30, sweep: -90 },
    { kind: "ellipse", center: [0, 0], majorAxis: [2, 0], ratio: 3, startAngle: 90, sweep: 90 },
  ]);
  expect(numbers(arc, 50, 51)).toEqual(near([300, 30]));
  expect(numbers(ellipse, 11, 21, 40, 41, 42)).toEqual(near([0, 6, 1 / 3, 0, Math.PI / 2]));
});

test("exact keeps a NURBS's degree, knots and weights, and cubic has none but cubics", () => {
  const nurbs = {
    kind: "bspline",
    points: POINTS,
    degree: 4,
    weights: [1, 2, 1, 3, 1, 1],
    knots: [0, 0, 0, 0, 0, 0.3, 1, 1, 1, 1, 1],
  };
  const [exact] = entitiesOf([nurbs], { curves: "exact" });
  expect(numbers(exact, 71, 40, 41, 10)).toEqual(
    near([4, ...nurbs.knots, ...nurbs.weights, ...POINTS.map(([x]) => x)]),
  );
  expect(entitiesOf([nurbs]).map((spline) => [spline.type, spline[71], spline[41]])).toEqual([
    ["SPLINE", ["3"], undefined],
  ]);
  const high = { kind: "bezier", points: Array.from({ length: 13 }, (_, i) => [i, (i * i) % 5]) };
  expect(entitiesOf([high], { curves: "exact" })[0][71]).toEqual(["3"]);
});

test("arcs and lines join a layer's contour into one polyline, and R12 holds nothing newer", () => {
  const profile = [
    { kind: "spline", points: POINTS },
    { kind: "line", from: [0, 0], to: [90, 0] },
  ];
  expect(entitiesOf(profile, { curves: "arcs" })).toMatchObject([
    { type: "LWPOLYLINE", 70: ["1"], 42: expect.anything() },
  ]);
  expect(entitiesOf(profile, { curves: "lines" }).map((polyline) => polyline[42])).toEqual([undefined]);
  const old = entitiesOf([...profile, { kind: "ellipse", center: [0, 50], majorAxis: [9, 0], ratio: 0.5 }], {
    dxf: "r12",
  });
  expect(new Set(old.map(({ type }) => type))).toEqual(new Set(["POLYLINE", "VERTEX", "SEQEND"]));
  expect(old.filter((record) => record[100] || record[330])).toEqual([]);
});

test("hidden layers and construction shapes are left out, and colours kept", () => {
  const layers = [createLayer("main", "Cut", "#f01005"), { ...createLayer("off", "Off"), visible: false }];
  const { data, counts } = writeDxf(
    drawingOf([LINE, { ...LINE, layer: "off" }, { ...LINE, construction: true }], { layers }),
  );
  expect(counts).toEqual({ LINE: 1 });
  expect(recordsOf(data).filter(({ type }) => type === "LAYER")).toMatchObject([
    { 2: ["0"] },
    { 2: ["Cut"], 62: ["1"], 420: [`${0xf01005}`] },
  ]);
});

test("layer names are made legal and stay distinct", () => {
  expect(legalLayerNames(["a/b", "a_b", "A_B", "x\n0\nEOF", " ", "刀"], "r2007")).toEqual([
    "a_b_3",
    "a_b",
    "A_B_2",
    "x_0_EOF",
    "Layer",
    "刀",
  ]);
  const long = "Découpe extérieure de la nervure";
  expect(legalLayerNames([long, long], "r12")).toEqual([
    "DECOUPE_EXTERIEURE_DE_LA_NERVUR",
    "DECOUPE_EXTERIEURE_DE_LA_NERV_2",
  ]);
});

test("a space curve is a SPLINE that is not flagged planar, or a 3D polyline, on a layer of its name", () => {
  const models = [
    parseModel({
      id: "m",
      kind: "bezier",
      name: "Wire",
      points: [
        [1, 0, 2],
        [3, 1, 4],
        [4, 2, 9],
        [6, 0, 8],
      ],
    }),
  ];
  const [splines, lines] = (["cubic", "lines"] as const).map((curves) =>
    recordsOf(writeDxf(drawingOf([], { models }), { curves }).data),
  );
  expect(splines.find(({ type }) => type === "SPLINE")).toMatchObject({
    8: ["Wire"],
    70: ["0"],
    30: ["2", "4", "9", "8"],
  });
  expect(lines.findLast(({ type }) => type === "VERTEX")).toMatchObject({ 10: ["6"], 30: ["8"], 70: ["32"] });
});
