import fc from "fast-check";
import { expect, test } from "vitest";
import { endOf, reverseContour, startOf } from "#core/geometry/contour.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { distance } from "#core/geometry/point.ts";
import { chainContours } from "#core/operations/chain.ts";
import { signedArea } from "#core/operations/moments.ts";
import { apart, disc, polygon, rectangle, segment, xy } from "./figures.ts";

const loopAreas = (contours) =>
  chainContours(contours)
    .filter(({ contour }) => contour.closed)
    .map(({ contour }) => +Math.abs(signedArea(contour)).toFixed(6))
    .sort((a, b) => a - b);

test("parts in any order and direction make one loop, and each link says where it came from", () => {
  const parts = apart(polygon(xy(0, 0, 9, 0, 9, 5, 4, 8, 0, 5), [0, 0.4]));
  const order = fc.shuffledSubarray(parts, { minLength: 5 });
  fc.assert(
    fc.property(order, fc.array(fc.boolean(), { minLength: 5 }), (shuffled, flips) => {
      const given = shuffled.map((part, i) => (flips[i] ? reverseContour(part) : part));
      const [{ contour, links }, ...rest] = chainContours(given);
      expect([contour.closed, rest, links[0]]).toEqual([true, [], { source: 0, reversed: false }]);
      links.forEach(({ source, reversed }, i) =>
        expect(distance(pointAt(contour.pieces[i], 0), (reversed ? endOf : startOf)(given[source]))).toBeLessThan(1e-9),
      );
    }),
  );
});

test("ends meet within 0.001 mm, and the line gives way to the arc", () => {
  const arc = polygon(xy(0, 0, 10, 0), [1], false);
  const [{ contour }] = chainContours([arc, segment([10, 0.0009], [0, 0])]);
  expect(contour.closed).toBe(true);
  expect(contour.pieces[0]).toBe(arc.pieces[0]);
  expect(distance(pointAt(contour.pieces[1], 0), [10, 0])).toBeLessThan(1e-9);
  expect(chainContours([arc, segment([10, 0.0011], [0, 0])])[0].contour.closed).toBe(false);
});

test("a tail, a dividing line and a doubled edge leave the outline whole", () => {
  const outline = apart(polygon(xy(0, 0, 5, 0, 10, 0, 10, 4, 5, 4, 0, 4)));
  const extras = [segment([10, 0], [20, 0]), segment([5, 0], [5, 4]), segment([0, 4], [0, 0]), segment([0, 0], [5, 0])];
  fc.assert(
    fc.property(fc.shuffledSubarray([...outline, ...extras], { minLength: 10 }), (parts) => {
      expect(loopAreas(parts)).toEqual([40]);
      expect(chainContours(parts).flatMap(({ links }) => links)).toHaveLength(10);
    }),
  );
});

test("loops that touch at a corner stay two, outside or inside each other", () => {
  expect(loopAreas([...apart(rectangle(0, 0, 2, 2)), ...apart(rectangle(2, 2, 3, 3))])).toEqual([4, 9]);
  expect(loopAreas([...apart(rectangle(0, 0, 9, 9)), ...apart(polygon(xy(0, 0, 4, 1, 1, 4)))])).toEqual([7.5, 81]);
});

test("at a T the chain goes straight on", () => {
  const chains = chainContours([segment([0, 5], [0, 0]), segment([-5, 0], [0, 0]), segment([0, 0], [5, 0])]);
  expect(chains.map(({ links }) => links.map(({ source }) => source))).toEqual([[0], [1, 2]]);
});

test("a speck at a joint is a link without a piece, and a closed contour stands alone", () => {
  const chains = chainContours([disc(0, 0, 1), segment([0, 0], [0, 0]), ...apart(rectangle(0, 0, 3, 3))]);
  expect(chains.map(({ links, contour }) => [links.length, contour.pieces.length])).toEqual([
    [1, 1],
    [5, 4],
  ]);
});

test("a loop of 100,000 lines far from the origin is one chain", () => {
  const count = 100_000;
  const at = (i) =>
    [9e8 + 1e4 * Math.cos((2 * Math.PI * i) / count), 1e4 * Math.sin((2 * Math.PI * i) / count)] as const;
  const chains = chainContours(Array.from({ length: count }, (_, i) => segment(at(i * 7), at(i * 7 + 1))));
  expect(chains.map(({ links, contour }) => [links.length, contour.closed])).toEqual([[count, true]]);
});
