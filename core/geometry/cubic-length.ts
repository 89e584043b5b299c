import { gaussRule } from "./quadrature.ts";

/**
 * A cubic's derivative is a complex quadratic, and its speed is smooth except at that quadratic's two roots. An n-point
 * Gauss rule errs by about ρ^−2n, where ρ names the ellipse through the nearer root with foci at the interval's ends.
 * So the rule can be picked beforehand, and nothing is computed twice. `reach` is that ellipse's least major axis.
 */
const RULES = [4, 6, 8, 10, 12, 15, 18, 22].map((count) => {
  const rho = 1e10 ** (1 / (2 * count));
  return { ...gaussRule(count), reach: (rho + 1 / rho) / 2 };
});

/** An interval this narrow round a cusp holds under 1e-11 of the length. */
const NARROWEST = 1e-6;

/** The derivative a·t² + b·t + c as ax, ay, bx, by, cx, cy, then its roots as x, y, x, y. */
const shared = new Float64Array(10);

function reachOf(x: number, y: number, from: number, to: number): number {
  const reach = (Math.sqrt((x - from) ** 2 + y * y) + Math.sqrt((x - to) ** 2 + y * y)) / (to - from);
  return reach > 0 ? reach : Infinity;
}

function lengthBetween(from: number, to: number): number {
  const first = reachOf(shared[6], shared[7], from, to);
  const second = reachOf(shared[8], shared[9], from, to);
  const reach = Math.min(first, second);
  const width = to - from;
  let choice = 0;
  while (choice < RULES.length && RULES[choice].reach > reach) choice++;
  if (choice === RULES.length && width > NARROWEST) {
    const root = shared[first < second ? 6 : 8];
    const cut = Math.min(to - 0.15 * width, Math.max(from + 0.15 * width, root));
    return lengthBetween(from, cut) + lengthBetween(cut, to);
  }
  const { nodes, weights } = RULES[choice % RULES.length];
  const ax = shared[0];
  const ay = shared[1];
  const bx = shared[2];
  const by = shared[3];
  const cx = shared[4];
  const cy = shared[5];
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const t = from + width * nodes[i];
    const x = (ax * t + bx) * t + cx;
    const y = (ay * t + by) * t + cy;
    sum += weights[i] * Math.sqrt(x * x + y * y);
  }
  return sum * width;
}

/** The length of a polynomial cubic from `from` to `to`, to about 1e-11 of its size. */
export function cubicLength(coords: Float64Array, from: number, to: number): number {
  if (from >= to) return from === to ? 0 : -cubicLength(coords, to, from);
  for (let axis = 0; axis < 2; axis++) {
    const first = coords[2 + axis] - coords[axis];
    const second = coords[4 + axis] - coords[2 + axis];
    shared[axis] = 3 * (coords[6 + axis] - coords[4 + axis] - 2 * second + first);
    shared[2 + axis] = 6 * (second - first);
    shared[4 + axis] = 3 * first;
  }
  const ax = shared[0];
  const ay = shared[1];
  const bx = shared[2];
  const by = shared[3];
  const cx = shared[4];
  const cy = shared[5];
  // The roots are q/a and c/q, with q = −(b ± √(b² − 4ac))/2 and the sign that does not cancel.
  const dx = bx * bx - by * by - 4 * (ax * cx - ay * cy);
  const dy = 2 * bx * by - 4 * (ax * cy + ay * cx);
  const larger = Math.sqrt((Math.sqrt(dx * dx + dy * dy) + Math.abs(dx)) / 2);
  const smaller = dy / (2 * larger) || 0;
  const rootX = dx >= 0 ? larger : smaller;
  const rootY = dx >= 0 ? smaller : larger;
  const side = bx * rootX + by * rootY < 0 ? -1 : 1;
  const qx = -(bx + side * rootX) / 2;
  const qy = -(by + side * rootY) / 2;
  const overA = 1 / (ax * ax + ay * ay);
  const overQ = 1 / (qx * qx + qy * qy);
  shared[6] = (qx * ax + qy * ay) * overA;
  shared[7] = (qy * ax - qx * ay) * overA;
  shared[8] = (cx * qx + cy * qy) * overQ;
  shared[9] = (cy * qx - cx * qy) * overQ;
  return lengthBetween(from, to);
}
