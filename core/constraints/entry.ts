import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { parseQuantity, plainFormula } from "../formula/quantity.ts";
import { NAME } from "../formula/tokens.ts";
import { setParameter } from "../operations/parameters.ts";
import { measureOf } from "./dimensions.ts";
import { solveDrawing } from "./edits.ts";
import type { NewConstraint } from "./schema.ts";

/** What the user typed for a dimension: the formula to keep, and the drawing with any parameter that it defined. */
export interface Entry {
  readonly drawing: Drawing;
  readonly value: string;
}

export function usesParameters(formula: string, { parameters }: Pick<Drawing, "parameters">): boolean {
  return (formula.match(new RegExp(NAME.source, "gu")) ?? []).some((name) => Object.hasOwn(parameters, name));
}

/** A saved formula reads the same in every unit, so a plain number is kept in mm or degrees. */
function formulaOf(drawing: Drawing, dimension: NewConstraint, text: string): string {
  const options = { measure: measureOf(dimension), parameters: drawing.parameters };
  const value = parseQuantity(text, { ...options, unit: drawing.units });
  if (!usesParameters(text, drawing)) return String(Number(value.toPrecision(15)));
  const formula = plainFormula(text);
  if (value === parseQuantity(text, options)) return formula;
  throw new InputError(
    `a number added to a parameter would be in mm, not ${drawing.units}; give it a parameter of its own`,
  );
}

/** Reads `12.5`, `1/2 in` or `width / 2`. `width = 120` also sets that parameter, or makes it. */
export function readEntry(drawing: Drawing, dimension: NewConstraint, text: string): Entry {
  const [, name, rest] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) return { drawing, value: formulaOf(drawing, dimension, text) };
  return { drawing: solveDrawing(setParameter(drawing, name, formulaOf(drawing, dimension, rest))), value: name };
}
