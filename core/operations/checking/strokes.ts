import RBush, { type BBox } from "rbush";
import { within } from "../../errors.ts";
import { boundsOf, roughBounds } from "../../geometry/bounds.ts";
import { growBox } from "../../geometry/box.ts";
import { pieceLength } from "../../geometry/length.ts";
import { pointAt } from "../../geometry/piece.ts";
import { distance } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { geometryOf, type Scope } from "../../shapes/geometry.ts";
import { describeShape, type Shape } from "../../shapes/shape.ts";
import { MEETING_DISTANCE } from "../chain.ts";

/** A long contour is indexed in runs of this many pieces, so that it is not near everything that it surrounds. */
const PIECES_IN_BOX = 12;

/** One pass of the cutter. */
export interface Stroke {
  readonly shape: Shape;
  readonly contour: Contour;
}

export function strokesOf(shapes: readonly Shape[], scope: Scope): Stroke[] {
  return shapes.flatMap((shape) =>
    within(describeShape(shape), () => geometryOf(shape, scope)).map((contour) => ({ shape, contour })),
  );
}

/** Never above the true length, and much quicker to find. */
export function roughLength({ pieces }: Contour): number {
  let sum = 0;
  for (const piece of pieces) {
    if (piece.type === "line" || piece.type === "arc") sum += pieceLength(piece);
    else for (const t of [0, 1 / 3, 2 / 3]) sum += distance(pointAt(piece, t), pointAt(piece, Math.min(1, t + 1 / 3)));
  }
  return sum;
}

/** Finds which strokes may touch one. */
export class StrokeIndex {
  readonly #tree = new RBush<BBox & { stroke: number }>();
  readonly #boxes: BBox[][];

  constructor(strokes: readonly Stroke[]) {
    const items = strokes.map(({ contour: { pieces } }, stroke) =>
      Array.from({ length: Math.ceil(pieces.length / PIECES_IN_BOX) }, (_, i) => {
        const part = { pieces: pieces.slice(i * PIECES_IN_BOX, (i + 1) * PIECES_IN_BOX), closed: false };
        const [minX, minY, maxX, maxY] = growBox(boundsOf([part], roughBounds), MEETING_DISTANCE);
        return { minX, minY, maxX, maxY, stroke };
      }),
    );
    this.#boxes = items;
    this.#tree.load(items.flat());
  }

  /** Those after `stroke` in the list, each once. */
  laterNeighbours(stroke: number): Set<number> {
    const found = new Set<number>();
    for (const box of this.#boxes[stroke]) {
      for (const item of this.#tree.search(box)) if (item.stroke > stroke) found.add(item.stroke);
    }
    return found;
  }
}
