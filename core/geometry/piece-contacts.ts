import { bezierContacts } from "./bezier-contacts.ts";
import { controlPoint, controlPoints } from "./bezier.ts";
import { extremaOf } from "./bounds.ts";
import { conicParameter } from "./conic.ts";
import { endContacts, overlapsBetween } from "./end-contacts.ts";
import { type Contact, type Overlap, overlapHolds, RANK } from "./meetings.ts";
import { pointAt, slicePiece, toBeziers } from "./piece.ts";
import { cross, distance, normalize, subtract } from "./point.ts";
import { simpleContacts } from "./simple-contacts.ts";
import type { BezierPiece, EllipsePiece, Piece } from "./types.ts";

/** All that was found between two pieces, before contacts at one place are merged. */
export interface Findings {
  readonly contacts: Contact[];
  readonly overlaps: Overlap[];
}

function findAtEnds(first: Piece, second: Piece, tolerance: number): Findings {
  const contacts = endContacts(first, second, tolerance);
  return { contacts, overlaps: contacts.length > 1 ? overlapsBetween(first, second, contacts, tolerance) : [] };
}

/** Adds the contacts that lie on no overlap. An overlap's own ends are marked, to absorb contacts beside them. */
function together({ contacts, overlaps }: Findings, inner: readonly Contact[]): Findings {
  const marked = contacts.map((contact) =>
    overlaps.some((overlap) => overlapHolds(overlap, contact.a, contact.b))
      ? { ...contact, rank: RANK.overlapEnd }
      : contact,
  );
  const outside = inner.filter(({ a, b }) => !overlaps.some((overlap) => overlapHolds(overlap, a, b)));
  return { contacts: [...marked, ...outside], overlaps };
}

function nearAnEnd({ point, sine }: Contact, piece: Piece, tolerance: number): boolean {
  return Math.min(distance(point, pointAt(piece, 0)), distance(point, pointAt(piece, 1))) * sine <= 16 * tolerance;
}

/** The ends are looked at only if the search comes near them, since most pairs simply cross or miss. */
function findFreeForm(
  first: BezierPiece | EllipsePiece,
  second: BezierPiece | EllipsePiece,
  tolerance: number,
): Findings {
  let known: Findings | undefined;
  const atEnds = (): Findings => (known ??= findAtEnds(first, second, tolerance));
  const inner: Contact[] = [];
  const partsA = toBeziers(first);
  const partsB = toBeziers(second);
  for (let i = 0; i < partsA.length; i++) {
    for (let j = 0; j < partsB.length; j++) {
      const onA = (t: number): number => (first.type === "bezier" ? t : conicParameter(first, partsA.length, i, t));
      const onB = (t: number): number => (second.type === "bezier" ? t : conicParameter(second, partsB.length, j, t));
      const { contacts, close } = bezierContacts(partsA[i], partsB[j], tolerance, (a, b) =>
        atEnds().overlaps.some((overlap) => [0, 1].every((end) => overlapHolds(overlap, onA(a[end]), onB(b[end])))),
      );
      if (close) atEnds();
      for (const { a, b, point, sine, rank } of contacts) inner.push({ a: onA(a), b: onB(b), point, sine, rank });
    }
  }
  if (inner.some((contact) => nearAnEnd(contact, first, tolerance) || nearAnEnd(contact, second, tolerance))) atEnds();
  return known ? together(known, inner) : { contacts: inner, overlaps: [] };
}

/** Where a Bézier whose control points lie in line turns back on itself. An overlap may end there. */
function foldsOf(piece: Piece, tolerance: number): number[] {
  if (piece.type !== "bezier" || piece.coords.length < 6) return [];
  const c = piece.coords;
  const ax = c[2] - c[0];
  const ay = c[3] - c[1];
  const bx = c[4] - c[0];
  const by = c[5] - c[1];
  if (Math.abs(ax * by - ay * bx) > tolerance * (Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by))) return [];
  const offsets = controlPoints(piece).map((point) => subtract(point, controlPoint(piece, 0)));
  const along = normalize(offsets.reduce((far, offset) => (Math.hypot(...offset) > Math.hypot(...far) ? offset : far)));
  if (offsets.some((offset) => Math.abs(cross(along, offset)) > tolerance)) return [];
  return extremaOf(piece).filter((t, i, all) => t > (all[i - 1] ?? 0) + 1e-9 && t < 1 - 1e-9);
}

function findUnfolded(first: Piece, second: Piece, tolerance: number): Findings {
  // Of two arcs the smaller gives the angles, which keeps the digits of its crossings.
  const firstIsSimpler =
    first.type === "line" || (first.type === "arc" && second.type === "arc" && first.radius > second.radius);
  if ((second.type === "line" || second.type === "arc") && !firstIsSimpler) {
    return together(findAtEnds(first, second, tolerance), simpleContacts(first, second, tolerance));
  }
  if (first.type === "line" || first.type === "arc") {
    const swapped = simpleContacts(second, first, tolerance).map((found) => ({ ...found, a: found.b, b: found.a }));
    return together(findAtEnds(first, second, tolerance), swapped);
  }
  return findFreeForm(first, second as BezierPiece | EllipsePiece, tolerance);
}

/** The findings with their parameters mapped, as from a part to the whole. */
export function mapFindings(found: Findings, onA: (t: number) => number, onB: (t: number) => number): Findings {
  return {
    contacts: found.contacts.map((contact) => ({ ...contact, a: onA(contact.a), b: onB(contact.b) })),
    overlaps: found.overlaps.map(({ a, b }) => ({ a: [onA(a[0]), onA(a[1])], b: [onB(b[0]), onB(b[1])] })),
  };
}

export function findContacts(first: Piece, second: Piece, tolerance: number): Findings {
  const foldsA = foldsOf(first, tolerance);
  const foldsB = foldsOf(second, tolerance);
  if (foldsA.length + foldsB.length === 0) return findUnfolded(first, second, tolerance);
  const partsOf = (piece: Piece, folds: number[]) =>
    [0, ...folds].map((from, i) => {
      const to = folds[i] ?? 1;
      return { part: slicePiece(piece, from, to), onWhole: (t: number) => (t === 1 ? to : from + t * (to - from)) };
    });
  const all = partsOf(first, foldsA).flatMap((a) =>
    partsOf(second, foldsB).map((b) => mapFindings(findUnfolded(a.part, b.part, tolerance), a.onWhole, b.onWhole)),
  );
  return { contacts: all.flatMap((found) => found.contacts), overlaps: all.flatMap((found) => found.overlaps) };
}
