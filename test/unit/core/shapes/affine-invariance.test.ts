import fc from "fast-check";
import { expect, test } from "vitest";
import { compose, rotation, scaling, transformPoints, translation } from "#core/geometry/matrix.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { transformRecipe } from "#core/shapes/transform.ts";
import { between, contoursFrom, expectClose, samplesOf, shapeFrom, wavePoints } from "./curve-samples.ts";

const tangent = { type: "tangent", vector: [1, -0.5] };
const second = { type: "second", vector: [0.01, 0.06] };
const curvature = { type: "curvature", value: 0.05 };

/** Each with whether it keeps its kind when it is stretched. */
const FAMILIES = [
  [{ kind: "bezier", weights: [1, 2, 0.5, 1, 3] }, true],
  [
    {
      kind: "hermite",
      tangents: [
        [9, 9],
        [20, 0],
        [0, -7],
        [5, 5],
        [9, 0],
      ],
    },
    true,
  ],
  [{ kind: "cardinal", closed: true }, true],
  [{ kind: "bspline", weights: [1, 2, 0.5, 1, 3] }, true],
  [{ kind: "subdivision", levels: 2 }, true],
  [{ kind: "spline", parametrization: "uniform", start: tangent, end: second }, true],
  [{ kind: "spline", parametrization: "uniform", start: curvature }, false],
  [{ kind: "spline", parametrization: "centripetal", start: second, end: tangent }, false],
  [{ kind: "spline", start: tangent, end: curvature }, false],
  [{ kind: "lagrange", parametrization: "uniform" }, true],
  [{ kind: "lagrange" }, false],
];

const maps = fc
  .tuple(between(-3, 3), between(0.2, 4), fc.constantFrom(1, -1, 2.5, -0.3), between(-99, 99))
  .map(([angle, size, stretch, shift]) => ({
    similar: Math.abs(stretch) === 1,
    matrix: [translation([shift, 7]), rotation(angle), scaling(size, size * stretch)].reduce(compose),
  }));

test.each(FAMILIES)("the image of %j is exact", (fields, holdsStretch) => {
  fc.assert(
    fc.property(wavePoints(5, 5), maps, (points, { matrix, similar }) => {
      const shape = shapeFrom({ ...fields, points });
      const image = transformRecipe(shape, matrix, { parameters: {} });
      expect(image.kind).toBe(similar || holdsStretch ? shape.kind : "path");
      expectClose(samplesOf(contoursFrom(image)[0]), transformPoints(matrix, samplesOf(contoursFrom(shape)[0])), 1e-8);
    }),
  );
});

test("y(x) stays y(x) only while verticals stay vertical", () => {
  const shape = shapeFrom({
    kind: "lagrange",
    parametrization: "x",
    points: [
      [0, 0],
      [4, 9],
      [7, 1],
      [15, 3],
    ],
  });
  const matrix = [-2, 0.5, 0, 3, 1, 1];
  const image = kindOf(shape).transform(shape, matrix);
  expectClose(samplesOf(contoursFrom(image)[0]), transformPoints(matrix, samplesOf(contoursFrom(shape)[0])));
  expect(kindOf(shape).transform(shape, rotation(0.3))).toBeUndefined();
});

test.each(FAMILIES)("each handle of %j goes where it is dragged", (fields) => {
  const shape = shapeFrom({
    ...fields,
    points: [
      [0, 0],
      [10, 8],
      [25, -3],
      [31, 6],
      [50, 0],
    ],
  });
  for (const [i, handle] of kindOf(shape).handles(shape).entries()) {
    const to = [handle.at[0] + 1, handle.at[1] - 2];
    expectClose(kindOf(shape).handles(kindOf(shape).moveHandle(shape, handle, to))[i].at, to);
  }
});
