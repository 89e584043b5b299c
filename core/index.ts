export { InputError } from "./errors.ts";
export type { Point } from "./geometry/point.ts";
export { Curve } from "./library/curve.ts";
export type { CurveDefinition } from "./library/definition.ts";
export { sampleCubic } from "./library/sample-cubic.ts";
