import { clamp } from "../geometry/point.ts";
import { mix, separation } from "../geometry/vector.ts";
import { gridQuads } from "./mesh.ts";
import type { Grid } from "./subdivide.ts";
import { type Box3, boxOfCoords, cross3, dot3, norm3, type Point3, subtract3, vertexAt } from "./vector.ts";

export interface MeshHit {
  readonly distance: number;
  /** The index of the nearest quad, counted along the rows. */
  readonly quad: number;
}

function distanceToSegment(point: Point3, from: Point3, to: Point3): number {
  const along = subtract3(to, from);
  return separation(point, mix(from, to, clamp(dot3(subtract3(point, from), along) / dot3(along, along) || 0, 0, 1)));
}

function distanceToTriangle(point: Point3, a: Point3, b: Point3, c: Point3): number {
  const normal = cross3(subtract3(b, a), subtract3(c, a));
  const within = (from: Point3, to: Point3): boolean =>
    dot3(normal, cross3(subtract3(to, from), subtract3(point, from))) > 0;
  if (within(a, b) && within(b, c) && within(c, a)) return Math.abs(dot3(normal, subtract3(point, a))) / norm3(normal);
  return Math.min(distanceToSegment(point, a, b), distanceToSegment(point, b, c), distanceToSegment(point, c, a));
}

function distanceToBox3({ min, max }: Box3, point: Point3): number {
  const gap = (axis: number): number => Math.max(min[axis] - point[axis], 0, point[axis] - max[axis]);
  return norm3([gap(0), gap(1), gap(2)]);
}

/** A run of quads, halved until few are left. */
interface Run extends Box3 {
  readonly from: number;
  readonly to: number;
  readonly halves?: readonly [Run, Run];
}

const QUADS_IN_LEAF = 16;

/** Finds the exact distance from a point to a grid's triangles, through a tree of boxes. */
export function meshDistance(grid: Grid): (point: Point3) => MeshHit {
  const quads = gridQuads(grid);
  const corner = (index: number): Point3 => vertexAt(grid.coords, quads[index]);
  const build = (from: number, to: number): Run => {
    if (to - from <= QUADS_IN_LEAF) {
      const coords: number[] = [];
      for (let i = 4 * from; i < 4 * to; i++) coords.push(...corner(i));
      return { from, to, ...boxOfCoords(coords) };
    }
    const halves = [build(from, (from + to) >> 1), build((from + to) >> 1, to)] as const;
    return { from, to, halves, ...boxOfCoords(halves.flatMap(({ min, max }) => [...min, ...max])) };
  };
  const root = build(0, quads.length / 4);

  return (point) => {
    let best: MeshHit = { distance: Infinity, quad: 0 };
    const search = ({ from, to, halves }: Run): void => {
      if (halves) {
        const gaps = halves.map((half) => distanceToBox3(half, point));
        for (const i of gaps[0] <= gaps[1] ? [0, 1] : [1, 0]) if (gaps[i] < best.distance) search(halves[i]);
        return;
      }
      for (let quad = from; quad < to; quad++) {
        const [a, b, c, d] = [corner(4 * quad), corner(4 * quad + 1), corner(4 * quad + 2), corner(4 * quad + 3)];
        const distance = Math.min(distanceToTriangle(point, a, b, c), distanceToTriangle(point, a, c, d));
        if (distance < best.distance) best = { distance, quad };
      }
    };
    search(root);
    return best;
  };
}
