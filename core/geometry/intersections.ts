import { InputError } from "../errors.ts";
import { controlPoints } from "./bezier.ts";
import { extremaOf, roughBounds } from "./bounds.ts";
import { type Box, boxesOverlap, growBox } from "./box.ts";
import { contourOf, pointOnContour } from "./contour.ts";
import {
  type Contact,
  distinctContacts,
  type Intersections,
  joinOverlaps,
  meetingOf,
  type Overlap,
  plainlyApart,
  RANK,
  wayBetween,
} from "./meetings.ts";
import { findContacts, type Findings, mapFindings } from "./piece-contacts.ts";
import { visitClosePairs } from "./piece-index.ts";
import { pointAt, slicePiece, tangentAt, toBeziers } from "./piece.ts";
import { add, distance, dot, normalize, type Point, subtract } from "./point.ts";
import { checkTolerance, roundingIn } from "./tolerance.ts";
import type { Contour, Piece } from "./types.ts";

export type { Intersections, Meeting, Overlap } from "./meetings.ts";

/** Curves this close, in mm, meet. */
const MEETING_TOLERANCE = 1e-7;

/** Far from the origin, or on an arc of a huge radius, rounding sets the least distance that can be told from none. */
function leastReach(piece: Piece, box: Box): number {
  const reach = 8 * Math.max(roundingIn(box), piece.type === "arc" ? Number.EPSILON * piece.radius : 0);
  if (!Number.isFinite(reach)) throw new InputError("a coordinate is not a finite number");
  return reach;
}

function seamAtStart(contour: Contour, parameter: number): number {
  return contour.closed && parameter === contour.pieces.length ? 0 : parameter;
}

function findAlong(
  first: Contour,
  second: Contour,
  reach: number,
  wanted = (_i: number, _j: number) => true,
): Findings {
  const all: Findings = { contacts: [], overlaps: [] };
  visitClosePairs(first.pieces, second.pieces, reach, (i, j) => {
    if (!wanted(i, j)) return;
    const local = findContacts(first.pieces[i], second.pieces[j], reach);
    const found = mapFindings(
      local,
      (t) => i + t,
      (t) => j + t,
    );
    all.contacts.push(...found.contacts);
    all.overlaps.push(...found.overlaps);
  });
  return all;
}

function tidy(first: Contour, second: Contour, { contacts, overlaps }: Findings, reach: number): Intersections {
  const wrapped = contacts.map((found) => ({
    ...found,
    a: seamAtStart(first, found.a),
    b: seamAtStart(second, found.b),
  }));
  return {
    points: distinctContacts(first, second, wrapped, reach)
      .filter(({ rank }) => rank < RANK.overlapEnd)
      .map(meetingOf),
    overlaps: joinOverlaps(first, second, overlaps, reach),
  };
}

/**
 * Every place where two pieces come within `tolerance`, once: crossings to full precision, touches, ends that lie on
 * the other piece, and shared stretches. A meeting within the tolerance of an end has exactly that end's parameter.
 */
export function intersectPieces(first: Piece, second: Piece, tolerance = MEETING_TOLERANCE): Intersections {
  const boxA = roughBounds(first);
  const boxB = roughBounds(second);
  checkTolerance(tolerance);
  const reach = Math.max(tolerance, leastReach(first, boxA), leastReach(second, boxB));
  if (!boxesOverlap(growBox(boxA, reach), boxB)) return { points: [], overlaps: [] };
  const found = findContacts(first, second, reach);
  const { contacts } = found;
  const plain = (m: Contact, i: number): boolean =>
    m.rank === RANK.solved && contacts.every((n, j) => j <= i || plainlyApart(m, n, reach));
  if (contacts.every(plain)) return { points: contacts.sort((m, n) => m.a - n.a).map(meetingOf), overlaps: [] };
  return tidy(contourOf([first]), contourOf([second]), found, reach);
}

const reaches = new WeakMap<Contour, number>();

function contourReach(contour: Contour, tolerance: number): number {
  checkTolerance(tolerance);
  if (!reaches.has(contour))
    reaches.set(
      contour,
      contour.pieces.reduce((most, piece) => Math.max(most, leastReach(piece, roughBounds(piece))), 0),
    );
  return Math.max(tolerance, reaches.get(contour)!);
}

