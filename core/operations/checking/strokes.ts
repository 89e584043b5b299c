import { within } from "../../errors.ts";
import { pieceLength } from "../../geometry/length.ts";
import { pointAt } from "../../geometry/piece.ts";
import { distance } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { geometryOf, type Scope } from "../../shapes/geometry.ts";
import { describeShape, type Shape } from "../../shapes/shape.ts";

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
