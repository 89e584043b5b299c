import { beforeAll, describe, expect, test } from "vitest";
import { dimensionFigure, dimensionText, exportedDimensions } from "#core/constraints/dimension-figure.ts";
import { inferConstraints } from "#core/constraints/infer.ts";
import { placesOf } from "#core/constraints/places.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { proposeDimension } from "#core/constraints/propose-dimension.ts";
import { applyRelation } from "#core/constraints/propose.ts";
import { updateLayer } from "#core/drawing/layers.ts";
import { curvatureAt } from "#core/geometry/piece.ts";
import {
  arc,
  circle,
  constrain,
  example,
  expectNear,
  get,
  line,
  pairs,
  piecesOf,
  record,
  ref,
  sketch,
  typesOf,
} from "./sketching.ts";

beforeAll(loadSolver);

const drawing = sketch({
  a: line([0, 0], [40, 0]),
  b: line([0, 0], [30, 40]),
  e: line([10, -15], [30, -15]),
  c: circle([60, 20], 5),
  d: arc([60, 0], 10, 0, 90),
});

describe("the dimension tool", () => {
  test.each<[string, any, string, number[][]]>([
    ["b", [-10, 50], "(50)", pairs(-30.4, 22.8, -0.4, 62.8)],
    ["b", [15, 60], "(30)", pairs(0, 60, 30, 60)],
    ["b", [50, 20], "(40)", pairs(50, 0, 50, 40)],
    ["c", [61, 20], "(Ø10)", pairs(65, 20, 55, 20)],
    ["d", [72, 16], "(R10)", pairs(66, 8)],
    ["c d", [80, 10], "(20)", pairs(80, 20, 80, 0)],
    ["a c", [80, 10], "(20)", pairs(80, 0, 80, 20)],
    ["a e", [20, -5], "(15)", pairs(20, -15, 20, 0)],
    ["a b", [8, 6], "(53.13°)", pairs(10, 0, 6, 8)],
    ["a b", [-8, -6], "(53.13°)", pairs(-10, 0, -6, -8)],
    ["a b", [0, 10], "(126.87°)", pairs(-10, 0, 6, 8)],
  ])("reads %s with the label at %j as %s", (picks, label, text, tips) => {
    const dimension = proposeDimension(drawing, picks.split(" ").map(ref), label)!;
    expect(dimensionText(drawing, dimension, "mm")).toBe(text);
    const { arrows, angle } = dimensionFigure(drawing, dimension, text, 1);
    expectNear(
      arrows.map(([tip]) => tip),
      tips,
      1e-3,
    );
    expect(angle > -Math.PI / 2 && angle <= Math.PI / 2 + 1e-9).toBe(true);
  });

  test("takes the kind that is asked for, where it can", () => {
    const kindOf = (pick, preferred) => proposeDimension(drawing, [ref(pick)], [9, 9], preferred)!.type;
    expect([kindOf("d", "angle"), kindOf("c", "radius"), kindOf("c", "angle"), kindOf("a", "radius")]).toEqual([
      "angle",
      "radius",
      "diameter",
      "distance",
    ]);
  });
});

test("an export has the values in its unit, and none of a hidden layer", () => {
  const plate = example("plate");
  expect(exportedDimensions(plate, 3).map(({ text }) => text)).toEqual(["120", "70", "R10", "Ø6"]);
  const inches = updateLayer({ ...plate, units: "in" }, "holes", { visible: false });
  expect(exportedDimensions(inches, 3).map(({ text }) => text)).toEqual(["4.7244", "2.7559", "R0.3937"]);
});

describe("picks", () => {
  const pick = (text, at = [0, 0]): any => ({ reference: ref(text), at });

  test("of a curve and a point make the point lie on the curve", () => {
    expect(applyRelation(drawing, "coincident", [pick("c"), pick("a.end")]).constraints).toMatchObject([
      { type: "on", of: [ref("a.end"), ref("c")] },
    ]);
    expect(() => applyRelation(drawing, "equal", [pick("c"), pick("a")])).toThrow("Equal takes two lines");
  });

  test("of two lines and an axis mirror end onto end", () => {
    const start = sketch({ a: line([-10, 0], [-20, 30]), b: line([22, 28], [9, 1]), m: line([0, 0], [0, 40]) });
    const mirrored = applyRelation(
      start,
      "symmetric",
      ["a", "b", "m"].map((each) => pick(each)),
    );
    const [a, b] = [get(mirrored, "a"), get(mirrored, "b")];
    expectNear(
      [b.to, b.from],
      [a.from, a.to].map(([x, y]) => [-x, y]),
    );
  });

  test("of a curve with too few points give it more", () => {
    const start = sketch({ s: { kind: "bezier", points: pairs(0, 0, 20, 0, 40, 30) }, n: line([-30, 0], [0, 0]) });
    const smooth = applyRelation(constrain(start, "fixed n", "fixed s.2"), "curvature", [pick("s"), pick("n")]);
    expect([typesOf(smooth).length, get(smooth, "s").points.at(-1)]).toEqual([4, [40, 30]]);
    expectNear(curvatureAt(piecesOf(smooth, "s")[0], 0), 0);
  });
});