/** As `intersectPieces`, in the contours' parameters. A joint counts once, and a closed contour's seam is at 0. */
export function intersectContours(first: Contour, second: Contour, tolerance = MEETING_TOLERANCE): Intersections {
  const reach = Math.max(contourReach(first, tolerance), contourReach(second, tolerance));
  return tidy(first, second, findAlong(first, second, reach), reach);
}

function hullOf(piece: Piece): Point[] {
  return piece.type === "line" ? [piece.from, piece.to] : toBeziers(piece).flatMap(controlPoints);
}

/** True if every leg of the control polygon leads along `heading`, so that the piece never comes back. */
function advances(piece: Piece, heading: Point): boolean {
  return hullOf(piece).every((point, i, hull) => {
    const leg = subtract(point, hull[i - 1] ?? point);
    return dot(leg, heading) >= 0.01 * Math.hypot(...leg) - 1e-12;
  });
}

/** The contour in parts that cannot cross themselves, and the parameter at which each part starts. */
function simpleParts(contour: Contour): { parts: Contour; starts: number[] } {
  const pieces: Piece[] = [];
  const starts: number[] = [];
  for (const [index, piece] of contour.pieces.entries()) {
    const chord = normalize(subtract(pointAt(piece, 1), pointAt(piece, 0)));
    const cuts = piece.type !== "bezier" || advances(piece, chord) ? [0] : [0, ...new Set(extremaOf(piece))];
    for (const [i, from] of cuts.entries()) {
      pieces.push(slicePiece(piece, from, cuts[i + 1] ?? 1));
      starts.push(index + from);
    }
  }
  return { parts: { pieces, closed: contour.closed }, starts: [...starts, contour.pieces.length] };
}

/** True if the contour goes nowhere between the two parameters: they are one place on it, not two. */
function onePlace(contour: Contour, { a, b, point }: Contact, reach: number): boolean {
  const count = contour.pieces.length;
  const [low, high] = wayBetween(contour, a, b);
  const stays = (from: number, to: number): boolean => {
    const steps = Math.ceil(4 * (to - from)) + 1;
    for (let i = 1; i < steps; i++) {
      if (distance(pointOnContour(contour, (from + ((to - from) * i) / steps) % count), point) > 4 * reach)
        return false;
    }
    return true;
  };
  return stays(low, high) || (contour.closed && stays(high, low + count));
}

/** Where a contour meets itself other than at its joints, with `a < b`. An open one whose ends meet does so there. */
export function selfIntersections(contour: Contour, tolerance = MEETING_TOLERANCE): Intersections {
  const reach = contourReach(contour, tolerance);
  const { parts, starts } = simpleParts(contour);
  const mayMeet = (i: number, j: number): boolean => {
    if (j !== i + 1) return i < j;
    const [before, after] = [parts.pieces[i], parts.pieces[j]];
    const heading = normalize(add(tangentAt(before, 1), tangentAt(after, 0)));
    return !advances(before, heading) || !advances(after, heading);
  };
  const found = findAlong(parts, parts, reach, mayMeet);
  const ordered = found.contacts.map((contact) => {
    const [a, b] = [seamAtStart(parts, contact.a), seamAtStart(parts, contact.b)];
    return { ...contact, a: Math.min(a, b), b: Math.max(a, b) };
  });
  const contacts = distinctContacts(parts, parts, ordered, reach).filter(
    (contact) => contact.rank < RANK.overlapEnd && !onePlace(parts, contact, reach),
  );
  const onWhole = (parameter: number): number => {
    const index = Math.floor(parameter);
    return index === parameter
      ? starts[index]
      : starts[index] + (parameter - index) * (starts[index + 1] - starts[index]);
  };
  const overlaps: Overlap[] = joinOverlaps(parts, parts, found.overlaps, reach);
  const whole = mapFindings({ contacts, overlaps }, onWhole, onWhole);
  return { points: whole.contacts.map(meetingOf), overlaps: whole.overlaps };
}
