import { InputError } from "../errors.ts";
import { separation, type Vector } from "./vector.ts";

export const PARAMETRIZATIONS = ["chord", "centripetal", "uniform"] as const;
export type Parametrization = (typeof PARAMETRIZATIONS)[number];

/** A step of the parameter is the chord's length to this power. */
export const STEP_EXPONENT: Readonly<Record<Parametrization, number>> = { chord: 1, centripetal: 0.5, uniform: 0 };

/** The indices of the points that count: one repeated next to itself counts once. Throws unless two are left. */
export function distinctIndices(points: readonly Vector[], closed: boolean): number[] {
  const differ = (i: number, j: number): boolean => separation(points[i], points[j]) > 1e-12;
  const kept = [0];
  for (let i = 1; i < points.length; i++) if (differ(i, kept[kept.length - 1])) kept.push(i);
  while (closed && kept.length > 1 && !differ(kept[kept.length - 1], 0)) kept.pop();
  if (kept.length < 2) throw new InputError("a curve through points needs two different points");
  return kept;
}

/** The parameter's step from each point to the next, and on a closed curve from the last to the first. */
export function parameterSteps(points: readonly Vector[], parametrization: Parametrization, closed: boolean): number[] {
  const exponent = STEP_EXPONENT[parametrization];
  const steps: number[] = [];
  for (let i = 0; i < points.length - (closed ? 0 : 1); i++) {
    const chord = separation(points[i], points[(i + 1) % points.length]);
    steps.push(exponent === 1 ? chord : chord ** exponent);
  }
  return steps;
}
