import { reverseContour, startOf } from "../geometry/contour.ts";
import { curvatureAt, reversePiece, tangentAt } from "../geometry/piece.ts";
import { angleOf, dot, type Point, wrapAngle } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { signedArea } from "./moments.ts";

/** Open contours that meet at nodes. Contour `i` has the ends `2i` (its start) and `2i + 1`. */
export interface EndGraph {
  readonly contours: readonly Contour[];
  readonly nodeOfEnd: Int32Array;
  /** The end through which a chain goes on from each end, or −1. */
  readonly mates: Int32Array;
}

/** Beyond this many ends at one node, none continues another more than the rest do. */
const MOST_ENDS_PAIRED = 32;

/** The piece at an end, running away from it. */
function leavingPiece({ contours }: EndGraph, end: number): Piece {
  const { pieces } = contours[end >> 1];
  return end % 2 === 0 ? pieces[0] : reversePiece(pieces[pieces.length - 1]);
}

/** Counter-clockwise round a node. Those that leave together are told apart by curvature, and then by `rank`. */
export function sortAround<T>(items: readonly T[], leaving: (item: T) => Piece, rank = (_: T): number => 0): T[] {
  const keyed = items.map((item) => {
    const piece = leaving(item);
    // Angles count from 1 radian, where a drawing seldom has two tangent ends for rounding to part.
    return { item, angle: wrapAngle(angleOf(tangentAt(piece, 0)) - 1), bend: curvatureAt(piece, 0) };
  });
  const apart = (difference: number): number => (Math.abs(difference) > 1e-7 ? difference : 0);
  keyed.sort((a, b) => apart(a.angle - b.angle) || apart(a.bend - b.bend) || rank(a.item) - rank(b.item));
  return keyed.map(({ item }) => item);
}

/** Cuts a closed walk wherever it comes back to a node, into walks that pass no node twice. */
export function simpleCycles<Step>(walk: readonly Step[], nodeLeft: (step: Step) => number): Step[][] {
  const cycles: Step[][] = [];
  const open: Step[] = [];
  const depthOfNode = new Map<number, number>();
  for (const step of walk) {
    const depth = depthOfNode.get(nodeLeft(step));
    if (depth !== undefined) {
      cycles.push(open.splice(depth));
      for (const passed of cycles[cycles.length - 1]) depthOfNode.delete(nodeLeft(passed));
    }
    depthOfNode.set(nodeLeft(step), open.push(step) - 1);
  }
  return [...cycles, open];
}

function isOutline({ contours }: EndGraph, cycle: readonly number[]): boolean {
  if (cycle.length === 2 && cycle[0] === (cycle[1] ^ 1)) return false;
  const parts = cycle.map((end) => (end % 2 === 0 ? contours[end >> 1] : reverseContour(contours[end >> 1])));
  const loop = { pieces: parts.flatMap(({ pieces }) => pieces), closed: true };
  const [x, y] = startOf(loop);
  return signedArea(loop) < -1e-9 - 1e-12 * (Math.abs(x) + Math.abs(y));
}

/** Walks round each face with the face on its left. A cycle that then runs clockwise is the outside of something. */
function mateOutlines(graph: EndGraph, junctions: readonly (readonly number[])[]): void {
  const { mates, nodeOfEnd } = graph;
  const clockwise = new Map<number, number>();
  // Doubles take opposite orders at their two nodes, as curves that lie side by side do.
  const rank = (end: number): number => (nodeOfEnd[end] < nodeOfEnd[end ^ 1] ? end : -end);
  for (const ends of junctions) {
    const around = sortAround(ends, (end) => leavingPiece(graph, end), rank);
    for (const [i, end] of around.entries()) clockwise.set(end, around.at(i - 1)!);
  }
  const after = (end: number): number => clockwise.get(end ^ 1) ?? (mates[end ^ 1] >= 0 ? mates[end ^ 1] : end ^ 1);
  const walked = new Set<number>();
  const taken = new Set<number>();
  for (const first of clockwise.keys()) {
    const walk: number[] = [];
    for (let end = first; !walked.has(end); end = after(end)) {
      walked.add(end);
      walk.push(end);
    }
    if (walk.length === 0) continue;
    for (const cycle of simpleCycles(walk, (end) => nodeOfEnd[end])) {
      if (cycle.some((end) => taken.has(end >> 1)) || !isOutline(graph, cycle)) continue;
      for (const [i, end] of cycle.entries()) {
        taken.add(end >> 1);
        mates[end] = cycle.at(i - 1)! ^ 1;
        mates[mates[end]] = end;
      }
    }
  }
}

function mateStraightest(graph: EndGraph, ends: readonly number[]): void {
  const free = ends.filter((end) => graph.mates[end] < 0);
  if (free.length > MOST_ENDS_PAIRED) return;
  const headings = free.map((end): Point => tangentAt(leavingPiece(graph, end), 0));
  const pairs = free.flatMap((a, i) => free.slice(0, i).map((b, j) => ({ a, b, fold: dot(headings[i], headings[j]) })));
  for (const { a, b, fold } of pairs.sort((p, q) => p.fold - q.fold)) {
    if (fold < 1 - 1e-9 && graph.mates[a] < 0 && graph.mates[b] < 0) [graph.mates[a], graph.mates[b]] = [b, a];
  }
}

/**
 * Pairs the ends at nodes where three or more meet. Outlines come first, so a tail, a dividing line or a doubled edge
 * never breaks a loop. What is left goes on as straight as it can, and never back along itself.
 */
export function mateAtJunctions(graph: EndGraph, junctions: readonly (readonly number[])[]): void {
  mateOutlines(graph, junctions);
  for (const ends of junctions) mateStraightest(graph, ends);
}
