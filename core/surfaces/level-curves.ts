import { bracketedRoot } from "../geometry/bernstein.ts";
import { addScaled, lerp, normalize, perpendicular, type Point, subtract } from "../geometry/point.ts";
import type { Grid } from "./subdivide.ts";

/** The part of a level curve in one cell. Its ends are (row, column) places on the cell's sides. */
export interface Crossing {
  readonly from: Point;
  readonly to: Point;
}

export interface LevelCurve {
  readonly crossings: readonly Crossing[];
  readonly closed: boolean;
}

/** A function of a (row, column) place, which need not be whole numbers. */
export type Height = (place: Point) => number;

interface Link extends Crossing {
  /** The numbers of the sides by which it enters and leaves. */
  readonly enters: number;
  readonly leaves: number;
}

const CORNERS: readonly Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

function zeroBetween(height: Height, below: Point, above: Point): Point {
  if (height(above) <= 0) return above;
  if (height(below) >= 0) return below;
  return lerp(
    below,
    above,
    bracketedRoot((t) => height(lerp(below, above, t)), 0, 1),
  );
}

/**
 * The curves on which `height` is zero, by marching squares. `values` holds it at the grid's points, where zero counts
 * as above. Every curve keeps the higher ground on one side, so each side of a cell is entered once and left once.
 */
export function levelCurves({ rows, columns, closed }: Grid, values: Float64Array, height: Height): LevelCurve[] {
  const indexAt = (row: number, column: number): number => (row % rows) * columns + (column % columns);
  const links = new Map<number, Link>();
  for (let row = 0; row < rows - (closed[0] ? 0 : 1); row++) {
    for (let column = 0; column < columns - (closed[1] ? 0 : 1); column++) {
      const isAbove = (k: number): boolean => values[indexAt(row + CORNERS[k % 4][0], column + CORNERS[k % 4][1])] >= 0;
      const above = isAbove(0);
      if (above === isAbove(1) && above === isAbove(2) && above === isAbove(3)) continue;
      const corner = (k: number): Point => [row + CORNERS[k % 4][0], column + CORNERS[k % 4][1]];
      const start = indexAt(row, column);
      const sides = [2 * start, 2 * indexAt(row + 1, column) + 1, 2 * indexAt(row, column + 1), 2 * start + 1];
      const rising = [0, 1, 2, 3].filter((k) => !isAbove(k) && isAbove(k + 1));
      // At a saddle the middle decides which corners are cut off.
      const turn = rising.length === 2 && height([row + 0.5, column + 0.5]) >= 0 ? 3 : 1;
      for (const k of rising) {
        let falling = (k + turn) % 4;
        while (!isAbove(falling) || isAbove(falling + 1)) falling = (falling + turn) % 4;
        const from = zeroBetween(height, corner(k), corner(k + 1));
        const to = zeroBetween(height, corner(falling + 1), corner(falling));
        links.set(sides[k], { from, to, enters: sides[k], leaves: sides[falling] });
      }
    }
  }

  const left = new Set([...links.values()].map(({ leaves }) => leaves));
  const openFirst = [...links.keys()].sort((a, b) => Number(left.has(a)) - Number(left.has(b)));
  return openFirst.flatMap((side) => {
    const crossings: Link[] = [];
    for (let link = links.get(side); link; link = links.get(link.leaves)) {
      links.delete(link.enters);
      crossings.push(link);
    }
    return crossings.length > 0 ? [{ crossings, closed: left.has(side) }] : [];
  });
}

/** The place on the level curve that lies straight across from the share `t` of a crossing's chord. */
export function placeOnCrossing({ from, to }: Crossing, t: number, height: Height): Point {
  if (t === 0 || t === 1) return t === 0 ? from : to;
  const onChord = lerp(from, to, t);
  const value = height(onChord);
  if (value === 0) return onChord;
  const across = normalize(perpendicular(subtract(to, from)));
  for (let reach = 1 / 64; reach <= 4; reach *= 2) {
    for (const side of [reach, -reach]) {
      const other = addScaled(onChord, across, side);
      if (height(other) * value > 0) continue;
      return value < 0 ? zeroBetween(height, onChord, other) : zeroBetween(height, other, onChord);
    }
  }
  return onChord;
}
