import { InputError } from "../errors.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { boxesOverlap, growBox } from "../geometry/box.ts";
import { pointOnContour, tangentOnContour } from "../geometry/contour.ts";
import { intersectContours } from "../geometry/intersections.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "../geometry/length.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { linePiece } from "../geometry/piece.ts";
import {
  addScaled,
  angleOf,
  coincide,
  cross,
  distance,
  norm,
  perpendicular,
  type Point,
  subtract,
  wrapAngle,
} from "../geometry/point.ts";
import type { ArcPiece, Contour, Piece } from "../geometry/types.ts";
import { offsetRuns } from "./offset-piece.ts";

/** What takes a corner's place. A chamfer's distances are measured along each curve. Size 0 makes a sharp corner. */
export type Bevel =
  | { readonly type: "fillet"; readonly radius: number }
  | { readonly type: "chamfer"; readonly first: number; readonly second: number };

/** Where a bevel leaves the first curve and joins the second, and what runs between. */
export interface BevelFit {
  readonly t: number;
  readonly u: number;
  readonly bridge: readonly Piece[];
}

/** A circle that touches two curves, at `t` and `u`. */
export interface Ball {
  readonly center: Point;
  readonly t: number;
  readonly u: number;
}

/** Only the first guess is this rough; Newton's method then works on the true curves. */
const GUESS_TOLERANCE = 1e-4;

export function checkBevel(bevel: Bevel): void {
  const sizes = bevel.type === "fillet" ? [bevel.radius] : [bevel.first, bevel.second];
  if (!sizes.every((size) => size >= 0)) throw new InputError(`the size of a ${bevel.type} cannot be negative`);
}

/** A line, a conic or a run of Béziers, on which a ball's foot is not in doubt. */
interface Section {
  readonly contour: Contour;
  readonly first: number;
  /** The ball's distance to the left. */
  readonly lift: number;
  readonly tracks: readonly Contour[];
}

function sectionsOf({ pieces }: Contour, lift: number): Section[] {
  const starts = [...pieces.keys()].filter((i) => pieces[i].type !== "bezier" || pieces[i - 1]?.type !== "bezier");
  return starts.map((first, i) => {
    const own = pieces.slice(first, starts[i + 1]);
    const tracks = own.flatMap((piece) => offsetRuns(piece, -lift, GUESS_TOLERANCE)).filter((run) => !run.folded);
    return {
      contour: { pieces: own, closed: false },
      first,
      lift,
      tracks: tracks.map(({ pieces }) => ({ pieces, closed: false })),
    };
  });
}

/** Moves the centre to where the two tangents at its feet are both the right distance away, until it stays. */
function polish(a: Section, b: Section, guess: Point): Ball | undefined {
  let center = guess;
  for (let step = 0; step < 20; step++) {
    const [[t, along, wanted], [u, otherAlong, otherWanted]] = [a, b].map(({ contour, lift }) => {
      const foot = nearestOnContour(contour, center);
      const tangent = tangentOnContour(contour, foot.t);
      return [foot.t, tangent, addScaled(foot.point, perpendicular(tangent), lift)] as const;
    });
    const miss = distance(wanted, otherWanted);
    const settled = 1e-9 + 1e-14 * norm(center);
    if (miss <= (step < 3 ? 1e-4 : 1) * settled) return { center: wanted, t: a.first + t, u: b.first + u };
    const slide = cross(subtract(otherWanted, wanted), otherAlong) / cross(along, otherAlong);
    if (Number.isFinite(slide)) center = addScaled(wanted, along, slide);
  }
  return undefined;
}

/** The circles that touch both curves, with their centres `liftA` to the left of one and `liftB` of the other. */
export function ballsBetween(first: Contour, second: Contour, liftA: number, liftB: number): Ball[] {
  const others = sectionsOf(second, liftB).flatMap((section) =>
    section.tracks.map((track) => ({ section, track, box: growBox(boundsOf([track], roughBounds), GUESS_TOLERANCE) })),
  );
  return sectionsOf(first, liftA).flatMap((section) =>
    section.tracks.flatMap((track) => {
      const box = boundsOf([track], roughBounds);
      return others
        .filter((other) => boxesOverlap(box, other.box))
        .flatMap((other) =>
          intersectContours(track, other.track).points.flatMap(
            ({ point }) => polish(section, other.section, point) ?? [],
          ),
        );
    }),
  );
}

/** The arc of the ball from the first curve to the second, counter-clockwise if `sense` is +1. */
export function arcOfBall(
  first: Contour,
  second: Contour,
  { center, t, u }: Ball,
  radius: number,
  sense: number,
): ArcPiece {
  const start = angleOf(subtract(pointOnContour(first, t), center));
  const end = angleOf(subtract(pointOnContour(second, u), center));
  return { type: "arc", center, radius, start, sweep: sense * wrapAngle(sense * (end - start)) };
}

/** The parameter `by` mm along the curve from `t`; undefined if that is past an end. */
export function stepAlong(contour: Contour, t: number, by: number): number | undefined {
  const along = lengthAtParameter(contour, t) + by;
  if (along < -1e-9 || along > contourLength(contour) + 1e-9) return undefined;
  return by === 0 ? t : parameterAtLength(contour, along);
}

export function chamferFit(first: Contour, second: Contour, t?: number, u?: number): BevelFit | undefined {
  if (t === undefined || u === undefined) return undefined;
  const [from, to] = [pointOnContour(first, t), pointOnContour(second, u)];
  return { t, u, bridge: coincide(from, to) ? [] : [linePiece(from, to)] };
}

/** The bevel nearest the corner at which `before` ends and `after` starts; undefined if it does not fit on them. */
export function fitCorner(before: Contour, after: Contour, bevel: Bevel): BevelFit | undefined {
  const end = before.pieces.length;
  if (bevel.type === "chamfer") {
    return chamferFit(before, after, stepAlong(before, end, -bevel.first), stepAlong(after, 0, bevel.second));
  }
  const turn = cross(tangentOnContour(before, end), tangentOnContour(after, 0));
  // At a cusp only the ball itself can tell on which side there is room.
  const senses = Math.abs(turn) < 1e-6 ? [1, -1] : [Math.sign(turn)];
  const fits = senses.flatMap((sense) =>
    ballsBetween(before, after, sense * bevel.radius, sense * bevel.radius).map((ball) => ({
      ...ball,
      bridge: [arcOfBall(before, after, ball, bevel.radius, sense)],
    })),
  );
  const taken = ({ t, u }: BevelFit): number => lengthAtParameter(after, u) - lengthAtParameter(before, t);
  return fits.sort((a, b) => taken(a) - taken(b))[0];
}

export function tooLarge({ type }: Bevel): InputError {
  return new InputError(`the ${type} is too large for these curves`);
}
