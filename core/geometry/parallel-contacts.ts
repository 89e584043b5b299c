import { bracketedRoot } from "./bernstein.ts";
import { pointAt, tangentAt } from "./piece.ts";
import { clamp, cross, dot, normalize, type Point, subtract } from "./point.ts";
import type { BezierPiece } from "./types.ts";

export type Range = readonly [from: number, to: number];

interface Section {
  readonly x: number;
  readonly a: number;
  readonly b: number;
  /** How far the second curve lies to the left of the first, and how fast that grows. */
  readonly gap: number;
  readonly slope: number;
}

/** A nearly straight stretch as a function of x, the distance along `axis`. */
function graphOf(piece: BezierPiece, range: Range, origin: Point, axis: Point) {
  const xAt = (t: number): number => dot(axis, subtract(pointAt(piece, t), origin));
  const ends = range.map(xAt);
  const at = (x: number): { t: number; y: number; slope: number } => {
    const end = ends.indexOf(x);
    const t = end >= 0 ? range[end] : bracketedRoot((place) => xAt(place) - x, range[0], range[1]);
    const tangent = tangentAt(piece, t);
    return { t, y: cross(axis, subtract(pointAt(piece, t), origin)), slope: cross(axis, tangent) / dot(axis, tangent) };
  };
  return { low: Math.min(...ends), high: Math.max(...ends), at };
}

/** True if the cubic that fits the gaps and slopes at both sections turns twice between them. */
function mayWiggle(left: Section, right: Section): boolean {
  const mean = (right.gap - left.gap) / (right.x - left.x);
  const middle = 3 * mean - left.slope - right.slope;
  return left.slope * right.slope > 0 && middle * left.slope < 0 && middle * middle > 0.5 * left.slope * right.slope;
}

/**
 * Where two nearly straight, nearly parallel stretches cross or come within the tolerance. The gap between them is a
 * smooth function of one variable, and a touch is a simple root of its slope, so it is found to full precision.
 */
export function parallelContacts(
  first: BezierPiece,
  onFirst: Range,
  second: BezierPiece,
  onSecond: Range,
  tolerance: number,
  report: (a: number, b: number, solved: boolean) => void,
): void {
  const origin = pointAt(first, onFirst[0]);
  const axis = normalize(subtract(pointAt(first, onFirst[1]), origin));
  const [lower, upper] = [graphOf(first, onFirst, origin, axis), graphOf(second, onSecond, origin, axis)];
  const [low, high] = [Math.max(lower.low, upper.low), Math.min(lower.high, upper.high)];
  if (!(low < high)) return;
  const sectionAt = (x: number): Section => {
    const [p, q] = [lower.at(clamp(x, low, high)), upper.at(clamp(x, low, high))];
    return { x, a: p.t, b: q.t, gap: q.y - p.y, slope: q.slope - p.slope };
  };
  const rootOf = (key: "gap" | "slope", left: Section, right: Section): Section => {
    const place = (share: number): number => (share === 1 ? right.x : left.x + share * (right.x - left.x));
    return sectionAt(place(bracketedRoot((share) => sectionAt(place(share))[key], 0, 1)));
  };
  const offer = (section: Section, solved: boolean): void => {
    if (Math.abs(section.gap) <= tolerance) report(section.a, section.b, solved);
  };
  const cross = (left: Section, right: Section): void => {
    if (left.gap * right.gap < 0) offer(rootOf("gap", left, right), true);
  };
  const search = (left: Section, right: Section, depth: number): void => {
    const noise = Math.max(Math.abs(left.gap), Math.abs(right.gap)) < tolerance / 4;
    if (depth < 2 || (depth < 8 && !noise && mayWiggle(left, right))) {
      const middle = sectionAt((left.x + right.x) / 2);
      offer(middle, middle.gap === 0 || Math.abs(middle.slope) < 1e-12);
      search(left, middle, depth + 1);
      search(middle, right, depth + 1);
    } else if (left.slope * right.slope < 0) {
      const turn = rootOf("slope", left, right);
      offer(turn, true);
      cross(left, turn);
      cross(turn, right);
    } else {
      cross(left, right);
    }
  };
  const ends = [sectionAt(low), sectionAt(high)];
  for (const end of ends) offer(end, end.gap === 0 || Math.abs(end.slope) < 1e-12);
  search(ends[0], ends[1], 0);
}
