import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pointOnContour, tangentOnContour } from "#core/geometry/contour.ts";
import { contourLength } from "#core/geometry/length.ts";
import { determinant, reflection, rotation, scaling, transformPoint } from "#core/geometry/matrix.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { pointAt, tangentAt } from "#core/geometry/piece.ts";
import { pathFromContour, recipeFromContour } from "#core/shapes/from-contour.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";
import { setNodeSmooth } from "#core/shapes/path-nodes.ts";
import { kindOf, parseShape } from "#core/shapes/shape.ts";
import { transformShape } from "#core/shapes/transform.ts";

const scope = { parameters: {} };
const shape = (fields: object): any => parseShape({ id: "a", layer: "l", ...fields });
const contour = (recipe: any) => geometryOf(recipe, scope)[0];
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 9));
const samples = (recipe: any) =>
  Array.from({ length: 24 }, (_, i) => pointOnContour(contour(recipe), (i / 23) * contour(recipe).pieces.length));

function expectSameCurve(a: any, b: any) {
  for (const point of samples(a)) expect(nearestOnContour(contour(b), point).distance).toBeLessThan(1e-8);
  expect(contourLength(contour(b))).toBeCloseTo(contourLength(contour(a)), 6);
}

const SHAPES = {
  line: shape({ kind: "line", from: [1, 2], to: [4, 6] }),
  slot: shape({
    kind: "polyline",
    points: [
      [0, 0],
      [10, 0],
      [10, 4],
      [0, 4],
    ],
    bulges: [0, 1, 0, 1],
    closed: true,
  }),
  circle: shape({ kind: "circle", center: [3, 4], radius: 2 }),
  arc: shape({ kind: "arc", center: [0, 0], radius: 2, startAngle: 90, sweep: -300 }),
  ellipse: shape({ kind: "ellipse", center: [1, 1], majorAxis: [3, 4], ratio: 0.4 }),
  ellipticalArc: shape({ kind: "ellipse", center: [1, 1], majorAxis: [0, 2], ratio: 3, startAngle: 30, sweep: -200 }),
  path: shape({
    kind: "path",
    points: [
      [0, 0],
      [10, 0],
      [20, 0],
      [30, 10],
      [20, 20],
    ],
    segments: [
      { type: "line" },
      { type: "arc", bulge: -0.5 },
      {
        type: "bezier",
        controls: [
          [25, 0],
          [30, 5],
        ],
      },
      { type: "ellipse", middle: [28, 19], sweep: 120 },
      { type: "bezier", controls: [[0, 20]], weights: [1, 2, 1] },
    ],
    closed: true,
  }),
};

