import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { boxOfPoints } from "./box.ts";
import { cross, distance, dot, type Point, samePoint, subtract } from "./point.ts";
import { checkTolerance, roundingIn } from "./tolerance.ts";

export interface Sample {
  readonly t: number;
  readonly point: Point;
}

/** A continuous curve known only by its points. */
export interface Source {
  at(t: number): Point;
  /** Points along the tangent. It is used where the curve's points bear it out. */
  readonly derivative: ((t: number) => Point) | undefined;
  readonly from: number;
  readonly to: number;
  /** How many even steps are enough to notice each of its features. */
  readonly steps: number;
}

/** A stretch with no corner or cusp inside, and samples that turn little from one to the next. */
export interface SmoothRun {
  readonly source: Source;
  readonly samples: readonly Sample[];
  readonly startsAtCorner: boolean;
  readonly endsAtCorner: boolean;
  readonly rounding: number;
}

const GREATEST_TURN = 0.25;
const LEAST_CORNER = 0.002;
/** Samples looked at over all passes, beyond what the first ones account for. It makes a hopeless curve fail fast. */
const MOST_WORK = 2_000_000;

function placeName(t: number): string {
  return String(Number(t.toPrecision(6)));
}

export function sampleAt(source: Source, t: number): Sample {
  const point = source.at(t);
  if (!(Math.abs(point[0]) <= 4 * LIMITS.coordinate && Math.abs(point[1]) <= 4 * LIMITS.coordinate)) {
    const cause = Number.isNaN(point[0] + point[1]) ? "has no value" : "runs past the limit of ±1e9 mm";
    throw new InputError(`the curve ${cause} at ${placeName(t)}`);
  }
  return { t, point };
}

/** Beside a root such as t^0.1 the curve still moves on the scale of the gap; beside a jump it does not. */
function refuseJump(source: Source, low: Sample, high: Sample, tolerance: number): void {
  const gap = distance(low.point, high.point);
  const reach = 1000 * (high.t - low.t);
  const before = distance(source.at(Math.max(source.from, low.t - reach)), low.point);
  const after = distance(source.at(Math.min(source.to, high.t + reach)), high.point);
  if (gap > tolerance && before + after < 0.05 * gap) throw new InputError(`the curve jumps at ${placeName(low.t)}`);
}

/** A sample well clear of both, however uneven the speed; undefined where no number lies between. */
export function sampleBetween(source: Source, a: Sample, b: Sample, tolerance: number): Sample | undefined {
  const clearance = 0.1 * distance(a.point, b.point);
  const finest = 1e-40 * (source.to - source.from);
  for (let low = a, high = b; ;) {
    const t = (low.t + high.t) / 2;
    if (t <= low.t || t >= high.t || high.t - low.t < finest) return void refuseJump(source, low, high, tolerance);
    const middle = sampleAt(source, t);
    if (distance(middle.point, a.point) < clearance) low = middle;
    else if (distance(middle.point, b.point) < clearance) high = middle;
    else return middle;
  }
}

/** Every other step is uneven, so that no period can hide between the samples. */
function firstSamples(source: Source): Sample[] {
  const { from, to, steps } = source;
  const samples = [sampleAt(source, from)];
  for (let i = 1; i <= steps; i++) {
    const share = (i + (i % 2) * 0.3 * Math.sin(2.4 * i)) / steps;
    const sample = sampleAt(source, i === steps ? to : from + (to - from) * share);
    if (!samePoint(sample.point, samples[samples.length - 1].point)) samples.push(sample);
  }
  return samples;
}

function turnsOf(samples: readonly Sample[]): Float64Array {
  const turns = new Float64Array(samples.length);
  for (let i = 1; i < samples.length - 1; i++) {
    const before = subtract(samples[i].point, samples[i - 1].point);
    const after = subtract(samples[i + 1].point, samples[i].point);
    turns[i] = Math.atan2(Math.abs(cross(before, after)), dot(before, after));
  }
  return turns;
}

/** Large, or far larger than the turns around it: a corner keeps its turn however fine the samples. */
function isSharp(turns: Float64Array, i: number): boolean {
  const turn = turns[i];
  return turn > GREATEST_TURN || (turn > LEAST_CORNER && turn > 4 * Math.max(turns[i - 2] ?? 0, turns[i + 2] ?? 0));
}

/** Halves the chords beside each sharp turn down to `finest`, and any chord that is a large share of the whole. */
function refine(source: Source, first: Sample[], finest: number, tolerance: number): Sample[] {
  const whole = first.reduce((sum, sample, i) => (i ? sum + distance(sample.point, first[i - 1].point) : 0), 0);
  const longest = (4 * whole) / Math.min(source.steps, 64);
  let samples = first;
  for (let work = 0; ; work += samples.length) {
    if (work > MOST_WORK + 200 * first.length) throw new InputError("the curve has too many bends to follow");
    const turns = turnsOf(samples);
    const finer = [samples[0]];
    for (let i = 1; i < samples.length; i++) {
      const chord = distance(samples[i - 1].point, samples[i].point);
      if (chord > finest && (chord > longest || isSharp(turns, i - 1) || isSharp(turns, i))) {
        const middle = sampleBetween(source, samples[i - 1], samples[i], tolerance);
        if (middle) finer.push(middle);
      }
      finer.push(samples[i]);
    }
    if (finer.length === samples.length) return samples;
    samples = finer;
  }
}

/** The sharpest sample of each group of sharp ones, leaving out those that are as good as an end. */
function cornersOf(samples: readonly Sample[], reach: number): number[] {
  const turns = turnsOf(samples);
  const last = samples.length - 1;
  const near = (i: number, j: number): boolean =>
    Math.abs(i - j) <= 24 && distance(samples[i].point, samples[j].point) <= reach;
  const corners: number[] = [];
  for (let i = 1; i < last; i++) {
    if (!isSharp(turns, i) || near(i, 0) || near(i, last)) continue;
    const previous = corners.at(-1);
    if (previous === undefined || !near(i, previous)) corners.push(i);
    else if (turns[i] > turns[previous]) corners[corners.length - 1] = i;
  }
  return corners;
}

/** The curve, cut at its corners and cusps. They are placed to a ten-thousandth of the tolerance. */
export function surveyCurve(source: Source, tolerance: number): SmoothRun[] {
  const first = firstSamples(source);
  const rounding = roundingIn(boxOfPoints(first.map((sample) => sample.point)));
  checkTolerance(tolerance, rounding);
  const finest = Math.max(1e-4 * tolerance, Math.min(4000 * rounding, tolerance / 16));
  const samples = refine(source, first, finest, tolerance);
  const cuts = [0, ...cornersOf(samples, 4 * finest), samples.length - 1];
  return cuts.slice(1).map((end, i) => ({
    source,
    samples: samples.slice(cuts[i], end + 1),
    startsAtCorner: i > 0,
    endsAtCorner: i < cuts.length - 2,
    rounding,
  }));
}
