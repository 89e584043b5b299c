import { expect, test } from "vitest";
import { pointOnContour } from "#core/geometry/contour.ts";
import { contourLength, parameterAtLength } from "#core/geometry/length.ts";
import { reverse } from "#core/operations/reverse.ts";
import { contoursOf, drawingOf, near, OPEN_KINDS, xy } from "./figures.ts";

const points = xy(0, 0, 9, -4, 21, 3, 14, 12, 2, 9);
const CLOSED = [
  { kind: "polyline", points, bulges: [0.2, 0, -0.3, 0, 0.5] },
  { kind: "hermite", points, tangents: xy(5, -5, 9, 0, 0, 9, -9, 1, -4, -4) },
  { kind: "cardinal", points },
  { kind: "spline", points },
  { kind: "bspline", points, degree: 2, knots: [0, 1, 3, 4, 7, 8], weights: [1, 2, 1, 3, 1] },
  { kind: "bspline", points },
  { kind: "subdivision", points, degree: 4 },
  { kind: "path", points, segments: [{ type: "bezier", controls: xy(3, -5) }, ...Array(4).fill({ type: "line" })] },
].map((recipe) => ({ ...recipe, closed: true }));

const along = (contour, share) => [
  ...pointOnContour(contour, parameterAtLength(contour, share * contourLength(contour))),
];

test.each([...Object.values(OPEN_KINDS), ...CLOSED])("a reversed $kind is a $kind, run backward", (recipe) => {
  const before = drawingOf(recipe);
  const { drawing } = reverse(before, ["a"]);
  expect(drawing.shapes.get("a")!.kind).toBe(recipe.kind);
  for (const share of [0, 0.13, 0.5, 0.81]) {
    expect(along(contoursOf(drawing)[0], share)).toEqual(near(along(contoursOf(before)[0], 1 - share), 3));
  }
});

test("a circle, which always runs counter-clockwise, becomes a full arc", () => {
  const { drawing } = reverse(drawingOf({ kind: "circle", center: [1, 2], radius: 3 }), ["a"]);
  expect(drawing.shapes.get("a")).toMatchObject({ kind: "arc", center: [1, 2], radius: 3, sweep: -360 });
});
