import { nearestOnPiece } from "#core/geometry/nearest.ts";
import { randomCubics, randomPoints } from "../cubics.ts";
import { agree, race, type Row } from "../row.ts";

export default {
  name: "nearest",
  work: "the nearest point on a cubic",
  against: "paper",
  target: { atLeast: 1.5 },
  measure({ quick }) {
    const { paper, ours, theirs } = randomCubics(2000);
    const points = randomPoints(ours.length, 2);
    const paperPoints = points.map(([x, y]) => new paper.Point(x, y));
    const sides = {
      batten: () => ours.map((piece, i) => nearestOnPiece(piece, points[i]).distance),
      other: () => theirs.map((curve, i) => curve.getNearestLocation(paperPoints[i]).distance),
    };
    agree("distance to cubic", sides.batten(), sides.other(), 1e-6);
    return race(sides, { quick, items: ours.length });
  },
} satisfies Row;
