import { InputError, within } from "../errors.ts";
import { bindFormula, requireFinite, type Values } from "./evaluate.ts";
import { CONSTANTS, isBinaryFunction, isUnaryFunction, NUMBERS } from "./operations.ts";
import { type Formula, namesIn, parseFormula } from "./parse.ts";
import { NAME } from "./tokens.ts";

/** A drawing's named parameters, each a formula that may use the others. */
export type Parameters = Readonly<Record<string, string>>;

const cache = new WeakMap<Parameters, Values>();

function inParameter<T>(name: string, work: () => T): T {
  return within(`parameter ${JSON.stringify(name)}`, work);
}

/** Depth first, on a stack of its own so that a long chain of parameters cannot overflow the real one. */
function evaluateInOrder(formulas: ReadonlyMap<string, Formula>): Values {
  const values = new Map<string, number>();
  const begun = new Set<string>();
  const path: { name: string; needs: string[] }[] = [];
  const begin = (name: string): void => {
    if (values.has(name) || !formulas.has(name)) return;
    if (begun.has(name)) {
      const names = path.map((entry) => entry.name);
      const cycle = [...names.slice(names.indexOf(name)).slice(0, 12), name].join(" → ");
      throw new InputError(`parameter ${JSON.stringify(name)} depends on itself, in the cycle ${cycle}`);
    }
    begun.add(name);
    path.push({ name, needs: namesIn(formulas.get(name)!).map((step) => step.name) });
  };
  for (const root of formulas.keys()) {
    for (begin(root); path.length > 0;) {
      const { name, needs } = path[path.length - 1];
      if (needs.length > 0) {
        begin(needs.pop()!);
        continue;
      }
      const value = inParameter(name, () => requireFinite(bindFormula(formulas.get(name)!, [], values, NUMBERS)()));
      values.set(name, value);
      path.pop();
    }
  }
  return values;
}

/** Every parameter's value, cached by the record's identity. A fault is an InputError that names the parameter. */
export function evaluateParameters(parameters: Parameters): Values {
  let values = cache.get(parameters);
  if (!values) {
    const parsed = Object.entries(parameters).map(([name, source]): [string, Formula] => [
      name,
      inParameter(name, () => parseFormula(source)),
    ]);
    values = evaluateInOrder(new Map(parsed));
    cache.set(parameters, values);
  }
  return values;
}

/** Refuses a name that formulas could not use, or that a parameter already has. */
export function checkParameterName(name: string, parameters: Parameters): void {
  if (!new RegExp(`^${NAME.source}$`, "u").test(name)) {
    throw new InputError("a name starts with a letter and holds only letters, digits and _");
  }
  if (CONSTANTS.has(name) || isUnaryFunction(name) || isBinaryFunction(name) || name === "__proto__") {
    throw new InputError(`"${name}" already has a meaning in formulas`);
  }
  if (Object.hasOwn(parameters, name)) throw new InputError(`there is already a parameter "${name}"`);
}
