import { basisAt, type Closure, domainOf, uniformBSpline } from "../geometry/bspline.ts";
import { clamp } from "../geometry/point.ts";
import { closureOf, type Surface } from "./schema.ts";
import type { Grid } from "./subdivide.ts";
import type { Point3 } from "./vector.ts";

/** The basis functions of a uniform B-spline, whose parameter runs from 0 to `spans`. */
export interface UniformBasis {
  readonly spans: number;
  /** Those that are not zero at `t`. When closed, `t` wraps, and the index `first + k` is to be wrapped too. */
  at(t: number): { first: number; values: number[] };
  /** The parameter at which a control point has most say. */
  greville(index: number): number;
}

export function uniformBasis(count: number, degree: number, closure: Closure): UniformBasis {
  const form = uniformBSpline(new Array<number[]>(count).fill([]), degree, closure);
  const [, spans] = domainOf(form);
  return {
    spans,
    at: (t) => basisAt(form, closure === "closed" ? t - spans * Math.floor(t / spans) : clamp(t, 0, spans)),
    greville: (index) => form.knots.slice(index + 1, index + 1 + degree).reduce((sum, knot) => sum + knot) / degree,
  };
}

/** The smooth surface that subdivision tends to: the tensor-product B-spline on the net. */
export interface LimitSurface {
  /** The ranges of u and v. Beyond them a closed direction wraps and an open one stops. */
  readonly spans: readonly [u: number, v: number];
  readonly closed: Surface["closed"];
  pointAt(u: number, v: number): Point3;
}

export function limitSurface(surface: Surface): LimitSurface {
  const { net, degree, closed } = surface;
  const down = uniformBasis(net.length, degree[0], closureOf(surface, 0));
  const along = uniformBasis(net[0].length, degree[1], closureOf(surface, 1));
  return {
    spans: [down.spans, along.spans],
    closed,
    pointAt(u, v) {
      const [rows, columns] = [down.at(u), along.at(v)];
      let [x, y, z] = [0, 0, 0];
      for (let i = 0; i <= degree[0]; i++) {
        const row = net[(rows.first + i) % net.length];
        for (let j = 0; j <= degree[1]; j++) {
          const point = row[(columns.first + j) % row.length];
          const weight = rows.values[i] * columns.values[j];
          x += weight * point[0];
          y += weight * point[1];
          z += weight * point[2];
        }
      }
      return [x, y, z];
    },
  };
}

/** Points of the limit surface: the one in row i and column j is at (i, j) / `steps`. */
export interface SampledGrid extends Grid {
  readonly steps: number;
}

/** About `wanted` points. Every knot line is a grid line, so the surface is smooth within each cell. */
export function sampleSurface({ spans, closed, pointAt }: LimitSurface, wanted: number): SampledGrid {
  const steps = clamp(Math.floor(Math.sqrt(wanted / (spans[0] * spans[1]))), 2, 64);
  const [rows, columns] = spans.map((count, direction) => count * steps + (closed[direction] ? 0 : 1));
  const coords = new Float64Array(3 * rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) coords.set(pointAt(i / steps, j / steps), 3 * (i * columns + j));
  }
  return { rows, columns, coords, closed, steps };
}
