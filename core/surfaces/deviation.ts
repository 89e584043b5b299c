import { separation } from "../geometry/vector.ts";
import { type LimitSurface, limitSurface, sampleSurface } from "./limit.ts";
import { meshDistance } from "./mesh-distance.ts";
import type { Surface } from "./schema.ts";
import { subdividedGrid } from "./subdivide.ts";
import { dot3, type Point3, scale3, subtract3 } from "./vector.ts";
import { clamp } from "../geometry/point.ts";

const NUDGE = 1e-6;

/** Gauss–Newton from (u, v), halving any step that does not come nearer, so the answer is never too small. */
function distanceFrom({ pointAt, spans, closed }: LimitSurface, point: Point3, start: readonly number[]): number {
  const held = (place: readonly number[]): number[] => place.map((t, i) => (closed[i] ? t : clamp(t, 0, spans[i])));
  let [u, v] = start;
  let least = separation(pointAt(u, v), point);
  for (let round = 0; round < 30; round++) {
    const gap = subtract3(point, pointAt(u, v));
    const slope = (du: number, dv: number): Point3 => {
      const [[u0, v0], [u1, v1]] = [held([u - du, v - dv]), held([u + du, v + dv])];
      return scale3(subtract3(pointAt(u1, v1), pointAt(u0, v0)), 1 / (u1 - u0 + v1 - v0));
    };
    const [down, along] = [slope(NUDGE, 0), slope(0, NUDGE)];
    const [e, f, g, p, q] = [
      dot3(down, down),
      dot3(down, along),
      dot3(along, along),
      dot3(down, gap),
      dot3(along, gap),
    ];
    // Each direction alone is tried too, for an edge, a crease or a pole, where the full step fails.
    const steps = [
      [(g * p - f * q) / (e * g - f * f), (e * q - f * p) / (e * g - f * f)],
      [p / e, 0],
      [0, q / g],
    ].filter((step) => step.every(Number.isFinite));
    const [fromU, fromV, before] = [u, v, least];
    for (const [du, dv] of steps) {
      for (let share = Math.min(1, 1 / Math.hypot(du, dv)), tries = 0; tries < 6; share /= 2, tries++) {
        const [nextU, nextV] = held([fromU + share * du, fromV + share * dv]);
        const distance = separation(pointAt(nextU, nextV), point);
        if (distance >= least) continue;
        [u, v, least] = [nextU, nextV, distance];
        break;
      }
    }
    if (before - least <= 1e-4 * least + 1e-9) break;
  }
  return least;
}

/** The greatest distance from a profile's points, in mm. */
export interface Deviation {
  /** To the smooth surface, which slices follow. */
  readonly limit: number;
  /** To the mesh at the surface's level, which OBJ and STL hold. */
  readonly mesh: number;
}

export function deviationsFrom(surface: Surface, profiles: readonly (readonly Point3[])[]): Deviation[] {
  const limit = limitSurface(surface);
  const samples = sampleSurface(limit, 20_000);
  const cellsInRow = limit.spans[1] * samples.steps;
  const [toSamples, toMesh] = [meshDistance(samples), meshDistance(subdividedGrid(surface))];
  const toLimit = (point: Point3): number => {
    const { quad } = toSamples(point);
    const middle = [Math.floor(quad / cellsInRow), quad % cellsInRow].map((index) => (index + 0.5) / samples.steps);
    return distanceFrom(limit, point, middle);
  };
  return profiles.map((points) => ({
    limit: Math.max(...points.map(toLimit)),
    mesh: Math.max(...points.map((point) => toMesh(point).distance)),
  }));
}
