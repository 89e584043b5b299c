import { InputError, within } from "../errors.ts";
import { bindFormula } from "../formula/evaluate.ts";
import { JETS, variableJet } from "../formula/jets.ts";
import { evaluateParameters, type Parameters } from "../formula/parameters.ts";
import { parseFormula } from "../formula/parse.ts";
import { bernsteinAt, differentiate, raiseBernstein } from "../geometry/bernstein.ts";
import { type BezierSpan, spanAt } from "../geometry/bspline.ts";
import { splineSpans } from "../geometry/cubic-spline.ts";
import { FULL_TURN } from "../geometry/point.ts";
import { mix, separation } from "../geometry/vector.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import type { Helix, SpaceCurve, SpaceFormula } from "./schema.ts";
import { addScaled3, type Point3, scale3 } from "./vector.ts";

export type Derivatives = readonly [point: Point3, first: Point3, second: Point3, third: Point3];
export type Span3 = BezierSpan<Point3>;

/** What every kind of space curve compiles to. */
export interface SpacePath {
  /** Of the true curve, not of the cubics. */
  derivativesAt(t: number): Derivatives;
  /** The curve itself where it is cubic, else within the tolerance of it, in the same parameter. */
  readonly cubics: readonly Span3[];
}

type Evaluate = SpacePath["derivativesAt"];

function pointOfSpan({ points }: Pick<Span3, "points">, share: number): Point3 {
  const along = (axis: number): number =>
    bernsteinAt(
      points.map((point) => point[axis]),
      share,
    );
  return [along(0), along(1), along(2)];
}

function spanDerivatives({ from, to, points }: Span3, t: number): Derivatives {
  let polynomials = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
  const next = (order: number): Point3 => {
    if (order > 0) polynomials = polynomials.map(differentiate);
    const [x, y, z] = polynomials.map((polynomial) => bernsteinAt(polynomial, (t - from) / (to - from)));
    return scale3([x, y, z], (to - from) ** -order);
  };
  return [next(0), next(1), next(2), next(3)];
}

function exactPath(cubics: readonly Span3[]): SpacePath {
  const knots = [...cubics.map(({ from }) => from), cubics[cubics.length - 1].to];
  return { cubics, derivativesAt: (t) => spanDerivatives(cubics[spanAt({ degree: 0, knots }, t)], t) };
}

/** Uneven, so that no period of a formula can hide between them. */
const CHECKS = [0.0917, 0.2713, 0.5, 0.6931, 0.8862];

/** Into how many the first pieces may be cut, on average, before the curve is refused as too intricate. */
const MOST_HALVES = 1000;

/**
 * Hermite cubics on the curve's own derivatives, halved until each is well within the tolerance at five places.
 * Refuses a curve that has no value somewhere, or that jumps.
 */
function fittedPath(evaluate: Evaluate, [start, end]: readonly number[], pieces: number, tolerance: number): SpacePath {
  const place = (t: number): string => `t = ${Number(t.toPrecision(6))}`;
  const checked = (t: number): Derivatives => {
    const derivatives = evaluate(t);
    if (derivatives[0].some(Number.isNaN)) throw new InputError(`the curve has no real value at ${place(t)}`);
    if (derivatives[0].some((value) => Math.abs(value) > LIMITS.coordinate)) {
      throw new InputError(`the curve passes the limit of ±1e9 mm at ${place(t)}`);
    }
    return derivatives;
  };
  const cubics: Span3[] = [];
  const most = Math.min(MOST_HALVES * pieces, Math.floor(LIMITS.pointsInShape / 3));
  const fit = (from: number, to: number, head: Derivatives, tail: Derivatives): void => {
    const handle = ([point, slope]: Derivatives, other: Point3, reach: number): Point3 =>
      slope.every(Number.isFinite) ? addScaled3(point, slope, reach) : mix(point, other, 1 / 3);
    const third = (to - from) / 3;
    const points = [head[0], handle(head, tail[0], third), handle(tail, head[0], -third), tail[0]];
    const strays = (share: number): boolean =>
      separation(pointOfSpan({ points }, share), checked(from + share * (to - from))[0]) > 0.7 * tolerance;
    if (!CHECKS.some(strays)) {
      enforceLimit(cubics.push({ from, to, points }), most, "cubic pieces in one curve");
      return;
    }
    const middle = (from + to) / 2;
    if (to - from <= 1e-15 * Math.max(Math.abs(middle), 1e-15)) {
      throw new InputError(`the curve breaks at ${place(middle)}; choose a range on one side of it`);
    }
    const between = checked(middle);
    // The longer half goes first, which leads straight to a pole or a jump if there is one.
    const headFirst = separation(head[0], between[0]) > separation(between[0], tail[0]);
    if (headFirst) fit(from, middle, head, between);
    fit(middle, to, between, tail);
    if (!headFirst) fit(from, middle, head, between);
  };
  const knots = Array.from({ length: pieces + 1 }, (_, i) =>
    i === pieces ? end : start + ((end - start) * i) / pieces,
  );
  const atKnots = knots.map(checked);
  for (let i = 0; i < pieces; i++) fit(knots[i], knots[i + 1], atKnots[i], atKnots[i + 1]);
  return { cubics: cubics.sort((a, b) => a.from - b.from), derivativesAt: evaluate };
}

/** Its parameter is the angle turned, in radians. */
function helixDerivatives({ center, radius, pitch, hand }: Helix): Evaluate {
  const [side, rise] = [hand === "left" ? -1 : 1, pitch / FULL_TURN];
  return (t) => {
    const [cos, sin] = [radius * Math.cos(t), radius * Math.sin(t)];
    return [
      addScaled3(center, [cos, side * sin, rise * t], 1),
      [-sin, side * cos, rise],
      [-cos, -side * sin, 0],
      [sin, -side * cos, 0],
    ];
  };
}

function formulaDerivatives(curve: SpaceFormula, parameters: Parameters): Evaluate {
  const values = evaluateParameters(parameters);
  const axes = (["x", "y", "z"] as const).map((axis) =>
    within(`${axis}(t)`, () => bindFormula(parseFormula(curve[axis]), ["t"], values, JETS)),
  );
  return (t) => {
    const [x, y, z] = axes.map((axis) => axis(variableJet(t)));
    const order = (k: number): Point3 => [x[k], y[k], z[k]];
    return [order(0), order(1), order(2), order(3)];
  };
}

function bezierPath(points: readonly Point3[], tolerance: number): SpacePath {
  if (points.length > 4) {
    return fittedPath((t) => spanDerivatives({ from: 0, to: 1, points }, t), [0, 1], points.length, tolerance);
  }
  let [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
  while (x.length < 4) [x, y, z] = [x, y, z].map(raiseBernstein);
  return exactPath([{ from: 0, to: 1, points: x.map((_, i): Point3 => [x[i], y[i], z[i]]) }]);
}

/** Throws an InputError if no curve follows from the model. */
export function spacePath(curve: SpaceCurve, parameters: Parameters, tolerance: number): SpacePath {
  switch (curve.kind) {
    case "helix":
      return fittedPath(helixDerivatives(curve), [0, FULL_TURN * curve.turns], Math.ceil(4 * curve.turns), tolerance);
    case "parametric":
      return fittedPath(formulaDerivatives(curve, parameters), curve.range, 64, tolerance);
    case "spline":
      return exactPath(splineSpans(curve.points, { closed: curve.closed, parametrization: curve.parametrization }));
    case "bezier":
      return bezierPath(curve.points, tolerance);
  }
}
