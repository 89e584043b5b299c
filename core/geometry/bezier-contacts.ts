import { enforceLimit, LIMITS } from "../limits.ts";
import { BezierPart } from "./bezier-part.ts";
import { bezierPoint, degreeOf } from "./bezier.ts";
import { type Contact, contactAt, RANK } from "./meetings.ts";
import { parallelContacts, type Range } from "./parallel-contacts.ts";
import { clamp, distance } from "./point.ts";
import type { BezierPiece } from "./types.ts";

/** Parts that turn less than this from their chords count as nearly straight. */
const NARROW = 0.04;
const MOST_STEPS = 2_000_000;

const pool: BezierPart[] = [];

function partAt(slot: number): BezierPart {
  while (pool.length <= slot) pool.push(new BezierPart());
  return pool[slot];
}

interface Search {
  readonly first: BezierPiece;
  readonly second: BezierPiece;
  readonly tolerance: number;
  readonly inOverlap: (a: Range, b: Range) => boolean;
  readonly contacts: Contact[];
  /** True once the curves have come close other than by crossing. */
  close: boolean;
  steps: number;
}

/** Newton's method from where the chords cross. True if it found the crossing inside both parts. */
function solveCrossing(search: Search, p: BezierPart, q: BezierPart): boolean {
  const px = p.x[p.degree] - p.x[0];
  const py = p.y[p.degree] - p.y[0];
  const qx = q.x[q.degree] - q.x[0];
  const qy = q.y[q.degree] - q.y[0];
  let u = ((q.x[0] - p.x[0]) * qy - (q.y[0] - p.y[0]) * qx) / (px * qy - py * qx);
  let v = ((q.x[0] - p.x[0]) * py - (q.y[0] - p.y[0]) * px) / (px * qy - py * qx);
  if (!(Math.abs(u - 0.5) < 0.6 && Math.abs(v - 0.5) < 0.6)) return false;
  const noise = 2e-15 * (p.size + q.size + Math.abs(p.x[0]) + Math.abs(p.y[0]));
  for (let step = 0, outside = 0; step < 10 && outside < 2; step++) {
    u = clamp(u, 0, 1);
    v = clamp(v, 0, 1);
    p.evaluate(u);
    q.evaluate(v);
    const dx = q.atX - p.atX;
    const dy = q.atY - p.atY;
    const turn = p.speedX * q.speedY - p.speedY * q.speedX;
    if (turn === 0) return false;
    if (Math.abs(dx) + Math.abs(dy) <= noise) {
      const a = p.from + u * (p.to - p.from);
      const b = q.from + v * (q.to - q.from);
      const sine = Math.abs(turn) / Math.sqrt((p.speedX ** 2 + p.speedY ** 2) * (q.speedX ** 2 + q.speedY ** 2));
      search.contacts.push({ a, b, point: bezierPoint(search.first, a), sine, rank: RANK.solved });
      return true;
    }
    u += (dx * q.speedY - dy * q.speedX) / turn;
    v += (dx * p.speedY - dy * p.speedX) / turn;
    if (!(u >= 0 && u <= 1 && v >= 0 && v <= 1)) outside++;
  }
  return false;
}

function report({ first, second, contacts, tolerance }: Search, a: number, b: number, solved: boolean): void {
  const point = bezierPoint(first, a);
  if (distance(point, bezierPoint(second, b)) > 1.01 * tolerance) return;
  contacts.push(contactAt(first, a, second, b, point, solved ? RANK.solved : RANK.rough));
}

/** True if no direction of one part is a direction of the other, so that they cross once at most. */
function transverse(p: BezierPart, q: BezierPart): boolean {
  const room = 1 - p.spread * q.spread;
  const sine = Math.abs(p.alongX * q.alongY - p.alongY * q.alongX);
  const cosine = Math.abs(p.alongX * q.alongX + p.alongY * q.alongY);
  return room > 0 && sine * room > cosine * (1.05 * (p.spread + q.spread) + 1e-3);
}

function canHalve(part: BezierPart, tolerance: number): boolean {
  return part.size > tolerance / 2 && part.to - part.from > 4e-16 * part.to;
}

function descend(search: Search, p: BezierPart, q: BezierPart, slot: number): void {
  const { tolerance } = search;
  if (p.excludes(q, tolerance) || q.excludes(p, tolerance)) return;
  if (++search.steps > MOST_STEPS) enforceLimit(search.steps, MOST_STEPS, "steps in crossing two pieces");
  if (search.close && search.inOverlap([p.from, p.to], [q.from, q.to])) return;
  if (transverse(p, q)) {
    if (solveCrossing(search, p, q)) return;
  } else if (p.spread < NARROW && q.spread < NARROW && Math.min(p.size, q.size) > tolerance / 2) {
    search.close = true;
    if (search.inOverlap([p.from, p.to], [q.from, q.to])) return;
    const found = (a: number, b: number, solved: boolean): void => report(search, a, b, solved);
    return parallelContacts(search.first, [p.from, p.to], search.second, [q.from, q.to], tolerance, found);
  }
  const before = partAt(slot);
  const after = partAt(slot + 1);
  if (canHalve(p, tolerance) && (p.size >= q.size || !canHalve(q, tolerance))) {
    p.halveInto(before, after);
    descend(search, before, q, slot + 2);
    descend(search, after, q, slot + 2);
  } else if (canHalve(q, tolerance)) {
    q.halveInto(before, after);
    descend(search, p, before, slot + 2);
    descend(search, p, after, slot + 2);
  } else {
    search.close = true;
    report(search, (p.from + p.to) / 2, (q.from + q.to) / 2, false);
  }
}

/**
 * Where two Béziers cross or touch, by halving them until their boxes part, or they can cross only once and Newton's
 * method finds it, or they are straight and parallel enough to compare as graphs. `close` says that they came within
 * the tolerance in some other way than by crossing. `inOverlap` is only asked from then on.
 */
export function bezierContacts(
  first: BezierPiece,
  second: BezierPiece,
  tolerance: number,
  inOverlap: (a: Range, b: Range) => boolean,
): { readonly contacts: Contact[]; readonly close: boolean } {
  enforceLimit(Math.max(degreeOf(first), degreeOf(second)), LIMITS.degree, "for the degree of a curve");
  const search: Search = { first, second, tolerance, inOverlap, contacts: [], close: false, steps: 0 };
  partAt(0).load(first, first.coords[0], first.coords[1]);
  partAt(1).load(second, first.coords[0], first.coords[1]);
  descend(search, pool[0], pool[1], 2);
  return search;
}
