import { InputError } from "../errors.ts";
import { enforceLimit } from "../limits.ts";
import { clamp, distance, distanceToSegment, type Point, samePoint } from "./point.ts";
import { sampleAtIndex, type Station, stationAt } from "./stations.ts";
import { type Sample, sampleBetween, type SmoothRun } from "./survey.ts";

/** A simple curve over u in [0, 1] that stands for the stretch between two stations. */
export interface Approximation {
  pointAt(u: number): Point;
  /** The u of the point nearest to `point`, which is expected near `guess`. */
  project(point: Point, guess: number): number;
}

export interface Attempt<A> {
  readonly approximation: A;
  /** The u of each sample. */
  readonly places: readonly number[];
  /** The greatest distance at the samples. */
  readonly error: number;
}

export interface Method<A> {
  /** The error falls as this power of the length. */
  readonly order: number;
  /** The first and last of `samples` are the stations. */
  attempt(from: Station, to: Station, samples: readonly Sample[]): Attempt<A> | undefined;
}

interface Step<A> {
  readonly from: Station;
  readonly to: Station;
  /** Undefined where the curve stands still. */
  readonly approximation: A | undefined;
  readonly error: number;
}

const SAMPLES = 10;
/** The error has a few lobes. Measured this closely, a peak is missed by less than the margin. */
const WIDEST_GAP = 0.06;
const MARGIN = 0.92;

/** The greatest distance at the survey's own samples, and at as many more as leave no wide gap in u. */
function closerLook(
  run: SmoothRun,
  from: Station,
  to: Station,
  samples: readonly Sample[],
  attempt: Attempt<Approximation>,
  allowed: number,
): number {
  const { approximation, places } = attempt;
  let worst = attempt.error;
  const place = (sample: Sample, guess: number): number => {
    const u = approximation.project(sample.point, guess);
    worst = Math.max(worst, distance(approximation.pointAt(u), sample.point));
    return u;
  };
  const fill = (a: Sample, atA: number, b: Sample, atB: number, depth: number): void => {
    if (Math.abs(atB - atA) <= WIDEST_GAP || worst > allowed) return;
    const middle = depth < 8 ? sampleBetween(run.source, a, b, allowed) : undefined;
    if (middle) {
      const u = place(middle, (atA + atB) / 2);
      fill(a, atA, middle, u, depth + 1);
      fill(middle, u, b, atB, depth + 1);
    } else {
      worst = Math.max(worst, distanceToSegment(approximation.pointAt((atA + atB) / 2), a.point, b.point));
    }
  };
  for (let index = Math.floor(from.index) + 1; index < to.index && worst <= allowed; index++) {
    const share = (SAMPLES * (index - from.index)) / (to.index - from.index);
    const i = Math.min(SAMPLES - 1, Math.floor(share));
    place(run.samples[index], places[i] + (share - i) * (places[i + 1] - places[i]));
  }
  for (let i = 0; i < SAMPLES; i++) fill(samples[i], places[i], samples[i + 1], places[i + 1], 0);
  return worst;
}

function tryStep<A extends Approximation>(
  run: SmoothRun,
  method: Method<A>,
  from: Station,
  to: Station,
  allowed: number,
): Step<A> {
  const samples: Sample[] = [from];
  for (let i = 1; i < SAMPLES; i++)
    samples.push(sampleAtIndex(run, from.index + ((to.index - from.index) * i) / SAMPLES));
  samples.push(to);
  if (samples.every((sample) => samePoint(sample.point, from.point)) && to.index - from.index <= 1) {
    return { from, to, approximation: undefined, error: 0 };
  }
  const attempt = method.attempt(from, to, samples);
  if (!attempt || !(attempt.error >= 0)) return { from, to, approximation: undefined, error: Infinity };
  const error = attempt.error > allowed ? attempt.error : closerLook(run, from, to, samples, attempt, allowed);
  return { from, to, approximation: attempt.approximation, error: error >= 0 ? error : Infinity };
}

/** Nearly the longest step that holds. The error's order predicts it, and a bracket keeps the search safe. */
function longestStep<A extends Approximation>(
  run: SmoothRun,
  method: Method<A>,
  from: Station,
  guess: number,
  allowed: number,
): Step<A> {
  const last = run.samples.length - 1;
  let best: Step<A> | undefined;
  let [holds, fails, length] = [0, Infinity, guess];
  for (let tries = 0; tries < 60; tries++) {
    const index = from.index + 1.1 * length >= last && last - from.index < fails ? last : from.index + length;
    if (index <= from.index) break;
    const step = tryStep(run, method, from, stationAt(run, index), allowed);
    length = index - from.index;
    const growth = ((0.9 * allowed) / step.error) ** (1 / method.order);
    if (step.error <= allowed) {
      if (index === last || growth < 1.04) return step;
      [best, holds] = [step, length];
    } else {
      fails = length;
    }
    if (best && (fails < 1.1 * holds || tries > 12)) return best;
    length *= clamp(growth, 0.25, 3);
    const gap = Math.min(fails - holds, holds || fails);
    length = clamp(length, holds + 0.1 * gap, fails - (tries < 3 ? 0.03 : 0.4) * gap);
  }
  if (best) return best;
  const [x, y] = from.point.map((value) => Number(value.toPrecision(6)));
  throw new InputError(`the curve cannot be followed within the tolerance near ${x}, ${y}`);
}

/** Covers a run with few approximations that share their end tangents, each measured to lie within the tolerance. */
export function coverRun<A extends Approximation>(run: SmoothRun, method: Method<A>, tolerance: number): A[] {
  const last = run.samples.length - 1;
  if (last === 0) return [];
  const allowed = MARGIN * tolerance;
  const lengthOf = (step: Step<A>): number => step.to.index - step.from.index;
  const steps = [longestStep(run, method, stationAt(run, 0), last, allowed)];
  for (let step = steps[0]; step.to.index < last; steps.push(step)) {
    enforceLimit(steps.length, 5000 + 20 * last, "pieces in one curve");
    step = longestStep(run, method, step.to, lengthOf(step), allowed);
  }
  const [before, sliver] = steps.slice(-2);
  if (sliver && lengthOf(sliver) < 0.6 * lengthOf(before)) {
    const middle = stationAt(run, (before.from.index + last) / 2);
    const halves = [
      tryStep(run, method, before.from, middle, allowed),
      tryStep(run, method, middle, sliver.to, allowed),
    ];
    if (halves.every((half) => half.error <= allowed)) steps.splice(-2, 2, ...halves);
  }
  return steps.flatMap((step) => step.approximation ?? []);
}
