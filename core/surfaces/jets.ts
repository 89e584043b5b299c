import type { Arithmetic } from "../formula/operations.ts";

/** A value and its first three derivatives. */
export type Jet = readonly [value: number, first: number, second: number, third: number];

/** A derivative that is infinite counts for nothing where the inner function stands still. */
function times(outer: number, inner: number): number {
  return inner === 0 ? 0 : outer * inner;
}

/** The chain rule: `outer` is a function's value and derivatives at the inner value. */
function compose([f, f1, f2, f3]: Jet, [, a, b, c]: Jet): Jet {
  return [f, times(f1, a), times(f2, a * a) + times(f1, b), times(f3, a ** 3) + times(f2, 3 * a * b) + times(f1, c)];
}

function lift(derivatives: (x: number) => Jet): (inner: Jet) => Jet {
  return (inner) => compose(derivatives(inner[0]), inner);
}

function sum(a: Jet, b: Jet, factor = 1): Jet {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2], a[3] + factor * b[3]];
}

function product(a: Jet, b: Jet): Jet {
  return [
    a[0] * b[0],
    a[1] * b[0] + a[0] * b[1],
    a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2],
    a[3] * b[0] + 3 * (a[2] * b[1] + a[1] * b[2]) + a[0] * b[3],
  ];
}

function power(base: Jet, n: number): Jet {
  const term = (factor: number, order: number): number => times(base[0] ** (n - order), factor);
  return compose([base[0] ** n, term(n, 1), term(n * (n - 1), 2), term(n * (n - 1) * (n - 2), 3)], base);
}

function withValue(value: number, [, first, second, third]: Jet): Jet {
  return [value, first, second, third];
}

const constant = (value: number): Jet => [value, 0, 0, 0];
const negate = (a: Jet): Jet => sum(constant(0), a, -1);
const quotient = (a: Jet, b: Jet): Jet => withValue(a[0] / b[0], product(a, power(b, -1)));
const exp = lift((x) => [Math.exp(x), Math.exp(x), Math.exp(x), Math.exp(x)]);
const log = lift((x) => [Math.log(x), 1 / x, -1 / x ** 2, 2 / x ** 3]);

const asin = lift((x) => {
  const slope = 1 / Math.sqrt(1 - x * x);
  return [Math.asin(x), slope, x * slope ** 3, (1 + 2 * x * x) * slope ** 5];
});

const atan = lift((x) => {
  const slope = 1 / (1 + x * x);
  return [Math.atan(x), slope, -2 * x * slope ** 2, (6 * x * x - 2) * slope ** 3];
});

/** Evaluates a formula with its derivatives, exactly but for rounding, as curvature and torsion need. */
export const JETS: Arithmetic<Jet> = {
  constant,
  unary: {
    negate,
    sin: lift((x) => [Math.sin(x), Math.cos(x), -Math.sin(x), -Math.cos(x)]),
    cos: lift((x) => [Math.cos(x), -Math.sin(x), -Math.cos(x), Math.sin(x)]),
    tan: lift((x) => {
      const tan = Math.tan(x);
      const slope = 1 + tan * tan;
      return [tan, slope, 2 * tan * slope, slope * (2 + 6 * tan * tan)];
    }),
    asin,
    acos: (a) => withValue(Math.acos(a[0]), negate(asin(a))),
    atan,
    sqrt: (a) => power(a, 0.5),
    abs: (a) => (a[0] < 0 ? negate(a) : a),
    exp,
    log,
  },
  binary: {
    "+": (a, b) => sum(a, b),
    "-": (a, b) => sum(a, b, -1),
    "*": product,
    "/": quotient,
    "^": (a, b) => (b[1] || b[2] || b[3] ? withValue(a[0] ** b[0], exp(product(b, log(a)))) : power(a, b[0])),
    atan2: (y, x) =>
      withValue(
        Math.atan2(y[0], x[0]),
        Math.abs(x[0]) >= Math.abs(y[0]) ? atan(quotient(y, x)) : negate(atan(quotient(x, y))),
      ),
    min: (a, b) => withValue(Math.min(a[0], b[0]), a[0] <= b[0] ? a : b),
    max: (a, b) => withValue(Math.max(a[0], b[0]), a[0] >= b[0] ? a : b),
  },
};
