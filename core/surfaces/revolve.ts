import { InputError } from "../errors.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { contourOf, transformContour } from "../geometry/contour.ts";
import { ORIGIN, type Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { MEETING_DISTANCE } from "../operations/chain.ts";
import { toRadians } from "../units.ts";
import type { Net } from "./loft.ts";
import { fitRow, measureProfile, PROFILE_DEGREE, shareOut, stopsOf } from "./profile.ts";
import type { Revolution } from "./schema.ts";
import type { Point3 } from "./vector.ts";

/** With this many a full turn strays from a circle by less than 2e-5 of its radius. */
const POINTS_IN_TURN = 24;

/** The profile with x as the distance from the axis and y as the distance along it. */
export function meridianOf(contour: Contour, { axis, offset }: Pick<Revolution, "axis" | "offset">): Contour {
  const upright = transformContour(contour, axis === "y" ? [1, 0, 0, 1, -offset, 0] : [0, 1, 1, 0, -offset, 0]);
  const [least, , greatest] = boundsOf([upright]);
  if (Math.max(-least, greatest) <= MEETING_DISTANCE) throw new InputError("the profile lies on the axis");
  if (Math.min(-least, greatest) > MEETING_DISTANCE) throw new InputError("the profile crosses the axis");
  return greatest > -least ? upright : transformContour(upright, [-1, 0, 0, 1, 0, 0]);
}

function rowAlong(contour: Contour, points: number): Point[] {
  const profile = measureProfile(contour);
  const stops = stopsOf(profile, profile.corners[0] ?? 0);
  return fitRow(profile, { stops, between: shareOut(stops, points) });
}

/** A net whose surface is the profile turned about the axis, which stands upright as z. It starts in the plane y = 0. */
export function revolveNet(contour: Contour, revolution: Omit<Revolution, "type" | "shapes">): Net {
  const sweep = toRadians(revolution.sweep);
  const turn = contourOf([{ type: "arc", center: ORIGIN, radius: 1, start: 0, sweep }], revolution.sweep === 360);
  const ring = rowAlong(turn, Math.ceil((POINTS_IN_TURN * revolution.sweep) / 360) + (turn.closed ? 0 : 3));
  const net = rowAlong(meridianOf(contour, revolution), revolution.points).map(([reach, z]) => {
    // A point on the axis must be exactly on it, or the pole would have a pinhole.
    const radius = Math.abs(reach) <= MEETING_DISTANCE ? 0 : reach;
    return ring.map(([x, y]): Point3 => [radius * x + 0, radius * y + 0, z]);
  });
  return { net, degree: [PROFILE_DEGREE, PROFILE_DEGREE], closed: [contour.closed, turn.closed], ends: "pinned" };
}
