import { InputError } from "../errors.ts";
import { bernsteinAt, differentiate } from "../geometry/bernstein.ts";
import { pointOnContour, reverseContour } from "../geometry/contour.ts";
import { hermiteSpans, splineDerivatives } from "../geometry/cubic-spline.ts";
import { cross, distance, type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { fitRow, measureProfile, normalized, type Profile, PROFILE_DEGREE, shareOut, stopsOf } from "./profile.ts";
import type { Loft, Surface } from "./schema.ts";
import { type Point3, verticesOf } from "./vector.ts";

/** What makes a surface's form. */
export type Net = Pick<Surface, "net" | "degree" | "closed" | "ends">;

export interface Section {
  readonly contour: Contour;
  readonly height: number;
}

const SAMPLES = 360;

/** A profile's form from `seam` on, at equal shares. */
function outline(profile: Profile, seam = 0): Point[] {
  const steps = profile.contour.closed ? SAMPLES : SAMPLES - 1;
  const at = (i: number): Point => pointOnContour(profile.contour, profile.parameterAt(seam + i / steps));
  return normalized(Array.from({ length: SAMPLES }, (_, i) => at(i)));
}

/** How unlike two lists of points are when the second starts at `shift`. */
function mismatch(a: readonly Point[], b: readonly Point[], shift = 0): number {
  return a.reduce((sum, point, i) => sum + distance(point, b[(i + shift) % b.length]) ** 2, 0);
}

function leastBy<T>(options: readonly T[], cost: (option: T) => number): T {
  const costs = options.map(cost);
  return options[costs.indexOf(Math.min(...costs))];
}

function counterClockwise(contour: Contour): Profile {
  const profile = measureProfile(contour);
  const points = outline(profile);
  const area = points.reduce((sum, point, i) => sum + cross(points.at(i - 1)!, subtract(point, points.at(i - 1)!)), 0);
  return area < 0 ? measureProfile(reverseContour(contour)) : profile;
}

interface Aligned {
  readonly profile: Profile;
  readonly seam: number;
}

/** The direction and starting place that make a contour most like its neighbour, so that the loft does not twist. */
function alignedWith(neighbour: Aligned | undefined, contour: Contour): Aligned {
  const profile = contour.closed ? counterClockwise(contour) : measureProfile(contour);
  if (!neighbour) return { profile, seam: contour.closed ? (profile.corners[0] ?? 0) : 0 };
  const wanted = outline(neighbour.profile, neighbour.seam);
  const own = outline(profile);
  if (!contour.closed) {
    const turned = mismatch(wanted, own.toReversed()) < mismatch(wanted, own);
    return { profile: turned ? measureProfile(reverseContour(contour)) : profile, seam: 0 };
  }
  const seams = profile.corners.length > 0 ? profile.corners : own.map((_, i) => i / SAMPLES);
  return { profile, seam: leastBy(seams, (seam) => mismatch(wanted, own, Math.round(seam * SAMPLES))) };
}

/** One row of control points for each contour, all of one length. Where corners agree in number, they line up. */
function matchedRows(contours: readonly Contour[], points: number): Point[][] {
  const aligned: Aligned[] = [];
  for (const contour of contours) aligned.push(alignedWith(aligned.at(-1), contour));
  const stops = aligned.map(({ profile, seam }) => stopsOf(profile, seam));
  const corners = aligned.map(({ profile }) => profile.corners.length);
  const mostCorners = Math.max(...corners);
  const rows = aligned.map(({ profile }, i) => {
    const alike = stops.filter((_, other) => corners[other] === corners[i]);
    const mean = stops[i].map((_, k) => alike.reduce((sum, list) => sum + list[k] - list[0], 0) / alike.length);
    const between = shareOut(mean, points + PROFILE_DEGREE * (mostCorners - corners[i]));
    return fitRow(profile, { stops: stops[i], between });
  });
  if (!contours[0].closed || corners.every((count) => count === mostCorners)) return rows;
  for (let i = 1; i < rows.length; i++) {
    const [before, row] = [normalized(rows[i - 1]), normalized(rows[i])];
    const shift = leastBy([...row.keys()], (option) => mismatch(before, row, option));
    rows[i] = [...rows[i].slice(shift), ...rows[i].slice(0, shift)];
  }
  return rows;
}

const MOST_SPANS_IN_GAP = 12;

/**
 * The rows of the pinned uniform cubic that is the natural spline through `rows`. Each gap gets a whole number of
 * spans in step with its height, so every profile lies on a knot and the form is exact.
 */
function smoothRows(rows: readonly Point3[][]): Point3[][] {
  const gaps = rows.slice(1).map((row, i) => row[0][2] - rows[i][0][2]);
  const unit = Math.max(Math.min(...gaps), Math.max(...gaps) / MOST_SPANS_IN_GAP);
  const steps = gaps.map((gap) => Math.max(1, Math.round(gap / unit)));
  const flat = rows.map((row) => row.flat());
  const spans = hermiteSpans(flat, splineDerivatives(flat, steps), steps);
  // A control point is the blossom at three knots: f − f″/6 inside, and f ± f′/3 next to an end.
  const combine = (span: number, t: number, slope: number, bend: number): number[] =>
    flat[0].map((_, axis) => {
      const poly = spans[span].points.map((point) => point[axis]);
      const [first, width] = [differentiate(poly), steps[span]];
      const second = bernsteinAt(differentiate(first), t) / width ** 2;
      return bernsteinAt(poly, t) + (slope * bernsteinAt(first, t)) / width + bend * second;
    });
  const inner = steps.flatMap((count, span) =>
    Array.from({ length: count }, (_, k) => combine(span, k / count, 0, -1 / 6)),
  );
  const all = [
    flat[0],
    combine(0, 0, 1 / 3, 0),
    ...inner.slice(1),
    combine(steps.length - 1, 1, -1 / 3, 0),
    flat.at(-1)!,
  ];
  if (all.some((row, i) => i > 0 && row[2] <= all[i - 1][2])) {
    throw new InputError("the heights are too uneven for a smooth loft; make it straight between profiles");
  }
  return all.map(verticesOf);
}

/** A net whose surface passes through each contour, lifted to its height. */
export function loftNet(sections: readonly Section[], { points, smooth }: Pick<Loft, "points" | "smooth">): Net {
  const sorted = sections.toSorted((a, b) => a.height - b.height);
  if (sorted.length < 2) throw new InputError("a loft needs at least two profiles");
  if (sorted.some(({ height }, i) => i > 0 && height === sorted[i - 1].height)) {
    throw new InputError("two profiles are at the same height");
  }
  const { closed } = sorted[0].contour;
  if (sorted.some(({ contour }) => contour.closed !== closed)) {
    throw new InputError("the profiles must be all closed or all open");
  }
  const contours = sorted.map(({ contour }) => contour);
  const rows = matchedRows(contours, points).map((row, i) => row.map(([x, y]): Point3 => [x, y, sorted[i].height]));
  const curved = smooth && rows.length > 2;
  return {
    net: curved ? smoothRows(rows) : rows,
    degree: [curved ? 3 : 1, PROFILE_DEGREE],
    closed: [false, closed],
    ends: "pinned",
  };
}
