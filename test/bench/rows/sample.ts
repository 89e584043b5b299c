import { stepCubic } from "#core/geometry/forward-differences.ts";
import { randomCubics } from "../cubics.ts";
import { agree, race, type Row } from "../row.ts";

const STEPS = 100;

export default {
  name: "sample",
  work: "a point along a cubic",
  against: "paper",
  target: { atLeast: 5 },
  measure({ quick }) {
    const { ours, theirs } = randomCubics(1000);
    const [mine, other] = [0, 1].map(() => ours.map(() => new Float64Array(2 * STEPS + 2)));
    const sides = {
      batten: () => ours.forEach(({ coords }, i) => stepCubic(coords, 2, STEPS, mine[i])),
      other: () =>
        theirs.forEach((curve, i) => {
          for (let step = 0; step <= STEPS; step++) {
            const { x, y } = curve.getPointAtTime(step / STEPS);
            other[i][2 * step] = x;
            other[i][2 * step + 1] = y;
          }
        }),
    };
    const costs = race(sides, { quick, items: ours.length * (STEPS + 1) });
    mine.forEach((coords, i) => agree(`cubic ${i}, coordinate`, coords, other[i], 1e-10));
    return costs;
  },
} satisfies Row;
