import { binomials } from "../../geometry/bernstein.ts";
import { controlPoints } from "../../geometry/bezier.ts";
import { basisAt, type BSplineForm, domainOf, uniformBSpline } from "../../geometry/bspline.ts";
import { conicToBeziers } from "../../geometry/conic.ts";
import { exactCubic } from "../../geometry/cubic-fit.ts";
import { nearestOnContour } from "../../geometry/nearest.ts";
import { pointAt, toBeziers } from "../../geometry/piece.ts";
import type { Point } from "../../geometry/point.ts";
import type { BezierPiece, Piece } from "../../geometry/types.ts";
import { type Vector, vectorLike } from "../../geometry/vector.ts";

/** The exact Bézier that holds a place on any piece, and that place's parameter on it. */
export function bezierAt(piece: Piece, t: number): { bezier: BezierPiece; u: number } {
  if (piece.type === "line" || piece.type === "bezier") return { bezier: toBeziers(piece)[0], u: t };
  const parts = conicToBeziers(piece);
  const bezier = parts[Math.min(parts.length - 1, Math.floor(t * parts.length))];
  return { bezier, u: nearestOnContour({ pieces: [bezier], closed: false }, pointAt(piece, t)).t };
}

/** A Bézier is the B-spline with no inner knots, and de Boor's construction on it is de Casteljau's. */
export function formOfBezier(piece: BezierPiece): BSplineForm<Point> {
  const points = controlPoints(piece);
  return uniformBSpline(points, points.length - 1, "pinned", piece.weights && [...piece.weights]);
}

/** One piece over u in [0, 1], three ways. Rows are (x, y), with w as a third column if it is rational. */
export interface Coefficients {
  /** Control points, and their weights. */
  readonly bernstein: readonly Vector[];
  /** Of u⁰, u¹, …. A rational piece is (x/w, y/w) of these polynomials. */
  readonly power: readonly Vector[];
  /** P0, P1, V0, V1; undefined unless the piece is a polynomial of degree 3 or less. */
  readonly hermite: readonly Vector[] | undefined;
}

export function coefficientsOf(piece: BezierPiece): Coefficients {
  const { weights } = piece;
  const points = controlPoints(piece);
  const bernstein: Vector[] = points.map((point, i) => (weights ? [...point, weights[i]] : point));
  let differences: Vector[] = points.map(([x, y], i) =>
    weights ? [x * weights[i], y * weights[i], weights[i]] : [x, y],
  );
  const power = binomials(points.length - 1).map((binomial) => {
    const row = differences;
    differences = row.slice(1).map((next, i) => vectorLike(next, (axis) => next[axis] - row[i][axis]));
    return row[0].map((value) => binomial * value);
  });
  const cubic = weights ? undefined : exactCubic(piece);
  if (!cubic) return { bernstein, power, hermite: undefined };
  const [p0, p1, p2, p3] = controlPoints(cubic);
  const velocity = (from: Point, to: Point): Point => [3 * (to[0] - from[0]), 3 * (to[1] - from[1])];
  return { bernstein, power, hermite: [p0, p3, velocity(p0, p1), velocity(p2, p3)] };
}

/** A family of blending functions over a range of the parameter. */
export interface Basis {
  readonly from: number;
  readonly to: number;
  /** The places between `from` and `to`, both included, at which its functions change their formula. */
  readonly knots: readonly number[];
  /** The functions that are not zero at `u`, by their index. */
  valuesAt(u: number): { first: number; values: number[] };
}

/** With at most `spans` spans around `u`, since a long curve's functions would be too narrow to see. */
export function bsplineBasis(form: BSplineForm<Point>, u: number, spans = Infinity): Basis {
  const [start, end] = domainOf(form);
  const all = [...new Set(form.knots.filter((knot) => knot >= start && knot <= end))];
  const here = all.findLastIndex((knot) => knot <= u);
  const first = Math.max(0, Math.min(here - Math.floor(spans / 2), all.length - 1 - spans));
  const knots = all.slice(first, first + spans + 1);
  return { from: knots[0], to: knots[knots.length - 1], knots, valuesAt: (at) => basisAt(form, at) };
}

export const HERMITE_BASIS: Basis = {
  from: 0,
  to: 1,
  knots: [0, 1],
  valuesAt: (u) => ({
    first: 0,
    values: [(2 * u - 3) * u * u + 1, (3 - 2 * u) * u * u, u * (u - 1) ** 2, (u - 1) * u * u],
  }),
};

export function powerBasis(degree: number): Basis {
  const valuesAt: Basis["valuesAt"] = (u) => ({
    first: 0,
    values: Array.from({ length: degree + 1 }, (_, k) => u ** k),
  });
  return { from: 0, to: 1, knots: [0, 1], valuesAt };
}

/** Each function's graph, by its index, as (u, value) over the part of the range where it is not zero. */
export function basisGraphs({ knots, valuesAt }: Basis, samples: number): Map<number, Point[]> {
  const graphs = new Map<number, Point[]>();
  const steps = Math.max(8, Math.ceil(samples / (knots.length - 1)));
  for (let span = 1; span < knots.length; span++) {
    for (let step = 0; step <= steps; step++) {
      // The span's last sample stays just inside it, so that it takes this span's formula.
      const u = knots[span - 1] + (knots[span] - knots[span - 1]) * Math.min(step / steps, 1 - 1e-9);
      const { first, values } = valuesAt(u);
      for (const [i, value] of values.entries()) {
        if (!graphs.has(first + i)) graphs.set(first + i, []);
        graphs.get(first + i)!.push([u, value]);
      }
    }
  }
  return graphs;
}
