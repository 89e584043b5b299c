import { pointOnContour, sliceContour } from "./contour.ts";
import { nearestOnContour } from "./nearest.ts";
import { tangentAt } from "./piece.ts";
import { cross, distance, type Point } from "./point.ts";
import type { Contour, Piece } from "./types.ts";

/** A place where two curves meet, with its parameter on each. */
export interface Meeting {
  readonly a: number;
  readonly b: number;
  readonly point: Point;
  /** True if they run parallel there. They may still cross, as at an inflection. */
  readonly tangent: boolean;
}

/** A stretch that two curves share. `a` ascends, and `b` holds the matching parameters, so it may descend. */
export interface Overlap {
  readonly a: readonly [from: number, to: number];
  readonly b: readonly [atFrom: number, atTo: number];
}

/** Both lists are in the order of `a`. A point on an overlap, or at its end, is not listed again. */
export interface Intersections {
  readonly points: Meeting[];
  readonly overlaps: Overlap[];
}

/** A meeting as first found. Several may stand for one place. */
export interface Contact {
  readonly a: number;
  readonly b: number;
  readonly point: Point;
  /** Of the angle between the curves, without its sign. */
  readonly sine: number;
  /** Among contacts at one place the highest rank is kept. */
  readonly rank: number;
}

export const RANK = { rough: 0, solved: 1, oneEnd: 2, bothEnds: 3, overlapEnd: 4 } as const;

const TANGENT_SINE = 1e-6;
/** How many earlier places a contact is compared with: that many branches may pass through one point. */
const LOOK_BACK = 12;

export function contactAt(first: Piece, a: number, second: Piece, b: number, point: Point, rank: number): Contact {
  return { a, b, point, sine: Math.abs(cross(tangentAt(first, a), tangentAt(second, b))), rank };
}

export function meetingOf({ a, b, point, sine }: Contact): Meeting {
  return { a, b, point, tangent: sine < TANGENT_SINE };
}

/** Curves that cross at an angle part at once, so two such contacts any way apart are two places. */
export function plainlyApart(m: Contact, n: Contact, tolerance: number): boolean {
  return distance(m.point, n.point) * Math.min(m.sine, n.sine) > 8 * tolerance;
}

/** The parameters of the shorter way between two places. The second is past the end where that crosses the seam. */
export function wayBetween(contour: Contour, s: number, t: number): [number, number] {
  const count = contour.pieces.length;
  const [low, high] = s <= t ? [s, t] : [t, s];
  return contour.closed && high - low > count / 2 ? [high, low + count] : [low, high];
}

/** True if the curves stay within the tolerance of each other all the way from one contact to the other. */
function connected(first: Contour, second: Contour, m: Contact, n: Contact, tolerance: number): boolean {
  if (plainlyApart(m, n, tolerance)) return false;
  const gap = distance(m.point, n.point);
  const sides = [first, second].map((contour, i) => {
    const [from, to] = i === 0 ? wayBetween(contour, m.a, n.a) : wayBetween(contour, m.b, n.b);
    const wrap = (t: number): number => (t > contour.pieces.length ? t - contour.pieces.length : t);
    const probes = [0.5, 0.2, 0.8].map((share) => pointOnContour(contour, wrap(from + share * (to - from))));
    return { contour, from, to: wrap(to), width: to - from, probes };
  });
  if (sides.some(({ probes }) => probes.some((probe) => distance(probe, m.point) > gap + 4 * tolerance))) return false;
  if (gap <= 4 * tolerance) return true;
  if (sides.some(({ width }) => width > 3)) return false;
  return sides.every(({ contour, from, to }, i) => {
    const stretch = sliceContour(contour, from, to);
    return sides[1 - i].probes.every((probe) => nearestOnContour(stretch, probe).distance <= 1.01 * tolerance);
  });
}

function better(m: Contact, n: Contact): Contact {
  return n.rank > m.rank || (n.rank === m.rank && n.sine < m.sine) ? n : m;
}

/** One contact for each place, in the order of `a`. */
export function distinctContacts(first: Contour, second: Contour, contacts: Contact[], tolerance: number): Contact[] {
  const places: { earliest: Contact; latest: Contact; best: Contact; sine: number }[] = [];
  for (const contact of contacts.sort((m, n) => m.a - n.a || m.b - n.b)) {
    const joins = (other: Contact): boolean => connected(first, second, other, contact, tolerance);
    const place = places.slice(-LOOK_BACK).findLast(({ latest }) => joins(latest));
    if (!place) {
      places.push({ earliest: contact, latest: contact, best: contact, sine: contact.sine });
      continue;
    }
    place.latest = contact;
    place.best = better(place.best, contact);
    if (contact.rank === RANK.solved) place.sine = Math.min(place.sine, contact.sine);
  }
  for (let i = places.length - 1; first.closed && i > 0 && i >= places.length - LOOK_BACK; i--) {
    const { latest, best } = places[i];
    const twin = places
      .slice(0, Math.min(i, LOOK_BACK))
      .find(
        ({ earliest }) =>
          latest.a - earliest.a > first.pieces.length / 2 && connected(first, second, latest, earliest, tolerance),
      );
    if (!twin) continue;
    twin.best = better(twin.best, best);
    places.splice(i, 1);
  }
  return places.map(({ best, sine }) => ({ ...best, sine: Math.min(sine, best.sine) })).sort((m, n) => m.a - n.a);
}

export function overlapHolds({ a, b }: Overlap, atA: number, atB: number): boolean {
  return atA >= a[0] && atA <= a[1] && atB >= Math.min(b[0], b[1]) && atB <= Math.max(b[0], b[1]);
}

/** Overlaps that follow on from each other on both curves, as one. They are not joined over a seam. */
export function joinOverlaps(first: Contour, second: Contour, overlaps: Overlap[], tolerance: number): Overlap[] {
  const adjoin = (contour: Contour, s: number, t: number): boolean =>
    Math.abs(s - t) < 0.5 && distance(pointOnContour(contour, s), pointOnContour(contour, t)) <= 4 * tolerance;
  const joined: Overlap[] = [];
  for (const next of overlaps.sort((m, n) => m.a[0] - n.a[0])) {
    const from = Math.max(0, joined.length - LOOK_BACK);
    const found = joined
      .slice(from)
      .findLastIndex(
        ({ a, b }) =>
          b[1] > b[0] === next.b[1] > next.b[0] && adjoin(first, a[1], next.a[0]) && adjoin(second, b[1], next.b[0]),
      );
    if (found < 0) {
      joined.push(next);
    } else {
      const { a, b } = joined[from + found];
      joined[from + found] = { a: [a[0], next.a[1]], b: [b[0], next.b[1]] };
    }
  }
  return joined;
}
