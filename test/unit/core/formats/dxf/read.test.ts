import { readDxf } from "#core/formats/dxf/read.ts";
import { describe, expect, test } from "vitest";
import { bytesOf, dxfOf, dxfTags, entity, latin1, type Tags } from "../files.ts";
import { expectBounds, layerNamesOf, lengthOf, near, shapesOf } from "../measures.ts";

const read = (...file: Parameters<typeof dxfOf>) => readDxf(bytesOf(dxfOf(...file)));
const line = (...tags: Tags) => entity("LINE", 10, 0, 20, 0, 11, 1, 21, 0, ...tags);
const insert = (name: string, ...tags: Tags) => entity("INSERT", 2, name, ...tags);
const each = (code: number, values: number[]) => values.flatMap((value) => [code, value]);
const points = (code: number, list: number[][]) => list.flatMap(([x, y]) => [code, x, code + 10, y]);
const DOWN = [210, 0, 220, 0, 230, -1];
const SQUARE = [
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
];

describe("entities", () => {
  test("an arc runs counter-clockwise, through zero if need be", () => {
    const arcs = read([
      entity("ARC", 10, 0, 20, 0, 40, 2, 50, 270, 51, 90),
      entity("ARC", 10, 0, 20, 0, 40, 2, 50, 0, 51, 360),
    ]);
    expect(shapesOf(arcs)).toMatchObject([{ startAngle: 270, sweep: 180 }, { sweep: 360 }]);
  });

  test("extrusion −Z mirrors an arc and a polyline, but only turns an ellipse round", () => {
    expectBounds(read([entity("ARC", 10, 10, 20, 0, 40, 5, 50, 0, 51, 90, ...DOWN)]), [-15, 0, -10, 5]);
    expectBounds(read([entity("LWPOLYLINE", 10, 0, 20, 0, 42, 1, 10, 10, 20, 0, ...DOWN)]), [-10, -5, 0, 0]);
    const ellipse = entity("ELLIPSE", 10, 10, 20, 0, 11, 4, 21, 0, 40, 0.5, 41, 0, 42, Math.PI / 2, ...DOWN);
    expectBounds(read([ellipse]), [10, -2, 14, 0]);
  });

  test("a tilted circle is seen from above, with a warning", () => {
    const tilted = read([entity("CIRCLE", 10, 0, 20, 0, 30, 5, 40, 10, 210, 0.6, 220, 0, 230, 0.8)]);
    expectBounds(tilted, [3 - 8, -10, 3 + 8, 10]);
    expect(tilted.warnings).toEqual([expect.stringContaining("from above")]);
  });

  test.each([6.283185, 6.28319, 2 * Math.PI, 0])("an ellipse that ends at %d is whole", (end) => {
    const [shape] = shapesOf(read([entity("ELLIPSE", 10, 0, 20, 0, 11, 4, 21, 0, 40, 0.5, 41, 0, 42, end)]));
    expect(shape).toMatchObject({ kind: "ellipse", sweep: 360 });
  });

  test("an old polyline keeps its bulges, and leaves out repeats and a spline's frame", () => {
    const vertex = (x: number, y: number, ...tags: Tags) => entity("VERTEX", 10, x, 20, y, ...tags);
    const found = read([
      entity("POLYLINE", 70, 1),
      vertex(0, 0),
      vertex(0, 0, 42, 1),
      vertex(99, 99, 70, 16),
      vertex(10, 0),
      vertex(0, 0),
      entity("SEQEND"),
    ]);
    expect(shapesOf(found)).toMatchObject([
      {
        points: [
          [0, 0],
          [10, 0],
        ],
        bulges: [1, 0],
        closed: true,
      },
    ]);
    expect(found.skipped).toEqual({});
  });
});

