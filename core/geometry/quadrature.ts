export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss–Legendre rule on [0, 1], exact to degree 2·count − 1. Its nodes come from Newton's method. */
export function gaussRule(count: number): GaussRule {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [lower, value] = [1, x];
      for (let n = 2; n <= count; n++) [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[i] = (1 - x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

const RULE = gaussRule(8);

function gauss(f: (t: number) => number, from: number, to: number): number {
  let sum = 0;
  for (let i = 0; i < RULE.nodes.length; i++) sum += RULE.weights[i] * f(from + (to - from) * RULE.nodes[i]);
  return sum * (to - from);
}

/** The integral of a smooth `f` within `tolerance`, by halving until two Gauss–Legendre estimates agree. */
export function integrate(f: (t: number) => number, from: number, to: number, tolerance: number): number {
  const refine = (low: number, high: number, whole: number, allowed: number): number => {
    const middle = (low + high) / 2;
    const left = gauss(f, low, middle);
    const right = gauss(f, middle, high);
    const error = Math.abs(left + right - whole);
    if (!(error > Math.max(allowed, 1e-14 * Math.abs(whole))) || middle <= low || middle >= high) return left + right;
    return refine(low, middle, left, allowed / Math.SQRT2) + refine(middle, high, right, allowed / Math.SQRT2);
  };
  return refine(from, to, gauss(f, from, to), tolerance);
}
