import { InputError } from "./errors.ts";

/** Past a limit Batten refuses at once. Below it, time and memory grow in step with the input. */
export const LIMITS = {
  fileBytes: 256 * 1024 * 1024,
  shapes: 1_000_000,
  nesting: 200,
  pointsInShape: 1_000_000,
  degree: 25,
  quads: 4_000_000,
  coordinate: 1e9,
  constraintsInGroup: 500,
} as const;

/** Refuses a count past its limit. `what` is a plural noun, such as "points in one shape". */
export function enforceLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`more than the limit of ${limit.toLocaleString("en-US")} ${what}`);
}
