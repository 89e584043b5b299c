import { beforeAll, describe, expect, test } from "vitest";
import { setParameters } from "#core/constraints/parameters.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { applyRelation } from "#core/constraints/propose.ts";
import { curvatureAt, pointAt, tangentAt } from "#core/geometry/piece.ts";
import {
  arc,
  constrain,
  drag,
  example,
  expectNear,
  get,
  line,
  pairs,
  piecesOf,
  ref,
  sketch,
  typesOf,
} from "./sketching.ts";

beforeAll(loadSolver);

const POINTS = pairs(2, 1, 25, 6, 50, 20, 70, 45, 100, 50);
const CURVES = {
  spline: { kind: "spline", points: POINTS },
  bezier: { kind: "bezier", points: POINTS, weights: [1, 2, 1, 0.7, 1] },
  bspline: { kind: "bspline", points: POINTS },
  subdivision: { kind: "subdivision", points: POINTS },
  cardinal: { kind: "cardinal", points: POINTS },
  lagrange: { kind: "lagrange", points: POINTS },
  hermite: { kind: "hermite", points: POINTS, tangents: POINTS.map(() => [25, 8]) },
  path: { kind: "path", points: [POINTS[0], POINTS[3]], segments: [{ type: "bezier", controls: POINTS.slice(1, 3) }] },
};
const NEIGHBOURS = {
  line: [line([-50, -5], [0, 0]), "n.end", "from", 0],
  arc: [arc([0, 60], 60, 220, 50), "n.end", "start", 0],
  bezier: [{ kind: "bezier", points: pairs(-70, 20, -45, 3, -20, 0, 0, 0) }, "n.3", "point", 2],
} as const;

/** `first` runs into `second`. */
function expectJoint(first, second, order) {
  expectNear(pointAt(second, 0), pointAt(first, 1));
  expectNear(tangentAt(second, 0), tangentAt(first, 1));
  if (order === 2) expectNear(curvatureAt(second, 0), curvatureAt(first, 1), 1e-9);
}

describe.each(Object.keys(CURVES))("the end of a %s", (kind) => {
  test.each(Object.keys(NEIGHBOURS).flatMap((name) => [1, 2].map((order) => [name, order] as const)))(
    "follows a %s with G%i while either is dragged",
    (name, order) => {
      const [recipe, end, part, index] = NEIGHBOURS[name];
      const start = sketch({ s: CURVES[kind], n: recipe });
      const smooth = `${order === 1 ? "tangent" : "curvature"} ${kind === "path" ? "s/0" : "s"} n`;
      const check = (drawing) => expectJoint(piecesOf(drawing, "n").at(-1), piecesOf(drawing, "s")[0], order);
      const joined = constrain(start, `coincident s.0 ${end}`, smooth);
      check(joined);
      expect(get(joined, "n")).toBe(get(start, "n"));

      const to = name === "bezier" ? [-20, -3] : [-45, 8];
      const led = drag(joined, "n", part, index, to);
      check(led);
      expectNear(name === "bezier" ? get(led, "n").points[2] : pointAt(piecesOf(led, "n")[0], 0), to);

      for (const [point, place] of [
        [1, [30, 12]],
        [0, [4, -3]],
      ] as const)
        check(drag(led, "s", "point", point, place));
    },
  );
});

test("a spline keeps its points if its tangent alone can give the curvature", () => {
  const start = sketch({ s: { kind: "spline", points: pairs(0, 0, 30, 8, 60, 30) }, n: arc([0, 60], 60, 220, 50) });
  const drawing = constrain(start, "coincident s.0 n.end", "curvature s n");
  expectNear(get(drawing, "s").points, get(start, "s").points);
  expectNear(curvatureAt(piecesOf(drawing, "s")[0], 0), 1 / 60);
});

test("a pen path's retracted control point is drawn out", () => {
  const path = {
    kind: "path",
    points: pairs(0, 0, 50, 30),
    segments: [{ type: "bezier", controls: pairs(0, 0, 30, 30) }],
  };
  const drawing = constrain(sketch({ s: path, n: line([-30, 0], [0, 0]) }), "coincident s.0 n.end", "tangent s/0 n");
  expectJoint(piecesOf(drawing, "n")[0], piecesOf(drawing, "s")[0], 1);
});

test("picking two loose ends joins them, and G2 takes the place of G1", () => {
  const picks = [
    { reference: ref("n"), at: [-4, 0] },
    { reference: ref("s"), at: [6, 2] },
  ] as any;
  const tangent = applyRelation(sketch({ s: CURVES.bspline, n: NEIGHBOURS.arc[0] }), "tangent", picks);
  expect(typesOf(tangent)).toEqual(["coincident", "tangent"]);
  const smooth = applyRelation(tangent, "curvature", picks);
  expect(typesOf(smooth)).toEqual(["coincident", "curvature"]);
  expectJoint(piecesOf(smooth, "n")[0], piecesOf(smooth, "s")[0], 2);
});

test.each([{}, { nose: "8", base: "40" }, { reach: "150" }, { base: "12", nose: "4", reach: "25" }])(
  "the cam's flanks stay G2 between its arcs with %o",
  async (settings) => {
    const cam = await setParameters(example("cam"), settings);
    const loop = ["base", "fall", "nose", "rise"].map((id) => piecesOf(cam, id));
    for (const [i, pieces] of loop.entries()) expectJoint(pieces.at(-1), loop[(i + 1) % 4][0], 2);
    expectNear([get(cam, "base").radius, get(cam, "nose").radius], [+cam.parameters.base, +cam.parameters.nose]);
  },
);
