import type { BBox } from "rbush";
import { distanceToBox } from "../geometry/box.ts";
import { intersectPieces } from "../geometry/intersections.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import { pointAt, slicePiece } from "../geometry/piece.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { Neighbours } from "./neighbours/neighbours.ts";
import { PointClusters } from "./point-clusters.ts";
import { type Stretch, stretchesOf, stretchOf } from "./stretch.ts";

/** A stretch that meets others only at its two nodes. Where loops overlap, they share one. */
export interface Edge extends Stretch {
  /** The first loop that runs along it, whose piece it is. */
  readonly loop: number;
  readonly startNode: number;
  readonly endNode: number;
}

/** One passage of a loop along an edge: with it (+1) or against it (−1). */
export interface Passage extends BBox {
  readonly edge: Edge;
  readonly sense: number;
}

export interface Arrangement {
  readonly edges: readonly Edge[];
  /** For each loop, in the order of travel. */
  readonly passages: readonly (readonly Passage[])[];
  readonly nodeCount: number;
  readonly snap: number;
}

interface Cut {
  /** Of the slice. */
  readonly t: number;
  readonly node: number;
}

interface Strand extends Edge {
  readonly cuts: Cut[];
  readonly slice: Piece;
}

/** True for two that leave a shared node to opposite sides of a line through it, and so meet nowhere else. */
function onlyShareNode(a: Strand, b: Strand, snap: number): boolean {
  const atStart = a.startNode === b.startNode || a.startNode === b.endNode;
  if (!atStart && a.endNode !== b.startNode && a.endNode !== b.endNode) return false;
  const [node, shared, farA] = atStart ? [a.startNode, a.start, a.end] : [a.endNode, a.end, a.start];
  const farB = b.startNode === node ? b.end : b.start;
  return [0, 1].some((axis) => {
    const [reachA, reachB] = [farA[axis] - shared[axis], farB[axis] - shared[axis]];
    return reachA * reachB < 0 && Math.min(Math.abs(reachA), Math.abs(reachB)) > 4 * snap;
  });
}

/** Cutting each at the other's ends settles T-joints and overlaps, whatever the intersection makes of them. */
function cutAtEnds(strand: Strand, other: Strand, snap: number): void {
  for (const [node, point] of [
    [other.startNode, other.start],
    [other.endNode, other.end],
  ] as const) {
    if (node === strand.startNode || node === strand.endNode) continue;
    if (distanceToBox([strand.minX, strand.minY, strand.maxX, strand.maxY], point) > snap) continue;
    const nearest = nearestOnPiece(strand.slice, point);
    if (nearest.distance <= snap) strand.cuts.push({ t: nearest.t, node });
  }
}

function cutWhereTheyMeet(strands: readonly Strand[], nodes: PointClusters, snap: number, budget: number): boolean {
  const neighbours = new Neighbours(
    strands.map(({ slice }) => [slice]),
    2 * snap,
  );
  let pairs = 0;
  for (const [i, a] of strands.entries()) {
    for (const j of neighbours.after(i)) {
      const b = strands[j];
      if (onlyShareNode(a, b, snap)) continue;
      if (++pairs > budget) return false;
      cutAtEnds(a, b, snap);
      cutAtEnds(b, a, snap);
      for (const { a: t, b: u, point } of intersectPieces(a.slice, b.slice, snap / 4).points) {
        const node = nodes.add(point);
        a.cuts.push({ t, node });
        b.cuts.push({ t: u, node });
      }
    }
  }
  return true;
}

function edgesAlong(strand: Strand, { points }: PointClusters): Edge[] {
  if (strand.cuts.length === 0) return [strand];
  const stops: Cut[] = [{ t: 0, node: strand.startNode }];
  const seen = new Set([strand.startNode, strand.endNode]);
  for (const cut of strand.cuts.sort((a, b) => a.t - b.t)) if (seen.size < seen.add(cut.node).size) stops.push(cut);
  stops.push({ t: 1, node: strand.endNode });
  const along = ({ t }: Cut): number => (t === 1 ? strand.to : strand.from + t * (strand.to - strand.from));
  return stops.slice(1).map((stop, i) => ({
    ...stretchOf(strand.piece, strand.index, along(stops[i]), along(stop), points[stops[i].node], points[stop.node]),
    loop: strand.loop,
    startNode: stops[i].node,
    endNode: stop.node,
  }));
}

function liesAlong(edge: Edge, other: Edge, snap: number): boolean {
  const curve = slicePiece(other.piece, other.from, other.to);
  const probe = (share: number): number =>
    nearestOnPiece(curve, pointAt(edge.piece, edge.from + share * (edge.to - edge.from))).distance;
  return [0.5, 0.2, 0.8].every((share) => probe(share) <= 2 * snap);
}

/**
 * Cuts closed contours wherever they cross or touch. Places within `snap` are one node, and edges that close are one
 * edge. Undefined if more than `budget` pairs of stretches would have to be intersected.
 */
export function arrange(loops: readonly Contour[], snap: number, budget = Infinity): Arrangement | undefined {
  const nodes = new PointClusters(snap);
  const strands: Strand[] = [];
  for (const [loop, contour] of loops.entries()) {
    const stretches = stretchesOf(contour);
    const joints = stretches.map(({ start }) => nodes.add(start));
    for (const [i, { piece, index, from, to }] of stretches.entries()) {
      const [startNode, endNode] = [joints[i], joints[(i + 1) % joints.length]];
      if (startNode === endNode) continue;
      const stretch = stretchOf(piece, index, from, to, nodes.points[startNode], nodes.points[endNode]);
      strands.push(Object.assign(stretch, { loop, startNode, endNode, slice: slicePiece(piece, from, to), cuts: [] }));
    }
  }
  if (!cutWhereTheyMeet(strands, nodes, snap, budget)) return undefined;

  const nodeCount = nodes.points.length;
  const between = new Map<number, Edge[]>();
  const edges: Edge[] = [];
  const passages = loops.map((): Passage[] => []);
  for (const own of strands.flatMap((strand) => edgesAlong(strand, nodes))) {
    const key = Math.min(own.startNode, own.endNode) * nodeCount + Math.max(own.startNode, own.endNode);
    const edge = between.get(key)?.find((other) => liesAlong(own, other, snap)) ?? own;
    if (edge === own) {
      edges.push(own);
      if (!between.get(key)?.push(own)) between.set(key, [own]);
    }
    const { minX, minY, maxX, maxY } = edge;
    passages[own.loop].push({ minX, minY, maxX, maxY, edge, sense: edge.startNode === own.startNode ? 1 : -1 });
  }
  return { edges, passages, nodeCount, snap };
}
