import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { distanceToBox } from "../geometry/box.ts";
import { endOf, startOf } from "../geometry/contour.ts";
import { intersectContours, type Intersections, selfIntersections } from "../geometry/intersections.ts";
import { contourLength, lengthAtParameter } from "../geometry/length.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { tangentAt } from "../geometry/piece.ts";
import { angleBetween } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { MEETING_DISTANCE } from "./chain.ts";

/** A joint that turns by less than this, in radians, is smooth as far as the eye and a cutter can tell. */
const LEAST_CORNER = Math.PI / 360;

/** How far the contour turns at the joint where piece `joint` starts; left is positive. */
export function turnAt({ pieces }: Contour, joint: number): number {
  return angleBetween(tangentAt(pieces.at(joint - 1)!, 1), tangentAt(pieces[joint], 0));
}

/** The joints at which the contour has a corner, by the index of the piece that starts there. */
export function cornersOf(contour: Contour): number[] {
  const joints = [...contour.pieces.keys()].slice(contour.closed ? 0 : 1);
  return joints.filter((joint) => Math.abs(turnAt(contour, joint)) > LEAST_CORNER);
}

/** In order, without those that fall on the one before, or on an end of an open contour. */
export function distinctCuts(contour: Contour, parameters: readonly number[]): number[] {
  const total = contourLength(contour);
  const cuts: number[] = [];
  let [previous, last] = contour.closed ? [-Infinity, Infinity] : [0, total];
  for (const t of parameters.toSorted((a, b) => a - b)) {
    const along = lengthAtParameter(contour, t);
    if (along - previous <= MEETING_DISTANCE || last - along <= MEETING_DISTANCE) continue;
    if (contour.closed && cuts.length === 0) last = total + along;
    cuts.push(t);
    previous = along;
  }
  return cuts;
}

/** A shared stretch counts by its two ends. */
export function parametersOf({ points, overlaps }: Intersections, on: "a" | "b"): number[] {
  return [...points.map((point) => point[on]), ...overlaps.flatMap((overlap) => overlap[on])];
}

/** Where another curve crosses or touches the contour, or stops within the meeting distance of it. */
export function meetingsWith(contour: Contour, others: readonly Contour[]): number[] {
  const box = boundsOf([contour], roughBounds);
  return others.flatMap((other) => {
    const hits = parametersOf(intersectContours(contour, other), "a");
    const ends = other.closed ? [] : [startOf(other), endOf(other)];
    const shortOf = ends
      .filter((end) => distanceToBox(box, end) <= MEETING_DISTANCE)
      .map((end) => nearestOnContour(contour, end))
      .filter(({ distance }) => distance <= MEETING_DISTANCE)
      .map(({ t }) => t);
    const along = (t: number): number => lengthAtParameter(contour, t);
    return [...hits, ...shortOf.filter((t) => hits.every((hit) => Math.abs(along(hit) - along(t)) > MEETING_DISTANCE))];
  });
}

/** The parameters at which the contour meets itself or one of the others, in order. */
export function cutsOf(contour: Contour, others: readonly Contour[]): number[] {
  const withItself = selfIntersections(contour);
  const own = [...parametersOf(withItself, "a"), ...parametersOf(withItself, "b")];
  return distinctCuts(contour, [
    ...own,
    ...meetingsWith(
      contour,
      others.filter((other) => other !== contour),
    ),
  ]);
}
