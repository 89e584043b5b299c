import { type Joint, jointBetween } from "../../geometry/joints.ts";
import { pointAt, reversePiece } from "../../geometry/piece.ts";
import { distance } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";

/** Ends up to this far apart, in mm, were meant to meet. */
export const WIDEST_JOINT_GAP = 0.5;

export interface ContourEnd {
  readonly contour: Contour;
  readonly atStart: boolean;
  /** The end piece, turned so that it starts at this end. */
  readonly leaving: Piece;
}

export function endsOfContour(contour: Contour): ContourEnd[] {
  if (contour.closed) return [];
  return [
    { contour, atStart: true, leaving: contour.pieces[0] },
    { contour, atStart: false, leaving: reversePiece(contour.pieces[contour.pieces.length - 1]) },
  ];
}

/**
 * The joints at the ends of `contours`, whichever way each runs. Each end is paired with the nearest of the ends that
 * `endsNear` offers, and where several meet, with the one it flows into best. A joint between two of them counts once.
 */
export function endJoints(contours: readonly Contour[], endsNear: (end: ContourEnd) => readonly ContourEnd[]): Joint[] {
  const joints: Joint[] = [];
  const paired = new Map<Contour, ContourEnd[]>();
  const same = (a: ContourEnd, b: ContourEnd): boolean => a.contour === b.contour && a.atStart === b.atStart;
  for (const end of contours.flatMap(endsOfContour)) {
    if (paired.get(end.contour)?.some((other) => same(other, end))) continue;
    const at = pointAt(end.leaving, 0);
    const [best] = endsNear(end)
      .filter((other) => !same(other, end) && distance(at, pointAt(other.leaving, 0)) <= WIDEST_JOINT_GAP)
      .filter((other) => other.contour !== end.contour || distance(at, pointAt(end.leaving, 0.5)) > WIDEST_JOINT_GAP)
      .map((other) => {
        const [before, after] = end.atStart ? [other, end] : [end, other];
        return { other, joint: jointBetween(reversePiece(before.leaving), after.leaving) };
      })
      .sort(
        ({ joint: a }, { joint: b }) =>
          b.geometric - a.geometric || (a.geometric < 0 ? a.gap - b.gap : Math.abs(a.angle) - Math.abs(b.angle)),
      );
    if (!best) continue;
    joints.push(best.joint);
    paired.set(best.other.contour, [...(paired.get(best.other.contour) ?? []), best.other]);
  }
  return joints;
}
