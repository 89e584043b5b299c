import { InputError } from "../errors.ts";
import type { Box } from "./box.ts";

/** About one unit in the last place of the box's largest coordinate. */
export function roundingIn(box: Box): number {
  return Number.EPSILON * Math.max(-box[0], -box[1], box[2], box[3]);
}

/** Refuses a tolerance that no answer could be known to meet, given the `rounding` of the coordinates. */
export function checkTolerance(tolerance: number, rounding = 0): void {
  if (!(tolerance > 0 && tolerance < Infinity)) throw new InputError("the tolerance must be a number above zero");
  if (!Number.isFinite(rounding)) throw new InputError("a coordinate is not a finite number");
  if (tolerance < 16 * rounding) {
    throw new InputError(`a tolerance of ${tolerance} mm is finer than coordinates this large can hold`);
  }
}
