import { degreeOf, sliceBezier } from "../../geometry/bezier.ts";
import { roughBounds } from "../../geometry/bounds.ts";
import { type Box, boxesOverlap, EMPTY_BOX, growBox, uniteBoxes } from "../../geometry/box.ts";
import { toBeziers } from "../../geometry/piece.ts";
import type { BezierPiece, Piece } from "../../geometry/types.ts";
import { type Gauge, gaugeAlong, type Range, rangeFrom } from "./gauge.ts";

const PARTS_IN_LEAF = 4;
const SAMPLE_SIZE = 16;
/** Staggers a sample, so that it does not take the same side of each of many like shapes. */
const GOLDEN = 0.618034;
/** Each halving makes a curved part about eight times as like an arc. */
const MOST_HALVINGS = 6;

interface Part {
  readonly owner: number;
  readonly piece: BezierPiece;
  readonly box: Box;
  readonly halvings: number;
}

interface Branch {
  readonly range: Range;
  readonly node: Node;
}

type Node = { readonly box: Box; readonly lastOwner: number } & (
  { readonly parts: readonly Part[] } | { readonly gauge: Gauge; readonly branches: readonly Branch[] }
);

const partOf = (owner: number, piece: BezierPiece, halvings = 0): Part => ({
  owner,
  piece,
  box: roughBounds(piece),
  halvings,
});

const halvesOf = (piece: BezierPiece): BezierPiece[] => [sliceBezier(piece, 0, 0.5), sliceBezier(piece, 0.5, 1)];
const middleOf = ([low, high]: Range): number => (low + high) / 2;

/** The gauge, and the level on it, that parts a sample near its middle with the least share lying across. */
function bestCut(
  parts: readonly Part[],
  [minX, minY, maxX, maxY]: Box,
): { gauge: Gauge; level: number; across: number } {
  const count = Math.min(SAMPLE_SIZE, parts.length);
  const sample = Array.from(
    { length: count },
    (_, i) => parts[Math.floor(((i + ((i * GOLDEN) % 1)) * parts.length) / count)].piece,
  );
  const upright: Gauge = { origin: [minX, minY], normal: maxX - minX > maxY - minY ? [1, 0] : [0, 1], curvature: 0 };
  let best = { gauge: upright, level: 0, across: Infinity };
  for (const gauge of [upright, ...[0.5, 0.3, 0.7].map((share) => gaugeAlong(sample[Math.floor(share * count)]))]) {
    const ranges = sample.map((piece) => rangeFrom(gauge, piece)).sort((a, b) => middleOf(a) - middleOf(b));
    for (const share of [0.5, 0.4, 0.6, 0.3, 0.7]) {
      const level = middleOf(ranges[Math.floor(share * count)]);
      const lieAcross = ranges.filter((range) => Math.abs(middleOf(range) - level) < 0.49 * (range[1] - range[0]));
      const across = (Math.max(1, lieAcross.length) - 1) / count;
      if (across < best.across) best = { gauge, level, across };
    }
    if (best.across === 0) break;
  }
  return best;
}

function build(parts: readonly Part[]): Node {
  const box = parts.reduce((all, part) => uniteBoxes(all, part.box), EMPTY_BOX);
  const lastOwner = parts.reduce((last, { owner }) => Math.max(last, owner), -1);
  if (parts.length <= PARTS_IN_LEAF) return { box, lastOwner, parts };
  const { gauge, level, across } = bestCut(parts, box);
  const placed = parts.map((part) => ({ part, range: rangeFrom(gauge, part.piece) }));
  const isCoarse = ({ part, range }: (typeof placed)[number]): boolean =>
    degreeOf(part.piece) > 1 && part.halvings < MOST_HALVINGS && range[0] < level && level < range[1];
  if (across > 1 / 4 && parts.length > SAMPLE_SIZE && placed.filter(isCoarse).length > parts.length / 4) {
    const halves = ({ owner, piece, halvings }: Part): Part[] =>
      halvesOf(piece).map((half) => partOf(owner, half, halvings + 1));
    return build(placed.flatMap((one) => (isCoarse(one) ? halves(one.part) : one.part)));
  }
  placed.sort((a, b) => middleOf(a.range) - middleOf(b.range));
  const below = placed.findIndex(({ range }) => middleOf(range) >= level);
  const cut = Math.abs(below / parts.length - 0.5) < 0.35 ? below : parts.length >> 1;
  const branches = [placed.slice(0, cut), placed.slice(cut)].map((side): Branch => ({
    range: [
      side.reduce((low, { range }) => Math.min(low, range[0]), Infinity),
      side.reduce((high, { range }) => Math.max(high, range[1]), -Infinity),
    ],
    node: build(side.map(({ part }) => part)),
  }));
  return { box, lastOwner, gauge, branches };
}

