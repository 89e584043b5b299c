import { type Equation, gradientOf, type Row, type Values } from "./equations.ts";

/** A row whose pivot is below this, out of 1, repeats the rows before it. */
const LEAST_PIVOT = 1e-11;

/** Without repeats, constants, or slopes that are only the noise of a numeric gradient. */
function tidyRow(row: Row, mobility: Values): Row {
  const sums = new Map<number, number>();
  for (const [variable, slope] of row) sums.set(variable, (sums.get(variable) ?? 0) + slope);
  return [...sums].filter(([variable, slope]) => mobility[variable] > 0 && Math.abs(slope) > 1e-8);
}

/** Reverse breadth-first order, which keeps rows that share a variable close together. */
function bandOrder(rows: readonly Row[]): number[] {
  const users = new Map<number, number[]>();
  for (const [i, row] of rows.entries()) {
    for (const [variable] of row) (users.get(variable) ?? users.set(variable, []).get(variable)!).push(i);
  }
  const order: number[] = [];
  const seen = new Uint8Array(rows.length);
  const visit = (i: number): void => {
    if (!seen[i]) order.push(i);
    seen[i] = 1;
  };
  for (let seed = 0, next = 0; seed < rows.length; seed++) {
    for (visit(seed); next < order.length; next++) {
      for (const [variable] of rows[order[next]]) {
        users.get(variable)?.forEach(visit);
        users.delete(variable);
      }
    }
  }
  return order.reverse();
}

/**
 * The equations' gradients J at one place, with J·M·Jᵀ factored (skyline Cholesky; M is each variable's mobility).
 * It gives what FreeCAD's solver does not: the least movement, and which variables and equations are free or spare.
 */
export class Linearization {
  /** The indices of the equations that, to first order, only repeat others. */
  readonly spare: number[] = [];
  readonly #rows: Row[];
  readonly #mobility: Values;
  readonly #order: number[];
  /** What each row is divided by to give it length 1. */
  readonly #lengths: number[];
  /** Each row of the factor, from its first entry that is not zero up to the diagonal. A spare row is empty. */
  readonly #factor: Float64Array[] = [];

  constructor(equations: readonly Equation[], values: Values, mobility: Values) {
    this.#mobility = mobility;
    this.#rows = equations.map((equation) => tidyRow(gradientOf(equation, values, mobility), mobility));
    this.#lengths = this.#rows.map(
      (row) => Math.sqrt(row.reduce((sum, [variable, slope]) => sum + slope * slope * mobility[variable], 0)) || 1,
    );
    this.#order = bandOrder(this.#rows);
    const columns: [place: number, slope: number][][] = values.map(() => []);
    for (const [place, i] of this.#order.entries()) {
      const row = this.#rows[i];
      for (const [variable, slope] of row) columns[variable].push([place, slope / this.#lengths[i]]);
      const first = row.reduce((least, [variable]) => Math.min(least, columns[variable][0][0]), place);
      const entries = new Float64Array(place - first + 1);
      for (const [variable, slope] of row) {
        const weight = (slope / this.#lengths[i]) * mobility[variable];
        for (const [other, its] of columns[variable]) entries[other - first] += weight * its;
      }
      if (this.#eliminate(entries, first)) {
        this.#factor.push(entries);
      } else {
        this.#factor.push(new Float64Array(0));
        this.spare.push(i);
      }
    }
  }

  /** Turns the next row of J·M·Jᵀ into that of the factor. False if it has no pivot. */
  #eliminate(entries: Float64Array, first: number): boolean {
    const last = entries.length - 1;
    let pivot = entries[last];
    for (let j = 0; j < last; j++) {
      const above = this.#factor[first + j];
      const shift = above.length - 1 - j;
      let sum = entries[j];
      for (let k = Math.max(0, -shift); k < j; k++) sum -= entries[k] * above[k + shift];
      entries[j] = above.length > 0 ? sum / above[above.length - 1] : 0;
      pivot -= entries[j] * entries[j];
    }
    entries[last] = Math.sqrt(pivot);
    return pivot > LEAST_PIVOT;
  }

  get rank(): number {
    return this.#rows.length - this.spare.length;
  }

  /** Solves J·M·Jᵀ·y = `sides`, with y = 0 for the spare rows. */
  #multipliers(sides: Values): number[] {
    const y = this.#order.map((i) => sides[i] / this.#lengths[i]);
    for (const [place, row] of this.#factor.entries()) {
      const last = row.length - 1;
      for (let k = 0; k < last; k++) y[place] -= row[k] * y[place - last + k];
      y[place] = last < 0 ? 0 : y[place] / row[last];
    }
    for (let place = y.length - 1; place >= 0; place--) {
      const row = this.#factor[place];
      const last = row.length - 1;
      y[place] = last < 0 ? 0 : y[place] / row[last];
      for (let k = 0; k < last; k++) y[place - last + k] -= row[k] * y[place];
    }
    const multipliers = new Array<number>(y.length);
    for (const [place, i] of this.#order.entries()) multipliers[i] = y[place] / this.#lengths[i];
    return multipliers;
  }

  #rates(step: Values): number[] {
    return this.#rows.map((row) => row.reduce((sum, [variable, slope]) => sum + slope * step[variable], 0));
  }

  /** The step nearest to `wish` that cancels these residuals to first order. A second pass removes rounding. */
  step(wish: Values, residuals?: Values): number[] {
    const step = [...wish];
    for (let pass = 0; pass < 2; pass++) {
      const multipliers = this.#multipliers(this.#rates(step).map((rate, i) => rate + (residuals?.[i] ?? 0)));
      for (const [i, row] of this.#rows.entries()) {
        for (const [variable, slope] of row) step[variable] -= this.#mobility[variable] * slope * multipliers[i];
      }
    }
    return step;
  }

  /** The indices of the equations that a spare one repeats, and its own. */
  repeatedBy(spare: number): number[] {
    const row = this.#mobility.map(() => 0);
    for (const [variable, slope] of this.#rows[spare]) row[variable] = slope * this.#mobility[variable];
    const shares = this.#multipliers(this.#rates(row)).map((y, i) => (y * this.#lengths[i]) / this.#lengths[spare]);
    return [...shares.keys()].filter((i) => i === spare || Math.abs(shares[i]) > 1e-6);
  }
}
