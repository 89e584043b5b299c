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

/** The parts before and after `t`, each on [0, 1] again. */
export function splitBernstein(poly: Bernstein, t: number): [number[], number[]] {
  const after = Array.from(poly);
  const before = [after[0]];
  for (let count = after.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) after[i] = (1 - t) * after[i] + t * after[i + 1];
    before.push(after[0]);
  }
  return [before, after];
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
  const product = ofProduct.map(() => 0);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) product[i + j] += ofA[i] * a[i] * ofB[j] * b[j];
  }
  return product.map((value, k) => value / ofProduct[k]);
}

/** `a + factor · b`, both of one degree. */
export function addBernstein(a: Bernstein, b: Bernstein, factor = 1): number[] {
  return Array.from(a, (value, i) => value + factor * b[i]);
}

/** The same polynomial, written one degree higher. */
export function raiseBernstein(poly: Bernstein): number[] {
  const count = poly.length;
  const raised = [poly[0]];
  for (let i = 1; i < count; i++) raised.push(poly[i] + (i / count) * (poly[i - 1] - poly[i]));
  return [...raised, poly[count - 1]];
}

function signChanges(poly: Bernstein): number {
  let changes = 0;
  let last = 0;
  for (let i = 0; i < poly.length; i++) {
    const sign = Math.sign(poly[i]);
    if (sign * last < 0) changes++;
    if (sign !== 0) last = sign;
  }
  return changes;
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

/**
 * The roots strictly inside (0, 1), in order: every place where the sign changes, and perhaps places where it only
 * touches zero. Halves the interval until Descartes' rule of signs isolates each root.
 */
export function bernsteinRoots(poly: Bernstein): number[] {
  const roots: number[] = [];
  const search = (part: Bernstein, from: number, width: number): void => {
    const changes = signChanges(part);
    if (changes === 0) return;
    if (changes === 1 && part[0] !== 0 && part[part.length - 1] !== 0) {
      roots.push(from + width * bracketedRoot((t) => bernsteinAt(part, t), 0, 1));
    } else if (width < 1e-13) {
      roots.push(from + width / 2);
    } else {
      const [before, after] = splitBernstein(part, 0.5);
      search(before, from, width / 2);
      if (after[0] === 0) roots.push(from + width / 2);
      search(after, from + width / 2, width / 2);
    }
  };
  search(poly, 0, 1);
  return roots;
}
