import { distance, type Point } from "../geometry/point.ts";

/** Gathers points that lie within `reach` of one another into numbered clusters, in constant time for each. */
export class PointClusters {
  /** Each cluster's first point, which stands for it. */
  readonly points: Point[] = [];
  readonly #reach: number;
  readonly #firstInCell = new Map<number, number>();
  readonly #nextInCell: number[] = [];

  constructor(reach: number) {
    this.#reach = reach;
  }

  #cell(value: number): number {
    // The odd shift keeps round coordinates off the cells' borders, where four cells have to be searched.
    return Math.floor(value / (8 * this.#reach) + 0.43);
  }

  /** The number of the nearest cluster within reach, or of a new one. */
  add(point: Point): number {
    const reach = this.#reach;
    let [found, least] = [-1, reach];
    for (let column = this.#cell(point[0] - reach); column <= this.#cell(point[0] + reach); column++) {
      for (let row = this.#cell(point[1] - reach); row <= this.#cell(point[1] + reach); row++) {
        for (let i = this.#firstInCell.get(hash(column, row)) ?? -1; i >= 0; i = this.#nextInCell[i]) {
          const apart = distance(point, this.points[i]);
          if (apart <= least) [found, least] = [i, apart];
        }
      }
    }
    if (found >= 0) return found;
    const key = hash(this.#cell(point[0]), this.#cell(point[1]));
    this.#nextInCell.push(this.#firstInCell.get(key) ?? -1);
    this.#firstInCell.set(key, this.points.length);
    return this.points.push(point) - 1;
  }
}

function hash(column: number, row: number): number {
  const mixed = Math.imul(column, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15) ^ row, 0x85ebca6b) >> 2) | 0;
}
