import { fillRing } from "./caps.ts";
import type { Surface } from "./schema.ts";
import { type Grid, subdividedGrid } from "./subdivide.ts";
import { addScaled3, cross3, dot3, ORIGIN3, type Point3, subtract3, vertexAt } from "./vector.ts";

/** Faces run counter-clockwise seen from outside. A closed direction shares the vertices of its seam. */
export interface Mesh {
  /** x0, y0, z0, x1, … */
  readonly coords: Float64Array;
  /** Four vertex indices each. */
  readonly quads: Uint32Array;
  /** Three vertex indices each: the end caps. */
  readonly triangles: Uint32Array;
}

export function isTube({ closed }: Pick<Surface, "closed">): boolean {
  return closed[0] !== closed[1];
}

/** Each quad goes down a row first, then along a column. */
export function gridQuads({ rows, columns, closed }: Omit<Grid, "coords">): Uint32Array {
  const [down, along] = [rows - (closed[0] ? 0 : 1), columns - (closed[1] ? 0 : 1)];
  const quads = new Uint32Array(4 * down * along);
  for (let row = 0, at = 0; row < down; row++) {
    const [here, below] = [row * columns, ((row + 1) % rows) * columns];
    for (let column = 0; column < along; column++) {
      const next = (column + 1) % columns;
      quads[at++] = here + column;
      quads[at++] = below + column;
      quads[at++] = below + next;
      quads[at++] = here + next;
    }
  }
  return quads;
}

/** The open edges as rings of vertices, each wound as a face that closed it would be: two for a tube, one for a patch. */
function rims({ rows, columns, closed }: Grid): number[][] {
  const row = (index: number): number[] => Array.from({ length: columns }, (_, i) => index * columns + i);
  const column = (index: number): number[] => Array.from({ length: rows }, (_, i) => i * columns + index);
  const acrossRows = closed[0] ? [] : [row(0), row(rows - 1).reverse()];
  const acrossColumns = closed[1] ? [] : [column(columns - 1), column(0).reverse()];
  if (closed[0] || closed[1]) return [...acrossRows, ...acrossColumns];
  return [[acrossRows[0], acrossColumns[0], acrossRows[1], acrossColumns[1]].flat()];
}

/** Six times the signed volume, with each rim closed by a fan from its middle. */
function enclosedVolume(grid: Grid, quads: Uint32Array): number {
  const origin = vertexAt(grid.coords, 0);
  const at = (index: number): Point3 => subtract3(vertexAt(grid.coords, index), origin);
  let volume = 0;
  for (let i = 0; i < quads.length; i += 4) {
    volume += dot3(at(quads[i]), cross3(subtract3(at(quads[i + 1]), at(quads[i + 3])), at(quads[i + 2])));
  }
  for (const rim of rims(grid)) {
    const middle = rim.reduce((sum, index) => addScaled3(sum, at(index), 1 / rim.length), ORIGIN3);
    for (const [i, index] of rim.entries()) volume += dot3(middle, cross3(at(rim.at(i - 1)!), at(index)));
  }
  return volume;
}

/** The outside of a patch is the side toward which it bulges. */
export function meshOfGrid(grid: Grid, caps = false): Mesh {
  const quads = gridQuads(grid);
  const rings = caps && isTube(grid) ? rims(grid) : [];
  const triangles = Uint32Array.from(
    rings.flatMap((ring) => fillRing(ring.map((index) => vertexAt(grid.coords, index))).map((i) => ring[i])),
  );
  if (enclosedVolume(grid, quads) < 0) {
    for (let i = 0; i < quads.length; i += 4) [quads[i + 1], quads[i + 3]] = [quads[i + 3], quads[i + 1]];
    triangles.reverse();
  }
  return { coords: grid.coords, quads, triangles };
}

export function meshOf(surface: Surface): Mesh {
  return meshOfGrid(subdividedGrid(surface), surface.caps);
}

/** The faces with each quad cut in two. */
export function forEachTriangle(mesh: Mesh, visit: (a: number, b: number, c: number) => void): void {
  const { quads, triangles } = mesh;
  for (let i = 0; i < quads.length; i += 4) {
    visit(quads[i], quads[i + 1], quads[i + 2]);
    visit(quads[i], quads[i + 2], quads[i + 3]);
  }
  for (let i = 0; i < triangles.length; i += 3) visit(triangles[i], triangles[i + 1], triangles[i + 2]);
}
