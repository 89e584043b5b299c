import { bracketedRoot } from "../geometry/bernstein.ts";
import { spanAt } from "../geometry/bspline.ts";
import { clamp } from "../geometry/point.ts";
import { integrate } from "../geometry/quadrature.ts";
import { separation } from "../geometry/vector.ts";
import type { SpacePath } from "./space-curve.ts";
import { addScaled3, cross3, dot3, norm3, normalize3, type Point3, scale3 } from "./vector.ts";

export interface FrenetFrame {
  readonly tangent: Point3;
  readonly normal: Point3;
  readonly binormal: Point3;
  /** Per mm, as is the torsion, which is positive on a right-handed helix. */
  readonly curvature: number;
  readonly torsion: number;
}

/**
 * What holds at one place. Where the curve is `straight` it has a tangent and no more; where it is `singular` its
 * speed is zero or infinite, as at a cusp, and it has not even that.
 */
export type Probe = { readonly point: Point3 } & (
  | ({ readonly state: "regular" } & FrenetFrame)
  | { readonly state: "straight"; readonly tangent: Point3 }
  | { readonly state: "singular" }
);

/** A place, or a stretch, with no frame, by its distances along the curve. */
export interface FrameGap {
  readonly from: number;
  readonly to: number;
}

export interface MeasuredPath {
  readonly length: number;
  probeAt(length: number): Probe;
  /** In order along the curve. */
  frameGaps(): FrameGap[];
}

/** A speed or a curvature this far below the curve's own scale counts as zero. */
const NEGLIGIBLE = 1e-8;
const SAMPLES_PER_CUBIC = 8;

/** Zero where the product is only rounding, as all along a helix. */
function clearDot(a: Point3, b: Point3): number {
  const product = dot3(a, b);
  return Math.abs(product) > 1e-12 * norm3(a) * norm3(b) ? product : 0;
}

export function measurePath({ cubics, derivativesAt }: SpacePath): MeasuredPath {
  const speed = (t: number): number => {
    const value = norm3(derivativesAt(t)[1]);
    return Number.isFinite(value) ? value : 0;
  };
  const lengthWithin = (index: number, to: number): number => {
    const { from, points } = cubics[index];
    const polygon = points.slice(1).reduce((sum, point, i) => sum + separation(point, points[i]), 0);
    return to > from ? integrate(speed, from, to, 1e-10 * polygon + 1e-13) : 0;
  };
  const lengths = [0];
  for (const [i, { to }] of cubics.entries()) lengths.push(lengths[i] + lengthWithin(i, to));
  const length = lengths[cubics.length];
  const knots = [...cubics.map(({ from }) => from), cubics[cubics.length - 1].to];
  const meanSpeed = length / (knots[cubics.length] - knots[0]);

  const lengthAt = (t: number): number => {
    const index = spanAt({ degree: 0, knots }, t);
    return lengths[index] + lengthWithin(index, t);
  };
  const parameterAt = (along: number): number => {
    const index = spanAt({ degree: 0, knots: lengths }, along);
    const { from, to } = cubics[index];
    if (along <= lengths[index] || along >= lengths[index + 1]) return along <= lengths[index] ? from : to;
    return bracketedRoot((t) => lengths[index] + lengthWithin(index, t) - along, from, to);
  };

  const probe = (t: number): Probe => {
    const [point, first, second, third] = derivativesAt(t);
    const [pace, turning] = [norm3(first), cross3(first, second)];
    if (!(pace > NEGLIGIBLE * meanSpeed) || !Number.isFinite(pace + norm3(turning)))
      return { state: "singular", point };
    const tangent = scale3(first, 1 / pace);
    const curvature = norm3(turning) / pace ** 3;
    if (curvature * length <= NEGLIGIBLE) return { state: "straight", point, tangent };
    const binormal = normalize3(turning);
    const torsion = dot3(turning, third) / dot3(turning, turning);
    return { state: "regular", point, tangent, normal: cross3(binormal, tangent), binormal, curvature, torsion };
  };

  /** The slopes of |P′|² and |P′ × P″|²: the frame can fail only where one of the two is least. */
  const slopes = [
    (t: number): number => {
      const [, first, second] = derivativesAt(t);
      return clearDot(first, second);
    },
    (t: number): number => {
      const [, first, second, third] = derivativesAt(t);
      return clearDot(cross3(first, second), cross3(first, third));
    },
  ];

  const frameGaps = (): FrameGap[] => {
    const samples = cubics.flatMap(({ from, to }) =>
      Array.from({ length: SAMPLES_PER_CUBIC }, (_, i) => from + ((to - from) * i) / SAMPLES_PER_CUBIC),
    );
    samples.push(knots[cubics.length]);
    const dips = slopes.flatMap((slope) => {
      const values = samples.map(slope);
      return samples.flatMap((t, i) =>
        values[i] < 0 && values[i + 1] > 0 ? bracketedRoot(slope, t, samples[i + 1]) : [],
      );
    });
    const places = [...samples, ...dips].sort((a, b) => a - b);
    const fails = places.map((t) => probe(t).state !== "regular");
    const gaps: FrameGap[] = [];
    for (let i = 0, first = 0; i < places.length; i++) {
      if (!fails[i]) first = i + 1;
      else if (!fails[i + 1]) gaps.push({ from: lengthAt(places[first]), to: lengthAt(places[i]) });
    }
    return gaps;
  };

  return { length, probeAt: (along) => probe(parameterAt(clamp(along, 0, length))), frameGaps };
}

/** The centre of the osculating circle. */
export function centerOfCurvature(point: Point3, { normal, curvature }: FrenetFrame): Point3 {
  return addScaled3(point, normal, 1 / curvature);
}
