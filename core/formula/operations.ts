const UNARY = {
  negate: (a: number): number => -a,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sqrt: Math.sqrt,
  abs: Math.abs,
  exp: Math.exp,
  log: Math.log,
};

const BINARY = {
  "+": (a: number, b: number): number => a + b,
  "-": (a: number, b: number): number => a - b,
  "*": (a: number, b: number): number => a * b,
  "/": (a: number, b: number): number => a / b,
  "^": Math.pow,
  atan2: Math.atan2,
  min: Math.min,
  max: Math.max,
};

export type UnaryName = keyof typeof UNARY;
export type BinaryName = keyof typeof BINARY;

/** What a formula's steps mean for one kind of value: plain numbers, intervals, or numbers with their slopes. */
export interface Arithmetic<T> {
  constant(value: number): T;
  readonly unary: Readonly<Record<UnaryName, (a: T) => T>>;
  readonly binary: Readonly<Record<BinaryName, (a: T, b: T) => T>>;
}

export const NUMBERS: Arithmetic<number> = { constant: (value) => value, unary: UNARY, binary: BINARY };

export function isUnaryFunction(name: string): name is UnaryName {
  return name !== "negate" && Object.hasOwn(UNARY, name);
}

export function isBinaryFunction(name: string): name is BinaryName {
  return Object.hasOwn(BINARY, name);
}

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["Pi", Math.PI],
  ["PI", Math.PI],
  ["π", Math.PI],
  ["e", Math.E],
]);
