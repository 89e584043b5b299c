import { splineSpans } from "../../geometry/cubic-spline.ts";
import { continuousNorm, type Deviation, greatestDistance, pointDeviations } from "../../geometry/deviation.ts";
import { contourLength } from "../../geometry/length.ts";
import { coincide, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { contoursOfSpans } from "../../shapes/spans.ts";
import { divisionOf, divisionPoints } from "./divide.ts";

/** A curve, a table of points, or a curve with the points that it was drawn through. */
export interface Reference {
  readonly contours?: readonly Contour[];
  readonly points?: readonly Point[];
}

export interface Norm {
  readonly total: number;
  /** The root of its mean, a length. */
  readonly rms: number;
}

/** Each deviation runs from the reference to the curve. */
export interface Comparison {
  readonly greatest: Deviation;
  /** Σ|e|² over `count` points: the reference's own, or else points at equal distances along it. */
  readonly discrete: Norm & { readonly count: number };
  /** ∫|e|² ds along the reference; for a table, along the spline through it. Undefined for a single point. */
  readonly continuous: Norm | undefined;
  /** A few hundred deviations to draw. */
  readonly whiskers: readonly Deviation[];
}

const EVEN_PARTS = 100;
const MOST_WHISKERS = 400;

function evenPoints(contours: readonly Contour[]): Point[] {
  const whole = contours.reduce((sum, contour) => sum + contourLength(contour), 0);
  return contours.flatMap((contour) => {
    const parts = Math.ceil((EVEN_PARTS * contourLength(contour)) / whole - 1e-9);
    return divisionPoints(contour, parts > 0 ? divisionOf(contour, { parts }) : [0, 0]);
  });
}

export function compareWith(curve: readonly Contour[], { contours, points }: Reference): Comparison {
  const data = pointDeviations(points ?? evenPoints(contours!), curve);
  const total = data.reduce((sum, { distance }) => sum + distance * distance, 0);
  const spread = points?.some((point) => !coincide(point, points[0]));
  const along = contours ?? (spread ? contoursOfSpans(splineSpans(points!)) : undefined);
  const norm = along && continuousNorm(along, curve);
  const stride = Math.ceil(data.length / MOST_WHISKERS);
  return {
    greatest: contours ? greatestDistance(contours, curve) : data.reduce((a, b) => (b.distance > a.distance ? b : a)),
    discrete: { total, rms: Math.sqrt(total / data.length), count: data.length },
    continuous: norm && { total: norm.integral, rms: norm.rms },
    whiskers:
      contours && points ? pointDeviations(evenPoints(contours), curve) : data.filter((_, i) => i % stride === 0),
  };
}
