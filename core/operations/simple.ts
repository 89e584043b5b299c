import { controlPoints } from "../geometry/bezier.ts";
import { toBeziers } from "../geometry/piece.ts";
import { angleBetween, cross, dot, FULL_TURN, norm, type Point, subtract } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";

/** A leg must advance at least this steeply, so that a hairpin that nearly touches itself is still searched. */
const LEAST_SINE = 0.05;

function advancesAlongChord(hulls: readonly (readonly Point[])[]): boolean {
  const chord = subtract(hulls.at(-1)!.at(-1)!, hulls[0][0]);
  const advances = (leg: Point): boolean => dot(leg, chord) > LEAST_SINE * norm(leg) * norm(chord);
  return hulls.every((hull) => hull.every((point, i) => i === 0 || advances(subtract(point, hull[i - 1]))));
}

function circlesOnce(hulls: readonly (readonly Point[])[]): boolean {
  const center: Point = [
    hulls.reduce((sum, hull) => sum + hull[0][0], 0) / hulls.length,
    hulls.reduce((sum, hull) => sum + hull[0][1], 0) / hulls.length,
  ];
  const way = Math.sign(cross(subtract(hulls[0][0], center), subtract(hulls[0][1], center)));
  let total = 0;
  for (const hull of hulls) {
    const before = total;
    for (let i = 1; i < hull.length; i++) {
      const [from, to] = [subtract(hull[i - 1], center), subtract(hull[i], center)];
      if (!(way * cross(from, to) > LEAST_SINE * norm(from) * norm(subtract(to, from)))) return false;
      total += way * angleBetween(from, to);
    }
    if (total - before >= Math.PI) return false;
  }
  return total < FULL_TURN + 1e-9;
}

/**
 * A quick proof, which serves for most contours, that one does not meet itself: its control polygons only ever advance
 * in one direction, or once round a point. A Bézier crosses no line more often than its polygon does.
 */
export function isPlainlySimple({ pieces }: Contour): boolean {
  if (pieces.length === 1 && pieces[0].type !== "bezier") return true;
  const hulls = pieces.flatMap(toBeziers).map(controlPoints);
  return advancesAlongChord(hulls) || circlesOnce(hulls);
}
