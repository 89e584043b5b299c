import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { allHold, updateDimension } from "#core/constraints/edits.ts";
import { keepConstraints } from "#core/constraints/maintain.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { checkConstraints } from "#core/constraints/schema.ts";
import { checkEdit } from "#core/drawing/check-edit.ts";
import { copyShapes } from "#core/drawing/copy.ts";
import { putShapes, removeShapes, transformShapes, updateShapes } from "#core/drawing/edits.ts";
import { updateLayer } from "#core/drawing/layers.ts";
import { orNothing } from "#core/errors.ts";
import { reflection, rotation, scaling, translation } from "#core/geometry/matrix.ts";
import { curvatureAt, pointAt } from "#core/geometry/piece.ts";
import { distance } from "#core/geometry/point.ts";
import { bevelAllCorners, bevelCorner, findCorner } from "#core/operations/bevel-corners.ts";
import { explode, join } from "#core/operations/join.ts";
import { reverse } from "#core/operations/reverse.ts";
import { trim } from "#core/operations/trim.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";
import { kindOf } from "#core/shapes/shape.ts";
import {
  arc,
  circle,
  constrain,
  degreesOfFreedom,
  drag,
  example,
  expectNear,
  get,
  line,
  pairs,
  piecesOf,
  refusalOf,
  sketch,
  typesOf,
} from "./sketching.ts";

beforeAll(loadSolver);

const box = constrain(
  sketch({
    p: { kind: "polyline", closed: true, points: pairs(0, 0, 40, 0, 40, 20, 0, 20) },
    far: circle([99, 99], 3),
  }),
  ...["horizontal p/0", "vertical p/1", "horizontal p/2", "vertical p/3"],
);
const sized = constrain(box, "distance p.0 p.1 = 40", "distance p.1 p.2 = 20");
const held = constrain(sized, "fixed p.0");

function kept(before, after, nature = {}) {
  const drawing = keepConstraints(before, after, nature);
  checkConstraints(drawing);
  expect(allHold(drawing.constraints, drawing)).toBe(true);
  return drawing;
}
const operated = (before, { drawing }) => kept(before, drawing, { surgery: true });
const transformed = (before, ids, matrix) =>
  kept(before, transformShapes(before, ids, matrix), { transform: { ids, matrix } });
const resized = (drawing, old, value) =>
  updateDimension(drawing, drawing.constraints.find((each) => each.value === old).id, { value });

describe("a drag", () => {
  test("reaches the pointer exactly, and moves nothing that need not move", () => {
    const drawing = drag(box, "p", "point", 2, [55.123456789, 31]);
    expect(get(drawing, "p").points).toEqual(pairs(0, 0, 55.123456789, 0, 55.123456789, 31, 0, 31));
    expect(get(drawing, "far")).toBe(get(box, "far"));
    expect(drawing.constraints).toBe(box.constraints);
  });

  test("carries a rigid part along", () => {
    expectNear(
      get(drag(sized, "p", "point", 2, [140, -80]), "p").points,
      pairs(100, -100, 140, -100, 140, -80, 100, -80),
    );
  });

  test("of a fully constrained part is no edit, and a typed move of it is refused", () => {
    expect(drag(held, "p", "point", 2, [50, 50])).toBe(held);
    expect(refusalOf(() => transformed(held, ["p"], translation([5, 0]))).message).toMatch(/held by .*Fixed/);
  });

  test("works a four-bar linkage without folding it", () => {
    const bars = constrain(
      sketch({ p: { kind: "polyline", points: pairs(0, 0, 0, 10, 40, 10, 40, 0) } }),
      ...["fixed p.0", "fixed p.3", "distance p.0 p.1 = 10", "distance p.1 p.2 = 40", "distance p.2 p.3 = 10"],
    );
    expectNear(get(drag(bars, "p", "point", 1, [80, 60]), "p").points, pairs(0, 0, 8, 6, 48, 6, 40, 0), 1e-4);
  });

  test("of a fillet's middle changes its radius and keeps it tangent", () => {
    const start = sketch({ a: line([50, 0], [10, 0]), f: arc([10, 10], 10, 270, -90), b: line([0, 10], [0, 50]) });
    const joined = ["coincident a.end f.start", "coincident f.end b.start", "tangent a f", "tangent f b"];
    const drawing = constrain(start, ...joined, "horizontal a", "vertical b", "fixed a.start", "fixed b.end");
    const middle = 15 * (1 - Math.SQRT1_2);
    expectNear(get(drag(drawing, "f", "middle", 0, [middle, middle]), "f").center, [15, 15], 1e-6);
  });

  test("keeps the radii that it does not touch", () => {
    const plate = example("plate");
    const loose = { ...plate, constraints: plate.constraints.filter(({ value }) => value === undefined) };
    const drawing = drag(loose, "hole2", "center", 0, [150, 90]);
    expectNear(shapeBounds(get(drawing, "plate"), drawing), [0, 0, 160, 100]);
  });

  test("does not move a shape on a locked layer", () => {
    const start = constrain(sketch({ a: line([0, 0], [10, 0]), b: line([5, 0], [5, 9]) }), "on b.start a");
    const layered = putShapes({ ...start, layers: [...start.layers, { ...start.layers[0], id: "top" }] }, [
      { ...get(start, "b"), layer: "top" },
    ]);
    const drawing = drag(updateLayer(layered, "layer1", { locked: true }), "b", "from", 0, [8, 4]);
    expect([get(drawing, "a"), get(drawing, "b").from]).toEqual([get(start, "a"), [8, 0]]);
  });
});

