import RBush, { type BBox } from "rbush";
import { bracketedRoot } from "../geometry/bernstein.ts";
import { extremaOf } from "../geometry/bounds.ts";
import { type Box, boxAround, boxOfPoints, distanceToBox } from "../geometry/box.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import { pointAt } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";

/** A stretch of a piece along which neither x nor y turns back. */
interface Stretch extends BBox {
  readonly piece: Piece;
  readonly from: number;
  readonly to: number;
  readonly rises: boolean;
}

export function toBBox([minX, minY, maxX, maxY]: Box): BBox {
  return { minX, minY, maxX, maxY };
}

function stretchesOf({ pieces, closed }: Contour): Stretch[] {
  return pieces.flatMap((piece, index) => {
    const breaks = [0, ...extremaOf(piece), 1];
    const points = breaks.map((t) => pointAt(piece, t));
    // Neighbours share their joint to the last bit, so that no ray slips between them.
    if (closed || index < pieces.length - 1)
      points[breaks.length - 1] = pointAt(pieces[(index + 1) % pieces.length], 0);
    return breaks.slice(1).map((to, i): Stretch => {
      const [minX, minY, maxX, maxY] = boxOfPoints([points[i], points[i + 1]]);
      return { minX, minY, maxX, maxY, piece, from: breaks[i], to, rises: points[i + 1][1] > points[i][1] };
    });
  });
}

function passesRightOf({ piece, from, to, minX, rises }: Stretch, [x, y]: Point): boolean {
  if (minX > x) return true;
  const height = (t: number): number => (pointAt(piece, t)[1] - y) * (rises ? 1 : -1);
  const t = height(from) >= 0 ? from : height(to) <= 0 ? to : bracketedRoot(height, from, to);
  return pointAt(piece, t)[0] > x;
}

/** Contours, indexed to say quickly on which side of them a point lies, and how near. */
export class Boundary {
  readonly #tree = new RBush<Stretch>();

  constructor(contours: readonly Contour[]) {
    this.#tree.load(contours.flatMap(stretchesOf));
  }

  /** How often the contours, which must be closed, run counter-clockwise round the point. */
  windingAt(point: Point): number {
    let winding = 0;
    for (const stretch of this.#tree.search({ minX: point[0], minY: point[1], maxX: Infinity, maxY: point[1] })) {
      if (point[1] < stretch.maxY && passesRightOf(stretch, point)) winding += stretch.rises ? 1 : -1;
    }
    return winding;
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
