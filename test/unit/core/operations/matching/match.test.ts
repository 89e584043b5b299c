import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { jointsOf } from "#core/geometry/joints.ts";
import { direction, distance } from "#core/geometry/point.ts";
import { blendBetween } from "#core/operations/matching/blend.ts";
import { inwardFrame, otherEnd } from "#core/operations/matching/frames.ts";
import { matchCurve } from "#core/operations/matching/match.ts";
import { xy } from "../figures.ts";
import {
  contoursOf,
  curvatures,
  farthest,
  polyline,
  scope,
  series,
  shapeOf,
  signChanges,
  trace,
} from "../fitting/data.ts";

const points = series(6, (i) => [20 * i, 10 * Math.sin(i)]);
const line = { kind: "line", from: [0, 0], to: [100, 0] };
const arc = { kind: "arc", center: [0, 50], radius: 50, startAngle: -90, sweep: 80 };
const formula = { kind: "explicit", y: "10 * sin(x / 20)", range: [0, 100] };
const CURVES = [
  line,
  arc,
  { ...arc, sweep: 250 },
  { kind: "ellipse", center: [0, 0], majorAxis: [60, 0], ratio: 0.5, sweep: 200 },
  ...["polyline", "bezier", "cardinal", "spline", "lagrange", "bspline", "subdivision"].map((kind) => ({
    kind,
    points,
  })),
  { kind: "hermite", points, tangents: points.map(() => [20, 0]) },
  { kind: "bspline", points, knots: series(10, (i) => i) },
  { kind: "path", points: xy(0, 0, 50, 0), segments: [{ type: "bezier", controls: xy(10, 20, 40, 20) }] },
  formula,
];

const upTo = (most: number) => fc.integer({ min: -10, max: 10 }).map((n) => (n / 10) * most);
const frameAt = (recipe, end) => inwardFrame(contoursOf(recipe)[0], end);
const match = (recipe, frame, continuity, { end = "start", keep = 1, reach = 0.5 } = {} as any) =>
  matchCurve(shapeOf(recipe), end, { frame, continuity }, { keep, reach }, scope) as any;

function expectFrame(found, wanted, continuity: number) {
  expect(distance(found.point, wanted.point)).toBeLessThan(1e-9);
  if (continuity > 0) expect(distance(found.tangent, wanted.tangent)).toBeLessThan(1e-8);
  if (continuity > 1) expect(found.curvature).toBeCloseTo(wanted.curvature, 8);
}

describe("Match", () => {
  it.each(CURVES)("brings either end of a $kind onto its goal, and holds the other", (recipe) => {
    const grade = fc.constantFrom(0, 1, 2);
    const choice = fc.record({
      end: fc.constantFrom("start", "end"),
      keep: grade,
      reach: fc.constantFrom(0.05, 0.5, 1),
    });
    fc.assert(
      fc.property(
        upTo(5),
        upTo(5),
        upTo(0.5),
        upTo(0.03),
        grade,
        choice,
        (dx, dy, turn, curvature, continuity, options: any) => {
          const { point, tangent } = frameAt(recipe, options.end);
          const frame = {
            point: [point[0] + dx, point[1] + dy],
            tangent: direction(Math.atan2(tangent[1], tangent[0]) + turn),
            curvature,
          };
          const result = match(recipe, frame, continuity, options);
          expectFrame(frameAt(result, options.end), frame, continuity);
          expectFrame(frameAt(result, otherEnd(options.end)), frameAt(recipe, otherEnd(options.end)), options.keep);
        },
      ),
      { numRuns: 25 },
    );
  });

  const goal = { point: [-2, 1], tangent: [1, 0], curvature: 0.01 };

  it("keeps the kind where it can hold the result", () => {
    expect(match(line, goal, 0, { keep: 0 })).toMatchObject({ kind: "line", from: [-2, 1] });
    expect(match(arc, goal, 1, { keep: 0 }).kind).toBe("arc");
    expect(match(line, goal, 2).kind).toBe("bezier");
    for (const kind of ["spline", "bspline", "subdivision", "bezier"])
      expect(match({ kind, points }, goal, 2).kind).toBe(kind);
  });

  it("changes nothing past its reach, and adds no step to the comb", () => {
    const result = match({ kind: "lagrange", points }, goal, 2, { reach: 0.3 });
    expect(
      farthest(
        trace(result, 200).filter(([x]) => x > 35),
        trace({ kind: "lagrange", points }),
      ),
    ).toBeLessThan(1e-4);
    const bent = contoursOf(match({ ...arc, sweep: 250 }, goal, 2))[0];
    expect(jointsOf(bent).map(({ geometric }) => geometric)).toEqual(series(bent.pieces.length - 1, () => 2));
  });

  it("spreads the change over a curve of many points", () => {
    const dense = { kind: "spline", points: series(101, (i) => [i, 0]) };
    expect(Math.max(...curvatures(match(dense, goal, 2)).map(Math.abs))).toBeLessThan(0.015);
  });

  it("says why a curve has no end", () => {
    expect(() => match(polyline(points, true), goal, 0)).toThrow(/closed curve has no end/);
  });
});

describe("Blend", () => {
  const blend = (first, second, continuity, fullness = [1, 1]) =>
    blendBetween(first, second, { continuity, fullness } as any);
  const east = { point: [0, 0], tangent: [1, 0], curvature: 0 };

  it("carries on from both ends at any fullness", () => {
    const frame = (x: number) =>
      fc.record({
        point: fc.tuple(fc.constant(x), upTo(40)),
        tangent: upTo(Math.PI).map(direction),
        curvature: upTo(0.1),
      });
    fc.assert(
      fc.property(
        frame(0),
        frame(50),
        fc.constantFrom(1, 2),
        fc.constantFrom(0.2, 1, 2),
        (first, second, continuity, fullness) => {
          const result = blend(first, second, continuity, [fullness, 1]);
          expectFrame(frameAt(result, "start"), first, continuity);
          expectFrame(frameAt(result, "end"), second, continuity);
        },
      ),
      { numRuns: 25 },
    );
  });

  it.each([1, 2])("closes a gap in a circle with nearly that circle, at G%i", (continuity) => {
    const ends = [
      { point: [30, 0], tangent: [0, 1], curvature: 1 / 30 },
      { point: [0, 30], tangent: [1, 0], curvature: -1 / 30 },
    ];
    const radii = trace(blend(ends[0], ends[1], continuity), 50).map(([x, y]) => Math.hypot(x, y));
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 30)))).toBeLessThan(0.06);
  });

  it("is straight between lines in line, bends once between parallel ones, and one way round a corner", () => {
    expect(trace(blend(east, { point: [9, 0], tangent: [-1, 0], curvature: 0 }, 2), 20).every(([, y]) => y === 0)).toBe(
      true,
    );
    expect(signChanges(curvatures(blend(east, { point: [50, 20], tangent: [-1, 0], curvature: 0 }, 2), 99))).toBe(1);
    expect(signChanges(curvatures(blend(east, { point: [40, 25], tangent: [0, -1], curvature: 0 }, 2), 99))).toBe(0);
  });

  it("refuses ends that meet", () => {
    expect(() => blend(east, east, 1)).toThrow(/no room for a blend/);
  });
});
