import { subdivide } from "../geometry/subdivision.ts";
import type { Vector } from "../geometry/vector.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { closureOf, type Direction, quadCount, type Surface } from "./schema.ts";

/** Points in rows and columns. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** x, y, z of each point, row after row. */
  readonly coords: Float64Array;
  readonly closed: Surface["closed"];
}

/**
 * The net after its Lane–Riesenfeld rounds. The two directions commute, so all rounds down the rows come first, with
 * each row as one long vector, and then all rounds along them.
 */
export function subdividedGrid(surface: Surface): Grid {
  enforceLimit(quadCount(surface), LIMITS.quads, "quads in a surface");
  const rounds = (given: Vector[], direction: Direction): Vector[] => {
    let lines = given;
    for (let level = 0; level < surface.levels; level++) {
      lines = subdivide(lines, surface.degree[direction], closureOf(surface, direction));
    }
    return lines;
  };
  const rows = rounds(
    surface.net.map((row) => row.flat()),
    0,
  );
  const columns = rounds(
    surface.net[0].map((_, j) => rows.flatMap((row) => row.slice(3 * j, 3 * j + 3))),
    1,
  );
  const coords = new Float64Array(3 * rows.length * columns.length);
  for (const [j, column] of columns.entries()) {
    for (let i = 0; i < rows.length; i++) {
      for (let axis = 0; axis < 3; axis++) coords[3 * (i * columns.length + j) + axis] = column[3 * i + axis];
    }
  }
  return { rows: rows.length, columns: columns.length, coords, closed: surface.closed };
}