describe("splines", () => {
  const spline = (...tags: Tags) => read([entity("SPLINE", ...tags)]);

  test("weights give an exact circle, whatever the flags and fit points say", () => {
    const ring = [
      [10, 0],
      [10, 10],
      [0, 10],
      [-10, 10],
      [-10, 0],
      [-10, -10],
      [0, -10],
      [10, -10],
      [10, 0],
    ];
    const weights = ring.map((_, i) => (i % 2 ? Math.SQRT1_2 : 1));
    const knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
    const found = spline(
      70,
      3,
      71,
      2,
      73,
      99,
      ...each(40, knots),
      ...each(41, weights),
      ...points(10, ring),
      ...points(11, SQUARE),
    );
    expect(lengthOf(found)).toBeCloseTo(20 * Math.PI, 9);
  });

  // The uniform quadratic on a square touches the middle of each side.
  test.each([
    ["unclamped, with wrapped points", [0, 1, 2, 3, 4, 5, 6, 7, 8], [...SQUARE, ...SQUARE.slice(0, 2)]],
    ["one period of knots", [0, 1, 2, 3, 4], SQUARE],
    ["no knots", [], SQUARE],
  ])("a periodic spline, %s", (_, knots, controls) => {
    const found = spline(70, 3, 71, 2, ...each(40, knots), ...points(10, controls));
    expectBounds(found, [0, 0, 10, 10]);
    expect(lengthOf(found)).toBeCloseTo(4 * 5 * (1 + Math.log(1 + Math.SQRT2) / Math.SQRT2), 9);
  });

  test("knots without the two outermost, and knots repeated past the degree", () => {
    expectBounds(spline(71, 3, ...each(40, [0, 0, 0, 1, 1, 1]), ...points(10, SQUARE)), [0, 0, 7.5, 10]);
    expect(lengthOf(spline(71, 1, ...each(40, [0, 0, 1, 1, 2, 2]), ...points(10, SQUARE)))).toBeCloseTo(20, 9);
  });

  test("fit points alone make a chord-length spline, with unit end tangents in any unit", () => {
    const tags = [71, 3, 12, 0, 22, 5, ...points(11, SQUARE)];
    const [shape] = shapesOf(read([entity("SPLINE", ...tags)], { header: [9, "$INSUNITS", 70, 5] }));
    expect(shape).toMatchObject({ kind: "spline", parametrization: "chord", end: { type: "natural" } });
    expect([shape.start.vector, shape.points[2]]).toEqual(
      near([
        [0, 1],
        [100, 100],
      ]),
    );
    expect(shapesOf(spline(70, 1, ...points(11, [...SQUARE, SQUARE[0]])))).toMatchObject([
      { closed: true, points: SQUARE },
    ]);
  });
});

describe("blocks", () => {
  test("base point, stretch, turn and nesting apply in that order", () => {
    const blocks = {
      Inner: [[10, 1, 20, 0], entity("CIRCLE", 10, 2, 20, 0, 40, 1)],
      outer: [insert("INNER", 41, 3, 43, 0)],
    };
    const found = read([insert("Outer", 10, 100, 20, 0, 50, 90)], { blocks });
    expect(shapesOf(found)[0].kind).toBe("ellipse");
    expectBounds(found, [99, 0, 101, 6]);
  });

  test("an array's spacing turns but does not scale", () => {
    const found = read([insert("B", 41, 2, 42, 2, 50, 90, 70, 3, 71, 2, 44, 10, 45, 5)], {
      blocks: { B: [line(), entity("TEXT")] },
    });
    expectBounds(found, [-5, 0, 0, 22]);
    expect([shapesOf(found).length, found.skipped]).toEqual([6, { TEXT: 6 }]);
  });

  test("layer 0 in a block is the layer of its insert", () => {
    expect(layerNamesOf(read([insert("B", 8, "Cut")], { blocks: { B: [line(8, "0"), line(8, "Mark")] } }))).toEqual([
      "Cut",
      "Mark",
    ]);
  });

  test("a cycle, deep nesting and too many copies are refused before anything is expanded", () => {
    expect(() => read([insert("A")], { blocks: { A: [insert("B")], B: [insert("A")] } })).toThrow(
      /line \d+: INSERT.*cycle/,
    );
    const chain = (depth: number) =>
      Object.fromEntries(Array.from({ length: depth }, (_, i) => [`B${i}`, [i ? insert(`B${i - 1}`) : line()]]));
    expect(shapesOf(read([insert("B199")], { blocks: chain(200) }))).toHaveLength(1);
    expect(() => read([insert("B200")], { blocks: chain(201) })).toThrow("limit of 200");
    expect(() => read([insert("B100"), insert("B200")], { blocks: chain(201) })).toThrow("limit of 200");
    const grid = insert("B", 70, 1000, 71, 1001, 44, 1, 45, 1);
    expect(() => read([grid], { blocks: { B: [line()] } })).toThrow("limit of 1,000,000 shapes");
    expect(
      shapesOf(read([insert("B", 70, 30000, 71, 30000, 44, 1, 45, 1), line()], { blocks: { B: [] } })),
    ).toHaveLength(1);
    const long = entity(
      "LWPOLYLINE",
      ...points(
        10,
        Array.from({ length: 100 }, (_, i) => [i, 0]),
      ),
    );
    expect(() => read([insert("B", 70, 1000, 71, 999, 44, 1, 45, 1)], { blocks: { B: [long] } })).toThrow("points");
  });
});

