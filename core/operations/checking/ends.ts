import RBush, { type BBox } from "rbush";
import { boxAround } from "../../geometry/box.ts";
import { endOf, startOf } from "../../geometry/contour.ts";
import { distance, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { toBBox } from "../stretch.ts";
import { MEETING_DISTANCE } from "../chain.ts";
import type { EndName } from "../matching/frames.ts";
import { PointClusters } from "../point-clusters.ts";
import type { Contacts } from "./contacts.ts";
import { roughLength } from "./strokes.ts";

/** Loose ends no farther apart than this are a gap, in mm. */
export const WIDEST_GAP = 0.5;

/** How many loose ends each is offered as partners, so that a cloud of them takes linear time. */
const MOST_PARTNERS = 6;

export interface End {
  readonly stroke: number;
  /** The stroke's contour, or a part that remains of it. */
  readonly contour: Contour;
  readonly side: EndName;
  readonly point: Point;
}

export interface Ends {
  /** Where exactly two ends meet, each one's partner; by contour, for its start and its end. */
  readonly mates: ReadonlyMap<Contour, Partial<Record<EndName, End>>>;
  readonly gaps: readonly (readonly [End, End])[];
  readonly open: readonly End[];
}

/** Nearest pairs first. The two ends of a short stroke are no gap: joining them would leave nothing of it. */
function pairUp(loose: readonly End[]): Pick<Ends, "gaps" | "open"> {
  const items = loose.map(({ point }, index) => ({ ...toBBox(boxAround(point, 0)), index }));
  const tree = new RBush<BBox & { index: number }>().load(items);
  const pairs = loose.flatMap((end, first) => {
    const within = (reach: number) =>
      tree
        .search(toBBox(boxAround(end.point, reach)))
        .map(({ index }) => ({ first, second: index, width: distance(end.point, loose[index].point) }))
        .filter(({ second, width }) => {
          const folds = loose[second].contour === end.contour && roughLength(end.contour) < 3 * width;
          return second !== first && width <= reach + 1e-9 && !folds;
        });
    const near = within(WIDEST_GAP / 16);
    const found = near.length >= MOST_PARTNERS ? near : within(WIDEST_GAP);
    return found.sort((a, b) => a.width - b.width).slice(0, MOST_PARTNERS);
  });
  const paired = new Set<number>();
  const gaps: [End, End][] = [];
  for (const { first, second } of pairs.sort((a, b) => a.width - b.width)) {
    if (paired.has(first) || paired.has(second)) continue;
    paired.add(first).add(second);
    gaps.push([loose[first], loose[second]]);
  }
  return { gaps, open: loose.filter((_, index) => !paired.has(index)) };
}

/** The ends of what would be cut once doubles are gone, so that a copy hides no loose end and adds none. */
export function findEnds({ strokes, remains }: Contacts): Ends {
  const clusters = new PointClusters(MEETING_DISTANCE + 1e-9);
  const meeting: End[][] = [];
  for (const [stroke, { contour: whole }] of strokes.entries()) {
    for (const contour of remains.get(stroke) ?? [whole]) {
      if (contour.closed || roughLength(contour) <= MEETING_DISTANCE) continue;
      for (const side of ["start", "end"] as const) {
        const point = side === "start" ? startOf(contour) : endOf(contour);
        (meeting[clusters.add(point)] ??= []).push({ stroke, contour, side, point });
      }
    }
  }
  const mates = new Map<Contour, Partial<Record<EndName, End>>>();
  for (const ends of meeting) {
    if (ends.length !== 2) continue;
    for (const [i, { contour, side }] of ends.entries())
      (mates.get(contour) ?? mates.set(contour, {}).get(contour)!)[side] = ends[1 - i];
  }
  return { mates, ...pairUp(meeting.flatMap((ends) => (ends.length === 1 ? ends : []))) };
}
