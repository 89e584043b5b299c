import { bezierSpans, uniformBSpline } from "#core/geometry/bspline.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { contoursOfSpans } from "#core/shapes/spans.ts";
import { loadVerb, randomPoints } from "../cubics.ts";
import { agree, race, type Row, seededRandom } from "../row.ts";

const COUNT = 10_000;

export default {
  name: "nurbs",
  work: "a point on a rational cubic of 50 control points",
  against: "verb-nurbs",
  target: { atLeast: 5 },
  measure({ quick }) {
    const verb = loadVerb();
    const [points, random] = [randomPoints(50, 3), seededRandom(4)];
    const form = uniformBSpline(
      points,
      3,
      "pinned",
      points.map(() => 0.5 + 2 * random()),
    );
    const theirs = verb.geom.NurbsCurve.byKnotsControlPointsWeights(3, form.knots, points, form.weights);
    const step = form.knots.at(-1)! / COUNT;
    const [mine, other] = [new Float64Array(2 * COUNT), new Float64Array(2 * COUNT)];
    const sides = {
      batten() {
        // Batten pays for cutting the curve into its pieces each time.
        const [contour] = contoursOfSpans(bezierSpans(form));
        for (let i = 0; i < COUNT; i++) {
          const point = pointOnContour(contour, i * step);
          mine[2 * i] = point[0];
          mine[2 * i + 1] = point[1];
        }
      },
      other() {
        for (let i = 0; i < COUNT; i++) {
          const point = theirs.point(i * step);
          other[2 * i] = point[0];
          other[2 * i + 1] = point[1];
        }
      },
    };
    const costs = race(sides, { quick, items: COUNT });
    agree("coordinate", mine, other, 1e-10);
    return costs;
  },
} satisfies Row;
