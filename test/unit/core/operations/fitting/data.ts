import { pointAt } from "#core/geometry/piece.ts";
import { reshape } from "#core/operations/fitting/reshape.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { parseShape } from "#core/shapes/shape.ts";

export const scope = { parameters: {} };
export const shapeOf = (recipe, id = "a") => parseShape({ id, layer: "l", ...recipe }) as any;
export const contoursOf = (recipes) => [recipes].flat().flatMap((recipe) => geometryOf(shapeOf(recipe), scope));
export const series = <T>(count: number, at: (i: number) => T) => Array.from({ length: count }, (_, i) => at(i));
export const polyline = (points, closed = false) => ({ kind: "polyline", points, closed });

const DEFAULTS = { cornerAngle: 30, toPoints: false, findArcs: true, keepKind: true, holdTangents: false };
const run =
  (method) =>
  (recipes, tolerance: number, options = {}) => {
    const shapes = [recipes].flat().map((recipe, i) => shapeOf(recipe, `s${i}`));
    return reshape(shapes, scope, { ...DEFAULTS, method, tolerance, ...options }) as any[];
  };
export const [fitAll, fairAll] = [run("fit"), run("fair")];
export const fit = (...input: Parameters<typeof fitAll>) => fitAll(...input)[0];
export const fair = (...input: Parameters<typeof fairAll>) => fairAll(...input)[0];

/** Each coordinate is off by up to `amount`. */
export function noisy(points, amount: number, seed = 1) {
  const random = () => ((seed = (seed * 16807) % 2147483647) / 2147483647) * 2 - 1;
  return points.map(([x, y]) => [x + amount * random(), y + amount * random()]);
}

/** About `count` points along the curves, at even steps of each piece's parameter. */
export function trace(recipes, count = 3000): number[][] {
  return contoursOf(recipes).flatMap(({ pieces }) => {
    const steps = Math.ceil(count / pieces.length);
    return [
      ...pieces.flatMap((piece) => series(steps, (i) => pointAt(piece, i / steps))),
      pointAt(pieces.at(-1)!, 1),
    ] as any;
  });
}

/** By brute force, from points to the polygon through others. */
export function farthest(points, polygon): number {
  let worst = 0;
  for (const [x, y] of points) {
    let least = Infinity;
    for (let i = 1; i < polygon.length; i++) {
      const [ux, uy, px, py] = [
        polygon[i][0] - polygon[i - 1][0],
        polygon[i][1] - polygon[i - 1][1],
        x - polygon[i - 1][0],
        y - polygon[i - 1][1],
      ];
      const t = Math.max(0, Math.min(1, (px * ux + py * uy) / (ux * ux + uy * uy) || 0));
      least = Math.min(least, (px - t * ux) ** 2 + (py - t * uy) ** 2);
    }
    worst = Math.max(worst, least);
  }
  return Math.sqrt(worst);
}

/** The curvature of the circle through each three neighbouring points of the trace. */
export function curvatures(recipe, count = 1500): number[] {
  return trace(recipe, count)
    .slice(1, -1)
    .flatMap((b, i, inner) => {
      const [a, c] = [inner[i - 1], inner[i + 1]];
      if (!a || !c) return [];
      const sides = [
        [a, b],
        [b, c],
        [a, c],
      ].map(([p, q]) => Math.hypot(q[0] - p[0], q[1] - p[1]));
      return (2 * ((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]))) / (sides[0] * sides[1] * sides[2]);
    });
}

export const signChanges = (values: number[]) => values.filter((value, i) => value * values[i - 1] < 0).length;
export const variation = (values: number[]) =>
  values.slice(1).reduce((sum, value, i) => sum + Math.abs(value - values[i]), 0);
