import { beforeAll, describe, expect, test } from "vitest";
import { addConstraints } from "#core/constraints/edits.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { angleBetween, cross, distance, dot, midpoint, normalize, subtract } from "#core/geometry/point.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";
import {
  arc,
  circle,
  constrain,
  degreesOfFreedom,
  drag,
  expectNear,
  get,
  line,
  pairs,
  piecesOf,
  record,
  sketch,
} from "./sketching.ts";

beforeAll(loadSolver);

const HILL = pairs(0, 0, 20, 25, 50, 30, 80, 5, 100, 10);
const start = sketch({
  a: line([0, 0], [40, 6]),
  b: line([5, 20], [30, 50]),
  c: circle([60, 30], 10),
  d: arc([90, 35], 14, 100, 150),
  p: { kind: "polyline", points: pairs(0, -40, 30, -38, 45, -20, 40, 0), bulges: [0, 0.3, 0, 0] },
});
const along = ({ from, to }) => normalize(subtract(to, from));
const length = ({ from, to }) => distance(from, to);
const offLine = (point, its) => cross(along(its), subtract(point, its.from));
const offCurve = (drawing, id, point) => nearestOnContour(geometryOf(get(drawing, id), drawing)[0], point).distance;

describe.each<[string, number, (shapes: any) => any, any]>([
  ["coincident a.end b.start", 2, ({ a, b }) => subtract(a.to, b.from), [0, 0]],
  ["coincident d.start p.3", 2, ({ d, p }) => subtract(pointAt(d, 0), p[2].to), [0, 0]],
  ["on b.start a", 1, ({ a, b }) => offLine(b.from, a), 0],
  ["on a.end c", 1, ({ a, c }) => distance(a.to, c.center) - c.radius, 0],
  ["on b.end d", 1, ({ b, d }) => distance(b.to, d.center) - d.radius, 0],
  ["on a.end p/1", 1, ({ a, p }) => distance(a.to, p[1].center) - p[1].radius, 0],
  ["horizontal a", 1, ({ a }) => along(a), [1, 0]],
  ["horizontal b", 1, ({ b }) => along(b), [1, 0]],
  ["horizontal c.center d.center", 1, ({ c, d }) => c.center[1] - d.center[1], 0],
  ["vertical p/2", 1, ({ p }) => along(p[2]), [0, 1]],
  ["parallel a b", 1, ({ a, b }) => dot(along(a), along(b)) - 1 + cross(along(a), along(b)), 0],
  ["perpendicular a b", 1, ({ a, b }) => angleBetween(along(a), along(b)), Math.PI / 2],
  ["tangent a c", 1, ({ a, c }) => offLine(c.center, a) - c.radius, 0],
  ["tangent c d", 1, ({ c, d }) => distance(c.center, d.center) - c.radius - d.radius, 0],
  ["tangent p/0 p/1", 1, ({ p }) => offLine(p[1].center, p[0]) - p[1].radius, 0],
  ["equal a b", 1, ({ a, b }) => length(a) - length(b), 0],
  ["equal c p/1", 1, ({ c, p }) => c.radius - p[1].radius, 0],
  ["concentric c d", 2, ({ c, d }) => subtract(c.center, d.center), [0, 0]],
  ["midpoint b.start a", 2, ({ a, b }) => subtract(b.from, midpoint(a.from, a.to)), [0, 0]],
  ["midpoint b.end d", 2, ({ b, d }) => subtract(b.to, pointAt(d, 0.5)), [0, 0]],
  [
    "symmetric b.start p.0 a",
    2,
    ({ a, b, p }) => [offLine(b.from, a) + offLine(p[0].from, a), dot(along(a), subtract(b.from, p[0].from))],
    [0, 0],
  ],
  ["symmetric a.start b.end c.center", 2, ({ a, b, c }) => subtract(midpoint(a.from, b.to), c.center), [0, 0]],
  ["distance a.start a.end = 75", 1, ({ a }) => length(a), 75],
  ["distance c.center a = 8", 1, ({ a, c }) => offLine(c.center, a), 8],
  ["horizontalDistance c.center a.start = 33", 1, ({ a, c }) => c.center[0] - a.from[0], 33],
  ["verticalDistance b.start b.end = 12", 1, ({ b }) => b.to[1] - b.from[1], 12],
  ["radius d = 20", 1, ({ d }) => [d.radius, Math.sign(d.sweep)], [20, 1]],
  ["radius p/1 = 12", 1, ({ p }) => p[1].radius, 12],
  ["diameter c = 7", 1, ({ c }) => c.radius, 3.5],
  ["angle a b = 150", 1, ({ a, b }) => angleBetween(along(a), along(b)), (5 * Math.PI) / 6],
  ["angle d = 300", 1, ({ d }) => d.sweep, (5 * Math.PI) / 3],
])("%s", (text, taken, measure, wanted) => {
  const measured = (drawing) => {
    const first = (id) => piecesOf(drawing, id)[0];
    return measure({ a: first("a"), b: first("b"), c: first("c"), d: first("d"), p: piecesOf(drawing, "p") });
  };

  test("holds once it is added, and takes its degrees of freedom", () => {
    const drawing = constrain(start, text);
    expectNear(measured(drawing), wanted);
    expect(degreesOfFreedom(start) - degreesOfFreedom(drawing)).toBe(taken);
  });

  test("holds through drags", () => {
    let drawing = constrain(start, text);
    for (const [id, part, index] of [
      ["a", "to", 0],
      ["b", "from", 0],
      ["c", "center", 0],
      ["d", "end", 0],
      ["p", "point", 2],
    ] as const) {
      const piece = piecesOf(drawing, id).at(id === "p" ? 1 : 0);
      const [x, y] = id === "c" ? piece.center : pointAt(piece, id === "b" ? 0 : 1);
      drawing = drag(drawing, id, part, index, [x + 3, y - 2]);
      expectNear(measured(drawing), wanted, 2e-7);
    }
  });
});

