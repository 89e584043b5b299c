import type { BezierPiece } from "./types.ts";

const MOST_POINTS = 64;
const rowX = new Float64Array(MOST_POINTS);
const rowY = new Float64Array(MOST_POINTS);
const rowW = new Float64Array(MOST_POINTS);

function halveCubic(whole: Float64Array, before: Float64Array, after: Float64Array): void {
  const middle = (whole[1] + whole[2]) / 2;
  before[0] = whole[0];
  before[1] = (whole[0] + whole[1]) / 2;
  before[2] = (before[1] + middle) / 2;
  after[3] = whole[3];
  after[2] = (whole[2] + whole[3]) / 2;
  after[1] = (middle + after[2]) / 2;
  before[3] = after[0] = (before[2] + after[1]) / 2;
}

/** A stretch of a Bézier with the bounds that a search prunes by. Parts are reused, so a search allocates nothing. */
export class BezierPart {
  readonly x = new Float64Array(MOST_POINTS);
  readonly y = new Float64Array(MOST_POINTS);
  readonly w = new Float64Array(MOST_POINTS);
  degree = 0;
  rational = false;
  from = 0.5;
  to = 0.5;
  /** The chord's direction, and the box round the control points along and across it, from the first one. */
  alongX = 0.5;
  alongY = 0.5;
  back = 0.5;
  ahead = 0.5;
  right = 0.5;
  left = 0.5;
  size = 0.5;
  /** The tangent of the widest angle between the chord and a leg, and so the curve; Infinity from a right angle on. */
  spread = 0.5;
  /** What `evaluate` found. */
  atX = 0.5;
  atY = 0.5;
  speedX = 0.5;
  speedY = 0.5;

  load({ coords, weights }: BezierPiece, originX: number, originY: number): void {
    this.degree = coords.length / 2 - 1;
    this.rational = weights !== undefined;
    for (let i = 0; i <= this.degree; i++) {
      this.x[i] = coords[2 * i] - originX;
      this.y[i] = coords[2 * i + 1] - originY;
      if (weights) this.w[i] = weights[i];
    }
    this.from = 0;
    this.to = 1;
    this.measure();
  }

  private measure(): void {
    const { x, y, degree } = this;
    const chord = Math.sqrt((x[degree] - x[0]) ** 2 + (y[degree] - y[0]) ** 2);
    const alongX = chord > 0 ? (x[degree] - x[0]) / chord : 1;
    const alongY = chord > 0 ? (y[degree] - y[0]) / chord : 0;
    let back = 0;
    let ahead = 0;
    let right = 0;
    let left = 0;
    let spread = 0;
    let lastAlong = 0;
    let lastAcross = 0;
    for (let i = 1; i <= degree; i++) {
      const along = (x[i] - x[0]) * alongX + (y[i] - y[0]) * alongY;
      const across = (y[i] - y[0]) * alongX - (x[i] - x[0]) * alongY;
      if (along < back) back = along;
      if (along > ahead) ahead = along;
      if (across < right) right = across;
      if (across > left) left = across;
      const run = along - lastAlong;
      const rise = Math.abs(across - lastAcross);
      if (rise > spread * run && Math.abs(run) + rise > 1e-9 * chord) spread = run > 0 ? rise / run : Infinity;
      else if (run < -1e-9 * chord) spread = Infinity;
      lastAlong = along;
      lastAcross = across;
    }
    this.alongX = alongX;
    this.alongY = alongY;
    this.back = back;
    this.ahead = ahead;
    this.right = right;
    this.left = left;
    this.size = ahead - back + left - right;
    this.spread = spread;
  }

  halveInto(before: BezierPart, after: BezierPart): void {
    const { degree, rational } = this;
    if (degree === 3 && !rational) {
      halveCubic(this.x, before.x, after.x);
      halveCubic(this.y, before.y, after.y);
    } else {
      this.halvePoints(before, after);
    }
    before.degree = after.degree = degree;
    before.rational = after.rational = rational;
    before.from = this.from;
    before.to = after.from = (this.from + this.to) / 2;
    after.to = this.to;
    before.measure();
    after.measure();
  }

  private halvePoints(before: BezierPart, after: BezierPart): void {
    const { degree, rational } = this;
    const { x, y, w } = after;
    for (let i = 0; i <= degree; i++) {
      x[i] = this.x[i];
      y[i] = this.y[i];
      if (rational) w[i] = this.w[i];
    }
    for (let level = 0; level <= degree; level++) {
      before.x[level] = x[0];
      before.y[level] = y[0];
      if (rational) before.w[level] = w[0];
      for (let i = 0; i < degree - level; i++) {
        const share = rational ? w[i + 1] / (w[i] + w[i + 1]) : 0.5;
        x[i] += share * (x[i + 1] - x[i]);
        y[i] += share * (y[i + 1] - y[i]);
        if (rational) w[i] = (w[i] + w[i + 1]) / 2;
      }
    }
  }

  /** True if all of `other` lies more than `margin` beyond one side of this part's box. */
  excludes(other: BezierPart, margin: number): boolean {
    const { alongX, alongY } = this;
    let sides = 15;
    for (let i = 0; i <= other.degree && sides; i++) {
      const dx = other.x[i] - this.x[0];
      const dy = other.y[i] - this.y[0];
      const along = dx * alongX + dy * alongY;
      const across = dy * alongX - dx * alongY;
      sides &=
        (along < this.back - margin ? 1 : along > this.ahead + margin ? 2 : 0) |
        (across < this.right - margin ? 4 : across > this.left + margin ? 8 : 0);
    }
    return sides !== 0;
  }

  private evaluateCubic(u: number): void {
    const { x, y } = this;
    const first = (1 - u) * (1 - u);
    const middle = 2 * u * (1 - u);
    const last = u * u;
    const fromX = first * x[0] + middle * x[1] + last * x[2];
    const fromY = first * y[0] + middle * y[1] + last * y[2];
    const legX = first * x[1] + middle * x[2] + last * x[3] - fromX;
    const legY = first * y[1] + middle * y[2] + last * y[3] - fromY;
    this.atX = fromX + u * legX;
    this.atY = fromY + u * legY;
    this.speedX = 3 * legX;
    this.speedY = 3 * legY;
  }

  /** The point and the derivative at `u` of this part, by de Casteljau's algorithm. */
  evaluate(u: number): void {
    const { degree, rational } = this;
    if (degree === 3 && !rational) return this.evaluateCubic(u);
    for (let i = 0; i <= degree; i++) {
      rowX[i] = this.x[i];
      rowY[i] = this.y[i];
      rowW[i] = rational ? this.w[i] : 1;
    }
    for (let count = degree; count > 0; count--) {
      for (let i = 0; i < count; i++) {
        const weight = rational ? (1 - u) * rowW[i] + u * rowW[i + 1] : 1;
        const share = rational ? (u * rowW[i + 1]) / weight : u;
        if (count === 1) {
          const factor = rational ? (degree * rowW[0] * rowW[1]) / (weight * weight) : degree;
          this.speedX = factor * (rowX[1] - rowX[0]);
          this.speedY = factor * (rowY[1] - rowY[0]);
        }
        rowX[i] += share * (rowX[i + 1] - rowX[i]);
        rowY[i] += share * (rowY[i + 1] - rowY[i]);
        rowW[i] = weight;
      }
    }
    this.atX = rowX[0];
    this.atY = rowY[0];
  }
}
