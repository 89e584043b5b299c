import { boxAround } from "../../geometry/box.ts";
import { pieceLength } from "../../geometry/length.ts";
import { nearestOnContour } from "../../geometry/nearest.ts";
import { reversePiece, slicePiece } from "../../geometry/piece.ts";
import type { Piece } from "../../geometry/types.ts";
import { MEETING_DISTANCE } from "../chain.ts";
import type { Neighbours } from "../neighbours/neighbours.ts";
import { PointClusters } from "../point-clusters.ts";
import type { Stroke } from "./strokes.ts";

const LEAST_SPOKES = 32;
/** A radius, in mm. */
const GREATEST_HUB = 5;

/** One of many lines from one point. That they all touch there is no problem, so it is looked at in two parts. */
export interface Spoke {
  /** The half of it, or more, that lies clear of the hub. */
  readonly outer: Piece;
  /** The strokes, other than spokes, that pass near the hub. */
  readonly atHub: readonly number[];
}

/** By stroke. */
export function findSpokes(strokes: readonly Stroke[], neighbours: Neighbours): Map<number, Spoke> {
  const hubs = new PointClusters(MEETING_DISTANCE / 2);
  const leaving: { stroke: number; line: Piece }[][] = [];
  for (const [stroke, { contour }] of strokes.entries()) {
    const [line] = contour.pieces;
    if (contour.pieces.length > 1 || line.type !== "line" || pieceLength(line) < 10 * MEETING_DISTANCE) continue;
    (leaving[hubs.add(line.from)] ??= []).push({ stroke, line });
    (leaving[hubs.add(line.to)] ??= []).push({ stroke, line: reversePiece(line) });
  }
  const spokes = new Map<number, Spoke>();
  for (const [hub, lines] of leaving.entries()) {
    if (lines.length < LEAST_SPOKES) continue;
    const radius = lines.reduce((least, { line }) => Math.min(least, pieceLength(line) / 2), GREATEST_HUB);
    const [center, reach] = [hubs.points[hub], radius + 2 * MEETING_DISTANCE];
    const own = new Set(lines.map(({ stroke }) => stroke));
    const atHub = [...neighbours.inBox(boxAround(center, reach))].filter(
      (other) => !own.has(other) && nearestOnContour(strokes[other].contour, center).distance <= reach,
    );
    for (const { stroke, line } of lines) {
      spokes.set(stroke, { outer: slicePiece(line, radius / pieceLength(line), 1), atHub });
    }
  }
  return spokes;
}