test("a fixed shape can still be renamed", () => {
  const fixed = constrain(box, "fixed far");
  expect(
    get(
      kept(
        fixed,
        updateShapes(fixed, ["far"], (shape) => ({ ...shape, name: "Pin" })),
      ),
      "far",
    ).name,
  ).toBe("Pin");
});

test("deleting a shape takes just its own constraints", () => {
  const plate = example("plate");
  expect(kept(plate, removeShapes(plate, ["hole1"])).constraints).toHaveLength(plate.constraints.length - 2);
  expect(typesOf(kept(plate, removeShapes(plate, ["plate"])))).toEqual(["diameter", "equal", "equal", "equal"]);
});

describe("a fillet", () => {
  const bevel: any = { type: "fillet", radius: 5 };

  test("keeps a rectangle's size and fixed corner, and is tangent", () => {
    const drawing = operated(held, bevelAllCorners(held, ["p"], bevel));
    expect(degreesOfFreedom(drawing)).toBe(degreesOfFreedom(held));
    const wider = resized(drawing, "40", "100");
    expectNear(shapeBounds(get(wider, "p"), wider), [0, 0, 100, 20]);
    const sweeps = piecesOf(wider, "p").flatMap(({ sweep }) => sweep ?? []);
    expectNear(sweeps, new Array(4).fill(Math.PI / 2));
  });

  test("between two lines is joined to both", () => {
    const start = constrain(
      sketch({ a: line([40, 0], [0, 0]), b: line([0, 0], [0, 30]) }),
      "coincident a.end b.start",
      "horizontal a",
      "vertical b",
    );
    const drawing = operated(start, bevelCorner(start, findCorner(start, start.shapes.toArray(), [0, 0], 1)!, bevel));
    expect(typesOf(drawing)).toEqual([
      "coincident",
      "coincident",
      "horizontal",
      "radius",
      "tangent",
      "tangent",
      "vertical",
    ]);
  });
});

describe("a trim", () => {
  const start = constrain(
    sketch({ a: line([0, 0], [60, 0]), b: line([60, 0], [60, 30]), c: circle([30, 0], 10) }),
    ...["horizontal a", "coincident a.end b.start", "distance a.start a.end = 60", "on c.center a", "radius c = 10"],
  );
  const trimmed = (id, t, cutter) => {
    const spot = { shape: get(start, id), contour: geometryOf(get(start, id), start)[0], t };
    return operated(start, trim(start, spot, [...geometryOf(get(start, cutter), start)]));
  };

  test("of an end frees that end, and pulls nothing after it", () => {
    const drawing = trimmed("a", 0.9, "c");
    expect(typesOf(drawing)).toEqual(["horizontal", "on", "on", "radius"]);
    expect(get(drawing, "b")).toBe(get(start, "b"));
  });

  test("of the middle leaves two parts in line, with the whole length between them", () => {
    const longer = resized(trimmed("a", 0.5, "c"), "60", "90");
    const [left, right] = longer.shapes.toArray().filter(({ id }) => !"bc".includes(id)) as any;
    expectNear([distance(left.from, right.to), right.from[1], right.to], [90, left.to[1], get(longer, "b").from]);
  });

  test("of a circle passes its radius to the arc", () => {
    const drawing = resized(trimmed("c", 0.25, "a"), "10", "14");
    expectNear([get(drawing, "c").radius, Math.abs(get(drawing, "c").sweep)], [14, 180]);
  });
});

test("explode, reverse and join keep a part fully constrained", () => {
  const start = kept(held, removeShapes(held, ["far"]));
  const all = (drawing) => drawing.shapes.toArray().map(({ id }) => id);
  let drawing = start;
  for (const operation of [explode, reverse, join]) {
    drawing = operated(drawing, operation(drawing, all(drawing)));
    expect(degreesOfFreedom(drawing), operation.name).toBe(0);
  }
  expect(typesOf(drawing)).toEqual(typesOf(start));
});