describe("layers and units", () => {
  test("colour, off, frozen and locked", () => {
    const layers = [
      [2, "Red", 62, 1],
      [2, "Off", 62, -30],
      [2, "Frozen", 70, 5, 62, 7, 420, 0x1f6feb],
    ];
    expect(
      read([line(8, "RED"), line(8, "Off"), line(8, "Frozen"), line(60, 1)], { layers }).drawing.layers,
    ).toMatchObject([
      { name: "Red", color: "#ff0000", visible: true, locked: false },
      { name: "Off", color: "#ff7f00", visible: false },
      { name: "Frozen", color: "#1f6feb", visible: false, locked: true },
      { name: "Invisible entities", visible: false },
    ]);
  });

  test.each([
    [0, 1],
    [1, 25.4],
    [2, 304.8],
    [6, 1000],
    [13, 0.001],
  ])("$INSUNITS %d", (code, millimetres) => {
    expect(lengthOf(read([line()], { header: [9, "$INSUNITS", 70, code] }))).toBeCloseTo(millimetres, 12);
  });

  test("the user's unit wins", () => {
    const found = readDxf(bytesOf(dxfOf([line()], { header: [9, "$INSUNITS", 70, 1] })), { units: "cm" });
    expect([lengthOf(found), found.drawing.units, found.sizing?.source]).toEqual([10, "cm", "chosen"]);
  });

  test.each([
    ["ANSI_1251", "\xd0\xe5\xe7", "Рез"],
    ["ANSI_932", "\x90\xd8\x92\x66", "切断"],
    ["ANSI_1252", "pi\xe8ce \x80 \\U+03A9", "pièce € Ω"],
    ["ANSI_1252", "pi\xc3\xa8ce \\M+190D8", "pièce 切"],
  ])("a name in %s", (codePage, spelt, name) => {
    expect(
      layerNamesOf(readDxf(latin1(dxfOf([line(8, spelt)], { header: [9, "$DWGCODEPAGE", 3, codePage] })))),
    ).toEqual([name]);
  });
});

