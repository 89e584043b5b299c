import type { Point } from "../geometry/point.ts";
import { reverseContour } from "../geometry/contour.ts";
import { pointAt } from "../geometry/piece.ts";
import type { Contour } from "../geometry/types.ts";
import { signedArea } from "./moments.ts";
import { type NestedLoop, nestLoops, withMaterialOnLeft } from "./nesting.ts";
import { areApart, type Outline, traceOutlines, type Windings } from "./outline.ts";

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

/**
 * The material that closed contours enclose. A loop inside another is a hole, loops that overlap are united, and all
 * that a loop crossing itself goes round is inside it. Past `budget` pairs of stretches it throws a `TooTangled`.
 */
export function regionOf(contours: readonly Contour[], budget?: number): Region {
  const nested = nestLoops(contours);
  const sorted = nested.map(({ contour }) => contour);
  const options = { snap: TOUCHING_DISTANCE, budget };
  if (areApart(sorted, options)) {
    const loops = nested.map((loop) => ({ contour: withMaterialOnLeft(loop), source: loop.source, intact: true }));
    return { loops, mergedAt: undefined };
  }
  const isMaterial = (windings: Windings): boolean => materialCount(nested, windings.keys()) > 0;
  const outlines = traceOutlines(sorted, isMaterial, options);
  const loops = outlines.map((outline) => regionLoopOf(outline, nested));
  const merged = outlines.find(({ intact }) => intact === undefined);
  return { loops, mergedAt: merged && turnOffOf(merged, sorted) };
}
