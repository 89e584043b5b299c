import { addScaled, distance, midpoint, type Point } from "../../geometry/point.ts";
import { BandedLeastSquares } from "./least-squares.ts";
import { Roughness, type RoughnessTerms, stationsOf } from "./roughness.ts";
import { intervalOf, limitSlope, type Run, type Track } from "./run.ts";
import type { SplineSpace } from "./spline-space.ts";

/** What a step of the solver aims at. */
export interface Aim {
  /** How much mean squared error, in tolerances, is traded for dividing the roughness by e. */
  readonly fairness: number;
  /** The weight of an even pace along the curve. */
  readonly evenness: number;
  /** In [0, 1). At 0 errors count by their squares; toward 1 the tube's wall becomes a barrier. */
  readonly wall: number;
}

/** A spline, with the foot of each sample on it and the sample's signed distance as a share of what is allowed. */
interface Pose {
  readonly coords: Float64Array;
  readonly feet: Float64Array;
  readonly errors: Float64Array;
  readonly worst: number;
}

/** −log(1 − e²) up to `wall`, and beyond it the parabola that continues it. */
function penalty(error: number, wall: number): number {
  const inner = Math.min(Math.abs(error), wall);
  const beyond = Math.abs(error) - inner;
  const room = 1 - inner * inner;
  return -Math.log(room) + (2 * inner * beyond) / room + ((1 + inner * inner) * beyond * beyond) / (room * room);
}

/**
 * A B-spline in the tube of a tolerance about a run of samples. Damped Gauss–Newton steps move its control points to
 * lower a barrier on the samples' true distances plus its roughness. The ends of an open run stay where they are.
 */
export class Tube {
  readonly space: SplineSpace;
  readonly #run: Run;
  readonly #tolerance: number;
  readonly #system: BandedLeastSquares;
  readonly #roughness: Roughness;
  readonly #row: Float64Array;
  #pose: Pose;
  /** The weight that holds the curve from sliding along itself in one step. */
  #damping = 0.03;

