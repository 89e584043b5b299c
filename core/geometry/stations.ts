import { addScaled, distance, dot, norm, normalize, type Point, samePoint, scale, subtract } from "./point.ts";
import { type Sample, sampleAt, type SmoothRun } from "./survey.ts";

/** A place on a run where one approximating piece ends and the next starts. */
export interface Station extends Sample {
  /** Counts the run's samples, and runs evenly between them. */
  readonly index: number;
  readonly tangent: Point;
  readonly speed: number;
}

export function sampleAtIndex({ source, samples }: SmoothRun, index: number): Sample {
  const whole = Math.floor(index);
  if (whole === index) return samples[whole];
  return sampleAt(source, samples[whole].t + (index - whole) * (samples[whole + 1].t - samples[whole].t));
}

/** The first sample toward `limit`, by growing steps, that lies at least `reach` away. */
function stepAway(run: SmoothRun, from: Sample, firstStep: number, limit: number, reach: number): Sample {
  const room = Math.abs(limit - from.t);
  for (let step = Math.max(firstStep, 1e-300); ; step *= 4) {
    const sample = sampleAt(run.source, step < room ? from.t + Math.sign(limit - from.t) * step : limit);
    if (step >= room || distance(sample.point, from.point) >= reach) return sample;
  }
}

function stationWith(run: SmoothRun, index: number, sample: Sample, measured: Point, speed: number): Station {
  const given = run.source.derivative?.(sample.t);
  const trusted = given && dot(normalize(given), measured) > 0.9995;
  return { t: sample.t, point: sample.point, index, tangent: trusted ? normalize(given) : measured, speed };
}

/** Extrapolates the directions of two short chords to a chord of no length, which holds at any speed, even 0 or ∞. */
function endStation(run: SmoothRun, side: 1 | -1): Station {
  const { samples, rounding } = run;
  const index = side > 0 ? 0 : samples.length - 1;
  const limit = samples[samples.length - 1 - index].t;
  // A corner's own sample may lie just on the other branch.
  const base = samples[samples.length > 4 && (side > 0 ? run.startsAtCorner : run.endsAtCorner) ? index + side : index];
  const along = samples[(samples.length - 1) >> 1].point;
  const size = distance(base.point, along) + distance(base.point, samples[index + side].point);
  const reach = Math.min(30 * Math.sqrt(rounding * size), size / 16);
  const near = stepAway(run, base, 1e-6 * Math.abs(samples[index + side].t - samples[index].t), limit, reach);
  const short = distance(near.point, base.point);
  const far = stepAway(run, base, 2 * Math.abs(near.t - base.t), limit, 1.5 * short);
  const long = distance(far.point, base.point);
  const [first, second] = [near, far].map((sample) => normalize(subtract(sample.point, base.point)));
  const leaving = long > 1.2 * short ? addScaled(first, subtract(first, second), short / (long - short)) : first;
  return stationWith(run, index, samples[index], scale(normalize(leaving), side), short / Math.abs(near.t - base.t));
}

export function stationAt(run: SmoothRun, index: number): Station {
  const { samples, rounding } = run;
  if (index === 0 || index === samples.length - 1) return endStation(run, index === 0 ? 1 : -1);
  const sample = sampleAtIndex(run, index);
  const [low, high] = [samples[Math.floor(index)], samples[Math.floor(index) + 1]];
  const [start, end] = [samples[0].t, samples[samples.length - 1].t];
  const step = 1e-3 * Math.min(high.t - low.t, sample.t - start, end - sample.t);
  const reach = Math.min(1e4 * rounding, distance(low.point, high.point) / 4);
  const [before, after] = [stepAway(run, sample, step, start, reach), stepAway(run, sample, step, end, reach)];
  const chord = samePoint(before.point, after.point)
    ? subtract(high.point, low.point)
    : subtract(after.point, before.point);
  return stationWith(run, index, sample, normalize(chord), norm(chord) / (after.t - before.t));
}
