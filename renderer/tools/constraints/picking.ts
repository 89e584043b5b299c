import { loadSolver } from "#core/constraints/planegcs.ts";
import type { Picked } from "#core/constraints/propose.ts";
import {
  contoursAt,
  isPointReference,
  keyOf,
  pointsOf,
  pointsOfShape,
  positionOf,
  type Reference,
  segmentCount,
  type Sort,
  sortOf,
} from "#core/constraints/references.ts";
import { orNothing } from "#core/errors.ts";
import { boxAround } from "#core/geometry/box.ts";
import { distance, type Point } from "#core/geometry/point.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createMemo, createSignal } from "solid-js";
import type { Painter } from "../../canvas/painter.ts";
import { committed, drawing } from "../../state/document.ts";
import { attempt } from "../../state/notices.ts";
import { PICK_REACH, pickAt, visibleIn } from "../../state/scene.ts";
import { select } from "../../state/selection.ts";
import { pointer } from "../../state/tool.ts";
import { pixels } from "../../state/view.ts";
import type { Tool } from "../tool.ts";
import { clearCulprits, culprits } from "./state.ts";

/** An arc's centre lies outside its box, so shapes this many pixels away offer their points. */
const NEARBY = 160;
const MOST_SHAPES = 100;
const MOST_POINTS = 2000;

const cache = new WeakMap<Shape, Picked[]>();

export function pickablePoints(shape: Shape): readonly Picked[] {
  const find = (): Picked[] =>
    pointsOfShape(committed(), shape).map((reference) => ({ reference, at: positionOf(committed(), reference) }));
  if (pointsOf(shape).length > MOST_POINTS) return [];
  // A formula curve's ends move with the parameters.
  if (!cache.has(shape) || pointsOf(shape).length === 0) cache.set(shape, orNothing(find) ?? []);
  return cache.get(shape)!;
}

/** Those of the shape under the pointer come first, so they win among points at one place. */
function pointsAround(at: Point): Picked[] {
  const near = [PICK_REACH, NEARBY].flatMap((reach) => visibleIn(boxAround(at, pixels(reach))).slice(0, MOST_SHAPES));
  const under = pickAt(at, () => true);
  return [...new Set([...(under ? [under.shape] : []), ...near.map(({ shape }) => shape)])].flatMap(pickablePoints);
}

/** The point under the pointer, or else the curve, of these sorts and not yet taken. Locked shapes count. */
export function pickReference(at: Point, sorts: readonly Sort[], taken: readonly Picked[]): Picked | undefined {
  const isFree = ({ reference }: Picked): boolean => !taken.some((each) => keyOf(each.reference) === keyOf(reference));
  let best: Picked | undefined;
  let least = pixels(PICK_REACH + 1);
  for (const point of sorts.includes("point") ? pointsAround(at) : []) {
    const apart = distance(point.at, at);
    if (apart < least - pixels(0.01) && isFree(point)) [best, least] = [point, apart];
  }
  if (best) return best;
  const hit = pickAt(at, () => true);
  if (!hit) return undefined;
  const reference = { shape: hit.shape.id, ...(segmentCount(hit.shape) > 0 && { segment: hit.index }) };
  const curve = { reference, at: hit.point };
  return sorts.includes(sortOf(committed(), reference)) && isFree(curve) ? curve : undefined;
}

function samePick(a: Picked | undefined, b: Picked | undefined): boolean {
  return (a && keyOf(a.reference)) === (b && keyOf(b.reference));
}

/** One that the shown drawing lacks is passed over. */
export function paintReferences(
  painter: Painter,
  references: readonly Reference[],
  color: string,
  opacity = 0.4,
): void {
  for (const reference of references) {
    orNothing(() => {
      if (!isPointReference(reference))
        return painter.contours(contoursAt(drawing(), reference), { color, width: 5, opacity });
      painter.marker(positionOf(drawing(), reference), "circle", { color, fill: color, size: 8 });
    });
  }
}

/** The points that can be picked around the pointer, what is picked, and what a click would pick. */
function paintPicks(painter: Painter, near: Point | undefined, picks: readonly Picked[], hovered?: Picked): void {
  const points = near ? pointsAround(near).filter(({ at }) => distance(at, near) < pixels(NEARBY)) : [];
  painter.markers(
    points.map(({ at }) => at),
    "circle",
    { size: 5, color: painter.theme.muted },
  );
  paintReferences(
    painter,
    picks.map(({ reference }) => reference),
    painter.theme.accent,
    0.7,
  );
  if (hovered) paintReferences(painter, [hovered.reference], painter.theme.accent);
}

export interface Picking extends Pick<Tool, "back" | "cancel"> {
  picks(): readonly Picked[];
  /** What a click would pick. */
  hovered(): Picked | undefined;
  keep(picks: readonly Picked[]): void;
  /** With `points`, also those that can be picked around the pointer. */
  paint(painter: Painter, points: boolean): void;
}

/** What the constraint and dimension tools share: a list of picks, which starts with nothing selected. */
export function createPicking(find: (at: Point, picks: readonly Picked[]) => Picked | undefined): Picking {
  const [picks, setPicks] = createSignal<readonly Picked[]>([]);
  const hovered = createMemo(() => pointer() && find(pointer()!.raw, picks()), undefined, { equals: samePick });
  const keep = (kept: readonly Picked[]): boolean => {
    const had = picks().length > 0;
    setPicks(kept);
    clearCulprits();
    return had;
  };
  // The pointer still rests on what was just refused, and must not paint over its red.
  const isBlamed = ({ reference }: Picked): boolean =>
    culprits().some(({ of }) => of.some((each) => keyOf(each) === keyOf(reference)));
  select([]);
  attempt(loadSolver);
  return {
    picks,
    hovered,
    keep,
    back: () => keep(picks().slice(0, -1)),
    cancel: () => keep([]),
    paint(painter, points) {
      const shown = hovered() && !isBlamed(hovered()!) ? hovered() : undefined;
      paintPicks(painter, points ? pointer()?.raw : undefined, picks(), shown);
    },
  };
}

/** True if a curve lies under the pointer that is of none of these sorts. */
export function isOverOtherSort(at: Point, sorts: readonly Sort[]): boolean {
  const curve = pickReference(at, ["line", "round", "curve"], []);
  return curve !== undefined && !sorts.includes(sortOf(committed(), curve.reference));
}
