import { controlPoint, degreeOf, raiseDegree } from "./bezier.ts";
import { boundsOf, roughBounds } from "./bounds.ts";
import { boxSize } from "./box.ts";
import { norm, type Point } from "./point.ts";
import { roundingIn } from "./tolerance.ts";
import type { BezierPiece } from "./types.ts";

/** There are points + degree + 1 knots, and the first and last each stand degree + 1 times. */
export interface ClampedNurbs {
  readonly degree: number;
  readonly knots: number[];
  readonly points: Point[];
  /** Undefined for a polynomial. */
  readonly weights: number[] | undefined;
}

/** x·w, y·w and w, about the curve's first point. */
type Weighted = readonly [number, number, number];

type Negligible = (change: Weighted, weight: number) => boolean;

function combine(a: Weighted, ofA: number, b: Weighted, ofB: number): Weighted {
  return [a[0] * ofA + b[0] * ofB, a[1] * ofA + b[1] * ofB, a[2] * ofA + b[2] * ofB];
}

/**
 * Undoes one insertion of the knot whose last copy is `knots[last]`, if the curve stays the same. Insertion gave
 * old[i] = α·new[i] + (1 − α)·new[i − 1]: one equation more than unknowns. The least change of the old points that
 * makes them agree is the test. They are then solved from each side while that side divides by the larger share.
 */
function removeKnot(
  net: Weighted[],
  knots: number[],
  degree: number,
  last: number,
  copies: number,
  negligible: Negligible,
): boolean {
  const [first, final] = [last - degree, last - copies];
  const given = net.slice(first, final + 1);
  const shares = given.map((_, i) => (knots[last] - knots[first + i]) / (knots[last + i + 1] - knots[first + i]));
  const factors = [1];
  for (let i = 1; i < given.length; i++) factors.push((-factors[i - 1] * shares[i - 1]) / (1 - shares[i]));
  const ends = combine(net[first - 1], shares[0] - 1, net[final + 1], -factors.at(-1)! * shares.at(-1)!);
  const misfit = given.reduce((sum, point, i) => combine(sum, 1, point, factors[i]), ends);
  const square = factors.reduce((sum, factor) => sum + factor * factor, 0);
  if (!negligible(combine(misfit, 1 / Math.sqrt(square), misfit, 0), given[0][2])) return false;
  const old = given.map((point, i) => combine(point, 1, misfit, -factors[i] / square));

  const left = [net[first - 1]];
  const right = [net[final + 1]];
  for (let low = 0, high = old.length - 1; low < high;) {
    const [ofLow, ofHigh] = [shares[low], 1 - shares[high]];
    if (ofLow >= ofHigh) left.push(combine(old[low++], 1 / ofLow, left[left.length - 1], 1 - 1 / ofLow));
    else right.unshift(combine(old[high--], 1 / ofHigh, right[0], 1 - 1 / ofHigh));
  }
  const fresh = [...left.slice(1), ...right.slice(0, -1)];
  if (fresh.some((point) => !(point[2] > 0))) return false;
  net.splice(first, final - first + 1, ...fresh);
  knots.splice(last, 1);
  return true;
}

/**
 * Tries to take one copy from each inner knot that stands `copies` times. Going round by round, rather than joint by
 * joint, keeps rounding from building up along the curve.
 */
function thinKnots(
  net: Weighted[],
  knots: number[],
  degree: number,
  copies: number,
  negligible: Negligible,
): [Weighted[], number[]] {
  const newNet: Weighted[] = [];
  const newKnots: number[] = [];
  for (const [i, knot] of knots.entries()) {
    newKnots.push(knot);
    if (i < net.length) newNet.push(net[i]);
    const last = i - degree;
    const inner = last > degree && last < net.length && knots[last] < knots[last + 1];
    if (inner && knots[last - copies + 1] === knots[last] && knots[last - copies] < knots[last]) {
      removeKnot(newNet, newKnots, degree, newKnots.length - 1 - degree, copies, negligible);
    }
  }
  return [newNet, newKnots];
}

/** The piece's weights, scaled to start at `first`. Along a chain they could overflow; a new parameter ends that. */
function weightsFrom(piece: BezierPiece, first: number): number[] {
  const degree = degreeOf(piece);
  const own = piece.weights ?? new Float64Array(degree + 1).fill(1);
  const end = (first * own[degree]) / own[0];
  const drift = Math.abs(Math.log10(end)) > 6 ? end ** (-1 / degree) : 1;
  return Array.from(own, (weight, i) => ((first * weight) / own[0]) * drift ** i);
}

/**
 * One NURBS for pieces that follow on from each other, of their highest degree, with knots from 0 in steps of their
 * spans. Each knot that can go without changing the curve goes, so a B-spline gets its own control points back.
 */
export function joinBeziers(pieces: readonly BezierPiece[]): ClampedNurbs {
  const degree = pieces.reduce((most, piece) => Math.max(most, degreeOf(piece)), 1);
  const origin = controlPoint(pieces[0], 0);
  const box = boundsOf([{ pieces, closed: false }], roughBounds);
  const size = norm(boxSize(box));
  // Each removal differentiates the rounding once more.
  const noise = Math.min(1e-6, 1e-11 * size * 2 ** Math.max(0, degree - 5)) + 8 * roundingIn(box);
  const negligible = ([x, y, w]: Weighted, weight: number): boolean =>
    Math.abs(x) + Math.abs(y) + size * Math.abs(w) <= noise * weight;
  // Knots closer than this would be one knot once they are written out.
  const leastSpan = (1e-7 * pieces.reduce((sum, piece) => sum + piece.span, 0)) / pieces.length || 1;

  let net: Weighted[] = [[0, 0, pieces[0].weights?.[0] ?? 1]];
  let knots: number[] = new Array(degree + 1).fill(0);
  for (const given of pieces) {
    let piece = given;
    while (degreeOf(piece) < degree) piece = raiseDegree(piece);
    const weights = weightsFrom(piece, net[net.length - 1][2]);
    for (let i = 1; i <= degree; i++) {
      const [x, y] = controlPoint(piece, i);
      net.push([(x - origin[0]) * weights[i], (y - origin[1]) * weights[i], weights[i]]);
    }
    const end = knots[knots.length - 1] + Math.max(piece.span, leastSpan, 1e-12 * knots[knots.length - 1]);
    for (let i = 0; i < degree; i++) knots.push(end);
  }
  knots.push(knots[knots.length - 1]);
  for (let copies = degree; copies > 0; copies--) [net, knots] = thinKnots(net, knots, degree, copies, negligible);

  const rational = pieces.some((piece) => piece.weights);
  const points = net.map(([x, y, w]): Point =>
    rational ? [origin[0] + x / w, origin[1] + y / w] : [origin[0] + x, origin[1] + y],
  );
  const lastPiece = pieces[pieces.length - 1];
  points[points.length - 1] = controlPoint(lastPiece, degreeOf(lastPiece));
  return { degree, knots, points, weights: rational ? net.map((point) => point[2]) : undefined };
}