test.each([
  [line([40, 0], [40, 9]), ["coincident", "vertical"]],
  [line([20, 0], [15, 20]), ["midpoint", "midpoint"]],
  [line([50, 25], [60, 25]), ["on", "horizontal", "tangent"]],
  [arc([40, 8], 8, 270, 70), ["coincident", "tangent"]],
  [circle([60, 20], 9), ["coincident"]],
  [
    { kind: "polyline", closed: true, points: pairs(0, 70, 9, 70, 9, 74, 0, 74), bulges: [0, 1, 0, 1] },
    ["horizontal", "horizontal", ...new Array(4).fill("tangent")],
  ],
  [line([1, 70], [9, 70.01]), []],
])("drawing %j infers %j", (recipe, types) => {
  const shape = { ...recipe, id: "new", layer: "layer1" };
  const drawn: any = { ...drawing, shapes: drawing.shapes.put([shape as any]) };
  expect(inferConstraints(drawn, shape as any, drawing.shapes.toArray()).map(({ record }) => record.type)).toEqual(
    types,
  );
});

test("a free click takes away only the constraints at it and on the lines drawn from it", () => {
  const inferred = (recipe, points, free) => {
    const drawn = sketch({ a: line([0, 0], [40, 0]), n: recipe });
    const clicks = points.map((at, i) => ({ at, free: free.includes(i) }));
    return inferConstraints(drawn, get(drawn, "n"), [get(drawn, "a")], clicks).map(({ record }) => record.type);
  };
  const points = pairs(40, 0, 40, 30, 70, 30, 70, 55);
  const steps = { kind: "polyline", points };
  expect(inferred(steps, points, [3])).toEqual(["coincident", "vertical", "horizontal"]);
  expect(inferred(steps, points, [0])).toEqual(["horizontal", "vertical"]);
  const [rectangle, corners] = [
    { ...steps, points: pairs(0, 9, 7, 9, 7, 20, 0, 20), closed: true },
    pairs(0, 9, 7, 20),
  ];
  expect(inferred(rectangle, corners, [1])).toHaveLength(4);
  expect(inferred(rectangle, corners, [0, 1])).toEqual([]);
});

describe("a tangent", () => {
  const picks = (...named) => named.map(([name, at]) => ({ reference: ref(name), at }));

  test("moves what was picked first, be it the line or the circle", () => {
    const start = sketch({ l: line([0, 0], [40, 0]), c: circle([20, 30], 10) });
    const both = picks(["l", [10, 0]], ["c", [20, 20]]);
    expect(get(applyRelation(start, "tangent", both), "c")).toBe(get(start, "c"));
    expect(get(applyRelation(start, "tangent", both.toReversed()), "l")).toBe(get(start, "l"));
  });

  test("joins ends that are each fixed in the same place", () => {
    const bezier = { kind: "bezier", points: pairs(0, 0, 20, 5, 40, 30, 60, 30) };
    const start = constrain(sketch({ s: bezier, l: line([-30, 0], [0, 0]) }), "fixed l", "fixed s.0");
    const smooth = applyRelation(start, "curvature", picks(["s", [2, 1]], ["l", [-2, 0]]));
    expectNear(
      get(smooth, "s")
        .points.slice(0, 3)
        .map(([, y]) => y),
      [0, 0, 0],
    );
  });

  test("is refused in words that hold no id", () => {
    const start = sketch({ s: { kind: "bezier", points: pairs(0, 0, 20, 5, 40, 0) }, l: line([60, 0], [60, 40]) });
    expect(() => constrain(start, "tangent s l")).toThrow(/^the curve nowhere runs in that direction/);
  });
});

test.each([30, -30])("a glyph stands clear of the line that ends on another from y = %i", (y) => {
  const tee = sketch({ a: line([0, 0], [40, 0]), b: line([20, 0], [20, y]) });
  expectNear(placesOf(tee, record("midpoint b.start a"))[0].away, [0, -Math.sign(y)]);
});
