import { endOf, pointOnContour, sliceContour, startOf } from "../../geometry/contour.ts";
import { intersectContours, type Intersections, selfIntersections } from "../../geometry/intersections.ts";
import { contourLength } from "../../geometry/length.ts";
import { cross, distance, dot, normalize, type Point, subtract } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { MEETING_DISTANCE } from "../chain.ts";
import { Neighbours } from "../neighbours/neighbours.ts";
import { isPlainlySimple } from "../simple.ts";
import { findSpokes } from "./spokes.ts";
import { roughLength, type Stroke } from "./strokes.ts";

/** Curves that only graze each other stay within the meeting distance for a short way. That is no double cut. */
const LEAST_OVERLAP = 0.01;

type Range = readonly [from: number, to: number];

/** A place where two strokes meet, or one meets itself: their indices, and their parameters there. */
export interface Touch {
  readonly strokes: readonly [number, number];
  readonly parameters: readonly [number, number];
  readonly point: Point;
}

/** The second stroke runs along the first. */
export interface Double {
  readonly strokes: readonly [number, number];
  readonly point: Point;
}

export interface Contacts {
  /** In order of precedence: of two that overlap, the earlier is the one to keep. */
  readonly strokes: readonly Stroke[];
  readonly touches: readonly Touch[];
  readonly doubles: readonly Double[];
  /** What is left of a stroke without its doubled parts. One that stays whole is not listed. */
  readonly remains: ReadonlyMap<number, readonly Contour[]>;
}

function uncovered(contour: Contour, covered: readonly Range[]): Contour[] {
  const parts: Contour[] = [];
  let reached = 0;
  for (const [from, to] of [...covered.toSorted((a, b) => a[0] - b[0]), [contour.pieces.length, 0]]) {
    if (from > reached) parts.push(sliceContour(contour, reached, from));
    reached = Math.max(reached, to);
  }
  return parts.filter((part) => roughLength(part) > 2 * MEETING_DISTANCE);
}

/** The commonest pair by far: two lines that share an end and part from it at once. */
function meetOnlyAtEnds(first: Contour, second: Contour): boolean {
  const [a, b] = [first.pieces[0], second.pieces[0]];
  if (first.pieces.length > 1 || second.pieces.length > 1 || a.type !== "line" || b.type !== "line") return false;
  for (const [joint, far] of [
    [a.from, a.to],
    [a.to, a.from],
  ]) {
    const other = [b.to, b.from][[b.from, b.to].findIndex((end) => distance(end, joint) <= MEETING_DISTANCE)];
    if (!other) continue;
    const [u, v] = [normalize(subtract(far, joint)), normalize(subtract(other, joint))];
    return dot(u, v) < 0 || Math.abs(cross(u, v)) > 0.5;
  }
  return false;
}

/** Closed outlines take precedence, then long strokes, so that what is removed is the lesser part. */
function byPrecedence(strokes: readonly Stroke[], isFixed: (stroke: Stroke) => boolean): Stroke[] {
  const ranked = strokes.map((stroke) => ({
    stroke,
    rank: 2 * Number(isFixed(stroke)) + Number(stroke.contour.closed),
    // Rounded, so that of two copies the one drawn first stays.
    length: Math.round(10 * roughLength(stroke.contour)),
  }));
  return ranked.sort((a, b) => b.rank - a.rank || b.length - a.length).map(({ stroke }) => stroke);
}

/** Every place where strokes meet or run together. */
export function findContacts(
  all: readonly Stroke[],
  isFixed: (stroke: Stroke) => boolean,
  onProgress?: (share: number) => void,
): Contacts {
  const strokes = byPrecedence(all, isFixed);
  const neighbours = new Neighbours(
    strokes.map(({ contour }) => contour.pieces),
    MEETING_DISTANCE,
  );
  const spokes = findSpokes(strokes, neighbours);
  const touches: Touch[] = [];
  const doubles: Double[] = [];
  const covered = new Map<number, Range[]>();
  const remains = new Map<number, Contour[]>();
  const record = (i: number, j: number, { points, overlaps }: Intersections): void => {
    const { contour } = strokes[j];
    for (const { a, b, point } of points) touches.push({ strokes: [i, j], parameters: [a, b], point });
    const ranges = overlaps
      .map(({ b }): Range => [Math.min(...b), Math.max(...b)])
      .filter(
        (range) => contourLength(sliceContour(contour, ...range)) > Math.min(LEAST_OVERLAP, roughLength(contour) / 2),
      );
    if (ranges.length === 0) return;
    doubles.push({ strokes: [i, j], point: pointOnContour(contour, (ranges[0][0] + ranges[0][1]) / 2) });
    const known = covered.get(j) ?? covered.set(j, []).get(j)!;
    for (const range of ranges) known.push(range);
    if (uncovered(contour, ranges).length === 0) remains.set(j, []);
  };
  for (const [i, { contour }] of strokes.entries()) {
    if (i % 1000 === 0) onProgress?.(i / strokes.length);
    if (remains.has(i)) continue;
    if (!isPlainlySimple(contour)) record(i, i, selfIntersections(contour, MEETING_DISTANCE));
    const later = neighbours.after(i, spokes.get(i)?.outer);
    for (const j of spokes.get(i)?.atHub ?? []) if (j > i) later.add(j);
    for (const j of later) {
      if (remains.has(j) || meetOnlyAtEnds(contour, strokes[j].contour)) continue;
      record(i, j, intersectContours(contour, strokes[j].contour, MEETING_DISTANCE));
    }
  }
  for (const [i, ranges] of covered) {
    const { contour } = strokes[i];
    const parts = uncovered(contour, ranges);
    // An outline that shares only an edge stays whole: without that edge it would enclose nothing.
    const loops = contour.closed || distance(startOf(contour), endOf(contour)) <= MEETING_DISTANCE;
    if (!loops || parts.length === 0) remains.set(i, parts);
  }
  return { strokes, touches, doubles, remains };
}
