import { roughBounds } from "./bounds.ts";
import type { Point } from "./point.ts";
import type { Piece } from "./types.ts";

/**
 * Boxes round runs of neighbouring pieces, as a binary heap: node 1 holds them all, and piece i is node `leaves + i`.
 * Neighbours along a contour are neighbours in the plane, so it needs no sorting.
 */
interface BoxTree {
  readonly leaves: number;
  readonly boxes: Float64Array;
}

const trees = new WeakMap<readonly Piece[], BoxTree>();

function treeOf(pieces: readonly Piece[]): BoxTree {
  const known = trees.get(pieces);
  if (known) return known;
  const leaves = 2 ** Math.ceil(Math.log2(pieces.length));
  const boxes = new Float64Array(8 * leaves);
  for (let i = 0; i < leaves; i++) {
    boxes.set(
      i < pieces.length ? roughBounds(pieces[i]) : [Infinity, Infinity, -Infinity, -Infinity],
      4 * (leaves + i),
    );
  }
  for (let at = 4 * leaves - 1; at >= 4; at--) {
    const side = at % 4;
    const child = 2 * (at - side) + side;
    boxes[at] = side < 2 ? Math.min(boxes[child], boxes[child + 4]) : Math.max(boxes[child], boxes[child + 4]);
  }
  const tree = { leaves, boxes };
  trees.set(pieces, tree);
  return tree;
}

/** Visits, nearer ones first, each piece whose box is nearer to `point` than the least distance `visit` has returned. */
export function visitNearPieces(pieces: readonly Piece[], point: Point, visit: (index: number) => number): void {
  const { leaves, boxes } = treeOf(pieces);
  const gapTo = (node: number): number => {
    const dx = Math.max(boxes[4 * node] - point[0], 0, point[0] - boxes[4 * node + 2]);
    const dy = Math.max(boxes[4 * node + 1] - point[1], 0, point[1] - boxes[4 * node + 3]);
    return Math.sqrt(dx * dx + dy * dy);
  };
  let least = Infinity;
  const descend = (node: number): void => {
    if (node >= leaves) return void (least = Math.min(least, visit(node - leaves)));
    const left = gapTo(2 * node);
    const right = gapTo(2 * node + 1);
    const nearer = 2 * node + (right < left ? 1 : 0);
    if (Math.min(left, right) < least) descend(nearer);
    if (Math.max(left, right) < least) descend(nearer ^ 1);
  };
  descend(1);
}

/** Visits each pair of a piece of `a` and a piece of `b` whose boxes come within `margin`. */
export function visitClosePairs(
  a: readonly Piece[],
  b: readonly Piece[],
  margin: number,
  visit: (inA: number, inB: number) => void,
): void {
  const { leaves: leavesA, boxes: ofA } = treeOf(a);
  const { leaves: leavesB, boxes: ofB } = treeOf(b);
  const descend = (i: number, j: number): void => {
    const p = 4 * i;
    const q = 4 * j;
    const gap = Math.max(ofA[p] - ofB[q + 2], ofB[q] - ofA[p + 2], ofA[p + 1] - ofB[q + 3], ofB[q + 1] - ofA[p + 3]);
    if (!(gap <= margin)) return;
    if (i >= leavesA && j >= leavesB) return visit(i - leavesA, j - leavesB);
    const excess = ofA[p + 2] - ofA[p] + ofA[p + 3] - ofA[p + 1] - (ofB[q + 2] - ofB[q] + ofB[q + 3] - ofB[q + 1]);
    if (j >= leavesB || (i < leavesA && excess >= 0)) {
      descend(2 * i, j);
      descend(2 * i + 1, j);
    } else {
      descend(i, 2 * j);
      descend(i, 2 * j + 1);
    }
  };
  descend(1, 1);
}
