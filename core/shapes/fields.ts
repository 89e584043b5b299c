import * as v from "valibot";
import type { Point } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";

/** Schemas for a shape's fields. Each message completes a sentence that starts with the field's name. */
export type Field<T> = v.GenericSchema<unknown, T>;

function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= LIMITS.coordinate;
}

export function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && isCoordinate(value[0]) && isCoordinate(value[1]);
}

export const finite: Field<number> = v.custom<number>(Number.isFinite, "must be a number");
export const coordinate: Field<number> = v.custom<number>(isCoordinate, "must be a number within the limit of ±1e9");
export const point: Field<Point> = v.custom<Point>(isPoint, "must be [x, y], two numbers within the limit of ±1e9 mm");
export const text: Field<string> = v.string("must be text");
export const truth: Field<boolean> = v.boolean("must be true or false");

/** A `number` field with a further rule. */
export function where(number: Field<number>, holds: (value: number) => boolean, message: string): Field<number> {
  return v.pipe(number, v.check(holds, message));
}

export const positive: Field<number> = where(coordinate, (value) => value > 0, "must be greater than zero");

export const sweep: Field<number> = where(
  finite,
  (value) => value !== 0 && Math.abs(value) <= 360,
  "must lie within ±360° and not be zero",
);

export function wholeNumber(least: number, greatest: number): Field<number> {
  const holds = (value: number): boolean => Number.isInteger(value) && value >= least && value <= greatest;
  return where(finite, holds, `must be a whole number from ${least} to the limit of ${greatest}`);
}

export function oneOf<const T extends string>(options: readonly T[]): Field<T> {
  return v.picklist(options, `must be one of ${options.map((option) => `"${option}"`).join(", ")}`);
}

export function list<T>(item: Field<T>, least = 0, most: number = LIMITS.pointsInShape): Field<readonly T[]> {
  return v.pipe(
    v.custom<unknown[]>(Array.isArray, "must be a list"),
    v.minLength(least, `must hold at least ${least}`),
    v.maxLength(most, `holds more than the limit of ${most.toLocaleString("en-US")}`),
    v.array(item),
  );
}

/** A field that may be left out, and then stays out. */
export function optional<T>(field: Field<T>): v.OptionalSchema<Field<T>, undefined> {
  return v.optional(field);
}

/** A field that may be left out of a file, and then has this value. */
export function withDefault<T>(field: Field<T>, value: T): Field<T> {
  return v.optional(field, value) as Field<T>;
}

/** An object with these fields. Other fields are kept, so that what a later Batten added is not lost. */
export function record<T extends object>(fields: FieldsOf<T>): Field<T> {
  const message = (issue: v.BaseIssue<unknown>): string => (issue.path ? "is missing" : "must be an object");
  return v.looseObject(fields as v.ObjectEntries, message) as unknown as Field<T>;
}

export type FieldsOf<T> = { readonly [Key in keyof Required<T>]: Field<T[Key]> };