test("a reversed line keeps its angle", () => {
  const start = constrain(sketch({ a: line([0, 0], [9, 0]), b: line([0, 0], [9, 9]) }), "angle a b = 45");
  expect(operated(start, reverse(start, ["b"])).constraints).toMatchObject([{ value: "45", supplement: true }]);
});

test("a point added to a G2 spline leaves it G2", () => {
  const cam = example("cam");
  const rise = get(cam, "rise");
  const richer = kindOf(rise).insertPoint!(rise, { t: 0.5, point: pointAt(piecesOf(cam, "rise")[0], 0.5) });
  const drawing = operated(cam, { drawing: putShapes(cam, [richer]) });
  expect(typesOf(drawing)).toEqual(typesOf(cam));
  expectNear(curvatureAt(piecesOf(drawing, "rise")[0], 0), 1 / 12);
});

describe("copies and transforms", () => {
  test("a mirrored copy has its own constraints, and is not fixed", () => {
    const plate = example("plate");
    const { drawing, copies } = copyShapes(
      plate,
      plate.shapes.toArray().map(({ id }) => id),
      [reflection([-5, 0], [-5, 1])],
    );
    const copied = kept(plate, drawing, { copies });
    expect([copied.constraints.length, degreesOfFreedom(copied)]).toEqual([2 * plate.constraints.length - 1, 2]);
  });

  test("a scaled copy leaves its dimensions behind", () => {
    const { drawing, copies } = copyShapes(sized, ["p"], [scaling(2)]);
    expect(kept(sized, drawing, { copies }).constraints.length - sized.constraints.length).toBe(4);
  });

  test("a quarter turn swaps horizontal and vertical, and another keeps the right angles", () => {
    expect(transformed(box, ["p"], rotation(Math.PI / 2)).constraints[0].type).toBe("vertical");
    const turned = transformed(sized, ["p"], rotation(0.5));
    expect(typesOf(turned)).toEqual(["distance", "distance", "parallel", "perpendicular", "perpendicular"]);
    expectNear(get(turned, "p").points[1], [40 * Math.cos(0.5), 40 * Math.sin(0.5)]);
  });

  test("scaling a dimensioned shape is refused", () => {
    expect(refusalOf(() => transformed(sized, ["p"], scaling(2))).culprits.map(({ value }) => value)).toEqual([
      "40",
      "20",
    ]);
  });
});

test("after any run of constraints and drags, all that was accepted holds", () => {
  const curves = ["a", "b", "c", "d", "p/0", "p/1", "s"];
  const points = ["a.start", "a.end", "b.end", "c.center", "d.start", "p.0", "p.2", "s.0", "s.2"];
  const start = sketch({
    a: line([0, 0], [40, 6]),
    b: line([5, 20], [30, 50]),
    c: circle([60, 30], 10),
    d: arc([90, 35], 14, 100, 150),
    p: { kind: "polyline", points: pairs(0, -40, 30, -38, 45, -20), bulges: [0, 0.3, 0] },
    s: { kind: "bezier", points: pairs(50, 0, 60, -20, 80, -15, 100, 5) },
  });
  const [curve, point] = [curves, points].map((names) => fc.constantFrom(...names));
  const words = (types, ...parts) => fc.tuple(fc.constantFrom(...types), ...parts).map((all) => all.join(" "));
  const text = fc.oneof(
    words(["horizontal", "vertical", "fixed"], curve),
    words(["parallel", "perpendicular", "tangent", "equal", "concentric"], curve, curve),
    words(["on", "midpoint"], point, curve),
    words(["coincident"], point, point),
  );
  const place = fc.tuple(fc.integer({ min: -20, max: 90 }), fc.integer({ min: -40, max: 60 }));
  const handle = fc.constantFrom<[string, string, number]>(
    ["a", "to", 0],
    ["c", "center", 0],
    ["p", "point", 1],
    ["s", "point", 1],
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(text, handle, place), { minLength: 4, maxLength: 8 }), (steps) => {
      let drawing = start;
      for (const [added, [id, part, index], to] of steps) {
        const constrained = orNothing(() => constrain(drawing, added));
        if (constrained) expect(constrained.constraints).toHaveLength(drawing.constraints.length + 1);
        drawing = constrained ?? drawing;
        drawing = orNothing(() => drag(drawing, id, part, index, to)) ?? drawing;
        checkEdit(start, drawing);
        expect(allHold(drawing.constraints, drawing)).toBe(true);
      }
    }),
    { numRuns: 15 },
  );
});
