import RBush, { type BBox } from "rbush";
import { boundsOf } from "../geometry/bounds.ts";
import { type Box, boxContains, boxSize, growBox } from "../geometry/box.ts";
import { pointOnContour, reverseContour, startOf } from "../geometry/contour.ts";
import { norm } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { Boundary, toBBox } from "./boundary.ts";
import { MEETING_DISTANCE } from "./chain.ts";
import { type Moments, momentsAbout } from "./moments.ts";

export interface NestedLoop {
  /** Its index among the loops given. */
  readonly source: number;
  readonly contour: Contour;
  /** About the contour's start, signed as the contour runs. */
  readonly moments: Moments;
  readonly box: Box;
  /** How many loops lie round it. A hole's is odd. */
  readonly depth: number;
}

/** Indexed by the lower left corner of its box, which lies in the box of any loop round it. */
interface Entry extends NestedLoop, BBox {
  depth: number;
  parent?: Entry;
  repeats?: boolean;
}

/** Shares of a contour's parameter, at no round place, where loops tend to touch. */
const PROBES = [0.07, 0.23, 0.41, 0.59, 0.73, 0.91];

function relation(inner: Entry, outer: Boundary): "inside" | "outside" | "same" {
  const reach = Math.min(MEETING_DISTANCE, 1e-4 * norm(boxSize(inner.box)));
  let found: "inside" | "same" = "same";
  for (const share of PROBES) {
    const point = pointOnContour(inner.contour, share * inner.contour.pieces.length);
    if (outer.windingAt(point) === 0) {
      if (!outer.isWithin(point, reach)) return "outside";
    } else if (found === "same" && !outer.isWithin(point, reach)) found = "inside";
  }
  return found;
}

/**
 * Finds which loops lie inside which, largest first. A loop without area, or one that repeats another, is left out.
 * From the smallest up, each loop takes those inside it out of a spatial index, so none is tested at every depth.
 */
export function nestLoops(loops: readonly Contour[]): NestedLoop[] {
  const entries = loops
    .map((contour, source): Entry => {
      const box = boundsOf([contour]);
      const moments = momentsAbout(contour.pieces, startOf(contour));
      return { minX: box[0], minY: box[1], maxX: box[0], maxY: box[1], source, contour, moments, box, depth: 0 };
    })
    .filter(({ moments, box }) => Math.abs(moments.area) > 1e-12 * norm(boxSize(box)) ** 2)
    .sort((a, b) => Math.abs(a.moments.area) - Math.abs(b.moments.area) || b.source - a.source);
  const free = new RBush<Entry>();
  for (const outer of entries) {
    const room = growBox(outer.box, MEETING_DISTANCE);
    let boundary: Boundary | undefined;
    for (const inner of free.search(toBBox(room))) {
      if (!boxContains(room, inner.box)) continue;
      const found = relation(inner, (boundary ??= new Boundary([outer.contour])));
      if (found === "outside") continue;
      inner.parent = outer;
      inner.repeats = found === "same" && Math.abs(inner.moments.area) > 0.99 * Math.abs(outer.moments.area);
      free.remove(inner);
    }
    free.insert(outer);
  }
  for (const entry of entries.reverse()) if (entry.parent) entry.depth = entry.parent.depth + (entry.repeats ? 0 : 1);
  return entries.filter(({ repeats }) => !repeats);
}

/** +1 if the material lies to the left of the loop as it runs, else −1. */
export function materialSide({ moments, depth }: NestedLoop): number {
  return Math.sign(moments.area) * (depth % 2 === 0 ? 1 : -1);
}

/** The loop with the material on its left: an outline counter-clockwise, a hole clockwise. */
export function withMaterialOnLeft(loop: NestedLoop): Contour {
  return materialSide(loop) > 0 ? loop.contour : reverseContour(loop.contour);
}
