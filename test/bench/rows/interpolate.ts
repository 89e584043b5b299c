import { splineSpans } from "#core/geometry/cubic-spline.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { distance, type Point } from "#core/geometry/point.ts";
import { contoursOfSpans } from "#core/shapes/spans.ts";
import { loadVerb } from "../cubics.ts";
import { agree, race, type Row } from "../row.ts";

export default {
  name: "interpolate",
  work: "a cubic spline through 500 points",
  against: "verb-nurbs",
  target: { atLeast: 500 },
  measure({ quick }) {
    const verb = loadVerb();
    const points = Array.from({ length: 500 }, (_, i): Point => [i, 20 * Math.sin(i / 20)]);
    const ends = { start: { type: "extrapolated" }, end: { type: "extrapolated" } } as const;
    const sides = {
      batten: () => contoursOfSpans(splineSpans(points, ends))[0],
      other: () => verb.geom.NurbsCurve.byPoints(points, 3),
    };
    // Both take chord lengths as the parameter. Their knots differ a little, and so do the curves between the points.
    const [ours, theirs] = [sides.batten(), sides.other()];
    const along = [0];
    for (let i = 1; i < points.length; i++) along.push(along[i - 1] + distance(points[i - 1], points[i]));
    for (const [share, within] of [
      [0, 1e-9],
      [0.5, 1e-4],
    ]) {
      const place = (i: number): number => (along[i] + share * (along[i + 1] - along[i])) / along.at(-1)!;
      const [mine, other] = [
        ours.pieces.flatMap((_, i) => pointOnContour(ours, i + share)),
        ours.pieces.flatMap((_, i) => theirs.point(place(i))),
      ];
      agree("coordinate", mine, other, within);
    }
    return race(sides, { quick });
  },
} satisfies Row;
