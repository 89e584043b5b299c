import { bindFormula, type Values } from "./evaluate.ts";
import { constantJet, type Jet, JETS, variableJet } from "./jets.ts";
import type { Arithmetic } from "./operations.ts";
import type { Formula } from "./parse.ts";

/**
 * A formula is smooth but where one of its guards is zero: a divisor, the argument of a root or of `abs`, the cosine
 * under a tangent. Where a guard only turns, the formula may have a narrow peak. Gives the guards at a value of the
 * variable, always in the same order.
 */
export function bindGuards(formulas: readonly Formula[], variable: string, values: Values): (at: number) => Jet[] {
  const { unary, binary } = JETS;
  let guards: Jet[] = [];
  const guarded =
    <Arguments extends Jet[]>(operation: (...jets: Arguments) => Jet, guard: (...jets: Arguments) => Jet) =>
    (...jets: Arguments): Jet => {
      guards.push(guard(...jets));
      return operation(...jets);
    };
  const itself = (a: Jet): Jet => a;
  const withinOne = (a: Jet): Jet => binary["-"](constantJet(1), binary["*"](a, a));
  const watching: Arithmetic<Jet> = {
    constant: constantJet,
    unary: {
      ...unary,
      sqrt: guarded(unary.sqrt, itself),
      log: guarded(unary.log, itself),
      abs: guarded(unary.abs, itself),
      exp: guarded(unary.exp, itself),
      atan: guarded(unary.atan, itself),
      tan: guarded(unary.tan, unary.cos),
      asin: guarded(unary.asin, withinOne),
      acos: guarded(unary.acos, withinOne),
    },
    binary: {
      ...binary,
      "/": guarded(binary["/"], (_, divisor) => divisor),
      "^": guarded(binary["^"], (base, [exponent]) =>
        Number.isInteger(exponent) && exponent >= 0 ? constantJet(1) : base,
      ),
      atan2: guarded(binary.atan2, (y, _) => y),
      min: guarded(binary.min, binary["-"]),
      max: guarded(binary.max, binary["-"]),
    },
  };
  const bound = formulas.map((formula) => bindFormula(formula, [variable], values, watching));
  return (at) => {
    guards = [];
    for (const evaluate of bound) evaluate(variableJet(at));
    return guards;
  };
}
