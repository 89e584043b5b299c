import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export function checkRange(name: string, value: number, greatest: number): number {
  if (typeof value === "number" && value >= 0 && value <= greatest) return value;
  throw new InputError(`${name} must be a number from 0 to ${greatest}, not ${value}`);
}

export function checkPoint<P extends readonly number[]>(point: P, dimension: number): P {
  const fits = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= LIMITS.coordinate;
  if (point?.length === dimension && point.every(fits)) return point;
  throw new InputError(`a point must be ${dimension} numbers within ±1e9, not ${JSON.stringify(point)}`);
}
