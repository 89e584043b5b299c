/** Here a cubic is its four Bézier points, one after another, each of `dimension` (2 or 3) coordinates. */

const PARTS = 16;
const power = new Float64Array(9);

/** Numbers of chords, not yet rounded up. */
export interface StepDemand {
  /** At equal steps of t. */
  readonly even: number;
  /** An estimate for chords each as long as it may be. */
  readonly fewest: number;
}

/**
 * The steps that keep the chords within `tolerance`. A chord of length s strays s²/8r, so the
 * count follows from the least radius r and the greatest speed; each is bounded on the safe side. At a cusp r is 0,
 * and the bound √(max|P″| / 8·tolerance), which always holds, takes over.
 */
export function cubicStepDemand(coords: ArrayLike<number>, dimension: number, tolerance: number): StepDemand {
  power.fill(0);
  for (let axis = 0; axis < dimension; axis++) {
    const first = coords[dimension + axis] - coords[axis];
    const second = coords[2 * dimension + axis] - coords[dimension + axis];
    const third = coords[3 * dimension + axis] - coords[2 * dimension + axis];
    power[axis] = 3 * (third - 2 * second + first);
    power[3 + axis] = 6 * (second - first);
    power[6 + axis] = 3 * first;
  }
  // P′ = a·t² + b·t + c, and P′ × P″ = p·t² + q·t + r.
  const [ax, ay, az, bx, by, bz, cx, cy, cz] = power;
  const size = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);
  const [px, py, pz] = [by * az - bz * ay, bz * ax - bx * az, bx * ay - by * ax];
  const [qx, qy, qz] = [2 * (cy * az - cz * ay), 2 * (cz * ax - cx * az), 2 * (cx * ay - cy * ax)];
  const [rx, ry, rz] = [cy * bz - cz * by, cz * bx - cx * bz, cx * by - cy * bx];
  const acceleration = Math.max(size(bx, by, bz), size(2 * ax + bx, 2 * ay + by, 2 * az + bz));
  // A little more than the speed can change in half a part, so that rounding never hides a stop.
  const speedSlack = (0.505 * acceleration) / PARTS;
  const bendSlack = size(px, py, pz) / (4 * PARTS * PARTS);
  let [fastest, curvature, fewest, lastSpeed, lastBend] = [0, 0, 0, 0, 0];
  for (let i = 0; i <= PARTS; i++) {
    const t = i / PARTS;
    const speed = size((ax * t + bx) * t + cx, (ay * t + by) * t + cy, (az * t + bz) * t + cz);
    const bend = size((px * t + qx) * t + rx, (py * t + qy) * t + ry, (pz * t + qz) * t + rz);
    if (i > 0) {
      const slowest = (speed + lastSpeed) / 2 - speedSlack;
      const greatestBend = Math.max(bend, lastBend) + bendSlack;
      curvature = Math.max(curvature, slowest > 0 ? greatestBend / (slowest * slowest * slowest) : Infinity);
      fastest = Math.max(fastest, (speed + lastSpeed) / 2 + speedSlack);
      fewest += Math.sqrt((bend + lastBend) / (speed + lastSpeed) || 0) / PARTS;
    }
    lastSpeed = speed;
    lastBend = bend;
  }
  const byRadius = curvature < Infinity ? fastest * fastest * curvature : Infinity;
  const unit = Math.sqrt(8 * tolerance);
  return { even: Math.sqrt(Math.min(byRadius, acceleration)) / unit, fewest: fewest / unit };
}

export function cubicStepCount(coords: ArrayLike<number>, dimension: number, tolerance: number): number {
  return Math.max(1, Math.ceil(cubicStepDemand(coords, dimension, tolerance).even));
}

/**
 * The `steps + 1` points at equal steps of t, by forward differences: three additions a coordinate. The sums run
 * about the first point, so that they keep their digits far from the origin, and the last point is exactly the end.
 */
export function stepCubic(
  coords: ArrayLike<number>,
  dimension: number,
  steps: number,
  into: Float64Array = new Float64Array(dimension * (steps + 1)),
): Float64Array {
  const step = 1 / steps;
  const end = dimension * steps;
  for (let axis = 0; axis < dimension; axis++) {
    const start = coords[axis];
    const p1 = coords[dimension + axis] - start;
    const p2 = coords[2 * dimension + axis] - start;
    const p3 = coords[3 * dimension + axis] - start;
    const a = (p3 + 3 * (p1 - p2)) * step * step * step;
    const b = 3 * (p2 - 2 * p1) * step * step;
    const third = 6 * a;
    let second = third + 2 * b;
    let first = a + b + 3 * p1 * step;
    let value = 0;
    for (let i = axis; i < end; i += dimension) {
      into[i] = start + value;
      value += first;
      first += second;
      second += third;
    }
    into[end + axis] = coords[3 * dimension + axis];
  }
  return into;
}
