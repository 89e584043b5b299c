import { expect, test } from "vitest";
import { reverseContour, transformContour } from "#core/geometry/contour.ts";
import { rotation } from "#core/geometry/matrix.ts";
import { toBeziers } from "#core/geometry/piece.ts";
import { polar } from "#core/geometry/point.ts";
import { regionProperties, sectionOf } from "#core/operations/section.ts";
import { apart, curve, disc, near, oval, polygon, rectangle, segment, xy } from "./figures.ts";

test("a right triangle has its textbook moments, whichever way it runs", () => {
  const triangle = polygon(xy(0, 0, 6, 0, 0, 3));
  for (const contours of [[triangle], apart(reverseContour(triangle))]) {
    expect(regionProperties(contours)).toEqual({
      area: near(9),
      centroid: [near(2), near(1)],
      ixx: near((6 * 27) / 36),
      iyy: near((3 * 216) / 36),
      ixy: near(-(36 * 9) / 72),
    });
  }
});

test("an ellipse, also as rational Béziers, and a parabola's segment are exact", () => {
  const ellipse = oval(3, 4, 5, 2);
  for (const contour of [ellipse, { pieces: ellipse.pieces.flatMap(toBeziers), closed: true }]) {
    expect(regionProperties([contour])).toMatchObject({ area: near(10 * Math.PI), ixx: near(10 * Math.PI) });
  }
  const segmentOfParabola = [curve([-1, 0], [0, 2], [1, 0]), segment([-1, 0], [1, 0])];
  expect(regionProperties(segmentOfParabola)).toMatchObject({ area: near(4 / 3), centroid: [near(0), near(0.4)] });
});

test("holes and islands alternate, and a loop drawn twice counts once", () => {
  const rings = [disc(0, 0, 1), disc(0, 0, 3), disc(0, 0, 2), reverseContour(disc(0, 0, 2)), disc(0, 0, 3)];
  expect(regionProperties(rings)!.area).toBeCloseTo(Math.PI * (9 - 4 + 1), 9);
});

test("a loop in another's box but outside it is no hole; one that touches from inside is", () => {
  const ell = polygon(xy(0, 0, 10, 0, 10, 2, 2, 2, 2, 10, 0, 10));
  expect(regionProperties([ell, rectangle(2, 2, 3, 3)])!.area).toBeCloseTo(36 + 9, 9);
  expect(regionProperties([ell, rectangle(0, 0, 1, 1), disc(5, 1, 1)])!.area).toBeCloseTo(35 - Math.PI, 9);
});

test("a small part far from the origin keeps its digits", () => {
  const far = regionProperties([rectangle(9e8, -9e8, 4, 2), disc(9e8 + 2, -9e8 + 1, 0.5)])!;
  expect(far.ixx).toBeCloseTo((4 * 8) / 12 - Math.PI / 64, 8);
});

test("open curves and loops without area make no region", () => {
  expect(regionProperties([segment([0, 0], [1, 0]), segment([1, 0], [0, 0]), segment([5, 5], [6, 6])])).toBeNull();
});

test("thousands of nested rings and of holes are sorted out", () => {
  const rings = Array.from({ length: 2000 }, (_, i) => rectangle(-i - 1, -i - 1, 2 * i + 2, 2 * i + 2));
  expect(regionProperties(rings)!.area).toBeCloseTo(2 * 2000 * 2001, 3);
  const holes = Array.from({ length: 2500 }, (_, i) => rectangle(2 * (i % 50), 2 * Math.floor(i / 50), 1, 1));
  expect(regionProperties([...holes, rectangle(-1, -1, 101, 101)])!.area).toBeCloseTo(101 * 101 - 2500, 6);
});

test("loops that overlap are measured as their union, with a warning; a bow tie counts both halves", () => {
  const warnings: string[] = [];
  const united = regionProperties([rectangle(0, 0, 4, 4), rectangle(2, 2, 4, 4)], (text) => warnings.push(text));
  expect([united!.area, warnings]).toEqual([near(28), [expect.stringMatching(/at \((4, 2|2, 4)\) mm.*union/)]]);
  expect(regionProperties([polygon(xy(0, 0, 4, 2, 4, 0, 0, 2))])!.area).toBeCloseTo(4, 9);
});