describe("spellings", () => {
  const ENTITIES = [
    entity("CIRCLE", 8, "Trou é", 10, 1.5, 20, -0.1234567890123456, 40, 2.25),
    entity("LWPOLYLINE", 90, 4, 70, 1, ...points(10, SQUARE)),
  ];
  const text = dxfOf(ENTITIES);

  function binary(wideCodes: boolean) {
    const tags = dxfTags(ENTITIES);
    const parts = [Buffer.from("AutoCAD Binary DXF\r\n\x1a\0", "latin1")];
    for (let i = 0; i < tags.length; i += 2) {
      const [code, value] = [Number(tags[i]), tags[i + 1]];
      const Store = code < 60 ? Float64Array : code < 80 ? Int16Array : Int32Array;
      parts.push(Buffer.from(wideCodes ? [code, 0] : [code]));
      parts.push(typeof value === "string" ? Buffer.from(`${value}\0`) : Buffer.from(Store.of(value).buffer));
    }
    return Buffer.concat(parts);
  }

  test.each(
    Object.entries({
      "CRLF and padding": bytesOf(text.replaceAll("\n", " \r\n ")),
      "CR alone": bytesOf(text.replaceAll("\n", "\r")),
      "a byte-order mark, a comment and a blank line": bytesOf(`\uFEFF\n999\nby hand\n${text}\x1a`),
      "UTF-16": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "lower case": bytesOf(text.replace(/^[A-Z]+$/gm, (word) => word.toLowerCase())),
      "decimal commas and exponents": bytesOf(text.replace("1.5", "1,5").replace("2.25", "+225.0D-02")),
      binary: binary(true),
      "binary R12": binary(false),
    }),
  )("%s reads as the clean file does", (_, bytes) => {
    expect(readDxf(bytes)).toMatchObject({ warnings: [] });
    expect(shapesOf(readDxf(bytes))).toEqual(shapesOf(readDxf(bytesOf(text))));
    expect(shapesOf(readDxf(bytes))[0].center).toEqual([1.5, -0.1234567890123456]);
    expect(layerNamesOf(readDxf(bytes))[0]).toBe("Trou é");
  });
});

describe("faults", () => {
  test("what is no curve is counted, what is damaged is also told, and the rest is read", () => {
    const damaged = [
      entity("LWPOLYLINE"),
      entity("CIRCLE", 10, "x", 20, 0, 40, 1),
      entity("SPLINE", 71, 3, 40, 0, ...points(10, SQUARE)),
      insert("Lost"),
    ];
    const found = read([
      entity("MTEXT"),
      entity("HATCH"),
      entity("POLYLINE", 70, 64),
      entity("VERTEX"),
      ...damaged,
      line(),
      line(67, 1),
    ]);
    expect(shapesOf(found)).toHaveLength(1);
    expect(found.skipped).toEqual({ CIRCLE: 1, HATCH: 1, INSERT: 1, LWPOLYLINE: 1, MTEXT: 1, POLYLINE: 1, SPLINE: 1 });
    expect(found.warnings).toHaveLength(5);
    expect(found.warnings[1]).toMatch(/^line \d+: CIRCLE left out: the value of its group 10 is not a number$/);
  });

  test("a lost or a stray line spoils only its own entity", () => {
    const sound = entity("CIRCLE", 10, 1, 20, 2, 40, 3);
    for (let lost = 2; lost < sound.length; lost++) {
      const found = read([line(), sound.toSpliced(lost, 1), line(), line()]);
      expect([shapesOf(found).map(({ kind }) => kind), found.skipped]).toEqual([
        ["line", "line", "line"],
        { CIRCLE: 1 },
      ]);
    }
    expect(shapesOf(read([entity("MTEXT", 1, "two\nlines"), line()]))).toHaveLength(1);
  });

  test("a file that ends among its entities is refused, since a part of a part would be cut", () => {
    const text = dxfOf([line(), line()]);
    expect(() => readDxf(bytesOf(text.slice(0, -22)))).toThrow(/cut off at line \d+/);
    expect(readDxf(bytesOf(text.slice(0, -6))).warnings).toEqual([expect.stringContaining("cut off")]);
    expect(() => readDxf(bytesOf("x,y\n1,2\n"))).toThrow("not a DXF");
  });

  test("a coordinate or a degree past its limit is refused by name", () => {
    expect(() => read([entity("LINE", 10, 0, 20, 0, 11, 1e8, 21, 0)], { header: [9, "$INSUNITS", 70, 1] })).toThrow(
      /line \d+: LINE.*1e9/,
    );
    expect(() => read([entity("SPLINE", 71, 26, ...points(10, SQUARE))])).toThrow(/line \d+: SPLINE.*limit of 25/);
  });
});
