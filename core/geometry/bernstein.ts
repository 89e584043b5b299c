/** A polynomial on [0, 1], by its Bernstein coefficients. Its degree is their count less one. */
export type Bernstein = ArrayLike<number>;

const pascal: number[][] = [[1]];

export function binomials(n: number): readonly number[] {
  while (pascal.length <= n) {
    const above = pascal[pascal.length - 1];
    pascal.push([...above.map((value, i) => value + (above[i - 1] ?? 0)), 1]);
  }
  return pascal[n];
}

let scratch = new Float64Array(128);

/** By de Casteljau's algorithm. */
export function bernsteinAt(poly: Bernstein, t: number): number {
  if (poly.length > scratch.length) scratch = new Float64Array(2 * poly.length);
  const row = scratch;
  for (let i = 0; i < poly.length; i++) row[i] = poly[i];
  for (let count = poly.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) row[i] = (1 - t) * row[i] + t * row[i + 1];
  }
  return row[0];
}

export function differentiate(poly: Bernstein): number[] {
  const degree = poly.length - 1;
  const result: number[] = [];
  for (let i = 0; i < degree; i++) result.push(degree * (poly[i + 1] - poly[i]));
  return degree > 0 ? result : [0];
}

export function multiplyBernstein(a: Bernstein, b: Bernstein): number[] {
  const ofA = binomials(a.length - 1);
  const ofB = binomials(b.length - 1);
  const ofProduct = binomials(a.length + b.length - 2);
  const product: number[] = [];
  for (let k = 0; k < ofProduct.length; k++) {
    let sum = 0;
    for (let i = Math.max(0, k - b.length + 1); i <= k && i < a.length; i++)
      sum += ofA[i] * a[i] * ofB[k - i] * b[k - i];
    product.push(sum / ofProduct[k]);
  }
  return product;
}

/** `a + factor · b`, both of one degree. */
export function addBernstein(a: Bernstein, b: Bernstein, factor = 1): number[] {
  const sum: number[] = [];
  for (let i = 0; i < a.length; i++) sum.push(a[i] + factor * b[i]);
  return sum;
}

/** The same polynomial, written one degree higher. */
export function raiseBernstein(poly: Bernstein): number[] {
  const count = poly.length;
  const raised = [poly[0]];
  for (let i = 1; i < count; i++) raised.push(poly[i] + (i / count) * (poly[i - 1] - poly[i]));
  return [...raised, poly[count - 1]];
}

/** The root of `f` between two places where its values differ in sign, by the Illinois method. */
export function bracketedRoot(f: (t: number) => number, low: number, high: number): number {
  let [atLow, atHigh] = [f(low), f(high)];
  let side = 0;
  for (let step = 0; step < 200 && high - low > 4e-16 * Math.max(1, Math.abs(high)); step++) {
    const secant = (low * atHigh - high * atLow) / (atHigh - atLow);
    const t = step % 4 < 3 && secant > low && secant < high ? secant : (low + high) / 2;
    const value = f(t);
    if (value === 0) return t;
    if (value > 0 === atHigh > 0) {
      [high, atHigh] = [t, value];
      if (side === 1) atLow /= 2;
      side = 1;
    } else {
      [low, atLow] = [t, value];
      if (side === -1) atHigh /= 2;
      side = -1;
    }
  }
  return (low + high) / 2;
}

/** Holds the halves of a root search, one after another. */
let stack = new Float64Array(1024);

/** The one root of the `count` coefficients at `stack[at]`, by Newton's method inside a shrinking bracket. */
function loneRoot(at: number, count: number): number {
  const poly = stack;
  const row = at + count;
  const rising = poly[at] < 0;
  let crossing = 1;
  while (poly[at + crossing] < 0 === rising && crossing < count - 1) crossing++;
  let t = (crossing - poly[at + crossing] / (poly[at + crossing] - poly[at + crossing - 1])) / (count - 1);
  let low = 0;
  let high = 1;
  for (let step = 0; step < 100; step++) {
    if (!(t > low && t < high) || step % 8 === 7) t = (low + high) / 2;
    for (let i = 0; i < count; i++) poly[row + i] = poly[at + i];
    for (let left = count - 1; left > 1; left--) {
      for (let i = row; i < row + left; i++) poly[i] = (1 - t) * poly[i] + t * poly[i + 1];
    }
    const value = (1 - t) * poly[row] + t * poly[row + 1];
    if (value === 0) break;
    if (value < 0 === rising) low = t;
    else high = t;
    const move = value / ((count - 1) * (poly[row + 1] - poly[row]));
    if (Math.abs(move) < 1e-10 * t * (1 - t) || high - low < 2e-16 * high)
      return Math.min(high, Math.max(low, t - move || t));
    t -= move;
  }
  return Math.min(high, Math.max(low, t));
}

function isolateRoots(at: number, count: number, from: number, width: number, roots: number[]): void {
  const poly = stack;
  let changes = 0;
  for (let i = at, last = 0; i < at + count; i++) {
    if ((poly[i] > 0 && last < 0) || (poly[i] < 0 && last > 0)) changes++;
    if (poly[i] !== 0) last = poly[i];
  }
  if (changes === 0) return;
  if (changes === 1 && poly[at] !== 0 && poly[at + count - 1] !== 0) {
    roots.push(from + width * loneRoot(at, count));
  } else if (width < 1e-14) {
    roots.push(from + width / 2);
  } else {
    // The second half takes the place of the whole, and the first half goes above it.
    for (let left = count - 1; left >= 0; left--) {
      poly[at + 2 * count - 1 - left] = poly[at];
      for (let i = at; i < at + left; i++) poly[i] = (poly[i] + poly[i + 1]) / 2;
    }
    isolateRoots(at + count, count, from, width / 2, roots);
    if (poly[at] === 0) roots.push(from + width / 2);
    isolateRoots(at, count, from + width / 2, width / 2, roots);
  }
}

/**
 * The roots strictly inside (0, 1), in order: every place where the sign changes, and perhaps places where it only
 * touches zero. Halves the interval until Descartes' rule of signs isolates each root.
 */
export function bernsteinRoots(poly: Bernstein): number[] {
  if (50 * poly.length > stack.length) stack = new Float64Array(50 * poly.length);
  for (let i = 0; i < poly.length; i++) stack[i] = poly[i];
  const roots: number[] = [];
  isolateRoots(0, poly.length, 0, 1, roots);
  return roots;
}
