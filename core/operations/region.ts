import RBush, { type BBox } from "rbush";
import { boxAround, boxSize } from "../geometry/box.ts";
import { reverseContour, startOf } from "../geometry/contour.ts";
import { intersectContours } from "../geometry/intersections.ts";
import { pointAt } from "../geometry/piece.ts";
import { norm, type Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { Boundary } from "./boundary.ts";
import { signedArea } from "./moments.ts";
import { Neighbours } from "./neighbours/neighbours.ts";
import { type NestedLoop, nestLoops, withMaterialOnLeft } from "./nesting.ts";
import { areApart, type Outline, TooTangled, traceOutlines } from "./outline.ts";
import { isPlainlySimple } from "./simple.ts";
import { toBBox } from "./stretch.ts";

/** Edges that were meant to touch are taken to, if they are this close, in mm. */
export const TOUCHING_DISTANCE = 1e-5;

export interface RegionLoop {
  /** It has the material on its left, and crosses neither itself nor the others. */
  readonly contour: Contour;
  /** The index of the loop given that it starts on. */
  readonly source: number;
  /** True if it is all of that loop and nothing else. */
  readonly intact: boolean;
}

export interface Region {
  readonly loops: readonly RegionLoop[];
  /** A place where loops cross or overlap, if any had to be united or untangled. */
  readonly mergedAt: Point | undefined;
}

/** An intact loop comes back with its own pieces, not those it was examined in. */
export function regionLoopOf({ contour, parts, intact }: Outline, loops: readonly NestedLoop[]): RegionLoop {
  const loop = loops[intact ?? parts[0].loop];
  if (intact === undefined) return { contour, source: loop.source, intact: false };
  const sameWay = signedArea(contour) * loop.moments.area > 0;
  return { contour: sameWay ? loop.contour : reverseContour(loop.contour), source: loop.source, intact: true };
}

/** Where the outline leaves one loop for another, or for another part of the same. */
function turnOffOf({ parts }: Outline, loops: readonly Contour[]): Point {
  const turnOff = parts.find(({ loop, index }, i) => {
    const before = parts.at(i - 1)!;
    return before.loop !== loop || ![1, loops[loop].pieces.length - 1].includes(Math.abs(index - before.index));
  });
  return pointAt((turnOff ?? parts[0]).piece, 0);
}

/** Each outline that winds round a place adds one, and each hole takes one away. */
export function materialCount(loops: readonly NestedLoop[], around: Iterable<number>): number {
  let count = 0;
  for (const index of around) count += loops[index].depth % 2 === 0 ? 1 : -1;
  return count;
}

/** Loops that meet one another, directly or through others, and none of the rest. */
interface Knot {
  /** Largest first. */
  readonly loops: NestedLoop[];
  /** The material count that the other loops give it. */
  base: number;
  index?: RBush<BBox & { loop: NestedLoop; boundary?: Boundary }>;
}

/** The knot of each loop. Knots come in the order of their largest loops, so each after those round it. */
function knotsOf(loops: readonly NestedLoop[]): Map<NestedLoop, Knot> {
  const neighbours = new Neighbours(
    loops.map(({ contour }) => contour.pieces),
    TOUCHING_DISTANCE,
  );
  const leaders = loops.map((_, i) => i);
  const leaderOf = (start: number): number => {
    let i = start;
    while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
    return i;
  };
  for (const [i, { contour }] of loops.entries()) {
    for (const j of neighbours.after(i)) {
      const [a, b] = [leaderOf(i), leaderOf(j)];
      if (a === b) continue;
      const { points, overlaps } = intersectContours(contour, loops[j].contour, TOUCHING_DISTANCE);
      if (points.length + overlaps.length > 0) leaders[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const knots = new Map<NestedLoop, Knot>();
  for (const [i, loop] of loops.entries()) {
    const knot = knots.get(loops[leaderOf(i)]) ?? { loops: [], base: 0 };
    knot.loops.push(loop);
    knots.set(loop, knot);
  }
  return knots;
}

/** The material count at a loop that lies inside the knot. */
function countInside(knot: Knot, { contour }: NestedLoop): number {
  if (knot.loops.length === 1) return knot.base + materialCount(knot.loops, [0]);
  const point = startOf(contour);
  knot.index ??= new RBush<BBox & { loop: NestedLoop }>().load(
    knot.loops.map((loop) => ({ ...toBBox(loop.box), loop })),
  );
  const around = knot.index
    .search(toBBox(boxAround(point, 0)))
    .filter((entry) => (entry.boundary ??= new Boundary([entry.loop.contour])).windingAt(point) !== 0)
    .map(({ loop }) => loop);
  return knot.base + materialCount(around, around.keys());
}

function asDrawn(loops: readonly NestedLoop[]): RegionLoop[] {
  return loops
    .filter(({ moments, box }) => Math.abs(moments.area) > 1e-12 * norm(boxSize(box)) ** 2)
    .map((loop) => ({ contour: withMaterialOnLeft(loop), source: loop.source, intact: true }));
}

function regionOfKnot({ loops, base }: Knot, budget: number): Region {
  const contours = loops.map(({ contour }) => contour);
  const options = { snap: TOUCHING_DISTANCE, budget };
  if (loops.length === 1 && (isPlainlySimple(contours[0]) || areApart(contours, options))) {
    const isBorder = base > 0 !== base + materialCount(loops, [0]) > 0;
    return { loops: isBorder ? asDrawn(loops) : [], mergedAt: undefined };
  }
  const outlines = traceOutlines(contours, (windings) => base + materialCount(loops, windings.keys()) > 0, options);
  const merged = outlines.find(({ intact }) => intact === undefined);
  return {
    loops: outlines.map((outline) => regionLoopOf(outline, loops)),
    mergedAt: merged && turnOffOf(merged, contours),
  };
}

/** Pairs of stretches. Loops that need more cross so often that the work would grow faster than their size. */
function budgetFor({ loops }: Knot): number {
  return loops.reduce((sum, { contour }) => sum + 100 * contour.pieces.length, 100_000);
}

/**
 * The material that closed contours enclose. A loop inside another is a hole, loops that overlap are united, and all
 * that a loop crossing itself goes round is inside it. Only loops that meet are cut up, each knot of them on its own.
 * With `onTangle`, a knot too tangled to unite is reported by a place on it and taken as drawn, not an error.
 */
export function regionOf(contours: readonly Contour[], onTangle?: (at: Point) => void): Region {
  const knots = knotsOf(nestLoops(contours));
  const regions = [...new Set(knots.values())].map((knot): Region => {
    const [largest] = knot.loops;
    if (largest.parent) knot.base = countInside(knots.get(largest.parent)!, largest);
    try {
      return regionOfKnot(knot, onTangle ? budgetFor(knot) : Infinity);
    } catch (error) {
      if (!onTangle || !(error instanceof TooTangled)) throw error;
      onTangle(startOf(largest.contour));
      return { loops: asDrawn(knot.loops), mergedAt: undefined };
    }
  });
  return {
    loops: regions.flatMap(({ loops }) => loops),
    mergedAt: regions.find(({ mergedAt }) => mergedAt)?.mergedAt,
  };
}
