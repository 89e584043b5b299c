import fc from "fast-check";
import { expect, test } from "vitest";
import { transformContour } from "#core/geometry/contour.ts";
import { intersectContours } from "#core/geometry/intersections.ts";
import { translation } from "#core/geometry/matrix.ts";
import { polar } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { BandTree } from "#core/operations/neighbours/band-tree.ts";
import { Neighbours } from "#core/operations/neighbours/neighbours.ts";
import { curve, disc, oval, polygon, segment, splineLoop, xy } from "../figures.ts";

const series = (count: number, at: (i: number) => Contour) => Array.from({ length: count }, (_, i) => at(i));
const star = (radii: number[], size: number) =>
  radii.map((radius, k) => polar([0, 0], size * radius, 0.2 + (2 * Math.PI * k) / radii.length));

test.each(
  Object.entries({
    circles: (i) => disc(0, 0, 10 + i / 10),
    ellipses: (i) => oval(0, 0, 10 + i / 10, 5 + i / 20),
    splines: (i) => splineLoop(star([1, 1.3, 0.9, 1.2, 1], 10 + i / 10)),
    "turned squares": (i) => polygon(star([1, 1, 1, 1], 10 + i / 10)),
    diagonals: (i) => segment([i, 0], [i + 1e4, 1e4]),
    rays: (i) => segment(polar([0, 0], 100, i / 1000), polar([0, 0], 1e4, i / 1000)),
  }),
)("400 %s in one box are each offered a few neighbours, not all", (_, at) => {
  const curves = series(400, at).map(({ pieces }) => pieces);
  const neighbours = new Neighbours(curves, 0.001);
  expect(curves.reduce((sum, _, i) => sum + neighbours.after(i).size, 0)).toBeLessThan(15 * 400);
});

test("no pair that crosses, touches or just comes within the margin is missed, also far from the origin", () => {
  // On a coarse grid, with a nudge of nearly the margin, many pairs only just touch.
  const place = fc
    .tuple(fc.integer({ min: 0, max: 8 }), fc.constantFrom(0, 0.0009))
    .map(([whole, nudge]) => whole + nudge);
  const figure = fc.tuple(fc.nat(4), fc.array(place, { minLength: 8, maxLength: 8 })).map(([kind, values]) => {
    const [[a, b], [x, y, size]] = [xy(...values), values];
    const kinds = [
      () => segment(a, b),
      () => disc(x, y, size + 1),
      () => oval(x, y, size + 1, 1),
      () => curve(...xy(...values)),
      () => polygon([a, [b[0] + 9, b[1]]], [0.4], false),
    ];
    return kinds[kind]();
  });
  fc.assert(
    fc.property(fc.array(figure, { minLength: 30, maxLength: 40 }), fc.constantFrom(0, 1e8), (figures, far) => {
      const contours = figures.map((one) => transformContour(one, translation([far, -far])));
      const tree = new BandTree(contours.map(({ pieces }) => pieces));
      for (const [i, contour] of contours.entries()) {
        const found = tree.after(i, 0.001);
        for (const other of contours.filter((_, j) => j > i && !found.has(j))) {
          expect(intersectContours(contour, other, 0.00095)).toEqual({ points: [], overlaps: [] });
        }
      }
    }),
    { numRuns: 15 },
  );
});