/** A test that is false only for pieces clear of this one: of its box, of its own band, or of those of its halves. */
function probeFor(piece: BezierPiece, margin: number, halvings: number): (other: BezierPiece) => boolean {
  const box = growBox(roughBounds(piece), margin);
  const gauge = gaugeAlong(piece);
  const [low, high] = rangeFrom(gauge, piece);
  let finer: ((other: BezierPiece) => boolean)[] | undefined;
  return (other) => {
    if (!boxesOverlap(box, roughBounds(other))) return false;
    const range = rangeFrom(gauge, other);
    if (range[0] > high + margin || range[1] < low - margin) return false;
    if (halvings === 0) return true;
    finer ??= halvesOf(piece).map((half) => probeFor(half, margin, halvings - 1));
    return halvesOf(other).some((half) => finer!.some((mayMeet) => mayMeet(half)));
  };
}

/** A query that lies across a node's band is halved, so that only what is within the band goes on down. */
function visitNear(node: Node, query: Part, margin: number, visit: (part: Part) => void): void {
  if (node.lastOwner <= query.owner || !boxesOverlap(node.box, growBox(query.box, margin))) return;
  if ("parts" in node) return node.parts.forEach(visit);
  const [low, high] = rangeFrom(node.gauge, query.piece);
  const entered = node.branches.filter(({ range }) => range[0] <= high + margin && low - margin <= range[1]);
  const width = ({ range }: Branch): number => range[1] - range[0] + margin;
  if (entered.length > 1 && query.halvings < 40 && high - low > 2 * (width(entered[0]) + width(entered[1]))) {
    for (const half of halvesOf(query.piece))
      visitNear(node, partOf(query.owner, half, query.halvings + 1), margin, visit);
  } else {
    for (const branch of entered) visitNear(branch.node, query, margin, visit);
  }
}

/**
 * Tells apart curves that share a box. Each node sorts its parts by their distance from a circle or line taken along
 * one of them, and keeps the band that each half fills. The choice of gauges affects the speed, never the answer.
 */
export class BandTree {
  readonly #root: Node;
  readonly #piecesOf: BezierPiece[][];

  constructor(curves: readonly (readonly Piece[])[]) {
    this.#root = build(curves.flatMap((pieces, owner) => pieces.flatMap(toBeziers).map((one) => partOf(owner, one))));
    this.#piecesOf = curves.map(() => []);
    const gather = (node: Node): void => {
      if ("parts" in node) for (const { owner, piece } of node.parts) this.#piecesOf[owner].push(piece);
      else for (const branch of node.branches) gather(branch.node);
    };
    gather(this.#root);
  }

  /** The curves after `curve` that may come within `margin` of it, or of `probe`. */
  after(curve: number, margin: number, probe?: Piece): Set<number> {
    const found = new Set<number>();
    for (const piece of probe ? toBeziers(probe) : this.#piecesOf[curve]) {
      const mayMeet = probeFor(piece, margin, 3);
      visitNear(this.#root, partOf(curve, piece), margin, ({ owner, piece: other }) => {
        if (owner > curve && !found.has(owner) && mayMeet(other)) found.add(owner);
      });
    }
    return found;
  }
}
