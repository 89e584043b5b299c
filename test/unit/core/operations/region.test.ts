import fc from "fast-check";
import { expect, test } from "vitest";
import { nestLoops } from "#core/operations/nesting.ts";
import { regionOf } from "#core/operations/region.ts";
import { areaOf, rectangle } from "./figures.ts";

test("rectangles that nest, touch and overlap give the area that counting unit cells does", () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  // Small and large, so that knots lie inside knots.
  const size = fc.oneof(whole(1, 3), whole(4, 24));
  const rectangles = fc.array(fc.tuple(whole(0, 24), whole(0, 24), size), { minLength: 2, maxLength: 14 });
  fc.assert(
    fc.property(rectangles, (squares) => {
      const loops = squares.map(([x, y, half]) => rectangle(x - half, y - half, 2 * half, 2 * half));
      const nested = nestLoops(loops);
      let cells = 0;
      for (let x = -23.5; x < 48; x++) {
        for (let y = -23.5; y < 48; y++) {
          const around = nested.filter(({ box }) => box[0] < x && x < box[2] && box[1] < y && y < box[3]);
          if (around.reduce((sum, { depth }) => sum + (-1) ** depth, 0) > 0) cells++;
        }
      }
      expect(areaOf(regionOf(loops).loops)).toBeCloseTo(cells, 6);
    }),
    { numRuns: 300 },
  );
});
