import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { addConstraints, appendConstraints, removeConstraints, updateDimension } from "#core/constraints/edits.ts";
import { readEntry } from "#core/constraints/entry.ts";
import { FreedomCounter } from "#core/constraints/freedom.ts";
import { setParameters } from "#core/constraints/parameters.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { removeShapes } from "#core/drawing/edits.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { distance } from "#core/geometry/point.ts";
import {
  circle,
  constrain,
  degreesOfFreedom,
  drag,
  example,
  expectNear,
  get,
  line,
  pairs,
  record,
  refusalOf,
  sketch,
} from "./sketching.ts";

beforeAll(loadSolver);

const culpritsOf = (error) => error.culprits.map(({ type }) => type).sort();
const idOf = (drawing, value) => drawing.constraints.find((each) => each.value === value).id;

describe("the example plate", () => {
  const plate = example("plate");

  test("is fully constrained", () => {
    const counter = new FreedomCounter();
    expect(counter.update(plate)).toBe(0);
    expect(counter.settled.size).toBe(5);
  });

  test("follows any jump of its parameters, and flips nothing", async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.asyncProperty(between(-2, 3), between(2.01, 40), between(2.01, 40), async (power, across, up) => {
        const r = 10 ** power;
        const [w, h] = [across * r, up * r];
        const solved = await setParameters(plate, { width: `${w}`, height: `${h}`, r: `${r}`, d: "r/2" });
        const outline = pairs(r, 0, w - r, 0, w, r, w, h - r, w - r, h, r, h, 0, h - r, 0, r);
        expectNear(get(solved, "plate").points, outline);
        expectNear(
          get(solved, "plate").bulges,
          outline.map((_, i) => (i % 2) * (Math.SQRT2 - 1)),
        );
        expectNear([get(solved, "hole2").center, get(solved, "hole2").radius], [[w - r, h - r], r / 4]);
      }),
      { numRuns: 25 },
    );
  });

  test.each([
    [{ depth: "3" }, 'no parameter "depth"; it has width, height, r, d'],
    [{ width: "height", height: "width" }, "cycle"],
    [{ r: "36" }, "Radius (r) cannot be met"],
    [{ r: "35" }, "Radius (r) cannot be met"],
    [{ d: "-1" }, "(d): it must be greater than zero, and is -1"],
  ])("refuses %o", (settings, message) => expect(setParameters(plate, settings)).rejects.toThrow(message));

  test("gets smaller corners if it is made narrower than they are, unless their radius is given", () => {
    const narrow = (drawing) => updateDimension(drawing, idOf(drawing, "width"), { value: "15" });
    expect(refusalOf(() => narrow(plate)).message).toMatch(/^Distance \(15\) conflicts with Radius \(r\)/);
    const { points } = get(narrow(removeConstraints(plate, [idOf(plate, "r")])), "plate");
    expectNear([points[2][0], points[1][0] + points[0][0]], [15, 15]);
    expect(points[1][0]).toBeGreaterThan(points[0][0]);
  });

  test("is saved as it was read", () => expect(writeBatten(readBatten(writeBatten(plate)))).toBe(writeBatten(plate)));
});

describe("a refusal names what stands in the way", () => {
  const corner = constrain(
    sketch({ a: line([0, 0], [30, 0]), b: line([30, 0], [30, 40]), c: line([30, 40], [0, 0]) }),
    ...["coincident a.end b.start", "coincident b.end c.start", "coincident c.end a.start"],
  );
  const square = constrain(corner, "horizontal a", "vertical b");
  const sized = constrain(corner, "distance a.start a.end = 30", "distance b.start b.end = 40");

  test.each([
    [square, "parallel a b", false, ["horizontal", "vertical"]],
    [square, "vertical a", false, ["horizontal"]],
    [square, "perpendicular a b", true, ["horizontal", "vertical"]],
    [square, "coincident a.end b.start", true, ["coincident"]],
    [sized, "distance c.start c.end = 71", false, ["distance", "distance"]],
    [constrain(corner, "fixed a"), "fixed a", true, ["fixed"]],
    [constrain(corner, "fixed a"), "distance a.start a.end = 31", false, ["fixed"]],
  ])("case %#", (drawing, text, redundant, culprits) => {
    const error = refusalOf(() => constrain(drawing, text));
    expect([error.redundant, culpritsOf(error)]).toEqual([redundant, culprits]);
  });

  test("a line cannot be crushed to meet a constraint", () => {
    expect(() => constrain(corner, "coincident a.start a.end")).toThrow(/Coincident/);
  });

  test("a constraint that is only partly known already is taken", () => {
    expect(degreesOfFreedom(square) - degreesOfFreedom(constrain(square, "fixed a"))).toBe(3);
  });

  test("a reference dimension holds nothing, and cannot be made to drive if that is one too many", () => {
    const drawing = constrain(square, "angle a b");
    expect(degreesOfFreedom(drawing)).toBe(4);
    expect(() => updateDimension(drawing, drawing.constraints.at(-1)!.id, { value: "90" })).toThrow("redundant");
  });
});

test("the count of freedom follows edits, and says which shapes are settled", () => {
  const counter = new FreedomCounter();
  const free = sketch({ a: circle([0, 0], 5), b: circle([20, 0], 8), c: line([0, 9], [9, 9]) });
  const held = constrain(free, "fixed a.center", "radius a = 5", "equal a b");
  expect([free, held].map((drawing) => counter.update(drawing))).toEqual([10, 6]);
  expect([...counter.settled]).toEqual(["a"]);
  expect(counter.update(removeShapes(held, ["c"]))).toBe(2);
  expect([counter.update(free), counter.settled.size]).toEqual([10, 0]);
});

