import { boundsOf } from "../geometry/bounds.ts";
import { startOf, transformContour } from "../geometry/contour.ts";
import { contourLength } from "../geometry/length.ts";
import { compose, rotation, translation } from "../geometry/matrix.ts";
import { add, addScaled, type Point, scale, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { describePlace } from "../wording.ts";
import { chainContours } from "./chain.ts";
import { momentsAbout } from "./moments.ts";
import { regionOf } from "./region.ts";

/** Second moments are about the centroid: ixx = ∫y² dA, iyy = ∫x² dA, ixy = ∫xy dA. */
export interface RegionProperties {
  readonly area: number;
  readonly centroid: Point;
  readonly ixx: number;
  readonly iyy: number;
  readonly ixy: number;
}

/** Bending about one axis through the centroid. */
export interface Bending {
  /** The axis's direction, in radians. */
  readonly angle: number;
  readonly moment: number;
  readonly gyrationRadius: number;
  /** The moment over the distance to the farthest fibre, on the axis's left and on its right. */
  readonly moduli: readonly [left: number, right: number];
}

export interface Section extends RegionProperties {
  /** Holes included. */
  readonly perimeter: number;
  readonly polarMoment: number;
  readonly aboutX: Bending;
  readonly aboutY: Bending;
  /** The principal axes, of the greatest and the least moment. */
  readonly major: Bending;
  readonly minor: Bending;
  /** With the material on their left. */
  readonly loops: readonly Contour[];
}

type Warn = (message: string) => void;

function materialLoops(contours: readonly Contour[], warn: Warn | undefined): Contour[] {
  let tangle: Point | undefined;
  const { loops, mergedAt } = regionOf(loopsAmong(contours), (at) => (tangle ??= at));
  if (mergedAt) warn?.(`loops that overlap or cross, as at ${describePlace(mergedAt)}, are measured as their union`);
  if (tangle) {
    warn?.(
      `the loops at ${describePlace(tangle)} are too tangled to unite, so where they overlap the area counts twice`,
    );
  }
  return loops.map(({ contour }) => contour);
}

function ownProperties(loop: Contour): RegionProperties {
  const { area, x, y, xx, yy, xy } = momentsAbout(loop.pieces, startOf(loop));
  const centroid = addScaled(startOf(loop), [x, y], 1 / area);
  return { area, centroid, ixx: yy - (y * y) / area, iyy: xx - (x * x) / area, ixy: xy - (x * y) / area };
}

/** Each loop is integrated about a point of its own, then moved by the parallel-axis theorem, so no digits cancel. */
function propertiesOf(loops: readonly Contour[]): RegionProperties {
  const parts = loops.map(ownProperties);
  const total = (term: (part: RegionProperties) => number): number => parts.reduce((sum, part) => sum + term(part), 0);
  const area = total((part) => part.area);
  const origin = parts[0].centroid;
  const shift: Point = [
    total((part) => part.area * (part.centroid[0] - origin[0])) / area,
    total((part) => part.area * (part.centroid[1] - origin[1])) / area,
  ];
  const arm = (part: RegionProperties): Point => subtract(subtract(part.centroid, origin), shift);
  return {
    area,
    centroid: add(origin, shift),
    ixx: total((part) => part.ixx + part.area * arm(part)[1] ** 2),
    iyy: total((part) => part.iyy + part.area * arm(part)[0] ** 2),
    ixy: total((part) => part.ixy + part.area * arm(part)[0] * arm(part)[1]),
  };
}

/** The closed contours, and the loops that the open ones chain into. */
function loopsAmong(contours: readonly Contour[]): Contour[] {
  return chainContours(contours).flatMap(({ contour }) => (contour.closed ? contour : []));
}

/**
 * The properties of all loops together, also of those chained from several contours; null if there is none.
 * A loop inside another is a hole, and one drawn twice counts once. Exact, by Green's theorem.
 */
export function regionProperties(contours: readonly Contour[], warn?: Warn): RegionProperties | null {
  const loops = materialLoops(contours, warn);
  return loops.length > 0 ? propertiesOf(loops) : null;
}

function bendingAbout(
  angle: number,
  loops: readonly Contour[],
  { area, centroid, ixx, iyy, ixy }: RegionProperties,
): Bending {
  const moment = (ixx + iyy) / 2 + ((ixx - iyy) / 2) * Math.cos(2 * angle) - ixy * Math.sin(2 * angle);
  const level = compose(rotation(-angle), translation(scale(centroid, -1)));
  const [, below, , above] = boundsOf(loops.map((loop) => transformContour(loop, level)));
  return { angle, moment, gyrationRadius: Math.sqrt(moment / area), moduli: [moment / above, moment / -below] };
}

/** As `regionProperties`, with what a beam's designer wants besides. */
export function sectionOf(contours: readonly Contour[], warn?: Warn): Section | null {
  const loops = materialLoops(contours, warn);
  if (loops.length === 0) return null;
  const region = propertiesOf(loops);
  const { ixx, iyy, ixy } = region;
  // Where every axis is principal, as in a circle or a square, rounding must not pick a slanted one.
  const significant = (value: number): number => (Math.abs(value) > 1e-10 * (ixx + iyy) ? value : 0);
  const angle = Math.atan2(significant(-2 * ixy), significant(ixx - iyy)) / 2;
  const [aboutX, aboutY, major, minor] = [0, Math.PI / 2, angle, angle + Math.PI / 2].map((each) =>
    bendingAbout(each, loops, region),
  );
  const perimeter = loops.reduce((sum, loop) => sum + contourLength(loop), 0);
  return { ...region, perimeter, polarMoment: ixx + iyy, aboutX, aboutY, major, minor, loops };
}
