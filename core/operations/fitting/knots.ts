import { intervalOf, limitSlope, type Run, Track } from "./run.ts";
import { SplineSpace } from "./spline-space.ts";
import { type Aim, featureSizes, startOnTrack, Tube } from "./tube.ts";

const CLOSEST: Aim = { fairness: 0.002, evenness: 0.3, wall: 0 };
const LEVELLED: Aim = { ...CLOSEST, wall: 0.9 };

/** Rounds in which all knots are laid anew. After them only the spans at fault are halved, which always ends. */
const FREE_ROUNDS = 14;

interface Trial {
  readonly tube: Tube;
  readonly errors: readonly number[];
  readonly holds: boolean;
}

/** How many spans each span should become, for all to have the same error: it goes with their length to the fifth. */
function demandOf({ tube, errors }: Trial): number[] {
  const { breaks, closed } = tube.space;
  const widths = errors.map((_, i) => breaks[i + 1] - breaks[i]);
  const wanted = errors.map((error, i) => widths[i] / Math.min(2, Math.max(0.7, (error / 0.8) ** 0.2)));
  limitSlope(wanted, closed, (i) => 0.4 * (widths[i] + widths[(i + 1) % widths.length]));
  return wanted.map((width, i) => widths[i] / width);
}

/** Breaks that give each of `count` spans an equal share of the demand. */
function shareOut(breaks: readonly number[], demand: readonly number[], count: number): number[] {
  const running = [0];
  for (const [i, value] of demand.entries()) running.push(running[i] + value);
  return Array.from({ length: count + 1 }, (_, k) => {
    if (k === count) return breaks[demand.length];
    const share = (running[demand.length] * k) / count;
    const i = intervalOf(running, share);
    return breaks[i] + ((share - running[i]) / demand[i]) * (breaks[i + 1] - breaks[i]);
  });
}

function halveSpans(breaks: readonly number[], where: (span: number) => boolean): number[] {
  return breaks.flatMap((at, i) => (i < breaks.length - 1 && where(i) ? [at, (at + breaks[i + 1]) / 2] : [at]));
}

/** Finds cubic B-splines in the tube about one run. */
export class KnotSearch {
  readonly #run: Run;
  readonly #tolerance: number;
  readonly #track: Track;
  readonly #sizes: readonly number[];
  readonly #leastSpans: number;

  constructor(run: Run, tolerance: number) {
    [this.#run, this.#tolerance] = [run, tolerance];
    this.#track = new Track(
      run.samples.map(({ point }) => point),
      run.closed,
    );
    this.#sizes = featureSizes(this.#track, tolerance);
    this.#leastSpans = run.closed ? 4 : 1;
  }

  #try(breaks: readonly number[], degree = 3): Trial {
    const space = SplineSpace.over(degree, breaks, this.#run.closed);
    const tube = new Tube(this.#run, this.#tolerance, space, startOnTrack(this.#run, this.#track, space), this.#sizes);
    tube.relax(CLOSEST, 4);
    if (tube.worst > 1 && tube.worst < 8) tube.relax(CLOSEST, 4);
    if (tube.worst > 1 && tube.worst < 2) tube.relax(LEVELLED, 5);
    const errors = tube.worstBySpan();
    return { tube, errors, holds: errors.every((error) => error <= 1) };
  }

  #reshare(trial: Trial, count: number): Trial {
    return this.#try(shareOut(trial.tube.space.breaks, demandOf(trial), count));
  }

  /** From a guess by the size of features, adds knots until the spline is in the tube. */
  #grow(onStep: () => void): Trial | undefined {
    const { lengths } = this.#track;
    const demand = lengths.slice(1).map((length, i) => (length - lengths[i]) / (3 * this.#sizes[i]));
    const total = (values: readonly number[]): number => Math.ceil(values.reduce((sum, value) => sum + value));
    let trial = this.#try(shareOut(lengths, demand, Math.max(this.#leastSpans, total(demand))));
    for (let round = 0; !trial.holds; round++) {
      onStep();
      const { errors, tube } = trial;
      if (round > FREE_ROUNDS + 20 || errors.length > 4 * lengths.length + 16) return undefined;
      trial =
        round < FREE_ROUNDS
          ? this.#reshare(trial, Math.max(errors.length + 1, total(demandOf(trial))))
          : this.#try(halveSpans(tube.space.breaks, (span) => !(errors[span] <= 1)));
    }
    return trial;
  }

  /** The spline with the fewest control points that was found; undefined if the samples are too wild for any. */
  fewest(onStep: () => void): Tube | undefined {
    let best = this.#grow(onStep);
    for (let cut = 0.2; best && best.errors.length > this.#leastSpans && cut > 0.02;) {
      onStep();
      const spans = best.errors.length;
      const count = Math.max(this.#leastSpans, Math.floor(spans * (1 - cut)));
      let trial = this.#reshare(best, count);
      for (let again = 0; again < 3 && !trial.holds && trial.tube.worst < 4; again++)
        trial = this.#reshare(trial, count);
      if (trial.holds) best = trial;
      else cut = count === spans - 1 ? 0 : cut / 2;
    }
    return best?.tube;
  }

  /** A quintic in the tube with knots to spare, which leave it room to be faired. Its comb has no kinks. */
  roomy(onStep: () => void): Tube | undefined {
    const cubic = this.#grow(onStep);
    if (!cubic) return undefined;
    const count = Math.max(this.#leastSpans + 3, Math.ceil(1.5 * cubic.errors.length));
    let breaks = shareOut(cubic.tube.space.breaks, new Array<number>(cubic.errors.length).fill(1), count);
    for (let round = 0; round < 8; round++) {
      const { tube, errors, holds } = this.#try(breaks, 5);
      if (holds) return tube;
      onStep();
      breaks = halveSpans(breaks, (span) => !(errors[span] <= 1));
    }
    return undefined;
  }
}
