/** The basis polynomials that are not zero on one span, in powers of x, which runs from −1 to 1 across it. */
function spanPolynomials(knots: readonly number[], degree: number, span: number): number[][] {
  const [middle, half] = [(knots[span] + knots[span + 1]) / 2, (knots[span + 1] - knots[span]) / 2];
  let level = [[1]];
  for (let order = 1; order <= degree; order++) {
    const next = Array.from({ length: order + 1 }, () => new Array<number>(order + 1).fill(0));
    for (const [i, poly] of level.entries()) {
      const [low, high] = [knots[span - order + 1 + i], knots[span + 1 + i]];
      for (const [power, value] of poly.entries()) {
        const share = value / (high - low);
        next[i][power] += share * (high - middle);
        next[i][power + 1] -= share * half;
        next[i + 1][power] += share * (middle - low);
        next[i + 1][power + 1] += share * half;
      }
    }
    level = next;
  }
  return level;
}

/**
 * All B-splines on one knot vector. A solver evaluates them millions of times, so each span's basis is expanded into
 * polynomials once, and results are left in fields rather than allocated.
 */
export class SplineSpace {
  readonly degree: number;
  readonly knots: readonly number[];
  /** A closed spline's first `degree` control points serve again after its last. */
  readonly closed: boolean;
  readonly pointCount: number;
  /** The distinct knots over which the curve runs. */
  readonly breaks: number[];
  readonly #firstPoints: number[] = [];
  readonly #polynomials: Float64Array;

  /** What `evaluate` found: the span, its first control point, and its basis values with two derivatives. */
  span = 0;
  firstPoint = 0;
  readonly basis: readonly [Float64Array, Float64Array, Float64Array];
  /** x, y, x′, y′, x″, y″ */
  readonly jet = new Float64Array(6);

  constructor(degree: number, knots: readonly number[], closed: boolean) {
    [this.degree, this.knots, this.closed] = [degree, knots, closed];
    const count = knots.length - degree - 1;
    this.pointCount = closed ? count - degree : count;
    this.breaks = [knots[degree]];
    const polynomials: number[] = [];
    for (let span = degree; span < count; span++) {
      if (knots[span + 1] <= knots[span]) continue;
      this.breaks.push(knots[span + 1]);
      this.#firstPoints.push(span - degree);
      for (const poly of spanPolynomials(knots, degree, span)) polynomials.push(...poly);
    }
    this.#polynomials = Float64Array.from(polynomials);
    this.basis = [new Float64Array(degree + 1), new Float64Array(degree + 1), new Float64Array(degree + 1)];
  }

  /** With simple knots at `breaks`: clamped if open, periodic if closed. */
  static over(degree: number, breaks: readonly number[], closed: boolean): SplineSpace {
    const [spans, period] = [breaks.length - 1, breaks[breaks.length - 1] - breaks[0]];
    const knots = Array.from({ length: spans + 2 * degree + 1 }, (_, index) => {
      const turns = Math.floor((index - degree) / spans);
      if (closed) return breaks[index - degree - turns * spans] + turns * period;
      return breaks[Math.min(spans, Math.max(0, index - degree))];
    });
    return new SplineSpace(degree, knots, closed);
  }

  get spanCount(): number {
    return this.breaks.length - 1;
  }

  /** The parameter brought into the curve's range: wrapped if closed, held to the ends if open. */
  confine(u: number): number {
    const [low, high] = [this.breaks[0], this.breaks[this.spanCount]];
    if (u >= low && u <= high) return u;
    if (this.closed) return u - Math.floor((u - low) / (high - low)) * (high - low);
    return u < low ? low : high;
  }

  /** Quickest when `u` lies near the last one asked. `coords` holds x, y of each control point. */
  evaluate(coords: Float64Array, u: number): Float64Array {
    const { breaks, degree, jet, basis } = this;
    let span = this.span;
    while (span > 0 && u < breaks[span]) span--;
    while (span < breaks.length - 2 && u >= breaks[span + 1]) span++;
    this.span = span;
    this.firstPoint = this.#firstPoints[span];
    const rate = 2 / (breaks[span + 1] - breaks[span]);
    const x = (u - breaks[span]) * rate - 1;
    for (let k = 0; k < 6; k++) jet[k] = 0;
    for (let i = 0; i <= degree; i++) {
      const at = (span * (degree + 1) + i) * (degree + 1);
      let value = 0;
      let first = 0;
      let second = 0;
      for (let power = degree; power >= 0; power--) {
        second = second * x + first;
        first = first * x + value;
        value = value * x + this.#polynomials[at + power];
      }
      basis[0][i] = value;
      basis[1][i] = first *= rate;
      basis[2][i] = second *= 2 * rate * rate;
      const point = 2 * ((this.firstPoint + i) % this.pointCount);
      jet[0] += value * coords[point];
      jet[1] += value * coords[point + 1];
      jet[2] += first * coords[point];
      jet[3] += first * coords[point + 1];
      jet[4] += second * coords[point];
      jet[5] += second * coords[point + 1];
    }
    return jet;
  }

  /** The parameter near which a control point has most say (Greville's abscissa). */
  abscissa(point: number): number {
    let sum = 0;
    for (let i = 1; i <= this.degree; i++) sum += this.knots[point + i];
    return this.confine(sum / this.degree);
  }
}
