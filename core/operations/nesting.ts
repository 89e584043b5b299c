import RBush, { type BBox } from "rbush";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { type Box, boxContains, boxSize, growBox } from "../geometry/box.ts";
import { reverseContour, startOf } from "../geometry/contour.ts";
import { intersectPieces } from "../geometry/intersections.ts";
import { pointAt } from "../geometry/piece.ts";
import { norm, type Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { Boundary } from "./boundary.ts";
import { MEETING_DISTANCE } from "./chain.ts";
import { parametersOf } from "./cuts.ts";
import { type Moments, momentsAbout } from "./moments.ts";
import { toBBox } from "./stretch.ts";

export interface NestedLoop {
  /** Its index among the loops given. */
  readonly source: number;
  readonly contour: Contour;
  /** About the contour's start, signed as the contour runs. */
  readonly moments: Moments;
  readonly box: Box;
  /** How many loops lie round it. A hole's is odd. */
  readonly depth: number;
  /** The `source` of the outermost loop round it, or its own. */
  readonly root: number;
}

/** Indexed by the lower left corner of its box, which lies in the box of any loop round it. */
interface Entry extends NestedLoop, BBox {
  depth: number;
  root: number;
  parent?: Entry;
  repeats?: boolean;
}

type Relation = "outside" | "inside" | "touching" | "same";

/** One probe settles a loop that never meets the other. One that does is probed between each two meetings. */
function relation({ contour, box }: Entry, outer: Boundary): Relation {
  const reach = Math.min(MEETING_DISTANCE, 1e-9 + 1e-4 * norm(boxSize(box)));
  const isOutside = (point: Point): boolean => outer.windingAt(point) === 0 && !outer.isWithin(point, reach);
  if (isOutside(startOf(contour))) return "outside";
  const meetings = contour.pieces.map((piece) =>
    outer
      .piecesNear(growBox(roughBounds(piece), reach))
      .flatMap((other) => parametersOf(intersectPieces(piece, other, reach), "a")),
  );
  if (meetings.every((list) => list.length === 0)) return "inside";
  const probes = contour.pieces.flatMap((piece, i) => {
    const stops = [0, ...meetings[i].sort((a, b) => a - b), 1];
    return stops.slice(1).map((to, k) => pointAt(piece, (stops[k] + to) / 2));
  });
  if (probes.some(isOutside)) return "outside";
  return probes.every((point) => outer.isWithin(point, reach)) ? "same" : "touching";
}

function entriesOf(loops: readonly Contour[]): Entry[] {
  return loops
    .map((contour, source): Entry => {
      const box = boundsOf([contour]);
      const moments = momentsAbout(contour.pieces, startOf(contour));
      const [minX, minY] = box;
      return { minX, minY, maxX: minX, maxY: minY, source, contour, moments, box, depth: 0, root: source };
    })
    .sort((a, b) => Math.abs(b.moments.area) - Math.abs(a.moments.area) || a.source - b.source);
}

/** The loops, largest first, each as an outline. */
export function unnestedLoops(loops: readonly Contour[]): NestedLoop[] {
  return entriesOf(loops);
}

/**
 * Finds which loops lie inside which, largest first. One that repeats another is left out, and one that crosses
 * another is not inside it. From the smallest up, each loop takes those inside it out of a spatial index, so none is
 * tested at every depth.
 */
export function nestLoops(loops: readonly Contour[], { touchingIsInside = true } = {}): NestedLoop[] {
  const entries = entriesOf(loops);
  const free = new RBush<Entry>();
  for (const outer of entries.toReversed()) {
    const room = growBox(outer.box, MEETING_DISTANCE);
    let boundary: Boundary | undefined;
    for (const inner of free.search(toBBox(room))) {
      if (!boxContains(room, inner.box)) continue;
      const found = relation(inner, (boundary ??= new Boundary([outer.contour])));
      if (found === "outside" || (found !== "inside" && !touchingIsInside)) continue;
      inner.parent = outer;
      inner.repeats = found === "same";
      free.remove(inner);
    }
    free.insert(outer);
  }
  for (const entry of entries) {
    if (entry.parent) [entry.depth, entry.root] = [entry.parent.depth + (entry.repeats ? 0 : 1), entry.parent.root];
  }
  return entries.filter(({ repeats }) => !repeats);
}

/** An outline counter-clockwise, a hole clockwise. */
export function withMaterialOnLeft({ contour, moments, depth }: NestedLoop): Contour {
  return moments.area > 0 === (depth % 2 === 0) ? contour : reverseContour(contour);
}
