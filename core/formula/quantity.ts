import { InputError } from "../errors.ts";
import { MM_PER_UNIT, toDegrees, toRadians, type Unit } from "../units.ts";
import { requireFinite, valueOfName, type Values } from "./evaluate.ts";
import { type BinaryName, CONSTANTS, NUMBERS, type UnaryName } from "./operations.ts";
import { evaluateParameters, type Parameters } from "./parameters.ts";
import { type Formula, namesIn, parseFormula } from "./parse.ts";

export type Measure = "length" | "angle" | "number";

export interface QuantityOptions {
  readonly measure: Measure;
  /** Of a length typed with no unit. Millimetres unless given. */
  readonly unit?: Unit;
  readonly parameters?: Parameters;
}

const UNIT_SPELLINGS: readonly [Measure, size: number, names: string[]][] = [
  ["length", 0.001, ["um", "µm", "μm"]],
  ["length", MM_PER_UNIT.mm, ["mm"]],
  ["length", MM_PER_UNIT.cm, ["cm"]],
  ["length", MM_PER_UNIT.m, ["m"]],
  ["length", MM_PER_UNIT.in, ["in", "inch", "inches", '"']],
  ["length", 304.8, ["ft", "foot", "feet", "'"]],
  ["angle", 1, ["°", "deg", "degree", "degrees"]],
  ["angle", toDegrees(1), ["rad", "radian", "radians"]],
];

const TYPED_UNITS = new Map(
  UNIT_SPELLINGS.flatMap(([measure, size, names]) => names.map((name) => [name, { measure, size }])),
);

export function parseWithUnits(text: string): Formula {
  return parseFormula(text, (name) => TYPED_UNITS.has(name));
}

/**
 * A part of what was typed. Whether its bare numbers are in the drawing's unit depends on where it stands: in an inch
 * drawing the 1 of `width + 1` is an inch, and that of `width / (count + 1)` is not. So it carries both readings.
 */
interface Term {
  readonly asFactor: number;
  readonly asQuantity: number;
  /** Made of numbers alone, with no parameter and no unit. */
  readonly bare: boolean;
  /** What its typed units make it. */
  readonly measure: Measure;
}

const NOUNS: Readonly<Record<Measure, string>> = { length: "a length", angle: "an angle", number: "a plain number" };
const KEEP_THEIR_MEASURE: readonly (UnaryName | BinaryName)[] = ["negate", "abs", "+", "-", "min", "max"];
const TAKE_AN_ANGLE: readonly UnaryName[] = ["sin", "cos", "tan"];

function settled(value: number, measure: Measure = "number"): Term {
  return { asFactor: value, asQuantity: value, bare: false, measure };
}

function bare(value: number, unitSize: number): Term {
  return { asFactor: value, asQuantity: value * unitSize, bare: true, measure: "number" };
}

function applyUnary(name: UnaryName, a: Term, unitSize: number): Term {
  const apply = NUMBERS.unary[name];
  if (KEEP_THEIR_MEASURE.includes(name)) return { ...a, asFactor: apply(a.asFactor), asQuantity: apply(a.asQuantity) };
  if (TAKE_AN_ANGLE.includes(name)) {
    return bare(apply(a.measure === "angle" ? toRadians(a.asFactor) : a.asFactor), unitSize);
  }
  return a.bare
    ? bare(apply(a.asFactor), unitSize)
    : settled(apply(a.asFactor), name === "sqrt" ? a.measure : "number");
}

function applyBinary(name: BinaryName, a: Term, b: Term, unitSize: number): Term {
  const apply = NUMBERS.binary[name];
  const asFactor = apply(a.asFactor, b.asFactor);
  if (a.bare && b.bare) return bare(asFactor, unitSize);
  if (a.measure !== b.measure && a.measure !== "number" && b.measure !== "number") {
    throw new InputError("a length and an angle cannot be combined");
  }
  const measure = a.measure === "number" ? b.measure : a.measure;
  if (KEEP_THEIR_MEASURE.includes(name)) {
    const asQuantity = apply(a.asQuantity, b.asQuantity);
    return measure === "number" ? { ...settled(asFactor), asQuantity } : settled(asQuantity, measure);
  }
  if (name === "atan2" || (name === "/" && b.measure !== "number" && a.measure === b.measure)) {
    return bare(asFactor, unitSize);
  }
  if (name !== "^" && b.bare) return { ...a, asFactor, asQuantity: apply(a.asQuantity, b.asFactor) };
  if (name === "*" && a.bare) return { ...b, asFactor, asQuantity: a.asFactor * b.asQuantity };
  return settled(asFactor, measure);
}

function applyUnit(name: string, a: Term): Term {
  if (a.measure !== "number") throw new InputError(`the value before "${name}" already has a unit`);
  const { measure, size } = TYPED_UNITS.get(name)!;
  return settled(a.asFactor * size, measure);
}

/**
 * Any typed number: `12,5`, `1/2 in`, `1 1/2"`, `3 cm + 2`, `width/2`, `45°`, `1 rad`. Lengths come back in mm and
 * angles in degrees. A parameter is a plain number, so as a length it is in mm whatever `unit` is.
 */
export function parseQuantity(text: string, { measure, unit = "mm", parameters = {} }: QuantityOptions): number {
  const formula = parseWithUnits(text);
  const usesParameters = formula.some((step) => step.type === "name" && Object.hasOwn(parameters, step.name));
  const values: Values = usesParameters ? evaluateParameters(parameters) : new Map();
  const unitSize = measure === "length" ? MM_PER_UNIT[unit] : 1;
  const stack: Term[] = [];
  for (const step of formula) {
    if (step.type === "number") stack.push(bare(step.value, unitSize));
    else if (step.type === "unit") stack.push(applyUnit(step.name, stack.pop()!));
    else if (step.type === "unary") stack.push(applyUnary(step.name, stack.pop()!, unitSize));
    else if (step.type === "binary")
      stack.push(applyBinary(step.name, ...(stack.splice(-2) as [Term, Term]), unitSize));
    else if (values.has(step.name)) stack.push(settled(valueOfName(step, values)));
    else stack.push(bare(valueOfName(step, values), unitSize));
  }
  const [result] = stack;
  if (result.measure !== "number" && result.measure !== measure) {
    throw new InputError(`${NOUNS[measure]} is needed here, not ${NOUNS[result.measure]}`);
  }
  return requireFinite(result.asQuantity);
}

/**
 * What was typed, as a formula to be saved. Saved formulas have no units, so a value with one becomes its number in mm
 * or degrees; and a decimal comma becomes a point, so that the text may later stand between a function's brackets.
 */
export function plainFormula(typed: string, measure?: Measure): string {
  const formula = parseWithUnits(typed);
  const unit = formula.findLast((step) => step.type === "unit");
  if (!unit) return /\p{L}\d?\s*\(/u.test(typed) ? typed.trim() : typed.trim().replaceAll(",", ".");
  if (namesIn(formula).some(({ name }) => !CONSTANTS.has(name))) {
    throw new InputError("a formula that uses parameters takes no units; write its lengths in mm");
  }
  const value = parseQuantity(typed, { measure: measure ?? TYPED_UNITS.get(unit.name)!.measure });
  return String(Number(value.toPrecision(15)));
}
