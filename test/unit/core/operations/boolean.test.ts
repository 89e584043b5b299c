import fc from "fast-check";
import { expect, test } from "vitest";
import { reverseContour, sliceContour, transformContour } from "#core/geometry/contour.ts";
import { compose, rotation, translation } from "#core/geometry/matrix.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { type BooleanOperation, combineLoops, combineShapes } from "#core/operations/boolean.ts";
import { chainContours } from "#core/operations/chain.ts";
import { signedArea } from "#core/operations/moments.ts";
import { regionProperties } from "#core/operations/section.ts";
import {
  areaOf,
  contoursOf,
  disc,
  drawingOf,
  near,
  oval,
  polygon,
  rectangle,
  splineLoop,
  starPoints,
  xy,
} from "./figures.ts";

const OPERATIONS: BooleanOperation[] = ["union", "intersection", "difference"];
const areas = (a, b) => OPERATIONS.map((operation) => areaOf(combineLoops([a, b], operation, 0)));

const cell = fc.integer({ min: 0, max: 5 });
const side = fc.integer({ min: 1, max: 4 });
const gridBox = fc.tuple(cell, cell, side, side);
const placement = fc.constantFrom(translation([0, 0]), rotation(0.7), compose(translation([3e6, -1e6]), rotation(2)));

test("rectangles on a grid, which touch and share edges, have the areas that counting cells gives", () => {
  fc.assert(
    fc.property(gridBox, gridBox, placement, fc.boolean(), (a, b, matrix, flip) => {
      const shared = (i) => Math.max(0, Math.min(a[i] + a[i + 2], b[i] + b[i + 2]) - Math.max(a[i], b[i]));
      const [common, first, second] = [shared(0) * shared(1), a[2] * a[3], b[2] * b[3]];
      const loops = [rectangle(...a), flip ? reverseContour(rectangle(...b)) : rectangle(...b)];
      const [p, q] = loops.map((loop) => transformContour(loop, matrix));
      expect(areas(p, q)).toEqual(near([first + second - common, common, first - common], 6));
    }),
    { numRuns: 150 },
  );
});

test("two discs have the lens's area, also where they touch inside or outside, or are the same", () => {
  const whole = fc.integer({ min: 1, max: 6 });
  fc.assert(
    fc.property(whole, whole, fc.integer({ min: 0, max: 12 }), placement, (r, s, d, matrix) => {
      const cap = (p, q) => {
        const half = Math.acos(Math.max(-1, Math.min(1, (d * d + p * p - q * q) / (2 * d * p))));
        return p * p * (half - Math.sin(2 * half) / 2);
      };
      const lens = d <= Math.abs(r - s) ? Math.PI * Math.min(r, s) ** 2 : cap(r, s) + cap(s, r);
      const [a, b] = [disc(0, 0, r), disc(d, 0, s)].map((loop) => transformContour(loop, matrix));
      expect(areas(a, b)).toEqual(near([Math.PI * (r * r + s * s) - lens, lens, Math.PI * r * r - lens], 6));
    }),
    { numRuns: 100 },
  );
});

test("free-form profiles keep |A ∪ B| + |A ∩ B| = |A| + |B| and |A − B| = |A| − |A ∩ B|", () => {
  const other = fc.oneof(
    starPoints(15, 30).map(splineLoop),
    starPoints(5, 40).map((points) => polygon(points)),
    fc.constantFrom(oval(0, 0, 35, 9), disc(0, 0, 22)),
  );
  fc.assert(
    fc.property(starPoints(15, 30, 8).map(splineLoop), other, fc.integer({ min: 0, max: 30 }), (a, there, shift) => {
      const b = transformContour(there, translation([shift, 0]));
      const [union, common, rest] = areas(a, b);
      expect([union + common, rest + common]).toEqual(near([signedArea(a) + signedArea(b), signedArea(a)], 5));
    }),
  );
});

test("a part cut from a spline shares its curved edge, and fits back in", () => {
  const share = fc.integer({ min: 5, max: 45 }).map((n) => n / 100);
  fc.assert(
    fc.property(starPoints(20, 26, 8), share, share, (points, from, width) => {
      const whole = splineLoop(points);
      const edge = sliceContour(whole, from * points.length, (from + width) * points.length);
      const spokes = polygon([pointAt(edge.pieces.at(-1)!, 1), [0, 0], pointAt(edge.pieces[0], 0)], [], false);
      const [{ contour: wedge }] = chainContours([edge, spokes]);
      const [all, part] = [signedArea(whole), signedArea(wedge)];
      expect(areas(whole, wedge)).toEqual(near([all, part, all - part], 5));
      const [{ contour: rest }] = combineLoops([whole, wedge], "difference");
      expect(areas(rest, wedge)).toEqual(near([all, 0, all - part], 5));
    }),
  );
});

test("squares that share a side become one rectangle; those that share a corner stay two", () => {
  const united = combineLoops([rectangle(0, 0, 2, 2), rectangle(2, 0, 2, 2)], "union");
  expect(united.map(({ contour }) => contour.pieces.length)).toEqual([4]);
  expect(combineLoops([rectangle(0, 0, 2, 2), rectangle(2, 2, 2, 2)], "union")).toHaveLength(2);
});

const box = (x, y, w, h) => ({ kind: "polyline", closed: true, points: xy(x, y, x + w, y, x + w, y + h, x, y + h) });

test("a plate keeps its hole, as the circle it was, when a tab is added or a flush notch is cut", () => {
  const hole = { kind: "circle", center: [5, 5], radius: 2 };
  for (const [operation, other, area] of [
    ["union", box(18, 2, 6, 4), 216],
    ["difference", box(16, 2, 4, 4), 184],
  ] as const) {
    const before = drawingOf(box(0, 0, 20, 10), hole, other);
    const { drawing } = combineShapes(before, ["a", "b", "c"], operation);
    expect(drawing.shapes.toArray()).toEqual([
      expect.objectContaining({ id: "a", kind: "polyline" }),
      before.shapes.get("b"),
    ]);
    expect(regionProperties(contoursOf(drawing))!.area).toBeCloseTo(area - 4 * Math.PI, 9);
  }
});

test("what cannot be combined is refused with the reason", () => {
  const drawing = drawingOf(box(0, 0, 2, 2), box(5, 5, 1, 1), { kind: "line", from: [9, 1], to: [9, 9] });
  expect(() => combineShapes(drawing, ["a", "c"], "union")).toThrow("a curve ends at (9, 1) mm");
  expect(() => combineShapes(drawing, ["a"], "union")).toThrow("two closed profiles");
  expect(() => combineShapes(drawing, ["a", "b"], "intersection")).toThrow("no area in common");
  expect(() => combineShapes(drawing, ["a", "b"], "union")).toThrow("do not overlap");
});
