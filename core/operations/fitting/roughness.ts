import type { BandedLeastSquares } from "./least-squares.ts";
import type { SplineSpace } from "./spline-space.ts";

/** A curvature is negligible if it bows a feature by no more than about this many half tolerances. */
const FLAT = 5;

/** A spline's curvature and log speed at one parameter, and how they change with each coordinate of its span. */
class Station {
  firstPoint = 0;
  /** asinh(curvature / flat): like the logarithm of a curvature that matters, and linear through an inflection. */
  level = 0;
  logSpeed = 0;
  readonly levelRates: Float64Array;
  readonly speedRates: Float64Array;

  constructor(degree: number) {
    this.levelRates = new Float64Array(2 * degree + 2);
    this.speedRates = new Float64Array(2 * degree + 2);
  }

  read(space: SplineSpace, coords: Float64Array, u: number, flat: number, withRates: boolean): void {
    const jet = space.evaluate(coords, u);
    const square = jet[2] * jet[2] + jet[3] * jet[3];
    const cube = square * Math.sqrt(square);
    this.firstPoint = space.firstPoint;
    const curvature = (jet[2] * jet[5] - jet[3] * jet[4]) / cube;
    const rate = 1 / Math.sqrt(curvature * curvature + flat * flat);
    this.level = Math.asinh(curvature / flat);
    this.logSpeed = Math.log(square) / 2;
    for (let i = 0; withRates && i <= space.degree; i++) {
      const first = space.basis[1][i];
      const second = space.basis[2][i];
      const byX = (this.speedRates[2 * i] = (first * jet[2]) / square);
      const byY = (this.speedRates[2 * i + 1] = (first * jet[3]) / square);
      this.levelRates[2 * i] = rate * ((first * jet[5] - second * jet[3]) / cube - 3 * curvature * byX);
      this.levelRates[2 * i + 1] = rate * ((second * jet[2] - first * jet[4]) / cube - 3 * curvature * byY);
    }
  }
}

/** Two sums of squares, or the weights that they are given. */
export interface RoughnessTerms {
  /** ∫ size · (d level/ds)² ds: zero for lines and arcs. A wiggle costs as much on a flat flank as on a tight nose. */
  readonly bending: number;
  /** Σ (change of log speed)², which keeps control points from bunching as they slide along the curve. */
  readonly bunching: number;
}

/** The parameters at which roughness is judged: each knot, and enough between for the degree. */
export function stationsOf({ breaks, degree, spanCount }: SplineSpace): number[] {
  const perSpan = Math.max(degree, Math.ceil(24 / spanCount));
  const inSpan = (from: number, span: number): number[] =>
    Array.from({ length: perSpan }, (_, i) => from + ((breaks[span + 1] - from) * i) / perSpan);
  return [...breaks.slice(0, -1).flatMap(inSpan), breaks[spanCount]];
}

/** How unevenly a spline's true curvature changes, summed over the steps between stations. */
export class Roughness {
  readonly #space: SplineSpace;
  readonly #stations: readonly number[];
  readonly #sizes: readonly number[];
  readonly #flats: readonly number[];
  readonly #restSpeedSteps: Float64Array;
  readonly #row: Float64Array;

  /** `sizes` holds the size of the curve's features at each step. */
  constructor(space: SplineSpace, sizes: readonly number[], tolerance: number) {
    this.#space = space;
    this.#stations = stationsOf(space);
    this.#sizes = sizes;
    this.#flats = [...sizes, sizes[space.closed ? 0 : sizes.length - 1]].map((size) => (FLAT * tolerance) / size ** 2);
    this.#restSpeedSteps = new Float64Array(sizes.length);
    this.#row = new Float64Array(2 * space.degree + 4);
  }

  #eachStep(coords: Float64Array, withRates: boolean, visit: (from: Station, to: Station, step: number) => void): void {
    const space = this.#space;
    const pair = [new Station(space.degree), new Station(space.degree)];
    for (let k = 0; k < this.#stations.length; k++) {
      // Just short of its knot, a station stays in the span before, where a quadratic's curvature differs.
      const u = this.#stations[k] - (k > 0 ? 1e-9 * (this.#stations[k] - this.#stations[k - 1]) : 0);
      pair[k % 2].read(space, coords, u, this.#flats[k], withRates);
      if (k > 0) visit(pair[(k + 1) % 2], pair[k % 2], k - 1);
    }
  }

  #bendingWeight(from: Station, to: Station, step: number): number {
    const length = Math.exp((from.logSpeed + to.logSpeed) / 2) * (this.#stations[step + 1] - this.#stations[step]);
    return this.#sizes[step] / length;
  }

  /** From now on, bunching is measured from the way this spline's speed varies, not from an even speed. */
  keepPaceOf(coords: Float64Array): void {
    this.#eachStep(coords, false, (from, to, step) => (this.#restSpeedSteps[step] = to.logSpeed - from.logSpeed));
  }

  measure(coords: Float64Array): RoughnessTerms {
    let [bending, bunching] = [0, 0];
    this.#eachStep(coords, false, (from, to, step) => {
      bending += this.#bendingWeight(from, to, step) * (to.level - from.level) ** 2;
      bunching += (to.logSpeed - from.logSpeed - this.#restSpeedSteps[step]) ** 2;
    });
    return { bending, bunching };
  }

  /** Adds both terms, linearised in the moves of the control points. Knots must be simple. */
  addTo(system: BandedLeastSquares, coords: Float64Array, weights: RoughnessTerms): void {
    const row = this.#row;
    const width = 2 * this.#space.degree + 2;
    this.#eachStep(coords, true, (from, to, step) => {
      const shift = 2 * (to.firstPoint - from.firstPoint);
      const change = to.level - from.level;
      row.fill(0);
      for (let i = 0; i < width; i++) {
        row[i] -= from.levelRates[i] + (change / 4) * from.speedRates[i];
        row[i + shift] += to.levelRates[i] - (change / 4) * to.speedRates[i];
      }
      const weight = weights.bending * this.#bendingWeight(from, to, step);
      system.add(2 * from.firstPoint, row, width + shift, -change, weight);
      row.fill(0);
      for (let i = 0; i < width; i++) {
        row[i] -= from.speedRates[i];
        row[i + shift] += to.speedRates[i];
      }
      const excess = to.logSpeed - from.logSpeed - this.#restSpeedSteps[step];
      system.add(2 * from.firstPoint, row, width + shift, -excess, weights.bunching);
    });
  }
}
