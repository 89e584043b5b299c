import { InputError } from "../errors.ts";
import type { Measure } from "../formula/quantity.ts";
import { add, addScaled, normalize, ORIGIN, type Point, polar, samePoint, subtract } from "../geometry/point.ts";
import { toRadians } from "../units.ts";

export interface TypingContext {
  /** The point before, if there is one. */
  readonly from?: Point;
  /** Where the pointer is, which gives a bare length its direction. */
  readonly toward?: Point;
  parse(text: string, measure: Measure): number;
}

/** The parts between separators that stand outside brackets. With a semicolon there, commas are decimal commas. */
export function splitCoordinates(text: string): string[] {
  const separator = text.includes(";") ? ";" : ",";
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += character === "," && depth === 0 ? "." : character;
  }
  return parts.filter((part, i) => i === 0 || separator === "," || part.trim() !== "");
}

/** Along the x axis if there is no direction to take. */
export function pointToward(from: Point, toward: Point | undefined, length: number): Point {
  return addScaled(from, toward && !samePoint(toward, from) ? normalize(subtract(toward, from)) : [1, 0], length);
}

/** Reads `x,y`, `@dx,dy`, `@length<angle` or a length as a point, and `<angle` as a direction to hold, in degrees. */
export function parseTypedPoint(typed: string, { from, toward, parse }: TypingContext): Point | { angle: number } {
  const relative = typed.trimStart().startsWith("@");
  const text = typed.trim().replace(/^@/, "");
  const base = (): Point => {
    if (!from) throw new InputError("there is no point to measure from yet; type x,y");
    return from;
  };
  const [length, angle, ...rest] = text.split("<");
  if (angle !== undefined && rest.length === 0) {
    if (length.trim() === "") return base() && { angle: parse(angle, "angle") };
    return polar(relative ? base() : (from ?? ORIGIN), parse(length, "length"), toRadians(parse(angle, "angle")));
  }
  // Nobody writes a y of 000 or 05: that comma parts thousands or decimals.
  if (!text.includes(";") && /^[^,]*\d,0\d[^,]*$/.test(text)) {
    throw new InputError("here a comma parts x from y; write one number as 1000 or 12.05");
  }
  const values = splitCoordinates(text).map((part) => parse(part, "length"));
  if (values.length > 2) throw new InputError("a point has two numbers; with decimal commas, put ; between them");
  if (values.length === 2) return relative ? add(base(), [values[0], values[1]]) : [values[0], values[1]];
  return pointToward(base(), toward, values[0]);
}
