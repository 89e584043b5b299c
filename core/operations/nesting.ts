import RBush, { type BBox } from "rbush";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { type Box, boxCenter, boxContains, boxOfPoints, boxSize, growBox } from "../geometry/box.ts";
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
  /** The smallest loop round it. */
  readonly parent?: NestedLoop;
}

/** Indexed by its start. */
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
      const [minX, minY] = startOf(contour);
      return { minX, minY, maxX: minX, maxY: minY, source, contour, moments, box, depth: 0, root: source };
    })
    .sort((a, b) => Math.abs(b.moments.area) - Math.abs(a.moments.area) || a.source - b.source);
}

/**
 * The loops that may start inside `outer`. One that fills little of its box, such as a long slanting slot, is searched
 * in ever smaller cells along it, so that it is not offered all its neighbours.
 */
function startingIn(free: RBush<Entry>, outer: Entry, room: Box, boundary: () => Boundary): Set<Entry> {
  const [width, height] = boxSize(room);
  const fill = Math.abs(outer.moments.area) / (width * height);
  const found = new Set<Entry>();
  const search = (cell: Box, share: number): void => {
    if (!free.collides(toBBox(cell))) return;
    if (share > Math.max(16 * fill, 1e-6)) {
      const [x, y] = boxCenter(cell);
      if (boundary().isWithin([x, y], norm(boxSize(cell)) / 2 + 2 * MEETING_DISTANCE)) {
        for (const i of [0, 2])
          for (const j of [1, 3])
            search(
              boxOfPoints([
                [x, y],
                [cell[i], cell[j]],
              ]),
              share / 2,
            );
        return;
      }
      if (boundary().windingAt([x, y]) === 0) return;
    }
    for (const entry of free.search(toBBox(cell))) found.add(entry);
  };
  search(room, 1);
  return found;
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
    let known: Boundary | undefined;
    const boundary = (): Boundary => (known ??= new Boundary([outer.contour]));
    for (const inner of startingIn(free, outer, room, boundary)) {
      if (!boxContains(room, inner.box)) continue;
      const found = relation(inner, boundary());
      if (found === "outside" || (found !== "inside" && !touchingIsInside)) continue;
      inner.parent = outer;
      inner.repeats = found === "same";
      free.remove(inner);
    }
    free.insert(outer);
  }
  for (const entry of entries) {
    if (entry.parent?.repeats) entry.parent = entry.parent.parent;
    if (entry.parent) [entry.depth, entry.root] = [entry.parent.depth + 1, entry.parent.root];
  }
  return entries.filter(({ repeats }) => !repeats);
}

/** An outline counter-clockwise, a hole clockwise. */
export function withMaterialOnLeft({ contour, moments, depth }: NestedLoop): Contour {
  return moments.area > 0 === (depth % 2 === 0) ? contour : reverseContour(contour);
}