test("a fixed point or shape stays, and the rest gives way", () => {
  const drawing = constrain(start, "fixed a.start", "fixed c", "distance a.start a.end = 50");
  expectNear(
    [get(drag(drawing, "a", "to", 0, [30, 400]), "a").to],
    [[1500 / Math.hypot(30, 400), 20000 / Math.hypot(30, 400)]],
    1e-4,
  );
  expect(get(drag(drawing, "a", "from", 0, [9, 9]), "a").from).toEqual([0, 0]);
  expect(get(drag(drawing, "c", "radius", 0, [99, 30]), "c")).toBe(get(start, "c"));
  expect(degreesOfFreedom(start) - degreesOfFreedom(drawing)).toBe(6);
});

test("a circle inside another is tangent from the inside", () => {
  const drawing = constrain(sketch({ a: circle([3, 0], 5), b: circle([0, 0], 20) }), "tangent a b");
  expectNear(distance(get(drawing, "a").center, [0, 0]) + get(drawing, "a").radius, 20);
});

test("an angle can be taken to the reversed line", () => {
  const drawing = addConstraints(start, [{ ...record("angle a b = 100"), supplement: true }]);
  expectNear(angleBetween(along(get(drawing, "a")), along(get(drawing, "b"))), (80 * Math.PI) / 180);
});

test("an ellipse takes dimensions on its axes", () => {
  const ellipse = sketch({ e: { kind: "ellipse", center: [5, 5], majorAxis: [20, 2], ratio: 0.5 } });
  const texts = ["horizontal e.center e.major", "distance e.center e.major = 30", "distance e.center e.minor = 6"];
  const drawing = constrain(ellipse, "fixed e.center", ...texts);
  expectNear(shapeBounds(get(drawing, "e"), drawing), [-25, -1, 35, 11]);
  expect(degreesOfFreedom(drawing)).toBe(0);
});

describe.each(["spline", "bezier", "bspline", "cardinal", "lagrange"])("a %s", (kind) => {
  const hill = sketch({ s: { kind, points: HILL }, a: line([40, 40], [40, 80]) });

  test("takes constraints on its points", () => {
    const drawing = constrain(hill, "horizontal s.1 s.2", "coincident s.4 a.end", "distance s.0 s.1 = 20");
    const { points } = get(drawing, "s");
    expectNear([points[1][1] - points[2][1], distance(points[0], points[1])], [0, 20]);
    expect(points[4]).toEqual(get(drawing, "a").to);
  });

  test("carries a point, which slides along it and stops at its end", () => {
    const drawing = constrain(hill, "on a.start s");
    expect(offCurve(drawing, "s", get(drawing, "a").from)).toBeLessThan(1e-8);
    const slid = drag(drawing, "a", "from", 0, [70, 30]);
    expect(get(slid, "s")).toBe(get(hill, "s"));
    expectNear(get(slid, "a").from, nearestOnContour(geometryOf(get(hill, "s"), hill)[0], [70, 30]).point, 1e-3);
    expectNear(get(drag(drawing, "a", "from", 0, [150, 10]), "a").from, [100, 10], 0.1);
    const bent = drag(drawing, "s", "point", 2, [50, 45]);
    expect(get(bent, "s").points[2]).toEqual([50, 45]);
    expect(offCurve(bent, "s", get(bent, "a").from)).toBeLessThan(1e-8);
  });

  test("bends to pass through a fixed point", () => {
    const drawing = constrain(hill, "fixed a", "on a.start s");
    expect(offCurve(drawing, "s", [40, 40])).toBeLessThan(1e-8);
  });

  test("touches a line between its ends", () => {
    const drawing = constrain(sketch({ s: { kind, points: HILL }, a: line([0, 40], [90, 40]) }), "tangent s a");
    expectNear(shapeBounds(get(drawing, "s"), drawing)[3], 40);
  });
});

test("an end that is not a control point can be joined", () => {
  const free = sketch({ s: { kind: "subdivision", ends: "free", points: HILL }, a: line([0, 40], [10, 60]) });
  const drawing = drag(constrain(free, "coincident s.start a.start"), "a", "from", 0, [5, 35]);
  expectNear([pointAt(piecesOf(drawing, "s")[0], 0), get(drawing, "a").from], pairs(5, 35, 5, 35));
});
