import { bezierPoint } from "./bezier.ts";
import { reversePiece, tangentAt } from "./piece.ts";
import { distance, dot, midpoint, type Point, scale } from "./point.ts";
import type { Arm } from "./implicit-trace.ts";
import type { Contour, Piece } from "./types.ts";

/** End 2i is the start of arm i, and end 2i + 1 its finish. */
interface End {
  readonly index: number;
  readonly point: Point;
  readonly inward: Point;
}

function endsOf(arm: Arm, index: number): End[] {
  const [first, last] = [arm[0], arm[arm.length - 1]];
  return [
    { index: 2 * index, point: bezierPoint(first, 0), inward: tangentAt(first, 0) },
    { index: 2 * index + 1, point: bezierPoint(last, 1), inward: scale(tangentAt(last, 1), -1) },
  ];
}

/** Each end's partner. Where more than two meet, those most nearly in line pair up. */
function pairEnds(ends: readonly End[], reach: number): Map<number, End> {
  const fromLeft = ends.toSorted((a, b) => a.point[0] - b.point[0]);
  const pairs: [End, End][] = [];
  for (const [i, end] of fromLeft.entries()) {
    for (let j = i + 1; j < fromLeft.length && fromLeft[j].point[0] - end.point[0] <= reach; j++) {
      if (distance(end.point, fromLeft[j].point) <= reach) pairs.push([end, fromLeft[j]]);
    }
  }
  const bend = ([a, b]: [End, End]): number => dot(a.inward, b.inward);
  const partners = new Map<number, End>();
  for (const [a, b] of pairs.sort((p, q) => bend(p) - bend(q))) {
    if (!partners.has(a.index) && !partners.has(b.index)) partners.set(a.index, b).set(b.index, a);
  }
  return partners;
}

/** Joins arms of cubics whose ends lie within `reach`, going straight on at a crossing. It moves those ends together. */
export function linkArms(arms: readonly Arm[], reach: number): Contour[] {
  const ends = arms.flatMap(endsOf);
  const partners = pairEnds(ends, reach);
  for (const [index, partner] of partners) {
    const meeting = midpoint(ends[index].point, partner.point);
    if (index % 2 === 0) arms[index >> 1][0].coords.set(meeting, 0);
    else arms[index >> 1].at(-1)!.coords.set(meeting, 6);
  }
  const used = new Set<number>();
  const walk = (start: End): Contour => {
    const parts: (readonly Piece[])[] = [];
    for (let end: End | undefined = start; end && !used.has(end.index >> 1); end = partners.get(end.index ^ 1)) {
      used.add(end.index >> 1);
      const arm = arms[end.index >> 1];
      parts.push(end.index % 2 === 0 ? arm : arm.map(reversePiece).reverse());
    }
    return { pieces: parts.flat(), closed: partners.has(start.index) };
  };
  const looseFirst = [...ends.filter(({ index }) => !partners.has(index)), ...ends];
  return looseFirst.flatMap((end) => (used.has(end.index >> 1) ? [] : [walk(end)]));
}
