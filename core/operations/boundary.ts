import RBush from "rbush";
import { type Box, boxAround, distanceToBox } from "../geometry/box.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import type { Point } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { rayBox, rayCrossing, type Stretch, stretchesOf, toBBox } from "./stretch.ts";

/** Contours, indexed to say quickly on which side of them a point lies, and how near. */
export class Boundary {
  readonly #tree = new RBush<Stretch>();

  constructor(contours: readonly Contour[]) {
    this.#tree.load(contours.flatMap(stretchesOf));
  }

  /** How often the contours, which must be closed, run counter-clockwise round the point. */
  windingAt(point: Point): number {
    return this.#tree.search(rayBox(point, 0)).reduce((sum, stretch) => sum + rayCrossing(stretch, point, 0), 0);
  }

  /** All pieces that enter the box, and perhaps some that pass near it. */
  piecesNear(box: Box): Piece[] {
    return [...new Set(this.#tree.search(toBBox(box)).map(({ piece }) => piece))];
  }

  /** True if some part lies nearer to the point than `reach`. */
  isWithin(point: Point, reach: number): boolean {
    const near = this.#tree
      .search(toBBox(boxAround(point, reach)))
      .map(({ piece, minX, minY, maxX, maxY }) => ({ piece, least: distanceToBox([minX, minY, maxX, maxY], point) }))
      .filter(({ least }) => least < reach)
      .sort((a, b) => a.least - b.least);
    return [...new Set(near.map(({ piece }) => piece))].some((piece) => nearestOnPiece(piece, point).distance < reach);
  }
}
