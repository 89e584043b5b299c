import { bezierPiece, controlPoint, degreeOf, raiseDegree } from "./bezier.ts";
import { roughBounds } from "./bounds.ts";
import { asEllipse, type ConicPiece, ellipseVector, principalAxes } from "./conic.ts";
import { coverRun } from "./cover.ts";
import { type ArmedCubic, CUBIC_METHOD } from "./cubic-arms.ts";
import { derivativesAt, pointAt } from "./piece.ts";
import { addScaled, distance, lerp, norm, type Point } from "./point.ts";
import { type Source, surveyCurve } from "./survey.ts";
import { checkTolerance, roundingIn } from "./tolerance.ts";
import type { BezierPiece, Piece } from "./types.ts";

function straightCubic(from: Point, to: Point): BezierPiece {
  return bezierPiece([from, lerp(from, to, 1 / 3), lerp(from, to, 2 / 3), to]);
}

/** Spans that make each joint C¹, as long as they stay near the lengths: some readers step evenly in the parameter. */
function spansOf(cubics: readonly ArmedCubic[]): number[] {
  const spans: number[] = [];
  for (const [i, cubic] of cubics.entries()) {
    const size = (distance(cubic.from.point, cubic.to.point) + 1.5 * (cubic.first + cubic.last)) / 2;
    const smooth = cubics[i - 1]?.to === cubic.from ? (spans[i - 1] * cubic.first) / cubics[i - 1].last : 0;
    spans.push(smooth > size / 3 && smooth < 3 * size ? smooth : size);
  }
  return spans;
}

function fitSource(source: Source, tolerance: number, wholeSpan: number): BezierPiece[] {
  const cubics = surveyCurve(source, tolerance).flatMap((run) => coverRun(run, CUBIC_METHOD, tolerance));
  if (cubics.length === 0) return [straightCubic(source.at(source.from), source.at(source.to))];
  const spans = spansOf(cubics);
  const total = spans.reduce((sum, span) => sum + span);
  return cubics.map((cubic, i) => cubic.toPiece((wholeSpan * spans[i]) / total));
}

/**
 * Few cubics that lie within `tolerance` of a continuous curve, and it of them, by measurement. They share their
 * tangents except at the curve's own corners and cusps, which are found. Infinite slopes need no care. A jump, or a
 * place with no value, is an InputError. A spike narrower than about a hundredth of the range can go unnoticed.
 */
export function fitCubics(
  curve: (t: number) => Point,
  from: number,
  to: number,
  tolerance: number,
  derivative?: (t: number) => Point,
): BezierPiece[] {
  if (from <= to) return fitSource({ at: curve, derivative, from, to, steps: 128 }, tolerance, to - from);
  const backward = derivative && ((t: number): Point => addScaled([0, 0], derivative(-t), -1));
  return fitSource(
    { at: (t) => curve(-t), derivative: backward, from: -from, to: -to, steps: 128 },
    tolerance,
    from - to,
  );
}

/** Equal parts with arms of 4/3·tan(θ/4), which stray 2/27·sin⁶(θ/4)/cos²(θ/4) of the greatest radius. */
function conicToCubics(piece: ConicPiece, tolerance: number): BezierPiece[] {
  const ellipse = asEllipse(piece);
  const radius = norm(principalAxes(ellipse).u);
  const strays = (quarter: number): number => ((2 / 27) * radius * Math.sin(quarter) ** 6) / Math.cos(quarter) ** 2;
  let count = Math.max(1, Math.ceil(Math.abs(piece.sweep) / (Math.PI / 2) - 1e-9));
  while (strays(piece.sweep / count / 4) > 0.99 * tolerance) count++;
  const arm = (4 / 3) * Math.tan(piece.sweep / count / 4);
  const control = (step: number, reach: number): Point => {
    const along = ellipseVector(ellipse, piece.start + (piece.sweep * step) / count + Math.PI / 2);
    return addScaled(pointAt(piece, step / count), along, reach);
  };
  return Array.from({ length: count }, (_, i) =>
    bezierPiece([control(i, 0), control(i, arm), control(i + 1, -arm), control(i + 1, 0)], undefined, 1 / count),
  );
}

/** The piece as one polynomial cubic, if it is one or can be raised to one. */
export function exactCubic(piece: Piece): BezierPiece | undefined {
  if (piece.type === "line") return straightCubic(piece.from, piece.to);
  if (piece.type !== "bezier") return undefined;
  const degree = degreeOf(piece);
  if (degree <= 1) return { ...straightCubic(controlPoint(piece, 0), controlPoint(piece, degree)), span: piece.span };
  if (piece.weights || degree > 3) return undefined;
  return degree === 3 ? piece : raiseDegree(piece);
}

/** Polynomial cubics for any piece: exact where it is one, else within `tolerance`. Their spans add up to its own. */
export function toCubics(piece: Piece, tolerance: number): BezierPiece[] {
  const exact = exactCubic(piece);
  if (exact || piece.type === "line") return [exact!];
  checkTolerance(tolerance, roundingIn(roughBounds(piece)));
  if (piece.type !== "bezier") return conicToCubics(piece, tolerance);
  const at = (t: number): Point => pointAt(piece, t);
  const derivative = (t: number): Point => derivativesAt(piece, t, 1)[1];
  return fitSource({ at, derivative, from: 0, to: 1, steps: 8 + 4 * degreeOf(piece) }, tolerance, piece.span);
}
