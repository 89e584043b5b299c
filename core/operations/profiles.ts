import { FORMULA_TOLERANCE, geometryOf, type Scope } from "../shapes/geometry.ts";
import type { Shape } from "../shapes/shape.ts";
import { chainContours } from "./chain.ts";
import type { Branch } from "./rework.ts";

/** A chain of shapes. It counts as its first shape's. */
export interface Profile extends Branch {
  readonly members: readonly Branch[];
}

export function profilesOf(scope: Scope, shapes: readonly Shape[], tolerance = FORMULA_TOLERANCE): Profile[] {
  const branches = shapes.flatMap((shape) =>
    geometryOf(shape, scope, tolerance).map((contour) => ({ shape, contour })),
  );
  return chainContours(branches.map(({ contour }) => contour)).map(({ contour, links }) => {
    const members = links.map(({ source }) => branches[source]);
    return { shape: members[0].shape, contour, members };
  });
}
