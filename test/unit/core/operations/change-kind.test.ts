import { expect, test } from "vitest";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { norm } from "#core/geometry/point.ts";
import { changeKindKeepingCurve, changeKindKeepingPoints } from "#core/operations/change-kind.ts";
import { POINT_KINDS } from "#core/shapes/on-points.ts";
import { contoursFrom, expectClose, samplesOf, shapeFrom } from "../shapes/curve-samples.ts";

const points = [
  [0, 0],
  [30, -5],
  [45, 20],
  [20, 40],
  [-8, 22],
];
const scope = { parameters: {} };

test.each([false, true])("every kind takes the points of every other (closed: %s)", (closed) => {
  const start = shapeFrom({ kind: "polyline", points, closed });
  for (const from of POINT_KINDS) {
    for (const to of POINT_KINDS) {
      const changed = shapeFrom(changeKindKeepingPoints(changeKindKeepingPoints(start, from), to));
      expect([changed.kind, contoursFrom(changed)[0].closed]).toEqual([to, closed]);
      expect(changeKindKeepingPoints(changed, "polyline")).toEqual({ kind: "polyline", points, closed });
    }
  }
});

test.each(POINT_KINDS)("a %s becomes a B-spline exactly", (kind) => {
  const recipe = changeKindKeepingPoints(shapeFrom({ kind: "polyline", points }), kind);
  const { recipes, deviation } = changeKindKeepingCurve(recipe, scope, "nurbs", 0.001);
  expect(deviation).toBe(0);
  for (const point of samplesOf(contoursFrom(recipe)[0])) {
    expect(nearestOnContour(contoursFrom(recipes[0])[0], point).distance).toBeLessThan(1e-8);
  }
});

test("a spline becomes a path exactly", () => {
  const spline = shapeFrom({ kind: "spline", points, closed: true });
  const { recipes, deviation } = changeKindKeepingCurve(spline, scope, "path", 0.001);
  expect([recipes[0].kind, deviation]).toEqual(["path", 0]);
  expectClose(samplesOf(contoursFrom(recipes[0])[0]), samplesOf(contoursFrom(spline)[0]));
});

test.each(["nurbs", "cubic", "path"])("a circle as %s reports the deviation that it has", (form) => {
  const { recipes, deviation } = changeKindKeepingCurve(
    { kind: "circle", center: [0, 0], radius: 50 },
    scope,
    form,
    0.01,
  );
  const [contour] = contoursFrom(recipes[0]);
  expect(contour.closed).toBe(true);
  expect(deviation).toBeLessThan(0.01);
  expect(deviation).toBeCloseTo(Math.max(...samplesOf(contour, 200).map((point) => Math.abs(norm(point) - 50))), 5);
});
