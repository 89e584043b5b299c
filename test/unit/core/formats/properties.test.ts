import { InputError } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { measureExport } from "#core/formats/fidelity.ts";
import type { ExportOptions, InputFormat } from "#core/formats/options.ts";
import { readDrawing } from "#core/formats/read.ts";
import { writeDrawing } from "#core/formats/write.ts";
import { greatestDistance } from "#core/geometry/deviation.ts";
import { UNITS } from "#core/units.ts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf, dxfOf, entity, nacaSides, rowsText, svgOf } from "./files.ts";
import { contoursOf, drawingOf, lengthOf } from "./measures.ts";

const between = (least: number, most: number) =>
  fc.integer({ min: 1000 * least, max: 1000 * most }).map((value) => value / 1000);
const point = fc.tuple(between(-50, 50), between(-50, 50));
const points = (count: number) =>
  fc
    .array(fc.tuple(between(0, 15), between(-20, 20)), { minLength: count, maxLength: count })
    .map((list) => list.map(([x, y], i) => [20 * i + x, y]));
const sweep = fc.tuple(between(1, 360), fc.constantFrom(1, -1)).map(([size, side]) => size * side);
const shape = (kind: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(fields).map((values) => ({ kind, ...values }));
const five = (values: fc.Arbitrary<number>) => fc.array(values, { minLength: 5, maxLength: 5 });

const anyShape = fc.oneof(
  points(2).map(([from, to]) => ({ kind: "line", from, to })),
  shape("circle", { center: point, radius: between(1, 40) }),
  shape("arc", { center: point, radius: between(1, 40), startAngle: between(-360, 360), sweep }),
  shape("ellipse", {
    center: point,
    majorAxis: fc.tuple(between(1, 30), between(-30, 30)),
    ratio: between(0.1, 3),
    startAngle: between(0, 360),
    sweep,
  }),
  shape("polyline", {
    points: points(5),
    bulges: five(fc.oneof(fc.constant(0), between(-3, 3))),
    closed: fc.boolean(),
  }),
  shape("spline", { points: points(5), closed: fc.boolean() }),
  shape("bezier", { points: points(5), weights: five(between(0.5, 3)) }),
  shape("bspline", { points: points(6), degree: fc.integer({ min: 1, max: 5 }), closed: fc.boolean() }),
);

test.each<["dxf" | "svg", ExportOptions]>([
  ["dxf", { curves: "cubic" }],
  ["dxf", { curves: "exact" }],
  ["dxf", { curves: "arcs" }],
  ["dxf", { curves: "lines", dxf: "r12" }],
  ["svg", {}],
])("export as %s %j, then import, keeps the geometry in place", async (format, form) => {
  const tolerance = 0.02;
  const keeps = fc.asyncProperty(anyShape, fc.constantFrom(...UNITS), async (recipe, units) => {
    const drawing = drawingOf([recipe]);
    const { data } = await writeDrawing(drawing, format, { ...form, tolerance, units });
    const back = await readDrawing(data, format);
    const conic = !("points" in recipe) && !["arcs", "lines"].includes(form.curves!);
    const { distance } = greatestDistance(contoursOf(drawing), contoursOf(back.drawing));
    expect(distance).toBeLessThan(conic || form.curves === "exact" ? 1e-6 : tolerance + 1e-6);
    expect(back.warnings).toEqual([]);
  });
  await fc.assert(keeps, { numRuns: 40 });
});

test("the measured deviation is that of the chords of a circle", async () => {
  const drawing = drawingOf([{ kind: "circle", center: [0, 0], radius: 10 }]);
  const options = { curves: "lines", tolerance: 0.1 } as const;
  const [polygon] = contoursOf((await readDrawing((await writeDrawing(drawing, "dxf", options)).data, "dxf")).drawing);
  expect(await measureExport(drawing, "dxf", options)).toBeCloseTo(
    10 * (1 - Math.cos(Math.PI / polygon.pieces.length)),
    6,
  );
  expect(await measureExport(drawing, "dxf", {})).toBe(0);
});

test("a formula curve's fit and its arcs together stay within the tolerance", async () => {
  const drawing = drawingOf([{ kind: "parametric", x: "30*cos(t)", y: "12*sin(t)", range: [0, 3] }]);
  const truth = drawingOf([{ kind: "ellipse", center: [0, 0], majorAxis: [30, 0], ratio: 0.4, sweep: 540 / Math.PI }]);
  const options = { curves: "arcs", tolerance: 2e-4 } as const;
  const back = await readDrawing((await writeDrawing(drawing, "dxf", options)).data, "dxf");
  const { distance } = greatestDistance(contoursOf(truth), contoursOf(back.drawing));
  expect(distance).toBeLessThan(2e-4);
  expect(await measureExport(drawing, "dxf", options)).toBeGreaterThan(0.99 * distance);
});

const [upper, lower] = nacaSides(8);
const CURVES = [
  entity("ARC", 10, 1, 20, 2, 40, 3, 50, 10, 51, 200, 210, 0, 220, 0, 230, -1),
  entity("ELLIPSE", 10, 0, 20, 0, 11, 4, 21, 1, 40, 0.5, 41, 0, 42, 3),
  entity("LWPOLYLINE", 70, 1, 10, 0, 20, 0, 42, 0.4, 10, 9, 20, 1, 10, 4, 20, 7),
  entity(
    "SPLINE",
    71,
    2,
    ...[0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]),
    41,
    1,
    41,
    2,
    41,
    1,
    10,
    0,
    20,
    0,
    10,
    5,
    20,
    5,
    10,
    9,
    20,
    0,
  ),
  entity("SPLINE", 12, 1, 22, 0, 11, 0, 21, 0, 11, 5, 21, 5, 11, 9, 21, 0),
  [
    ...entity("POLYLINE", 70, 0),
    ...entity("VERTEX", 10, 0, 20, 0, 42, 1),
    ...entity("VERTEX", 10, 3, 20, 0),
    0,
    "SEQEND",
  ],
];
const SAMPLES: [InputFormat, string][] = [
  [
    "dxf",
    dxfOf([...CURVES, entity("INSERT", 2, "B", 41, 2, 50, 30, 70, 2, 44, 9)], {
      header: [9, "$INSUNITS", 70, 4],
      layers: [[2, "0", 62, 3]],
      blocks: { B: CURVES },
    }),
  ],
  [
    "svg",
    svgOf(
      '<style>.a{stroke:red}</style><g id="g" class="a" transform="rotate(30 1 2) scale(2 1)">' +
        '<path d="M0 0c1 2 3 4 5 0s1 1 2 2a4 3 20 1 0 5 5q1 1 2 0t3 3z"/><rect width="9" height="5" rx="1"/></g>' +
        '<use href="#g" x="3"/><svg viewBox="0 0 4 4"><circle r="2"/><polygon points="0,0 1,0 1,1"/></svg>',
    ),
  ],
  ["dat", `Foil\n8. 8.\n\n${rowsText(upper)}\n${rowsText(lower)}`],
  [
    "csv",
    `Cam\n"No";"X (mm)";"Y (mm)"\n${rowsText(
      upper.map((row, i) => [i, ...row]),
      ";",
    ).replaceAll(".", ",")}`,
  ],
  ["batten", writeBatten(drawingOf(fc.sample(anyShape, { numRuns: 8, seed: 1 })))],
];

const SPLICES = ["", "0", "-", "1e999", "1e-300", "999999999", "NaN", "\n", ",", '"', "<", "&", "\0", "é", "."];
const mutation = fc.record({
  at: fc.nat(9999),
  cut: fc.constantFrom(0, 1, 1, 2, 9, 1e6),
  put: fc.constantFrom(...SPLICES),
});

test.each(SAMPLES)(
  "a cut-off or mutated .%s gives a drawing that can be measured and saved, or a clear error",
  async (format, sample) => {
    const survives = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
      const text = mutations.reduce((old, { at, cut, put }) => {
        const place = at % (old.length + 1);
        return old.slice(0, place) + put + old.slice(place + cut);
      }, sample);
      try {
        const found = await readDrawing(bytesOf(text), format);
        expect(lengthOf(found)).toBeLessThan(Infinity);
        expect(readBatten(writeBatten(found.drawing)).shapes.size).toBe(found.drawing.shapes.size);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^[^\n]{8,300}$/);
      }
    });
    await fc.assert(survives, { numRuns: 400 });
  },
);
