import { splitCoordinates } from "#core/drawing/typed-point.ts";
import { InputError } from "#core/errors.ts";
import { type Measure, parseValue } from "../state/numbers.ts";

/**
 * For a step that asks for one number, such as a radius, but takes a point too: the number, or undefined for a point.
 * `12,5` may be either, so it is refused.
 */
export function typedNumber(text: string, noun: string, measure: Measure): number | undefined {
  if (/[@<]/.test(text)) return undefined;
  const [, whole, rest] = /^(-?\d+),((?!0\d)\d.*)$/.exec(text.trim()) ?? [];
  if (rest !== undefined && !/[.,;]/.test(rest)) {
    throw new InputError(`write ${whole}.${rest} for the ${noun}, or ${whole}; ${rest} for a point`);
  }
  const parts = splitCoordinates(text);
  return parts.length === 1 ? parseValue(parts[0], measure) : undefined;
}

export function typedSize(text: string, noun: string, measure: Measure = "length"): number | undefined {
  const size = typedNumber(text, noun, measure);
  if (size !== undefined && size <= 0) throw new InputError(`the ${noun} must be greater than zero`);
  return size;
}
