import { type Drawing, exportedShapes } from "../../drawing/drawing.ts";
import { pointOnContour } from "../../geometry/contour.ts";
import { pieceLength } from "../../geometry/length.ts";
import { pointAt } from "../../geometry/piece.ts";
import { distance, midpoint, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import type { Scope } from "../../shapes/geometry.ts";
import type { Shape } from "../../shapes/shape.ts";
import { MEETING_DISTANCE } from "../chain.ts";
import { PointClusters } from "../point-clusters.ts";
import { findContacts } from "./contacts.ts";
import { findCrossings } from "./crossings.ts";
import { findEnds } from "./ends.ts";
import { roughLength, strokesOf } from "./strokes.ts";

export const PROBLEM_TYPES = ["gap", "open", "duplicate", "crossing", "tiny"] as const;
export type ProblemType = (typeof PROBLEM_TYPES)[number];

export const PROBLEM_LABELS: Readonly<Record<ProblemType, string>> = {
  gap: "Gap",
  open: "Open end",
  duplicate: "Duplicate",
  crossing: "Crossing",
  tiny: "Tiny piece",
};

/** A shape or a segment shorter than this is tiny, in mm. */
const TINY_LENGTH = 0.01;

export interface Problem {
  readonly type: ProblemType;
  readonly at: Point;
  readonly shapes: readonly string[];
  /** A gap's width or a tiny piece's length, in mm. */
  readonly size?: number;
}

/**
 * A whole stroke, or the first of each run of tiny lines and arcs in it. The spans of a spline are not moves of a
 * machine, and a vertex given twice is none at all.
 */
function tinyPlaces(contour: Contour): { at: Point; size: number }[] {
  const size = roughLength(contour);
  if (size < TINY_LENGTH) return [{ at: pointOnContour(contour, 0), size }];
  const isTiny = contour.pieces.map((piece) => {
    const length = piece.type === "line" || piece.type === "arc" ? pieceLength(piece) : Infinity;
    return length > MEETING_DISTANCE && length < TINY_LENGTH;
  });
  return contour.pieces.flatMap((piece, i) =>
    isTiny[i] && !isTiny[i - 1] ? [{ at: pointAt(piece, 0.5), size: pieceLength(piece) }] : [],
  );
}

/** What would spoil a cut of these shapes, in the order of `PROBLEM_TYPES`. */
export function checkShapes(shapes: readonly Shape[], scope: Scope, onProgress?: (share: number) => void): Problem[] {
  const contacts = findContacts(strokesOf(shapes, scope), () => false, onProgress);
  const { strokes, doubles } = contacts;
  const ends = findEnds(contacts);
  const idsOf = (indices: readonly number[]): string[] => [...new Set(indices.map((i) => strokes[i].shape.id))];
  const places = new PointClusters(10 * MEETING_DISTANCE);
  const crossings: { at: Point; strokes: number[] }[] = [];
  for (const touch of findCrossings(contacts, ends)) {
    (crossings[places.add(touch.point)] ??= { at: touch.point, strokes: [] }).strokes.push(...touch.strokes);
  }
  return [
    ...ends.gaps.map(([a, b]): Problem => {
      const size = distance(a.point, b.point);
      return { type: "gap", at: midpoint(a.point, b.point), shapes: idsOf([a.stroke, b.stroke]), size };
    }),
    ...ends.open
      .filter(({ contour }) => roughLength(contour) >= TINY_LENGTH)
      .map(({ point, stroke }): Problem => ({ type: "open", at: point, shapes: idsOf([stroke]) })),
    ...doubles.map((double): Problem => ({ type: "duplicate", at: double.point, shapes: idsOf(double.strokes) })),
    ...crossings.map((crossing): Problem => ({ type: "crossing", at: crossing.at, shapes: idsOf(crossing.strokes) })),
    ...strokes.flatMap(({ shape, contour }) =>
      tinyPlaces(contour).map(({ at, size }): Problem => ({ type: "tiny", at, shapes: [shape.id], size })),
    ),
  ];
}

/** Checks what an export would hold. */
export function checkDrawing(drawing: Drawing): Problem[] {
  return checkShapes(exportedShapes(drawing), drawing);
}
