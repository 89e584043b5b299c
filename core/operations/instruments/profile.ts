import { boundsOf, roughBounds } from "../../geometry/bounds.ts";
import { boxSize } from "../../geometry/box.ts";
import { curvatureBreaks, curvatureNoise } from "../../geometry/curvature.ts";
import { frameAt } from "../../geometry/frame.ts";
import { lengthsAtJoints } from "../../geometry/length.ts";
import { curvatureAt, pointAt, tangentAt } from "../../geometry/piece.ts";
import { addScaled, clamp, distance, norm, perpendicular, type Point } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";

/** One sample of a contour's curvature. A joint has two, one for each side. */
export interface ProfileSample {
  readonly t: number;
  readonly length: number;
  readonly point: Point;
  readonly normal: Point;
  readonly curvature: number;
}

const SAMPLES_IN_CONTOUR = 360;
/** In radians between neighbouring samples: a comb's outline is far out, where a small turn shows. */
const WIDEST_TURN = 0.05;

function samplePiece(piece: Piece, steps: number): Omit<ProfileSample, "length">[] {
  const noise = piece.type === "arc" ? 0 : curvatureNoise(piece);
  const at = (t: number): Omit<ProfileSample, "length"> => {
    const curvature = curvatureAt(piece, t);
    const normal = perpendicular(tangentAt(piece, t));
    return { t, point: pointAt(piece, t), normal, curvature: Math.abs(curvature) > noise ? curvature : 0 };
  };
  if (piece.type === "line") return [at(0), at(1)];
  const even = Array.from({ length: steps }, (_, i) => i / steps);
  const places = [...new Set([...even, ...curvatureBreaks(piece)])].sort((a, b) => a - b);
  const samples = [at(0)];
  const reach = (next: (typeof samples)[number], depth: number): void => {
    const last = samples[samples.length - 1];
    if (depth === 6 || distance(last.normal, next.normal) <= WIDEST_TURN) return void samples.push(next);
    reach(at((last.t + next.t) / 2), depth + 1);
    reach(next, depth + 1);
  };
  for (const t of places.slice(1)) reach(at(t), 0);
  return samples;
}

const profiles = new WeakMap<Contour, readonly ProfileSample[]>();

/** Curvature against arc length, fine enough to draw, with every peak among the samples. */
export function curvatureProfile(contour: Contour): readonly ProfileSample[] {
  const known = profiles.get(contour);
  if (known) return known;
  const joints = lengthsAtJoints(contour);
  const steps = clamp(Math.ceil(SAMPLES_IN_CONTOUR / contour.pieces.length), 2, 120);
  const profile = contour.pieces.flatMap((piece, index) => {
    const samples = samplePiece(piece, steps);
    const chords = [0];
    for (let i = 1; i < samples.length; i++)
      chords.push(chords[i - 1] + distance(samples[i - 1].point, samples[i].point));
    const stretch = (joints[index + 1] - joints[index]) / chords[samples.length - 1];
    if (!Number.isFinite(stretch)) return [];
    return samples.map(({ t, point, normal, curvature }, i) => {
      return { t: index + t, length: joints[index] + chords[i] * stretch, point, normal, curvature };
    });
  });
  profiles.set(contour, profile);
  return profile;
}

/** The size of curvature that nine tenths of the curved length stay under, which one cusp or nose does not sway. */
export function typicalCurvature(contours: readonly Contour[]): number {
  const stretches = contours
    .flatMap((contour) =>
      curvatureProfile(contour).map(({ curvature, length }, i, all) => ({
        size: Math.abs(curvature),
        length: (all[i + 1]?.length ?? length) - (all[i - 1]?.length ?? length),
      })),
    )
    .filter(({ size }) => size > 0)
    .sort((a, b) => a.size - b.size);
  let left = 0.9 * stretches.reduce((sum, { length }) => sum + length, 0);
  return stretches.find(({ length }) => (left -= length) <= 0)?.size ?? 0;
}

function sizeOf(contour: Contour): number {
  return norm(boxSize(boundsOf([contour], roughBounds)));
}

/** The length of tooth for a curvature of 1, in mm², at which the combs of these contours read well together. */
export function combGain(contours: readonly Contour[]): number {
  const curved = contours.filter(({ pieces }) => pieces.some((piece) => piece.type !== "line"));
  const size = curved.reduce((sum, contour) => sum + sizeOf(contour) / curved.length, 0);
  return (0.09 * size) / (typicalCurvature(contours) || 1);
}

export interface Comb {
  /** From the curve outward, at equal distances along it. */
  readonly teeth: readonly (readonly [root: Point, tip: Point])[];
  /** For each stretch that is not straight: the curve, and the line through the tips. */
  readonly bands: readonly { readonly spine: Point[]; readonly outline: Point[] }[];
}

/** Teeth point away from the centre of curvature. None is longer than the contour is large, as one at a cusp would be. */
export function combOf(contour: Contour, gain: number, teethCount: number): Comb {
  const profile = curvatureProfile(contour);
  const longest = sizeOf(contour);
  const tipOf = ({ point, normal, curvature }: Omit<ProfileSample, "t" | "length">): Point =>
    addScaled(point, normal, clamp(-gain * curvature, -longest, longest));
  const teeth: [Point, Point][] = [];
  const whole = profile.at(-1)?.length ?? 0;
  for (let tooth = 0, i = 1; whole > 0 && tooth < teethCount + (contour.closed ? 0 : 1); tooth++) {
    const length = (whole * tooth) / teethCount;
    while (i < profile.length - 1 && profile[i].length < length) i++;
    const [before, after] = [profile[i - 1], profile[i]];
    const share = clamp((length - before.length) / (after.length - before.length) || 0, 0, 1);
    const frame = frameAt(contour, before.t + share * (after.t - before.t));
    if (frame.curvature !== 0) teeth.push([frame.point, tipOf(frame)]);
  }
  const bands: { spine: Point[]; outline: Point[] }[] = [];
  for (const [i, sample] of profile.entries()) {
    const bendsBefore = i > 0 && (sample.curvature !== 0 || profile[i - 1].curvature !== 0);
    if (!bendsBefore && sample.curvature === 0 && !profile[i + 1]?.curvature) continue;
    if (!bendsBefore) bands.push({ spine: [], outline: [] });
    bands[bands.length - 1].spine.push(sample.point);
    bands[bands.length - 1].outline.push(tipOf(sample));
  }
  return { teeth, bands };
}
