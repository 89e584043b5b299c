import { addBernstein, bernsteinRoots, bracketedRoot, differentiate, multiplyBernstein } from "./bernstein.ts";
import { hodograph } from "./bezier.ts";
import { roughBounds } from "./bounds.ts";
import { boxSize } from "./box.ts";
import { parameterOfAngle, principalAxes } from "./conic.ts";
import { curvatureAt, pointAt, tangentAt } from "./piece.ts";
import { dot, norm, type Point } from "./point.ts";
import { isFreeForm, joinsSmoothly } from "./smooth-runs.ts";
import { roundingIn } from "./tolerance.ts";
import type { BezierPiece, Contour, Piece } from "./types.ts";

/** H × H′ for the hodograph H: a polynomial with the sign of the curvature. */
function bendOf([x, y]: [number[], number[]]): number[] {
  return addBernstein(multiplyBernstein(x, differentiate(y)), multiplyBernstein(y, differentiate(x)), -1);
}

/** The curvature is N / S^1.5, so it turns at the roots of 2·N′·S − 3·N·S′. A cusp is a root of S′. */
function bezierCurvatureTurns(piece: BezierPiece): number[] {
  const [x, y] = hodograph(piece);
  const { weights } = piece;
  const bend = weights ? multiplyBernstein(bendOf([x, y]), multiplyBernstein(weights, weights)) : bendOf([x, y]);
  const square = addBernstein(multiplyBernstein(x, x), multiplyBernstein(y, y));
  const slowing = differentiate(square);
  const change = addBernstein(multiplyBernstein(differentiate(bend), square), multiplyBernstein(bend, slowing), -1.5);
  return [...bernsteinRoots(change), ...bernsteinRoots(slowing)];
}

const turnsCache = new WeakMap<Piece, readonly number[]>();

/** Parameters from 0 to 1, in order, between which the curvature only rises or only falls. */
export function curvatureBreaks(piece: Piece): readonly number[] {
  if (!isFreeForm(piece)) return [0, 1];
  let breaks = turnsCache.get(piece);
  if (!breaks) {
    let turns: number[] = [];
    if (piece.type === "bezier") turns = bezierCurvatureTurns(piece);
    if (piece.type === "ellipse") {
      turns = [0, 1, 2, 3].map((quarter) => parameterOfAngle(principalAxes(piece), (quarter * Math.PI) / 2));
    }
    breaks = [0, ...turns.filter((t) => t > 0 && t < 1).sort((a, b) => a - b), 1];
    turnsCache.set(piece, breaks);
  }
  return breaks;
}

/** The parameters inside (0, 1), in order, at which the signed curvature passes `value`. */
export function curvatureCrossings(piece: Piece, value: number): number[] {
  const breaks = curvatureBreaks(piece);
  const excess = (t: number): number => curvatureAt(piece, t) - value;
  const above = breaks.map((t) => excess(t) > 0);
  return breaks
    .flatMap((t, i) => (i > 0 && above[i] !== above[i - 1] ? [bracketedRoot(excess, breaks[i - 1], t)] : []))
    .filter((t) => t > 0 && t < 1);
}

/** Curvature below this is rounding: over the piece's length it moves the curve by nothing that can be told. */
export function curvatureNoise(piece: Piece): number {
  const box = roughBounds(piece);
  const size = norm(boxSize(box));
  return size > 0 ? (1e-9 * size + 200 * roundingIn(box)) / (size * size) : Infinity;
}

/** True where the piece stops and goes back the way it came. */
function reverses(piece: Piece, t: number): boolean {
  return t > 1e-7 && t < 1 - 1e-7 && dot(tangentAt(piece, t - 1e-7), tangentAt(piece, t + 1e-7)) < -0.99;
}

/**
 * The parameters at which the contour changes from turning one way to the other, inside a piece or at a smooth joint.
 * A straight stretch between two opposite bends gives one, where it ends. Corners give none.
 */
export function inflectionsOf({ pieces, closed }: Contour): number[] {
  const found = new Set<number>();
  let side = 0;
  // A closed contour is gone round twice, so that the side is known on coming to the seam.
  for (let step = 0; step < (closed ? 2 : 1) * pieces.length; step++) {
    const index = step % pieces.length;
    const piece = pieces[index];
    if (step > 0 && !joinsSmoothly(pieces.at(index - 1)!, piece)) side = 0;
    const roots = piece.type === "bezier" && isFreeForm(piece) ? bernsteinRoots(bendOf(hodograph(piece))) : [];
    const noise = curvatureNoise(piece);
    for (const [i, from] of [0, ...roots].entries()) {
      const to = roots[i] ?? 1;
      const curvature = curvatureAt(piece, (from + to) / 2);
      if (!(Math.abs(curvature) > noise) || to - from < 1e-6) continue;
      if (side * curvature < 0) found.add(index + from);
      side = Math.sign(curvature);
    }
    if (step >= pieces.length && side !== 0) break;
  }
  return [...found].sort((a, b) => a - b);
}

export interface LeastRadius {
  readonly t: number;
  readonly point: Point;
  /** 0 at a cusp. */
  readonly radius: number;
  /** Signed, on the side of a joint where the radius is least. */
  readonly curvature: number;
}

/** The tightest bend inside any piece; a corner between pieces is a joint, not a bend. Undefined if all is straight. */
export function leastRadius(contour: Contour): LeastRadius | undefined {
  let least: LeastRadius | undefined;
  for (const [index, piece] of contour.pieces.entries()) {
    if (piece.type === "line") continue;
    const noise = piece.type === "arc" ? 0 : curvatureNoise(piece);
    for (const t of piece.type === "arc" ? [0.5] : curvatureBreaks(piece)) {
      const curvature = curvatureAt(piece, t);
      const radius = reverses(piece, t) ? 0 : Math.abs(curvature) > noise ? 1 / Math.abs(curvature) : Infinity;
      if (radius < (least?.radius ?? Infinity)) least = { t: index + t, point: pointAt(piece, t), radius, curvature };
    }
  }
  return least;
}

/** The stretches, as parameters in order, on which the radius is under `radius`. */
export function tightStretches(contour: Contour, radius: number): [from: number, to: number][] {
  const limit = (1 + 1e-9) / radius;
  const stretches: [number, number][] = [];
  for (const [index, piece] of contour.pieces.entries()) {
    if (piece.type === "line") continue;
    const cuts = [...curvatureCrossings(piece, limit), ...curvatureCrossings(piece, -limit)].sort((a, b) => a - b);
    for (const [i, from] of [0, ...cuts].entries()) {
      const to = cuts[i] ?? 1;
      if (!(Math.abs(curvatureAt(piece, (from + to) / 2)) > limit)) continue;
      const last = stretches.at(-1);
      if (last?.[1] === index + from) last[1] = index + to;
      else stretches.push([index + from, index + to]);
    }
  }
  return stretches;
}
