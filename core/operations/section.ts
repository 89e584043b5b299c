import { startOf } from "../geometry/contour.ts";
import { addScaled, type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { chainContours } from "./chain.ts";
import { materialSide, type NestedLoop, nestLoops } from "./nesting.ts";

/** Second moments are about the centroid: ixx = ∫y² dA, iyy = ∫x² dA, ixy = ∫xy dA. */
export interface RegionProperties {
  readonly area: number;
  readonly centroid: Point;
  readonly ixx: number;
  readonly iyy: number;
  readonly ixy: number;
}

function ownProperties(loop: NestedLoop): RegionProperties {
  const { area, x, y, xx, yy, xy } = loop.moments;
  const side = materialSide(loop);
  return {
    area: side * area,
    centroid: addScaled(startOf(loop.contour), [x, y], 1 / area),
    ixx: side * (yy - (y * y) / area),
    iyy: side * (xx - (x * x) / area),
    ixy: side * (xy - (x * y) / area),
  };
}

/** Each loop is integrated about a point of its own, then moved by the parallel-axis theorem, so no digits cancel. */
function combine(parts: readonly RegionProperties[]): RegionProperties {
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
    centroid: addScaled(origin, shift, 1),
    ixx: total((part) => part.ixx + part.area * arm(part)[1] ** 2),
    iyy: total((part) => part.iyy + part.area * arm(part)[0] ** 2),
    ixy: total((part) => part.ixy + part.area * arm(part)[0] * arm(part)[1]),
  };
}

/** The closed contours, and the loops that the open ones chain into. */
export function loopsAmong(contours: readonly Contour[]): Contour[] {
  return chainContours(contours).flatMap(({ contour }) => (contour.closed ? contour : []));
}

/**
 * The properties of all loops together, also of those chained from several contours; null if there is none.
 * A loop inside another is a hole, and one drawn twice counts once. Exact, by Green's theorem, where no loops cross.
 */
export function regionProperties(contours: readonly Contour[]): RegionProperties | null {
  const loops = nestLoops(loopsAmong(contours));
  return loops.length > 0 ? combine(loops.map(ownProperties)) : null;
}