  /** `sizes` holds the size of features at each of the start's feet. */
  constructor(run: Run, tolerance: number, space: SplineSpace, start: Start, sizes: readonly number[]) {
    [this.#run, this.#tolerance, this.space] = [run, tolerance, space];
    const width = 2 * space.degree + 4;
    this.#system = new BandedLeastSquares(2 * space.pointCount, width, space.closed);
    this.#row = new Float64Array(width);
    const sizeAt = (u: number): number => {
      const i = intervalOf(start.feet, u);
      const share = Math.min(1, (u - start.feet[i]) / (start.feet[i + 1] - start.feet[i]) || 0);
      return sizes[i] + share * (sizes[i + 1] - sizes[i]);
    };
    this.#roughness = new Roughness(space, stationsOf(space).slice(1).map(sizeAt), tolerance);
    const coords = Float64Array.from(start.points.flat());
    if (start.keepsPace) this.#roughness.keepPaceOf(coords);
    this.#pose = this.#settle(coords, Float64Array.from(start.feet));
  }

  get points(): Point[] {
    const { coords } = this.#pose;
    return Array.from({ length: this.space.pointCount }, (_, i) => [coords[2 * i], coords[2 * i + 1]]);
  }

  /** The greatest distance of a sample, as a share of what it is allowed. */
  get worst(): number {
    return this.#pose.worst;
  }

  /** The point and the first derivative. */
  at(u: number): [Point, Point] {
    const [x, y, dx, dy] = this.space.evaluate(this.#pose.coords, u);
    return [
      [x, y],
      [dx, dy],
    ];
  }

  /** As `worst`, for each span. A span that wanders off between two samples counts as out of the tube. */
  worstBySpan(): number[] {
    const { space } = this;
    const { feet, errors } = this.#pose;
    const { samples } = this.#run;
    const worst = new Array<number>(space.spanCount).fill(0);
    const [coords, period] = [this.#pose.coords, space.breaks[space.spanCount] - space.breaks[0]];
    for (let i = 0; i < samples.length; i++) {
      space.evaluate(coords, feet[i]);
      worst[space.span] = Math.max(worst[space.span], Math.abs(errors[i]));
      const next = (i + 1) % samples.length;
      if (next === 0 && !space.closed) break;
      const step = feet[next] - feet[i];
      const jet = space.evaluate(
        coords,
        space.confine(feet[i] + (step - (space.closed ? period * Math.round(step / period) : 0)) / 2),
      );
      const [from, to] = [samples[i], samples[next]];
      const allowed = 0.6 * distance(from.point, to.point) + 1.5 * this.#tolerance + from.slack + to.slack;
      const stray = distance([jet[0], jet[1]], midpoint(from.point, to.point)) / allowed;
      if (!(stray <= 1)) worst[space.span] = Math.max(worst[space.span], 2);
    }
    return worst;
  }

  /** Finds each sample's foot by Newton's method from where it was. */
  #settle(coords: Float64Array, oldFeet: Float64Array): Pose {
    const { space } = this;
    const { samples } = this.#run;
    const [feet, errors] = [new Float64Array(samples.length), new Float64Array(samples.length)];
    let worst = 0;
    for (let i = 0; i < samples.length; i++) {
      const { point, slack } = samples[i];
      const allowed = this.#tolerance + slack;
      for (let u = oldFeet[i], round = 0; ; round++) {
        const jet = space.evaluate(coords, u);
        const dx = jet[0] - point[0];
        const dy = jet[1] - point[1];
        const square = jet[2] * jet[2] + jet[3] * jet[3];
        const slope = Math.max(square + dx * jet[4] + dy * jet[5], square / 2);
        const reach = space.breaks[space.span + 1] - space.breaks[space.span];
        const move = Math.max(-reach, Math.min(reach, -(dx * jet[2] + dy * jet[3]) / slope)) || 0;
        if (round < 8 && move * move * square > 1e-6 * allowed * allowed && space.confine(u + move) !== u) {
          u = space.confine(u + move);
          continue;
        }
        feet[i] = u;
        errors[i] = ((jet[2] * dy - jet[3] * dx < 0 ? -1 : 1) * Math.sqrt(dx * dx + dy * dy)) / allowed;
        worst = Math.max(worst, Math.abs(errors[i]));
        break;
      }
    }
    return { coords, feet, errors, worst };
  }

  #addAlong(x: number, y: number, target: number, weight: number): void {
    const { basis, degree, firstPoint } = this.space;
    for (let j = 0; j <= degree; j++) {
      this.#row[2 * j] = basis[0][j] * x;
      this.#row[2 * j + 1] = basis[0][j] * y;
    }
    this.#system.add(2 * firstPoint, this.#row, 2 * degree + 2, target, weight);
  }

  #direction(wall: number, weights: RoughnessTerms): Float64Array {
    const { space } = this;
    const { coords, feet, errors } = this.#pose;
    const { samples, startTangent, endTangent } = this.#run;
    const system = this.#system;
    system.clear();
    for (let i = 0; i < samples.length; i++) {
      const jet = space.evaluate(coords, feet[i]);
      const unit = 1 / (Math.sqrt(jet[2] * jet[2] + jet[3] * jet[3]) * (this.#tolerance + samples[i].slack));
      if (!Number.isFinite(unit)) continue;
      const inner = Math.max(-wall, Math.min(wall, errors[i]));
      const room = 1 - inner * inner;
      const stiffness = (1 + inner * inner) / (room * room);
      this.#addAlong(-jet[3] * unit, jet[2] * unit, inner - errors[i] - inner / room / stiffness, stiffness);
      this.#addAlong(jet[2] * unit, jet[3] * unit, 0, this.#damping);
    }
    this.#roughness.addTo(system, coords, weights);
    const size = coords.length;
    const firm = (1e8 * samples.length) / this.#tolerance ** 2;
    if (startTangent) system.add(2, [-startTangent[1], startTangent[0]], 2, 0, firm);
    if (endTangent) system.add(size - 4, [-endTangent[1], endTangent[0]], 2, 0, firm);
    const move = system.solve((unknown) => !space.closed && (unknown < 2 || unknown >= size - 2));
    for (const [at, tangent] of [[2, startTangent] as const, [size - 4, endTangent] as const]) {
      if (tangent) move.set(addScaled([0, 0], tangent, move[at] * tangent[0] + move[at + 1] * tangent[1]), at);
    }
    return move;
  }

  /** Steps until little is gained. A spline that is in the tube and has a wall to keep it there never leaves it. */
  relax({ fairness, evenness, wall }: Aim, steps: number): void {
    const count = this.#run.samples.length;
    for (let step = 0; step < steps; step++) {
      const rough = this.#roughness.measure(this.#pose.coords);
      const weights = {
        bending: (fairness * count) / (rough.bending + 1e-3),
        bunching: (evenness * count) / this.space.spanCount,
      };
      const cost = ({ errors }: Pose, { bending, bunching }: RoughnessTerms): number =>
        errors.reduce(
          (sum, error) => sum + penalty(error, wall),
          weights.bending * bending + weights.bunching * bunching,
        );
      const [old, before] = [this.#pose, cost(this.#pose, rough)];
      const limit = wall > 0 && old.worst <= 1 ? 1 : Infinity;
      const move = this.#direction(wall, weights);
      let [share, after] = [1, before];
      for (; share > 1e-3 && this.#pose === old; share /= 3) {
        const pose = this.#settle(
          old.coords.map((value, i) => value + share * move[i]),
          old.feet,
        );
        const price = pose.worst <= limit ? cost(pose, this.#roughness.measure(pose.coords)) : Infinity;
        if (price < before) [this.#pose, after] = [pose, price];
      }
      const whole = share > 0.3;
      this.#damping = whole ? Math.max(1e-7, this.#damping / 5) : Math.min(1, this.#damping * 3);
      if (whole ? before - after < 2e-3 * before && this.#damping < 1e-3 : after === before && this.#damping === 1)
        return;
    }
  }
}

/** Where the solver starts. */
export interface Start {
  readonly points: readonly Point[];
  /** Ascending; for a closed run with one more, at the end of the range. */
  readonly feet: readonly number[];
  /** True to keep the way the speed varies along this spline. */
  readonly keepsPace?: boolean;
}

/** For each length of a track, the size of its features: those that stand well clear of the tolerance. */
export function featureSizes(track: Track, tolerance: number): number[] {
  const { lengths } = track;
  const sizes = lengths.slice(0, track.points.length).map((length) => track.featureSize(length, 30 * tolerance));
  limitSlope(sizes, track.closed, (step) => 0.4 * (lengths[step + 1] - lengths[step]));
  return track.closed ? [...sizes, sizes[0]] : sizes;
}

/** Control points laid on the track itself, for a space whose parameter is the track's length. */
export function startOnTrack({ startTangent, endTangent }: Run, track: Track, space: SplineSpace): Start {
  const points = Array.from({ length: space.pointCount }, (_, i) => track.pointAt(space.abscissa(i)));
  const last = points.length - 1;
  if (!track.closed) [points[0], points[last]] = [track.points[0], track.points[track.points.length - 1]];
  if (startTangent) points[1] = addScaled(points[0], startTangent, space.abscissa(1));
  if (endTangent) points[last - 1] = addScaled(points[last], endTangent, space.abscissa(last - 1) - track.length);
  return { points, feet: track.lengths };
}