test("a turned rectangle has its sides as principal axes, with the moduli b·h²/6", () => {
  const turned = transformContour(rectangle(-10, -3, 20, 6), rotation(0.3));
  const { major, minor, perimeter, polarMoment } = sectionOf([turned])!;
  expect(major).toMatchObject({ angle: near(0.3 - Math.PI / 2), moment: near(4000), moduli: near([400, 400]) });
  expect(minor).toMatchObject({ angle: near(0.3), gyrationRadius: near(6 / Math.sqrt(12)), moduli: near([120, 120]) });
  expect([perimeter, polarMoment]).toEqual(near([52, 4360]));
});

test("a triangle's modulus is b·h²/24 at its tip and b·h²/12 at its base; a tube's axes are level", () => {
  expect(sectionOf([polygon(xy(-3, 0, 3, 0, 0, 4))])!.aboutX.moduli).toEqual(near([4, 8]));
  expect(sectionOf([disc(7, 3, 5), disc(7, 3, 4)])).toMatchObject({
    major: { angle: 0 },
    perimeter: near(18 * Math.PI),
  });
});

test("a side that runs back and forth along itself encloses nothing more", () => {
  expect(regionProperties([polygon(xy(0, 3, 0, 0, 4, 0, 0, 5, 0, 2))])!.area).toBeCloseTo(10, 9);
});

test("among 24,000 pieces one overlap is still united, and with none there is no warning", () => {
  const tiles = Array.from({ length: 6000 }, (_, i) => rectangle(3 * (i % 100), 3 * Math.floor(i / 100), 2, 2));
  const warnings: string[] = [];
  expect(regionProperties(tiles, (text) => warnings.push(text))!.area).toBeCloseTo(24_000, 6);
  expect(warnings).toEqual([]);
  const united = regionProperties([...tiles, rectangle(-1, -1, 2, 2)], (text) => warnings.push(text));
  expect([united!.area, warnings]).toEqual([near(24_003, 6), [expect.stringContaining("union")]]);
});

test("a tangle that cannot be united is named, and the rest is still measured", () => {
  // One loop whose 600 sides nearly all cross each other.
  const star = polygon(Array.from({ length: 601 }, (_, i) => polar([0, 0], 100, (600 * Math.PI * i) / 601)));
  const warnings: string[] = [];
  const { loops } = sectionOf([star, rectangle(200, 0, 4, 4), rectangle(202, 2, 4, 4)], (text) => warnings.push(text))!;
  expect(loops.map(({ pieces }) => pieces.length)).toEqual([601, 8]);
  expect(warnings).toEqual([
    expect.stringContaining("union"),
    expect.stringMatching(/at \(100, 0\) mm are too tangled/),
  ]);
});

test("a hole that another part covers is filled, with all that it holds, and holes that overlap are one", () => {
  const parts = [rectangle(0, 0, 20, 20), rectangle(10, -5, 20, 30)];
  const holes = [disc(15, 10, 3), disc(15, 10, 1), rectangle(1, 1, 4, 4), rectangle(3, 3, 4, 4), disc(2, 2, 0.5)];
  expect(regionProperties([...parts, ...holes])!.area).toBeCloseTo(800 - 28 + Math.PI / 4, 9);
});

test("long slanting slots side by side each keep their own hole", () => {
  const slots = Array.from({ length: 200 }, (_, i) =>
    polygon(xy(3 * i, 0, 3 * i + 2, 0, 3 * i + 902, 900, 3 * i + 900, 900)),
  );
  const holes = slots.flatMap((_, i) => [disc(7 * i + 2, 4 * i + 1, 0.5), disc(7 * i + 3.5, 4 * i + 1, 0.25)]);
  expect(regionProperties([...slots, ...holes])!.area).toBeCloseTo(200 * (1800 - Math.PI / 4 + Math.PI / 16), 5);
});
