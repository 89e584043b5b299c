import type { Point } from "../geometry/point.ts";

type Points = readonly Point[];
type Parametrization = "chord" | "uniform" | "centripetal";

type SplineEnd =
  | { type: "natural" | "parabolic" | "extrapolated" }
  | { type: "tangent" | "second"; vector: Point }
  | { type: "curvature"; value: number };

/** A curve as a `.batten` file writes it, with no `id` or `layer` needed. Angles are degrees. */
export type CurveDefinition =
  | { kind: "line"; from: Point; to: Point }
  | { kind: "polyline"; points: Points; bulges?: readonly number[]; closed?: boolean }
  | { kind: "circle"; center: Point; radius: number }
  | { kind: "arc"; center: Point; radius: number; startAngle: number; sweep: number }
  | { kind: "ellipse"; center: Point; majorAxis: Point; ratio: number; startAngle?: number; sweep?: number }
  | { kind: "bezier"; points: Points; weights?: readonly number[] }
  | { kind: "hermite"; points: Points; tangents: Points; closed?: boolean }
  | { kind: "cardinal"; points: Points; scale?: number; closed?: boolean }
  | {
      kind: "spline";
      points: Points;
      closed?: boolean;
      parametrization?: Parametrization;
      start?: SplineEnd;
      end?: SplineEnd;
    }
  | { kind: "lagrange"; points: Points; parametrization?: Parametrization | "x" }
  | {
      kind: "bspline";
      points: Points;
      degree?: number;
      closed?: boolean;
      knots?: readonly number[];
      weights?: readonly number[];
    }
  | {
      kind: "subdivision";
      points: Points;
      degree?: number;
      closed?: boolean;
      ends?: "pinned" | "free";
      levels?: number;
    }
  | { kind: "explicit"; y: string; range: readonly [number, number] }
  | { kind: "parametric"; x: string; y: string; range: readonly [number, number] }
  | { kind: "implicit"; f: string; window: readonly [number, number, number, number] };

export interface FormulaOptions {
  /** The names that a formula may use, each with a formula of its own. */
  parameters?: Readonly<Record<string, string>>;
  /** How closely a formula is fitted; 0.0001 if left out. */
  tolerance?: number;
}
