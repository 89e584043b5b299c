import { boxAround } from "#core/geometry/box.ts";
import { endOf, startOf } from "#core/geometry/contour.ts";
import { distance, type Point } from "#core/geometry/point.ts";
import { MEETING_DISTANCE } from "#core/operations/chain.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { contoursOf, visibleIn } from "../../state/scene.ts";

function endsOf(shape: Shape): Point[] {
  return contoursOf(shape).flatMap((contour) => (contour.closed ? [] : [startOf(contour), endOf(contour)]));
}

/** The ids of a shape and of all on its layer that carry on from it, end to end, up to any fork. */
export function connectedTo(start: Shape): string[] {
  const found = new Set([start]);
  for (const shape of found) {
    for (const end of endsOf(shape)) {
      const others = visibleIn(boxAround(end, MEETING_DISTANCE))
        .map((entry) => entry.shape)
        .filter(
          (other) => other !== shape && other.layer === shape.layer && !other.construction === !shape.construction,
        )
        .filter((other) => endsOf(other).some((point) => distance(point, end) <= MEETING_DISTANCE));
      if (others.length === 1) found.add(others[0]);
    }
  }
  return [...found].map(({ id }) => id);
}
