import * as v from "valibot";
import { InputError, within } from "../errors.ts";
import { valueOfName, type Values } from "../formula/evaluate.ts";
import { evaluateParameters } from "../formula/parameters.ts";
import { type Formula, namesIn, parseFormula } from "../formula/parse.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { boxSize } from "../geometry/box.ts";
import { transformContour } from "../geometry/contour.ts";
import { compose, determinant, IDENTITY, type Matrix, translation } from "../geometry/matrix.ts";
import { type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { coordinate, type Field } from "./fields.ts";
import type { CompileContext, Handle } from "./kind.ts";
import type { Recipe } from "./shape.ts";
import { type Fit, fitOrDefer } from "./slow-fits.ts";

/** What the three kinds of formula curve share. */
export interface Placed {
  /** The map from the formula's own axes to the drawing's. Without it they are the same. */
  readonly placement?: Matrix;
}

export type Range = readonly [from: number, to: number];

/** A list of exactly `count` coordinates that obey a further rule. */
export function coordinates<T extends readonly number[]>(
  count: T["length"],
  holds: (values: T) => boolean,
  message: string,
): Field<T> {
  const isList = (value: unknown): value is T =>
    Array.isArray(value) && value.length === count && value.every((item) => v.is(coordinate, item));
  return v.pipe(v.custom<T>(isList, `must be ${count} numbers within the limit of ±1e9`), v.check(holds, message));
}

export const range = coordinates<Range>(2, ([from, to]) => from !== to, "must have two different ends");
export const placement = coordinates<Matrix>(6, (matrix) => determinant(matrix) !== 0, "must not flatten the curve");

/** Throws for a fault in the text. Unknown names show only when the curve is compiled with its parameters. */
export function parseField(field: string, source: string): Formula {
  return within(`"${field}"`, () => parseFormula(source));
}

export function transformPlaced<R extends Placed>(recipe: R, matrix: Matrix): R {
  if (determinant(matrix) === 0) throw new InputError("a formula curve cannot be flattened to a line");
  return { ...recipe, placement: compose(matrix, recipe.placement ?? IDENTITY) };
}

export function originOf({ placement = IDENTITY }: Placed): Point {
  return [placement[4], placement[5]];
}

export function originHandle(recipe: Placed): Handle {
  return { part: "origin", index: 0, at: originOf(recipe), role: "center" };
}

export function withOrigin<R extends Placed>(recipe: R, to: Point): R {
  return transformPlaced(recipe, translation(subtract(to, originOf(recipe))));
}

/** The most that the map lengthens anything, rounded up to a power of two so that turning a curve does not change it. */
function stretchOf([a, b, c, d]: Matrix): number {
  const greatest = (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
  return 2 ** Math.max(0, Math.ceil(Math.log2(greatest) - 1e-9));
}

/** The last few fits for each range or window. They make a move, an undo and a change to another parameter free. */
const fits = new WeakMap<readonly number[], Map<string, Fit>>();
const FITS_KEPT = 4;

export interface FormulaSource {
  /** The formulas by their fields' names. */
  readonly fields: Readonly<Record<string, string>>;
  readonly variables: readonly string[];
  /** The range or window. */
  readonly domain: readonly number[];
  /** In the formula's own axes. */
  fit(formulas: Formula[], values: Values, tolerance: number): Contour[];
}

/** A small curve is fitted again more closely, so that its length and area are as true as a large one's. */
function fitForItsSize(fit: (tolerance: number) => Contour[], tolerance: number): Fit {
  let contours: Contour[] | undefined;
  try {
    contours = fit(tolerance);
    const [width, height] = boxSize(boundsOf(contours));
    const suited = 1e-5 * Math.max(Math.min(width, height), width / 10, height / 10);
    return suited < tolerance / 2 && suited > 1e-10 ? fit(suited) : contours;
  } catch (error) {
    if (error instanceof InputError) return contours ?? error;
    throw error;
  }
}

export function compilePlaced(recipe: Recipe & Placed, source: FormulaSource, context: CompileContext): Contour[] {
  const { placement } = recipe;
  const values = evaluateParameters(context.parameters);
  const fields = Object.entries(source.fields);
  const formulas = fields.map(([field, text]) => parseField(field, text));
  const inputs = formulas.map((formula, i) =>
    namesIn(formula)
      .filter(({ name }) => !source.variables.includes(name))
      .map((step) => within(`"${fields[i][0]}"`, () => valueOfName(step, values))),
  );
  const tolerance = context.tolerance / stretchOf(placement ?? IDENTITY);
  const key = JSON.stringify([fields, inputs, source.domain, tolerance]);
  const unplaced = { ...recipe, placement: undefined };
  const known = fits.get(source.domain) ?? new Map<string, Fit>();
  const result =
    known.get(key) ??
    fitOrDefer({ key, recipe: unplaced, parameters: context.parameters, tolerance }, () =>
      fitForItsSize((near) => source.fit(formulas, values, near), tolerance),
    );
  known.delete(key);
  if (known.size === FITS_KEPT) known.delete([...known.keys()][0]);
  fits.set(source.domain, known.set(key, result));
  if (result instanceof InputError) throw result;
  return placement ? result.map((contour) => transformContour(contour, placement)) : result;
}
