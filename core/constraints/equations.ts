import { angleBetween, cross, distance, dot, norm, normalize, type Point, subtract } from "../geometry/point.ts";

/** The numbers that a group is solved for, and the constants beside them. Equations name them by index. */
export type Values = readonly number[];

/** The indices of a point's x and y. */
export type Spot = readonly [x: number, y: number];

/** The vector from one spot to another. */
export type Span = readonly [from: Spot, to: Spot];

/** What FreeCAD's solver can take. Every constraint on lines and arcs comes down to these. */
export type PlainEquation =
  | { readonly type: "equal"; readonly a: number; readonly b: number }
  | { readonly type: "difference"; readonly a: number; readonly b: number; readonly by: number }
  | { readonly type: "distance"; readonly span: Span; readonly length: number }
  | { readonly type: "offset"; readonly spot: Spot; readonly line: Span; readonly by: number; readonly side: number }
  | { readonly type: "angle"; readonly from: Span; readonly to: Span; readonly angle: number; readonly arm: number };

/** A condition on a free-form curve. Its residual is a length, and its gradient is taken numerically. */
export interface CurveEquation {
  readonly type: "curve";
  readonly variables: readonly number[];
  /** The size of the feature, in mm. */
  readonly size: number;
  residual(values: Values): number;
  /** A cheaper residual with the same gradient at these values: it does not seek the place on the curve again. */
  around?(values: Values): (nudged: Values) => number;
  /** True for a tangent or curvature at a curve's end, which is derived once the rest is solved. */
  readonly derived?: boolean;
}

/** `owner` is the constraint it comes from; the equations that keep an arc round have none. */
export type Equation = (PlainEquation | CurveEquation) & { readonly owner?: string };

/** A sparse gradient. An index may stand more than once. */
export type Row = (readonly [variable: number, slope: number])[];

export function pointIn(values: Values, spot: Spot): Point {
  return [values[spot[0]], values[spot[1]]];
}

export function vectorIn(values: Values, [from, to]: Span): Point {
  return [values[to[0]] - values[from[0]], values[to[1]] - values[from[1]]];
}

/** Positive to the left of the line. */
export function offsetIn(values: Values, spot: Spot, line: Span): number {
  return cross(normalize(vectorIn(values, line)), vectorIn(values, [line[0], spot]));
}

export function turnIn(values: Values, from: Span, to: Span): number {
  return angleBetween(vectorIn(values, from), vectorIn(values, to));
}

/** How far the equation is from holding, in mm. It is signed, so the mirror image of a solution is none. */
export function residualOf(equation: Equation, values: Values): number {
  switch (equation.type) {
    case "equal":
      return values[equation.b] - values[equation.a];
    case "difference":
      return values[equation.b] - values[equation.a] - values[equation.by];
    case "distance":
      return distance(pointIn(values, equation.span[0]), pointIn(values, equation.span[1])) - values[equation.length];
    case "offset":
      return equation.side * offsetIn(values, equation.spot, equation.line) - values[equation.by];
    case "angle": {
      const excess = turnIn(values, equation.from, equation.to) - values[equation.angle];
      return Math.atan2(Math.sin(excess), Math.cos(excess)) * equation.arm;
    }
    case "curve":
      return equation.residual(values);
  }
}

function along(spot: Spot, [x, y]: Point, factor: number): Row {
  return [
    [spot[0], x * factor],
    [spot[1], y * factor],
  ];
}

function turning(values: Values, span: Span, factor: number): Row {
  const [x, y] = vectorIn(values, span);
  const rate = factor / (x * x + y * y || 1);
  return [...along(span[1], [-y, x], rate), ...along(span[0], [-y, x], -rate)];
}

function numericGradient(equation: CurveEquation, values: Values, mobility: Values): Row {
  const nudged = [...values];
  const residual = equation.around?.(values) ?? equation.residual;
  return equation.variables
    .filter((variable) => mobility[variable] > 0)
    .map((variable) => {
      const step = 1e-6 * equation.size + 1e-12 * Math.abs(values[variable]);
      const [ahead, behind] = [step, -step].map((by) => {
        nudged[variable] = values[variable] + by;
        return residual(nudged);
      });
      nudged[variable] = values[variable];
      return [variable, (ahead - behind) / (2 * step)];
    });
}

/** Variables with no mobility may be left out. */
export function gradientOf(equation: Equation, values: Values, mobility: Values): Row {
  switch (equation.type) {
    case "equal":
      return along([equation.b, equation.a], [1, -1], 1);
    case "difference":
      return [...along([equation.b, equation.a], [1, -1], 1), [equation.by, -1]];
    case "distance": {
      const vector = vectorIn(values, equation.span);
      const unit: Point = norm(vector) > 0 ? normalize(vector) : [1, 0];
      return [...along(equation.span[1], unit, 1), ...along(equation.span[0], unit, -1), [equation.length, -1]];
    }
    case "offset": {
      const { spot, line, side } = equation;
      const vector = vectorIn(values, line);
      const [x, y] = normalize(vector);
      const share = dot(vector, subtract(pointIn(values, spot), pointIn(values, line[0]))) / (dot(vector, vector) || 1);
      const ends = [...along(line[0], [-y, x], side * (share - 1)), ...along(line[1], [-y, x], -side * share)];
      return [...along(spot, [-y, x], side), ...ends, [equation.by, -1]];
    }
    case "angle":
      return [...turning(values, equation.to, equation.arm), ...turning(values, equation.from, -equation.arm)];
    case "curve":
      return numericGradient(equation, values, mobility);
  }
}

/** The variables that stand in any of the equations. */
export function usedBy(equations: readonly Equation[], values: Values): Set<number> {
  return new Set(
    equations.flatMap((each) =>
      each.type === "curve" ? each.variables : gradientOf(each, values, []).map(([variable]) => variable),
    ),
  );
}

export function isDerived(equation: Equation): boolean {
  return equation.type === "curve" && equation.derived === true;
}

/** NaN if any equation has no value. */
export function worstResidual(equations: readonly Equation[], values: Values): number {
  return equations.reduce((worst, equation) => Math.max(worst, Math.abs(residualOf(equation, values))), 0);
}
