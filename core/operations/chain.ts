import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { boxSize } from "../geometry/box.ts";
import { endOf, reverseContour, startOf } from "../geometry/contour.ts";
import { norm } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { type EndGraph, mateAtJunctions } from "./junctions.ts";
import { PointClusters } from "./point-clusters.ts";
import { weld } from "./weld.ts";

/** Ends no farther apart than this meet, in mm. */
export const MEETING_DISTANCE = 0.001;

export interface ChainLink {
  /** Its index among the contours that were chained. */
  readonly source: number;
  readonly reversed: boolean;
}

export interface Chain {
  /** Without gaps: where two ends did not quite meet, one was moved onto the other. */
  readonly contour: Contour;
  /** In the order of travel. */
  readonly links: readonly ChainLink[];
}

interface Ends extends EndGraph {
  /** By node, the contours so small that they start and end there without going anywhere. */
  readonly specks: Map<number, number[]>;
}

function appendTo(lists: Map<number, number[]>, key: number, value: number): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

function mateEnds(contours: readonly Contour[], reach: number): Ends {
  const clusters = new PointClusters(reach);
  const nodeOfEnd = new Int32Array(2 * contours.length).fill(-1);
  const graph: Ends = { contours, nodeOfEnd, mates: nodeOfEnd.slice(), specks: new Map() };
  const firstEnds = nodeOfEnd.slice();
  const laterEnds = new Map<number, number[]>();
  for (const [i, contour] of contours.entries()) {
    if (contour.closed) continue;
    const nodes = [clusters.add(startOf(contour)), clusters.add(endOf(contour))];
    if (nodes[0] === nodes[1] && norm(boxSize(boundsOf([contour], roughBounds))) <= 2 * reach) {
      appendTo(graph.specks, nodes[0], i);
      continue;
    }
    for (const [side, node] of nodes.entries()) {
      nodeOfEnd[2 * i + side] = node;
      if (firstEnds[node] < 0) firstEnds[node] = 2 * i + side;
      else appendTo(laterEnds, node, 2 * i + side);
    }
  }
  const junctions: number[][] = [];
  for (const [node, ends] of laterEnds) {
    if (ends.length > 1) junctions.push([firstEnds[node], ...ends]);
    else [graph.mates[firstEnds[node]], graph.mates[ends[0]]] = [ends[0], firstEnds[node]];
  }
  mateAtJunctions(graph, junctions);
  return graph;
}

/** The chain through one contour, in that contour's direction. A loop starts with it. */
function chainThrough({ contours, mates, nodeOfEnd, specks }: Ends, source: number): Chain {
  let first = 2 * source;
  while (mates[first] >= 0 && (mates[first] ^ 1) !== 2 * source) first = mates[first] ^ 1;
  const closed = mates[first] >= 0;
  if (closed) first = 2 * source;

  const links: ChainLink[] = [];
  const pieces: Piece[] = [];
  const absorbSpecks = (end: number): void => {
    for (const speck of specks.get(nodeOfEnd[end]) ?? []) links.push({ source: speck, reversed: false });
    specks.delete(nodeOfEnd[end]);
  };
  if (!closed) absorbSpecks(first);
  let end = first;
  do {
    const link = { source: end >> 1, reversed: end % 2 === 1 };
    links.push(link);
    const part = link.reversed ? reverseContour(contours[link.source]) : contours[link.source];
    for (const piece of part.pieces) pieces.push(piece);
    absorbSpecks(end ^ 1);
    end = mates[end ^ 1];
  } while (end >= 0 && end !== first);
  return { contour: links.length === 1 && !closed ? contours[source] : weld(pieces, closed), links };
}

/**
 * Joins contours whose ends meet into the longest chains and loops, in linear time. Each contour is in exactly one
 * chain; a closed one is a chain of its own. A contour smaller than `reach` is a link, but adds no piece, of the chain
 * that it lies on. Chains come in the order of their first contour, and run its way.
 */
export function chainContours(contours: readonly Contour[], reach = MEETING_DISTANCE): Chain[] {
  const graph = mateEnds(contours, reach);
  const chains: (Chain | undefined)[] = contours.map(() => undefined);
  const chained = new Uint8Array(contours.length);
  for (let source = 0; source < contours.length; source++) {
    if (chained[source] || graph.nodeOfEnd[2 * source] < 0) continue;
    const chain = (chains[source] = chainThrough(graph, source));
    for (const link of chain.links) chained[link.source] = 1;
  }
  return contours.flatMap(
    (contour, source) => chains[source] ?? (chained[source] ? [] : { contour, links: [{ source, reversed: false }] }),
  );
}