describe("everyday shapes", () => {
  it("have the lengths and boxes of their closed forms", () => {
    const lengths = [SHAPES.line, SHAPES.slot, SHAPES.circle, SHAPES.arc].map((one) => contourLength(contour(one)));
    expect(lengths).toEqual(near([5, 20 + 4 * Math.PI, 4 * Math.PI, (10 * Math.PI) / 3]));
    expect(shapeBounds(SHAPES.slot, scope)).toEqual(near([-2, 0, 12, 4]));
    const [x, y] = [Math.hypot(3, 1.6), Math.hypot(4, 1.2)];
    expect(shapeBounds(SHAPES.ellipse, scope)).toEqual(near([1 - x, 1 - y, 1 + x, 1 + y]));
  });

  const entry = fc.integer({ min: -30, max: 30 }).map((n) => n / 10);
  const matrices = fc.oneof(
    fc.tuple(entry, entry, entry, entry, entry, entry).filter((m) => Math.abs(determinant(m)) > 0.2),
    entry.map((angle) => rotation(angle, [3, 1])),
    entry.map((y) => reflection([0, 1], [2, y])),
  );

  it.each(Object.entries(SHAPES))("the %s has an exact image under any affine map", (_, original) => {
    fc.assert(
      fc.property(matrices, (matrix) => {
        const image = parseShape(transformShape(original, matrix, scope));
        for (const point of samples(original)) {
          expect(nearestOnContour(contour(image), transformPoint(matrix, point)).distance).toBeLessThan(1e-8);
        }
        expect(pointOnContour(contour(image), 0)).toEqual(
          contour(image).closed ? expect.anything() : near(transformPoint(matrix, samples(original)[0])),
        );
        expect(contour(image).closed).toBe(contour(original).closed);
      }),
      { numRuns: 20 },
    );
  });

  it("change kind only where they must", () => {
    expect(transformShape(SHAPES.circle, scaling(3, 1), scope)).toMatchObject({
      id: "a",
      kind: "ellipse",
      majorAxis: [6, 0],
      ratio: 1 / 3,
    });
    expect(transformShape(SHAPES.slot, scaling(3, 1), scope).kind).toBe("path");
    expect(transformShape(SHAPES.slot, scaling(-2, 2), scope)).toMatchObject({
      kind: "polyline",
      bulges: [0, -1, 0, -1],
    });
  });

  it.each(Object.entries(SHAPES))("the %s comes back from its contour, also as a path", (_, original) => {
    expect(recipeFromContour(contour(original)).kind).toBe(original.kind);
    expectSameCurve(original, shape(recipeFromContour(contour(original))));
    expectSameCurve(original, shape(pathFromContour(contour(original))));
  });

  it.each(Object.entries(SHAPES))("the %s stays as it is when a handle is put where it was", (_, original) => {
    for (const handle of kindOf(original).handles(original))
      expectSameCurve(original, kindOf(original).moveHandle(original, handle, handle.at));
  });

  it.each([SHAPES.slot, SHAPES.path])("a $kind keeps its curve when a point is added to any segment", (original) => {
    for (let t = 0.3; t < contour(original).pieces.length; t++) {
      const more = parseShape(
        kindOf(original).insertPoint!(original, { t, point: pointOnContour(contour(original), t) }),
      ) as any;
      expect(more.points).toHaveLength(original.points.length + 1);
      expectSameCurve(original, more);
    }
  });

  it("refuses an arc dragged straight", () => {
    const half = shape({ kind: "arc", center: [0, 0], radius: 2, startAngle: 0, sweep: 180 });
    expect(() => kindOf(half).moveHandle(half, { part: "middle", index: 0 }, [0, 0])).toThrow("not in line");
  });
});

describe("a path's nodes", () => {
  const cubic = shape({
    kind: "path",
    points: [
      [0, 0],
      [30, 0],
    ],
    segments: [
      {
        type: "bezier",
        controls: [
          [5, 20],
          [25, -10],
        ],
      },
    ],
  });
  const kind = kindOf(cubic);
  const split = kind.insertPoint!(cubic, { t: 0.3, point: [0, 0] });
  const kink = (path: any) => {
    const [before, after] = contour(path).pieces;
    return Math.hypot(...tangentAt(before, 1).map((value, i) => value - tangentAt(after, 0)[i]));
  };

  it("removing an added node gives the cubic back", () => {
    expect(kind.removePoint!(split, 1).segments[0].controls).toEqual(
      [
        [5, 20],
        [25, -10],
      ].map(near),
    );
  });

  it("a smooth node stays smooth when any handle moves, and a corner does not", () => {
    for (const handle of kind.handles(split)) expect(kink(kind.moveHandle(split, handle, [7, 33]))).toBeLessThan(1e-12);
    expect(
      kink(kind.moveHandle(setNodeSmooth(split, 1, false), { part: "control", index: 1 }, [7, 33])),
    ).toBeGreaterThan(0.5);
  });

  it("a corner between lines becomes smooth along their bisector, with the ends in place", () => {
    const corner = shape({
      kind: "path",
      points: [
        [0, 0],
        [10, 10],
        [20, 0],
      ],
      segments: [{ type: "line" }, { type: "line" }],
    });
    const smooth = setNodeSmooth(corner, 1, true);
    expect(tangentOnContour(contour(smooth), 1)).toEqual(near([1, 0]));
    expect(kink(smooth)).toBeLessThan(1e-12);
    expect(pointAt(contour(smooth).pieces[1], 1)).toEqual([20, 0]);
  });

  it("a Bézier follows the line that it leaves smoothly", () => {
    const segments = [
      { type: "line" },
      {
        type: "bezier",
        controls: [
          [15, 0],
          [20, 5],
        ],
      },
    ];
    const path = shape({
      kind: "path",
      points: [
        [0, 0],
        [10, 0],
        [20, 10],
      ],
      segments,
      smooth: [false, true, false],
    });
    expect(kind.moveHandle(path, { part: "point", index: 0 }, [10, -8]).segments[1].controls[0]).toEqual(near([10, 5]));
  });
});
