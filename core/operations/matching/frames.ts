import { locate } from "../../geometry/contour.ts";
import { curvatureAt, pointAt, tangentAt } from "../../geometry/piece.ts";
import { type Point, scale } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";

export type EndName = "start" | "end";

/** G0 shares a point, G1 also its direction, G2 also its curvature. */
export type Continuity = 0 | 1 | 2;

/** A place on a curve, a unit direction of travel, and the signed curvature when travelling that way. */
export interface Frame {
  readonly point: Point;
  readonly tangent: Point;
  readonly curvature: number;
}

/** What an end must meet. The frame's direction leads into the curve whose end it is. */
export interface EndGoal {
  readonly frame: Frame;
  readonly continuity: Continuity;
}

export type EndGoals = Readonly<Partial<Record<EndName, EndGoal>>>;

export function otherEnd(end: EndName): EndName {
  return end === "start" ? "end" : "start";
}

export function frameOnPiece(piece: Piece, t: number): Frame {
  return { point: pointAt(piece, t), tangent: tangentAt(piece, t), curvature: curvatureAt(piece, t) };
}

export function frameOnContour(contour: Contour, parameter: number): Frame {
  const { piece, t } = locate(contour, parameter);
  return frameOnPiece(piece, t);
}

export function reverseFrame({ point, tangent, curvature }: Frame): Frame {
  return { point, tangent: scale(tangent, -1), curvature: 0 - curvature };
}

/** Looking out of the curve: the goal for another curve that is to carry on from this end. */
export function outwardFrame(contour: Contour, end: EndName): Frame {
  return end === "start" ? reverseFrame(frameOnContour(contour, 0)) : frameOnContour(contour, contour.pieces.length);
}

export function inwardFrame(contour: Contour, end: EndName): Frame {
  return reverseFrame(outwardFrame(contour, end));
}
