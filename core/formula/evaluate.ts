import { InputError } from "../errors.ts";
import { FormulaError } from "./error.ts";
import { type Arithmetic, CONSTANTS, isBinaryFunction, isUnaryFunction, NUMBERS } from "./operations.ts";
import { type Formula, type NameStep, parseFormula } from "./parse.ts";

export type Values = ReadonlyMap<string, number>;

/** A parameter hides a constant of the same name. */
export function valueOfName(step: NameStep, values: Values): number {
  const value = values.get(step.name) ?? CONSTANTS.get(step.name);
  if (value !== undefined) return value;
  const isFunction = isUnaryFunction(step.name) || isBinaryFunction(step.name);
  throw new FormulaError(
    isFunction ? `${step.name} needs brackets round its value` : `the name "${step.name}" is unknown`,
    step,
  );
}

export class OutOfSteps extends Error {}

/** What a fit does with each value costs about as much as this many steps of a formula. */
const STEPS_PER_VALUE = 20;
let stepsLeft = Infinity;

/** Stops `work` with OutOfSteps once its formulas have taken so many steps. Unlike a time, that is the same anywhere. */
export function withinSteps<T>(steps: number, work: () => T): T {
  stepsLeft = steps;
  try {
    return work();
  } finally {
    stepsLeft = Infinity;
  }
}

/** What the stack machine does: push a value or a variable, or apply a function to the top of the stack. */
interface Instruction<T> {
  readonly value: T | undefined;
  readonly variable: number;
  readonly unary: ((a: T) => T) | undefined;
  readonly binary: ((a: T, b: T) => T) | undefined;
}

/**
 * The formula as a function of `variables`, which hide parameters of the same name. An unknown name throws here, never
 * in the function.
 */
export function bindFormula<T>(
  formula: Formula,
  variables: readonly string[],
  values: Values,
  arithmetic: Arithmetic<T>,
): (...inputs: T[]) => T {
  const program = formula.map((step): Instruction<T> => {
    const variable = step.type === "name" ? variables.indexOf(step.name) : -1;
    const named = step.type === "name" && variable < 0 ? valueOfName(step, values) : undefined;
    const value = step.type === "number" ? step.value : named;
    return {
      value: value === undefined ? undefined : arithmetic.constant(value),
      variable,
      unary: step.type === "unary" ? arithmetic.unary[step.name] : undefined,
      binary: step.type === "binary" ? arithmetic.binary[step.name] : undefined,
    };
  });
  const stack: T[] = [];
  return (...inputs) => {
    if ((stepsLeft -= program.length + STEPS_PER_VALUE) < 0) throw new OutOfSteps();
    let top = -1;
    for (const { value, variable, unary, binary } of program) {
      if (binary) stack[--top] = binary(stack[top], stack[top + 1]);
      else if (unary) stack[top] = unary(stack[top]);
      else stack[++top] = value ?? inputs[variable];
    }
    return stack[0];
  };
}

/** `compileFormula("r*cos(t)", ["t"], values)` is a function of t. It gives NaN where the formula has no value. */
export function compileFormula(
  source: string,
  variables: readonly string[],
  values: Values,
): (...inputs: number[]) => number {
  return bindFormula(parseFormula(source), variables, values, NUMBERS);
}

export function requireFinite(value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw new InputError(
    Number.isNaN(value) ? "the formula has no real value" : "the formula divides by zero or is too large",
  );
}

/** A finite number, or an InputError. */
export function evaluateFormula(source: string, values: Values): number {
  return requireFinite(compileFormula(source, [], values)());
}
