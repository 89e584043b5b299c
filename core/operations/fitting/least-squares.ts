/**
 * A linear least-squares problem whose equations each touch a few neighbouring unknowns. Its normal equations are
 * solved by Cholesky's method within their envelope, so the cost is linear, also where the last unknowns wrap round to
 * meet the first.
 */
export class BandedLeastSquares {
  readonly #size: number;
  /** For each row, its first column that is stored. */
  readonly #first: Int32Array;
  /** Where column 0 of each row would stand in the matrix. */
  readonly #offset: Int32Array;
  readonly #matrix: Float64Array;
  readonly #right: Float64Array;

  /** No equation spans more than `width` unknowns. */
  constructor(size: number, width: number, cyclic: boolean) {
    this.#size = size;
    this.#first = new Int32Array(size);
    this.#offset = new Int32Array(size);
    let stored = 0;
    for (let row = 0; row < size; row++) {
      this.#first[row] = cyclic && row >= size - width ? 0 : Math.max(0, row - width + 1);
      this.#offset[row] = stored - this.#first[row];
      stored += row - this.#first[row] + 1;
    }
    this.#matrix = new Float64Array(stored);
    this.#right = new Float64Array(size);
  }

  clear(): void {
    this.#matrix.fill(0);
    this.#right.fill(0);
  }

  /** Adds `weight · (Σ factors[i] · x[start + i] − target)²`, for the first `count` factors. Indices wrap. */
  add(start: number, factors: ArrayLike<number>, count: number, target: number, weight: number): void {
    const [matrix, size] = [this.#matrix, this.#size];
    const wraps = start + count > size;
    for (let i = 0; i < count; i++) {
      const row = wraps ? (start + i) % size : start + i;
      const factor = weight * factors[i];
      const offset = this.#offset[row];
      this.#right[row] += factor * target;
      if (!wraps) for (let j = 0; j <= i; j++) matrix[offset + start + j] += factor * factors[j];
      else {
        for (let j = 0; j < count; j++) {
          if ((start + j) % size <= row) matrix[offset + ((start + j) % size)] += factor * factors[j];
        }
      }
    }
  }

  /** The unknowns for which `held` is true come out as zero, as does one that no equation settles. Solve once. */
  solve(held: (unknown: number) => boolean): Float64Array {
    const [matrix, first, offset, size] = [this.#matrix, this.#first, this.#offset, this.#size];
    const x = this.#right.slice();
    // Stores the inverse of each pivot, so that a zero drops that unknown from all later rows.
    const inverse = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const at = offset[row];
      let pivot = matrix[at + row] * (1 + 1e-13);
      for (let column = first[row]; column < row; column++) {
        let sum = matrix[at + column];
        for (let k = Math.max(first[row], first[column]); k < column; k++) {
          sum -= matrix[at + k] * matrix[offset[column] + k];
        }
        const value = (matrix[at + column] = sum * inverse[column]);
        pivot -= value * value;
        x[row] -= value * x[column];
      }
      inverse[row] = pivot > 0 && !held(row) ? 1 / Math.sqrt(pivot) : 0;
      x[row] *= inverse[row];
    }
    for (let row = size - 1; row >= 0; row--) {
      x[row] *= inverse[row];
      for (let column = first[row]; column < row; column++) x[column] -= matrix[offset[row] + column] * x[row];
    }
    return x;
  }
}
