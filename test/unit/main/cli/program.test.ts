import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../../../main/cli/program.ts";
import { dxfOf, entity } from "../../core/formats/files.ts";
import { near } from "../../core/formats/measures.ts";
import { scratchFolder } from "../scratch.ts";

async function batten(...words: string[]) {
  const said = { out: "", error: "" };
  const status = await run(words, { out: (text) => (said.out += text), error: (text) => (said.error += text) });
  return { status, ...said };
}

function file(name: string, content: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

function project(shapes: object[], fields: object = {}) {
  const layers = [
    { id: "a", name: "Cut" },
    { id: "b", name: "Off", visible: false },
  ];
  const placed = shapes.map((shape, i) => ({ id: `s${i}`, layer: "a", ...shape }));
  return file("in.batten", JSON.stringify({ format: "batten", version: 1, layers, shapes: placed, ...fields }));
}

const measured = async (...words: string[]) => JSON.parse((await batten("measure", "--json", ...words)).out);
const PLATE = {
  kind: "polyline",
  points: [
    [0, 0],
    [40, 0],
    [40, 20],
    [0, 20],
  ],
  closed: true,
};

test("measure covers hidden layers, leaves out construction shapes, and takes a loop inside another for a hole", async () => {
  const hole = { kind: "circle", center: [20, 10], radius: 5, layer: "b" };
  expect(await measured(project([PLATE, hole, { ...hole, radius: 99, construction: true }]))).toEqual({
    shapes: [
      { id: "s0", kind: "polyline", layer: "Cut", closed: true, length: 120, bounds: [0, 0, 40, 20] },
      { id: "s1", kind: "circle", layer: "Off", closed: true, length: near(10 * Math.PI), bounds: [15, 5, 25, 15] },
    ],
    length: near(120 + 10 * Math.PI),
    bounds: [0, 0, 40, 20],
    region: {
      area: near(800 - 25 * Math.PI),
      centroid: near([20, 10]),
      ixx: near((40 * 20 ** 3) / 12 - (625 * Math.PI) / 4, 6),
      iyy: near((20 * 40 ** 3) / 12 - (625 * Math.PI) / 4, 6),
      ixy: near(0, 6),
    },
    skipped: {},
  });
  expect(await measured(project([]))).toMatchObject({ length: 0, bounds: null, region: null });
  expect((await batten("measure", project([PLATE]), "--units", "CM")).out).toMatch(/Size +4 × 2 cm\n.*Area +8 cm²/s);
});

test("convert says the size it found on standard output, and what it left out on standard error", async () => {
  const source = file(
    "IN.DXF",
    dxfOf([entity("LINE", 10, 0, 20, 0, 11, 2, 21, 1), entity("TEXT")], { header: [9, "$INSUNITS", 70, 1] }),
  );
  const target = file("OUT.Batten", "");
  expect(await batten("convert", source, target, "--chord", "9")).toEqual({
    status: 0,
    out: `${source}: 2 × 1 in (50.8 × 25.4 mm), read as inches, as the file states\n`,
    error: `batten: ${source}: --chord does nothing for a .dxf file\nbatten: ${source}: left out 1 TEXT\n`,
  });
  expect(JSON.parse(readFileSync(target, "utf8"))).toMatchObject({ units: "in", shapes: [{ to: [50.8, 25.4] }] });
});

test("a table takes its unit, scale, columns and kind from the flags", async () => {
  const flags = ["--input-units", "cm", "--scale", "2", "--columns", "2,1", "--kind", "polyline", "--closed"];
  expect(await measured(file("t.txt", "0 0\n3 0\n3 4\n"), ...flags)).toMatchObject({
    length: 240,
    bounds: [0, 0, 80, 60],
  });
});

test("--offset takes a negative distance, and --set a parameter", async () => {
  expect((await measured(project([PLATE]), "--offset", "-1")).bounds).toEqual(near([1, 1, 39, 19]));
  const ramp = project([{ kind: "explicit", y: "k*x", range: [0, 3] }], { parameters: { k: "0" } });
  expect((await measured(ramp, "--set", "k=9", "--set", "k=4/3")).length).toBeCloseTo(5, 6);
  expect(await batten("measure", ramp, "--set", "depth=1")).toMatchObject({
    status: 1,
    error: expect.stringContaining('"depth"'),
  });
});

test("check exits with 3 if it finds problems", async () => {
  expect(await batten("check", project([PLATE]))).toEqual({ status: 0, out: "No problems found.\n", error: "" });
  const gapped = project([{ ...PLATE, points: [...PLATE.points, [0, 0.2]], closed: false }]);
  expect(await batten("check", gapped)).toMatchObject({
    status: 3,
    out: "Gap of 0.2 mm at 0, 0.1 mm (s0)\n1 problem found.\n",
  });
  expect(JSON.parse((await batten("check", gapped, "--json")).out)).toEqual({
    problems: [{ type: "gap", at: near([0, 0.1]), shapes: ["s0"] }],
  });
});

test("bad input is one line that names the file, the place and the cause, and OUT is untouched", async () => {
  const [source, target] = [file("in.csv", "x,y\n0,0\n1,\x1b2O\n2,0\n"), file("out.dxf", "earlier work")];
  expect(await batten("convert", source, target)).toEqual({
    status: 1,
    out: "",
    error: `batten: ${source}: line 3: "\\u001b2O" is not a number\n`,
  });
  expect(readFileSync(target, "utf8")).toBe("earlier work");
  expect(await batten("measure", join(scratchFolder(), "lost.svg"))).toMatchObject({
    status: 1,
    error: expect.stringContaining("lost.svg"),
  });
});

test("a file past the size limit is refused unread", async () => {
  const source = file("big.dxf", "");
  truncateSync(source, 256 * 2 ** 20 + 1);
  expect(await batten("measure", source)).toMatchObject({ status: 1, error: expect.stringContaining("256 MB") });
});

test.each([
  "convert in.dxf",
  "convert in.dxf out.step",
  "convert in.dxf out.dxf --curves round",
  "convert in.dxf out.dxf --tolerance 0",
  "measure in.dxf --frobnicate",
  "measure in.dxf --set width",
  "measure in.dat --chord 1 --scale 2",
  "conver in.dxf out.dxf",
  "--port x",
])("batten %s is bad usage", async (line) => {
  expect(await batten(...line.split(" "))).toMatchObject({
    status: 2,
    out: "",
    error: expect.stringMatching(/^batten: .*\n$/),
  });
});

test("help and the version are no fault", async () => {
  expect(await batten("convert", "--help")).toMatchObject({ status: 0, out: expect.stringContaining("--curves") });
  expect(await batten("--version")).toMatchObject({ status: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});
