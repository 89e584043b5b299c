import { type Mesh, meshOfGrid } from "./mesh.ts";
import type { Direction, Surface } from "./schema.ts";
import { type Grid, subdividedGrid } from "./subdivide.ts";
import { cross3, type Point3, subtract3, vertexAt } from "./vector.ts";

/** Doubles each grid line at which degree 1 folds, so that the two sides get normals of their own. */
function withSplitFolds(grid: Grid, { degree, levels }: Surface): Grid {
  const lines = (count: number, direction: Direction): number[] =>
    [...new Array(count).keys()].flatMap((i) => (degree[direction] === 1 && i % 2 ** levels === 0 ? [i, i] : [i]));
  const [rows, columns] = [lines(grid.rows, 0), lines(grid.columns, 1)];
  const coords = new Float64Array(3 * rows.length * columns.length);
  for (const [i, row] of rows.entries()) {
    for (const [j, column] of columns.entries()) {
      coords.set(vertexAt(grid.coords, row * grid.columns + column), 3 * (i * columns.length + j));
    }
  }
  return { ...grid, rows: rows.length, columns: columns.length, coords };
}

export interface ShadedMesh extends Mesh {
  /** For each vertex the sum of its quads' area vectors. Caps are flat, and add nothing. */
  readonly normals: Float32Array;
}

/** The surface's mesh for display. Creases stay crisp, since the quads between their repeated lines have no area. */
export function shadedMesh(surface: Surface): ShadedMesh {
  const grid = subdividedGrid(surface);
  const mesh = meshOfGrid(surface.degree.includes(1) ? withSplitFolds(grid, surface) : grid, surface.caps);
  const { coords, quads } = mesh;
  const normals = new Float32Array(coords.length);
  const diagonal = (from: number): Point3 =>
    subtract3(vertexAt(coords, quads[from + 2]), vertexAt(coords, quads[from]));
  for (let i = 0; i < quads.length; i += 4) {
    const area = cross3(diagonal(i), diagonal(i + 1));
    for (let corner = i; corner < i + 4; corner++) {
      for (let axis = 0; axis < 3; axis++) normals[3 * quads[corner] + axis] += area[axis];
    }
  }
  return { ...mesh, normals };
}
