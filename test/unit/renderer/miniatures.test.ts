import { entryFor } from "#core/drawing/spatial-index.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { expect, test } from "vitest";
import { miniatureOf, traceMiniature } from "../../../renderer/canvas/miniatures.ts";

type Place = readonly [number, number];

const entryOf = (recipe: object) => entryFor(parseShape({ id: "a", layer: "main", ...recipe }), { parameters: [] });

/** Places all along what the pen draws, in pixels from the middle of the view with Y up, and how often it closed. */
function drawn(entry: ReturnType<typeof entryOf>, center: Place, scale: number) {
  const places: Place[] = [];
  let [pen, closings] = [[0, 0], 0];
  const follow = (...controls: number[]) => {
    for (let step = 0; step <= 16; step++) {
      let row = [...pen, ...controls];
      while (row.length > 2) row = row.slice(2).map((next, i) => row[i] + ((next - row[i]) * step) / 16);
      places.push([row[0] - 400, 300 - row[1]]);
    }
    pen = controls.slice(-2);
  };
  const moveTo = (...to: number[]) => void (pen = to);
  const closePath = () => void closings++;
  const view = { center, scale, width: 800, height: 600 };
  const strokes = { lineTo: follow, quadraticCurveTo: follow, bezierCurveTo: follow };
  traceMiniature({ moveTo, closePath, ...strokes }, miniatureOf(entry, scale)!, view);
  return { places, closings };
}

const circle = entryOf({ kind: "circle", center: [900_000, -700_000], radius: 0.01 });

test.each([1, 4, 15, 60])("a tiny, far circle shown with a radius of %i pixels strays under half a pixel", (radius) => {
  const scale = radius / 0.01;
  const { places, closings } = drawn(circle, [900_000 - 30 / scale, -700_000 - 20 / scale], scale);
  for (const [x, y] of places) expect(Math.abs(Math.hypot(x - 30, y - 20) - radius)).toBeLessThan(0.5);
  const quadrants = new Set(places.map(([x, y]) => `${x > 30} ${y > 20}`));
  expect([quadrants.size, closings]).toEqual([4, 1]);
});

test.each([2, 10, 50])("a line and a parabola keep their course at %i pixels to the millimetre", (scale) => {
  const segments = [{ type: "line" }, { type: "bezier", controls: [[0.5, 0]] }];
  // prettier-ignore
  const entry = entryOf({ kind: "path", points: [[-1, 0], [0, 0], [1, 1]], segments });
  const { places, closings } = drawn(entry, [0, 0], scale);
  for (const [x, y] of places) expect(Math.abs(y - Math.max(0, x) ** 2 / scale)).toBeLessThanOrEqual(0.5);
  expect([...places[0], ...places.at(-1)!]).toEqual([-scale, 0, scale, scale].map((value) => expect.closeTo(value)));
  expect(closings).toBe(0);
});

test("a shape that is large on the screen, or under a pixel, has no miniature, even if it had one before", () => {
  const entry = entryOf({ kind: "circle", center: [0, 0], radius: 1 });
  const hasOne = (scale: number) => miniatureOf(entry, scale) !== undefined;
  expect([0.4, 70, 10, 0.4, 70].map(hasOne)).toEqual([false, false, true, false, false]);
});
