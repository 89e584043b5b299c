import { roughBounds } from "./bounds.ts";
import { boxSize, distanceToBox } from "./box.ts";
import { type Contact, contactAt, type Overlap, overlapHolds, RANK } from "./meetings.ts";
import { nearestOnPiece, perpendicularFeet } from "./nearest.ts";
import { pointAt, slicePiece, tangentAt } from "./piece.ts";
import { distance, dot, norm, type Point } from "./point.ts";
import type { Piece } from "./types.ts";

/** Each parameter at which the piece passes within the tolerance of `point`. An end stands for places beside it. */
function passesOf(piece: Piece, point: Point, tolerance: number): number[] {
  if (distanceToBox(roughBounds(piece), point) > tolerance) return [];
  const near = (t: number): boolean => distance(pointAt(piece, t), point) <= tolerance;
  const ends = [0, 1].filter(near);
  const feet = perpendicularFeet(piece, point).filter((t) => near(t) && !ends.some((end) => near((t + end) / 2)));
  return [...ends, ...feet];
}

/** Where an end of either piece lies on the other. */
export function endContacts(first: Piece, second: Piece, tolerance: number): Contact[] {
  const contacts: Contact[] = [];
  for (const end of [0, 1]) {
    const [onFirst, onSecond] = [pointAt(first, end), pointAt(second, end)];
    for (const b of passesOf(second, onFirst, tolerance)) {
      contacts.push(contactAt(first, end, second, b, onFirst, b === 0 || b === 1 ? RANK.bothEnds : RANK.oneEnd));
    }
    for (const a of passesOf(first, onSecond, tolerance)) {
      if (a !== 0 && a !== 1) contacts.push(contactAt(first, a, second, end, onSecond, RANK.oneEnd));
    }
  }
  return contacts;
}

function runTogether(first: Piece, second: Piece, { a, b }: Overlap, tolerance: number): boolean {
  const parts = [slicePiece(first, a[0], a[1]), slicePiece(second, Math.min(b[0], b[1]), Math.max(b[0], b[1]))];
  if (parts.some((part) => norm(boxSize(roughBounds(part))) <= 4 * tolerance)) return false;
  const probes = Math.max(...parts.map((part) => (part.type === "bezier" ? part.coords.length : 5)));
  let agreement = 0;
  for (let i = 0; i < probes; i++) {
    const t = (i + 0.5) / probes;
    const foot = nearestOnPiece(parts[1], pointAt(parts[0], t));
    if (foot.distance > tolerance || nearestOnPiece(parts[0], pointAt(parts[1], t)).distance > tolerance) return false;
    agreement += dot(tangentAt(parts[0], t), tangentAt(parts[1], foot.t));
  }
  return agreement * (b[1] - b[0]) > 0;
}

/** Two algebraic curves that share a stretch share it until one of them ends, so overlaps run between end contacts. */
export function overlapsBetween(first: Piece, second: Piece, ends: readonly Contact[], tolerance: number): Overlap[] {
  const candidates = ends.flatMap((from) =>
    ends
      .filter((to) => to.a > from.a && to.b !== from.b)
      .map((to): Overlap => ({ a: [from.a, to.a], b: [from.b, to.b] })),
  );
  const overlaps: Overlap[] = [];
  for (const candidate of candidates.sort((m, n) => n.a[1] - n.a[0] - (m.a[1] - m.a[0]))) {
    const { a, b } = candidate;
    if (overlaps.some((known) => overlapHolds(known, (a[0] + a[1]) / 2, (b[0] + b[1]) / 2))) continue;
    if (runTogether(first, second, candidate, tolerance)) overlaps.push(candidate);
  }
  return overlaps;
}