describe("a group at the limit", () => {
  const count = 250;
  const zigzag = Array.from({ length: count + 1 }, (_, i) => [4 * i, 3 * (i % 2)]);
  const links = Object.fromEntries(zigzag.slice(1).map((to, i) => [`l${i}`, line(zigzag[i], to)]));
  const texts = Object.keys(links).flatMap((id, i) => [
    `distance ${id}.start ${id}.end = link`,
    i ? `coincident l${i - 1}.end ${id}.start` : "fixed l0.start",
  ]);
  const chain = appendConstraints(sketch(links, { link: "5" }), texts.map(record));

  test("is solved and dragged", async () => {
    const longer = await setParameters(chain, { link: "6" });
    const [x, y] = get(longer, "l249").to;
    const pulled = drag(longer, "l249", "to", 0, [x + 5, y + 5]);
    expect(get(pulled, "l249").to).toEqual([x + 5, y + 5]);
    expectNear(
      pulled.shapes.toArray().map(({ from, to }) => distance(from, to)),
      zigzag.slice(1).map(() => 6),
    );
  });

  test("takes no more, in the window or from a file", () => {
    const message = "limit of 500 constraints in one connected group";
    expect(() => addConstraints(chain, [record("horizontal l0")])).toThrow(message);
    expect(() => readBatten(writeBatten(appendConstraints(chain, [record("horizontal l0")])))).toThrow(message);
  });
});

test.each([
  [{ type: "parallel", of: [{ shape: "a" }, { shape: "z" }] }, 'constraint "k": there is no shape with the id "z"'],
  [{ type: "radius", of: [{ shape: "a" }] }, "Radius takes a circle or an arc"],
  [{ type: "fixed", of: [{ shape: "a", point: 7 }] }, 'Line "a" has no point 7'],
  [{ type: "horizontal", of: [{ shape: "a", segment: 0 }] }, "has no segment 0"],
  [{ type: "level", of: [{ shape: "a" }] }, "must be one of"],
])("a file with %j is refused", (faulty, message) => {
  const drawing: any = { ...sketch({ a: line([0, 0], [1, 1]) }), constraints: [{ id: "k", ...faulty }] };
  expect(() => readBatten(writeBatten(drawing))).toThrow(message);
});

test("far from the origin it is solved to the last digits", () => {
  const far = sketch({ a: line([9e8, 9e8], [9e8 + 30, 9e8 + 4]), c: circle([9e8 + 10, 9e8 + 20], 8) });
  const drawing = constrain(far, "horizontal a", "tangent a c", "distance a.start a.end = 50");
  const [a, c] = [get(drawing, "a"), get(drawing, "c")];
  expectNear([a.to[0] - a.from[0], c.center[1] - a.from[1]], [50, c.radius], 1e-5);
});

test("a typed value is kept so that it reads the same in any unit", () => {
  const inches: any = { ...sketch({}, { w: "40" }), units: "in" };
  const read = (text, type = "distance") => readEntry(inches, { type, of: [] } as any, text);
  expect(["1/2", "12,5 mm", "w / 2", "w * 0,5"].map((text) => read(text).value)).toEqual([
    "12.7",
    "12.5",
    "w / 2",
    "w * 0.5",
  ]);
  expect(read("30", "angle").value).toBe("30");
  expect(read("depth = 2")).toMatchObject({ value: "depth", drawing: { parameters: { w: "40", depth: "50.8" } } });
  expect(() => read("w + 1")).toThrow("would be in mm, not in");
  expect(() => read("w = w / 2")).toThrow("cycle");
});

describe("the blame for a conflict", () => {
  test("falls on the smooth ends if all else could be solved", () => {
    const error = refusalOf(() => constrain(example("cam"), "horizontal fall.0 fall.1"));
    expect(culpritsOf(error)).toEqual(["curvature", "curvature"]);
  });

  test("passes over smooth ends that have no part in it", () => {
    const triangle = sketch({
      p: { kind: "polyline", points: pairs(0, 0, 40, 0, 0, 30), closed: true },
      s: { kind: "spline", points: pairs(40, 0, 60, 5, 80, 30) },
    });
    const held = constrain(
      triangle,
      "coincident s.0 p.1",
      "tangent s p/0",
      "distance p.0 p.1 = 40",
      "distance p.0 p.2 = 30",
    );
    expect(culpritsOf(refusalOf(() => constrain(held, "distance p.1 p.2 = 90")))).toEqual(["distance", "distance"]);
  });

  test("falls on dimensions alone if a size is far out of reach", () => {
    const plate = example("plate");
    const error = refusalOf(() => updateDimension(plate, idOf(plate, "width"), { value: "1" }));
    expect(error.culprits.map(({ value }) => value)).toContain("r");
    expect(error.culprits.filter(({ value }) => value === undefined)).toEqual([]);
  });
});

test("a parameter set in a dimension may not break a formula curve", () => {
  const start = sketch(
    { c: circle([0, 0], 5), f: { kind: "explicit", y: "sqrt(k - x)", range: [0, 10] } },
    { k: "20" },
  );
  expect(() => readEntry(start, record("radius c"), "k = -5")).toThrow(/"f"/);
});
