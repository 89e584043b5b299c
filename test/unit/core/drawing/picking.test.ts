import { describe, expect, it } from "vitest";
import { createDrawing } from "#core/drawing/drawing.ts";
import { putShapes, removeShapes } from "#core/drawing/edits.ts";
import { pickAmong, piecesIn, pieceTouchesBox } from "#core/drawing/picking.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { snapsAlongLine, snapsNear } from "#core/drawing/snap-points.ts";
import { entryFor, SpatialIndex } from "#core/drawing/spatial-index.ts";
import { parseTypedPoint } from "#core/drawing/typed-point.ts";
import { parseQuantity } from "#core/formula/quantity.ts";
import { boxAround } from "#core/geometry/box.ts";
import { parseShape } from "#core/shapes/shape.ts";

const shape = (id: string, fields: object) => parseShape({ id, layer: "layer1", ...fields });
const circle = (id: string, x: number, radius = 5) => shape(id, { kind: "circle", center: [x, 0], radius });
const entriesOf = (...shapes: any[]) => shapes.map((one) => entryFor(one, createDrawing()));
const near = (point: readonly number[]) => point.map((value) => expect.closeTo(value, 9));

describe("SpatialIndex", () => {
  it("keeps the other shapes when one fails in an unforeseen way", () => {
    const broken = { id: "b", layer: "layer1", kind: "polyline", points: null } as any;
    const index = new SpatialIndex();
    index.follow(createDrawing({ shapes: ShapeList.of([broken, circle("c", 0)]) }));
    expect([...index.faulty]).toEqual(["b"]);
    expect(index.search(boxAround([0, 0], 9)).map((entry) => entry.shape.id)).toEqual(["c"]);
  });

  it("follows edits and reports only what changed", () => {
    const index = new SpatialIndex();
    const first = createDrawing({
      shapes: ShapeList.of(Array.from({ length: 100 }, (_, i) => circle(`c${i}`, 20 * i))),
    });
    const idsAt = (x: number) => index.search(boxAround([x, 0], 1)).map((entry) => entry.shape.id);
    expect(index.follow(first)).toHaveLength(100);
    expect(index.follow(removeShapes(putShapes(first, [circle("c1", -50)]), ["c2"]))).toHaveLength(3);
    expect([idsAt(20), idsAt(40), idsAt(-50), idsAt(60)]).toEqual([[], [], ["c1"], ["c3"]]);
    index.follow(first);
    expect([idsAt(20), idsAt(40), idsAt(-50)]).toEqual([["c1"], ["c2"], []]);
    index.follow(createDrawing({ shapes: ShapeList.of([circle("c1", 40)]) }));
    expect([idsAt(20), idsAt(40)]).toEqual([[], ["c1"]]);
  });
});

describe("picking", () => {
  it("takes the nearest curve within reach, not the inside of one", () => {
    const entries = entriesOf(circle("a", 0), circle("b", 0, 6));
    expect(pickAmong(entries, [0, 5.7], 1)).toMatchObject({ shape: { id: "b" }, t: 0.25, point: [0, 6] });
    expect(pickAmong(entries, [0, 0], 1)).toBeUndefined();
  });

  it("tells a box that touches a curve from one in its corner or inside it", () => {
    const [piece] = entriesOf(circle("a", 0))[0].contours[0].pieces;
    const boxes = [
      [3.5, 3.5, 9, 9],
      [3.6, 3.6, 9, 9],
      [-1, -1, 1, 1],
    ] as const;
    expect(boxes.map((box) => pieceTouchesBox(piece, box))).toEqual([true, false, false]);
  });
});

describe("snap points", () => {
  const entries = entriesOf(circle("c", 0), shape("l", { kind: "line", from: [3, -10], to: [3, 20] }));
  const everywhere = boxAround([0, 0], 100);
  const pieces = piecesIn(entries, everywhere);
  const found = (type: string) =>
    snapsNear(entries, pieces, everywhere, [13, 0])
      .filter((snap) => snap.type === type)
      .map(({ at }) => at);

  it.each([
    [
      "end",
      [
        [3, -10],
        [3, 20],
      ],
    ],
    ["middle", [[3, 5]]],
    ["center", [[0, 0]]],
    [
      "quadrant",
      [
        [5, 0],
        [0, 5],
        [-5, 0],
        [0, -5],
      ],
    ],
    [
      "intersection",
      [
        [3, 4],
        [3, -4],
      ],
    ],
    [
      "perpendicular",
      [
        [5, 0],
        [-5, 0],
        [3, 0],
      ],
    ],
    [
      "tangent",
      [
        [25 / 13, 60 / 13],
        [25 / 13, -60 / 13],
      ],
    ],
  ])("finds each %s", (type, wanted) => {
    for (const point of wanted) expect(found(type)).toContainEqual(near(point));
    for (const point of found(type)) expect(wanted).toContainEqual(near(point));
  });

  it("finds where a locked direction meets the curves", () => {
    expect(snapsAlongLine(pieces, [20, 3], [1, 0]).map(({ at }) => at)).toEqual(
      [
        [4, 3],
        [-4, 3],
        [3, 3],
      ].map(near),
    );
  });
});

describe("typed points", () => {
  const parse = (text: string, measure: any) => parseQuantity(text, { measure, unit: "mm", parameters: { w: "8" } });
  const typed = (text: string) => parseTypedPoint(text, { from: [10, 10], toward: [13, 14], parse });

  it.each([
    ["3,4", [3, 4]],
    ["@3, -4", [13, 6]],
    ["@2<90", [10, 12]],
    ["10", [16, 18]],
    ["1,5; 2,25", [1.5, 2.25]],
    ["2,5;", [11.5, 12]],
    ["max(w, 3), 1/2 in", [8, 12.7]],
  ])("reads %s", (text, wanted) => expect(typed(text)).toEqual(near(wanted)));

  it("reads an angle to hold, and explains mistakes", () => {
    expect(typed("<30")).toEqual({ angle: 30 });
    expect(() => typed("1,5,2,5")).toThrow("put ; between");
    expect(() => parseTypedPoint("@1,2", { parse })).toThrow("no point to measure from");
  });
});
