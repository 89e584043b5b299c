import { pieceLength } from "#core/geometry/length.ts";
import { randomCubics } from "../cubics.ts";
import { agree, race, type Row } from "../row.ts";

export default {
  name: "length",
  work: "a cubic's arc length to 1e-9",
  against: "paper",
  target: { atLeast: 2 },
  measure({ quick }) {
    const { ours, theirs } = randomCubics(2000);
    const sides = {
      batten: () => ours.map((piece) => pieceLength(piece)),
      // `length` would come from a cache.
      other: () => theirs.map((curve) => curve.getPartLength(0, 1)),
    };
    const costs = race(sides, { quick, items: ours.length });
    const inParts = (curve): number =>
      Array.from({ length: 200 }, (_, i) => curve.getPartLength(i / 200, (i + 1) / 200)).reduce((a, b) => a + b);
    const fine = theirs.map(inParts);
    const errorsOf = (lengths: number[]) => lengths.map((length, i) => length / fine[i] - 1);
    agree(
      "relative error of cubic",
      errorsOf(sides.batten()),
      fine.map(() => 0),
      1e-9,
    );
    agree("length of cubic", sides.batten(), sides.other(), 1e-4);
    return costs;
  },
} satisfies Row;
