import { bezierPiece } from "./bezier.ts";
import type { Approximation, Attempt, Method } from "./cover.ts";
import { addScaled, clamp, distance, type Point } from "./point.ts";
import type { Station } from "./stations.ts";
import type { Sample } from "./survey.ts";
import type { BezierPiece } from "./types.ts";

/** The cubic between two stations, along their tangents. Only the lengths of its two arms are free. */
export class ArmedCubic implements Approximation {
  readonly from: Station;
  readonly to: Station;
  readonly first: number;
  readonly last: number;
  /** The coefficients of u, u² and u³, about `from`. */
  private readonly x1: number;
  private readonly x2: number;
  private readonly x3: number;
  private readonly y1: number;
  private readonly y2: number;
  private readonly y3: number;

  constructor(from: Station, to: Station, first: number, last: number) {
    this.from = from;
    this.to = to;
    this.first = first;
    this.last = last;
    const dx = to.point[0] - from.point[0];
    const dy = to.point[1] - from.point[1];
    this.x1 = 3 * first * from.tangent[0];
    this.y1 = 3 * first * from.tangent[1];
    this.x3 = this.x1 + 3 * last * to.tangent[0] - 2 * dx;
    this.y3 = this.y1 + 3 * last * to.tangent[1] - 2 * dy;
    this.x2 = dx - this.x1 - this.x3;
    this.y2 = dy - this.y1 - this.y3;
  }

  pointAt(u: number): Point {
    const { point } = this.from;
    return [
      point[0] + u * (this.x1 + u * (this.x2 + u * this.x3)),
      point[1] + u * (this.y1 + u * (this.y2 + u * this.y3)),
    ];
  }

  velocityAt(u: number): Point {
    return [this.x1 + u * (2 * this.x2 + 3 * u * this.x3), this.y1 + u * (2 * this.y2 + 3 * u * this.y3)];
  }

  project(point: Point, guess: number): number {
    let u = guess;
    for (let step = 0; step < 12; step++) {
      const at = this.pointAt(u);
      const v = this.velocityAt(u);
      const move = ((point[0] - at[0]) * v[0] + (point[1] - at[1]) * v[1]) / (v[0] * v[0] + v[1] * v[1]) || 0;
      u = clamp(u + clamp(move, -0.2, 0.2), 0, 1);
      if (Math.abs(move) < 1e-7) break;
    }
    return u;
  }

  toPiece(span: number): BezierPiece {
    const { from, to } = this;
    const inner = [addScaled(from.point, from.tangent, this.first), addScaled(to.point, to.tangent, -this.last)];
    return bezierPiece([from.point, ...inner, to.point], undefined, span);
  }
}

function measure(cubic: ArmedCubic, samples: readonly Sample[], guesses: readonly number[]): Attempt<ArmedCubic> {
  const places = [0];
  let error = 0;
  for (let i = 1; i < samples.length - 1; i++) {
    places.push(cubic.project(samples[i].point, guesses[i]));
    error = Math.max(error, distance(cubic.pointAt(places[i]), samples[i].point));
  }
  places.push(1);
  return { approximation: cubic, places, error };
}

/** The Gauss–Newton change of both arms that lessens the squared distances along the normals. */
function armChange(
  { approximation: cubic, places }: Attempt<ArmedCubic>,
  samples: readonly Sample[],
  damping: number,
): Point {
  const { from, to } = cubic;
  let [aa, ab, bb, ar, br] = [0, 0, 0, 0, 0];
  for (let i = 1; i < samples.length - 1; i++) {
    const u = places[i];
    const at = cubic.pointAt(u);
    const v = cubic.velocityAt(u);
    const speed = Math.sqrt(v[0] * v[0] + v[1] * v[1]) || 1;
    const a = (3 * u * (1 - u) * (1 - u) * (v[0] * from.tangent[1] - v[1] * from.tangent[0])) / speed;
    const b = (-3 * u * u * (1 - u) * (v[0] * to.tangent[1] - v[1] * to.tangent[0])) / speed;
    const residual = (v[0] * (samples[i].point[1] - at[1]) - v[1] * (samples[i].point[0] - at[0])) / speed;
    aa += a * a;
    ab += a * b;
    bb += b * b;
    ar += a * residual;
    br += b * residual;
  }
  const lift = damping * (aa + bb) + 1e-30;
  const determinant = (aa + lift) * (bb + lift) - ab * ab;
  return [(ar * (bb + lift) - br * ab) / determinant, (br * (aa + lift) - ar * ab) / determinant];
}

function polish(start: Attempt<ArmedCubic>, samples: readonly Sample[], length: number): Attempt<ArmedCubic> {
  let [best, current] = [start, start];
  for (let step = 0; step < 6 && best.error > 1e-11 * length; step++) {
    // On a near-circular stretch, trading one arm for the other changes little, so the first step is damped.
    const change = armChange(current, samples, step === 0 ? 1e-4 : 1e-9);
    const size = Math.max(Math.abs(change[0]), Math.abs(change[1]));
    const share = Math.min(1, (0.15 * length) / size);
    const { from, to, first, last } = current.approximation;
    const [newFirst, newLast] = addScaled([first, last], change, share).map((arm) => clamp(arm, length / 500, length));
    current = measure(new ArmedCubic(from, to, newFirst, newLast), samples, current.places);
    const gain = current.error / best.error;
    if (gain < 1) best = current;
    if (!(size > 1e-9 * length) || (step > 0 && gain > 0.9 && gain < 1.1)) break;
  }
  return best;
}

/** Starts from the Hermite cubic where the curve's speed is even enough, since that is exact for a polynomial. */
function attempt(from: Station, to: Station, samples: readonly Sample[]): Attempt<ArmedCubic> | undefined {
  const lengths = [0];
  for (let i = 1; i < samples.length; i++)
    lengths.push(lengths[i - 1] + distance(samples[i - 1].point, samples[i].point));
  const length = lengths[samples.length - 1];
  if (length === 0) return undefined;
  const width = to.t - from.t;
  const [first, last] = [(from.speed * width) / 3, (to.speed * width) / 3];
  const byLength = lengths.map((along) => along / length);
  const even = measure(new ArmedCubic(from, to, length / 3, length / 3), samples, byLength);
  if (!(Math.max(first, last) < 2 * length)) return polish(even, samples, length);
  const byParameter = samples.map((sample) => (sample.t - from.t) / width);
  const hermite = measure(new ArmedCubic(from, to, first, last), samples, byParameter);
  return polish(hermite.error < 0.25 * even.error ? hermite : even, samples, length);
}

export const CUBIC_METHOD: Method<ArmedCubic> = { order: 6, attempt };
