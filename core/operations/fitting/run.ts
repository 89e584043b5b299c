import { cross, distance, lerp, type Point, subtract } from "../../geometry/point.ts";

/** A place that the result has to pass. */
export interface Sample {
  readonly point: Point;
  /** How much farther than the tolerance the result may pass. Zero for data; more for a guess between two points. */
  readonly slack: number;
}

/** Samples with no corner among them. A closed run does not repeat its first. */
export interface Run {
  readonly samples: readonly Sample[];
  readonly closed: boolean;
  /** Unit directions of travel that the result must have at its ends. */
  readonly startTangent?: Point;
  readonly endTangent?: Point;
}

/** The length of the polygon up to each point, and for a closed one back to its first. */
export function runningLengths(points: readonly Point[], closed: boolean): number[] {
  const lengths = [0];
  for (let i = 1; i < points.length + (closed ? 1 : 0); i++) {
    lengths.push(lengths[i - 1] + distance(points[i - 1], points[i % points.length]));
  }
  return lengths;
}

/** The last index, short of the final one, whose value is at most `value`. */
export function intervalOf(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The polygon through a run's samples, measured along its length. */
export class Track {
  readonly points: readonly Point[];
  readonly closed: boolean;
  readonly lengths: readonly number[];
  readonly length: number;

  constructor(points: readonly Point[], closed: boolean) {
    [this.points, this.closed] = [points, closed];
    this.lengths = runningLengths(points, closed);
    this.length = this.lengths[this.lengths.length - 1];
  }

  /** Wraps if closed, and stops at the ends if open. */
  pointAt(length: number): Point {
    const { points, lengths } = this;
    const along = this.closed ? length - Math.floor(length / this.length) * this.length : length;
    const i = intervalOf(lengths, along);
    const share = (along - lengths[i]) / (lengths[i + 1] - lengths[i]) || 0;
    return lerp(points[i], points[(i + 1) % points.length], Math.min(1, Math.max(0, share)));
  }

  /** Half the length of the stretch about a place that bows `height` off its chord: small where the track is tight. */
  featureSize(length: number, height: number): number {
    const bow = (reach: number): number => {
      const middle = this.closed ? length : Math.min(this.length - reach, Math.max(reach, length));
      const [from, to] = [this.pointAt(middle - reach), this.pointAt(middle + reach)];
      const offsets = [-0.5, 0, 0.5].map((share) => subtract(this.pointAt(middle + share * reach), from));
      return Math.max(...offsets.map((offset) => Math.abs(cross(subtract(to, from), offset)))) / distance(from, to);
    };
    let [low, high] = [Math.min(height, this.length / 4), this.length / 4];
    while (high > 1.02 * low) {
      const reach = Math.sqrt(low * high);
      if (bow(reach) <= height) low = reach;
      else high = reach;
    }
    return low;
  }
}

/** Lowers values until none exceeds its neighbour by more than `rise` of the step between them allows. */
export function limitSlope(values: number[], closed: boolean, rise: (step: number) => number): number[] {
  const count = values.length;
  const steps = closed ? 2 * count : count - 1;
  for (let k = 0; k < steps; k++) {
    values[(k + 1) % count] = Math.min(values[(k + 1) % count], values[k % count] + rise(k % count));
  }
  for (let k = steps - 1; k >= 0; k--) {
    values[k % count] = Math.min(values[k % count], values[(k + 1) % count] + rise(k % count));
  }
  return values;
}
