import type { Arithmetic } from "./operations.ts";

/** A value with its first three derivatives, which every operation carries along exactly by the chain rule. */
export type Jet = readonly [value: number, first: number, second: number, third: number];

export function constantJet(value: number): Jet {
  return [value, 0, 0, 0];
}

/** The variable that derivatives are taken in. */
export function variableJet(value: number): Jet {
  return [value, 1, 0, 0];
}

/** Zero even where the other factor is infinite: what does not vary has no slope, however steep the function. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** f(a), from f and its derivatives at a's value. */
function chain(a: Jet, f: number, f1: number, f2: number, f3: number): Jet {
  const slope = a[1];
  return [
    f,
    times(f1, slope),
    times(f2, slope * slope) + times(f1, a[2]),
    times(f3, slope * slope * slope) + times(f2, 3 * slope * a[2]) + times(f1, a[3]),
  ];
}

function add(a: Jet, b: Jet): Jet {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
}

function subtract(a: Jet, b: Jet): Jet {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]];
}

function negate(a: Jet): Jet {
  return [-a[0], -a[1], -a[2], -a[3]];
}

function multiply(a: Jet, b: Jet): Jet {
  return [
    a[0] * b[0],
    a[1] * b[0] + a[0] * b[1],
    a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2],
    a[3] * b[0] + 3 * (a[2] * b[1] + a[1] * b[2]) + a[0] * b[3],
  ];
}

function divide(a: Jet, b: Jet): Jet {
  const value = a[0] / b[0];
  const first = (a[1] - value * b[1]) / b[0];
  const second = (a[2] - 2 * first * b[1] - value * b[2]) / b[0];
  return [value, first, second, (a[3] - 3 * (second * b[1] + first * b[2]) - value * b[3]) / b[0]];
}

function raise(a: Jet, n: number): Jet {
  if (n === 2) return multiply(a, a);
  const x = a[0];
  const falling = n * (n - 1);
  return chain(a, x ** n, times(n, x ** (n - 1)), times(falling, x ** (n - 2)), times(falling * (n - 2), x ** (n - 3)));
}

function log(a: Jet): Jet {
  const r = 1 / a[0];
  return chain(a, Math.log(a[0]), r, -r * r, 2 * r * r * r);
}

function isConstantJet(a: Jet): boolean {
  return a[1] === 0 && a[2] === 0 && a[3] === 0;
}

function power(a: Jet, b: Jet): Jet {
  if (isConstantJet(b)) return raise(a, b[0]);
  const value = a[0] ** b[0];
  return chain(multiply(b, log(a)), value, value, value, value);
}

/** An arc tangent of `a`, or an angle that differs from one by a constant. */
function arcTangent(a: Jet, value: number): Jet {
  const r = 1 / (1 + a[0] * a[0]);
  return chain(a, value, r, -2 * a[0] * r * r, (6 * a[0] * a[0] - 2) * r * r * r);
}

/** The arc sine, or with `sign` −1 the arc cosine. */
function arcSine(a: Jet, value: number, sign: number): Jet {
  const r = sign / Math.sqrt(1 - a[0] * a[0]);
  return chain(a, value, r, a[0] * r ** 3, (1 + 2 * a[0] * a[0]) * r ** 5);
}

function wave(a: Jet, value: number, slope: number): Jet {
  return chain(a, value, slope, -value, -slope);
}

/** `bindFormula(formula, ["t"], values, JETS)(variableJet(t))` gives a formula's exact derivatives at t. */
export const JETS: Arithmetic<Jet> = {
  constant: constantJet,
  unary: {
    negate,
    log,
    sin: (a) => wave(a, Math.sin(a[0]), Math.cos(a[0])),
    cos: (a) => wave(a, Math.cos(a[0]), -Math.sin(a[0])),
    tan(a) {
      const value = Math.tan(a[0]);
      const slope = 1 + value * value;
      return chain(a, value, slope, 2 * value * slope, 2 * slope * (1 + 3 * value * value));
    },
    asin: (a) => arcSine(a, Math.asin(a[0]), 1),
    acos: (a) => arcSine(a, Math.acos(a[0]), -1),
    atan: (a) => arcTangent(a, Math.atan(a[0])),
    sqrt(a) {
      const root = Math.sqrt(a[0]);
      return chain(a, root, 0.5 / root, -0.25 / (root * a[0]), 0.375 / (root * a[0] * a[0]));
    },
    abs: (a) => (a[0] < 0 ? negate(a) : a),
    exp(a) {
      const value = Math.exp(a[0]);
      return chain(a, value, value, value, value);
    },
  },
  binary: {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "^": power,
    atan2: (y, x) =>
      arcTangent(Math.abs(y[0]) <= Math.abs(x[0]) ? divide(y, x) : negate(divide(x, y)), Math.atan2(y[0], x[0])),
    min: (a, b) => (a[0] <= b[0] || Number.isNaN(a[0]) ? a : b),
    max: (a, b) => (a[0] >= b[0] || Number.isNaN(a[0]) ? a : b),
  },
};
