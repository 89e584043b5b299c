import { InputError } from "../errors.ts";
import { evaluateFormula } from "../formula/evaluate.ts";
import { evaluateParameters } from "../formula/parameters.ts";
import { angleBetween, cross, distance, normalize, type Point, scale, subtract } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import type { Scope } from "../shapes/geometry.ts";
import { toDegrees } from "../units.ts";
import { isPointReference, lineAt, positionOf, roundAt, type Sketch } from "./references.ts";
import type { NewConstraint } from "./schema.ts";

export function measureOf({ type }: Pick<NewConstraint, "type">): "angle" | "length" {
  return type === "angle" ? "angle" : "length";
}

/** A driving dimension's value, in mm or degrees. Throws an InputError if no geometry can have it. */
export function drivingValue({ type, of, value: formula }: NewConstraint, { parameters }: Scope): number {
  const value = evaluateFormula(formula!, evaluateParameters(parameters));
  const refuse = (rule: string): never => {
    throw new InputError(`it must ${rule}, and is ${Number(value.toPrecision(10))}`);
  };
  if (type === "angle") {
    const most = of.length === 1 ? 360 : 180;
    return value > 0 && value < most ? value : refuse(`lie between 0° and ${most}°`);
  }
  if (value > LIMITS.coordinate) refuse("be within the limit of 1e9 mm");
  if (type === "horizontalDistance" || type === "verticalDistance")
    return value >= 0 ? value : refuse("not be negative");
  return value > 0 ? value : refuse("be greater than zero");
}

/** The unit directions between which the angle of two lines is taken. */
export function armsOf(sketch: Sketch, { of, supplement }: NewConstraint): [Point, Point] {
  const [first, second] = of.map((each) => lineAt(sketch, each)).map(({ from, to }) => normalize(subtract(to, from)));
  return [first, scale(second, supplement ? -1 : 1)];
}

/** What the geometry measures now, in mm or degrees. */
export function measuredValue(sketch: Sketch, dimension: NewConstraint): number {
  const { type, of } = dimension;
  if (type === "radius" || type === "diameter") return roundAt(sketch, of[0]).radius * (type === "radius" ? 1 : 2);
  if (type === "angle") {
    return Math.abs(
      toDegrees(of.length === 1 ? roundAt(sketch, of[0]).sweep : angleBetween(...armsOf(sketch, dimension))),
    );
  }
  const first = positionOf(sketch, of[0]);
  if (!isPointReference(of[1])) {
    const { from, to } = lineAt(sketch, of[1]);
    return Math.abs(cross(normalize(subtract(to, from)), subtract(first, from)));
  }
  const second = positionOf(sketch, of[1]);
  return type === "distance"
    ? distance(first, second)
    : Math.abs(subtract(second, first)[type === "verticalDistance" ? 1 : 0]);
}
