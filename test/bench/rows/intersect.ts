import { intersectPieces } from "#core/geometry/intersections.ts";
import { randomCubics } from "../cubics.ts";
import { agree, race, type Row } from "../row.ts";

export default {
  name: "intersect",
  work: "a cubic with a cubic",
  against: "paper",
  target: { atLeast: 2 },
  measure({ quick }) {
    const { ours, theirs } = randomCubics(1001);
    const sides = {
      batten: () => ours.slice(1).map((piece, i) => intersectPieces(piece, ours[i]).points),
      other: () => theirs.slice(1).map((curve, i) => curve.getIntersections(theirs[i])),
    };
    const other = sides.other();
    for (const [i, points] of sides.batten().entries()) {
      const times = other[i].map(({ time }) => time).sort((a, b) => a - b);
      agree(
        `pair ${i}, crossing`,
        points.map(({ a }) => a),
        times,
        1e-6,
      );
    }
    return race(sides, { quick, items: ours.length - 1 });
  },
} satisfies Row;
