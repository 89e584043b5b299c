import { pointOnContour, tangentOnContour } from "../../geometry/contour.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "../../geometry/length.ts";
import { angleOf, cross, type Point, subtract, wrapAngle, FULL_TURN, distance } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { MEETING_DISTANCE } from "../chain.ts";
import type { Contacts, Touch } from "./contacts.ts";
import type { Ends } from "./ends.ts";

/** How far from a touch the curves are looked at, in mm, until they have parted. */
const REACHES = [0.01, 0.04, 0.16, 0.64, 2.5];

/** The point at a length along a contour. Past an end it goes on along the contour that joins there, if one does. */
function pointAlong(mates: Ends["mates"], start: Contour, length: number): Point | undefined {
  let [contour, along] = [start, length];
  for (let hop = 0; hop < 1000; hop++) {
    const total = contourLength(contour);
    if (contour.closed) along -= Math.floor(along / total) * total;
    if (along >= 0 && along <= total) return pointOnContour(contour, parameterAtLength(contour, along));
    const next = mates.get(contour)?.[along < 0 ? "start" : "end"];
    if (!next) break;
    const rest = along < 0 ? -along : along - total;
    [contour, along] = [next.contour, next.side === "start" ? rest : contourLength(next.contour) - rest];
  }
  return undefined;
}

/** True if one curve passes from one side of the other to its other side, not if it ends there or turns back. */
function passesThrough({ strokes }: Contacts, { mates }: Ends, touch: Touch): boolean {
  const contours = touch.strokes.map((stroke) => strokes[stroke].contour);
  const { parameters, point } = touch;
  if (parameters.every((t, i) => !contours[i].closed && t % contours[i].pieces.length === 0)) return false;
  const [first, second] = contours.map((contour, i) => tangentOnContour(contour, parameters[i]));
  const amid = (t: number): boolean => Math.abs(t - Math.round(t)) > 1e-9;
  if (parameters.every(amid) && Math.abs(cross(first, second)) > 0.1) return true;
  const lengths = contours.map((contour, i) => lengthAtParameter(contour, parameters[i]));
  for (const reach of REACHES) {
    const arms = contours.flatMap((contour, i) =>
      [-reach, reach].map((way) => pointAlong(mates, contour, lengths[i] + way)),
    );
    if (!arms.every((arm) => arm !== undefined)) return false;
    const angles = arms.map((arm) => angleOf(subtract(arm, point)));
    const parted = (a: number, b: number): boolean => {
      const turn = wrapAngle(angles[a] - angles[b]);
      return Math.min(turn, FULL_TURN - turn) * distance(arms[a], point) > 3 * MEETING_DISTANCE;
    };
    if (!(parted(0, 2) && parted(0, 3) && parted(1, 2) && parted(1, 3))) continue;
    const onLeft = (arm: number): boolean => wrapAngle(angles[arm] - angles[1]) < wrapAngle(angles[0] - angles[1]);
    return onLeft(2) !== onLeft(3);
  }
  return false;
}

/** The touches at which curves truly cross, also at a joint of either. Copies that would be removed do not count. */
export function findCrossings(contacts: Contacts, ends: Ends): Touch[] {
  const stays = (stroke: number): boolean => contacts.remains.get(stroke)?.length !== 0;
  return contacts.touches.filter((touch) => touch.strokes.every(stays) && passesThrough(contacts, ends, touch));
}
