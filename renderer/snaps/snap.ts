import {
  distance,
  addScaled,
  angleOf,
  cross,
  direction,
  dot,
  ORIGIN,
  type Point,
  samePoint,
  subtract,
} from "#core/geometry/point.ts";
import { boxAround } from "#core/geometry/box.ts";
import { nearestHit, piecesIn, type ShapePiece } from "#core/drawing/picking.ts";
import { directionBeyondEnd, type ShapeSnap, snapsAlongLine, snapsNear } from "#core/drawing/snap-points.ts";
import { gridShown, gridStep, roundStep, roundToStep } from "../canvas/grid.ts";
import { units } from "../state/numbers.ts";
import { visibleIn } from "../state/scene.ts";
import { pixels } from "../state/view.ts";
import type { Pointer, SnapRequest } from "../tools/tool.ts";
import { isSnapChosen, snapping, type SnapType } from "./settings.ts";

export interface Snap {
  readonly type: SnapType | "angle";
  readonly at: Point;
  /** The ids of the shapes that it lies on or belongs to. */
  readonly shapes: readonly string[];
  /** The points that it lines up with. */
  readonly guides?: readonly Point[];
}

/** How near each kind of snap must be, in pixels. */
const POINT_REACH = 9;
const CURVE_REACH = 6;
const LINE_REACH = 4;
/** Zoomed far out on a dense drawing, only this many shapes under the pointer are considered. */
const MOST_SHAPES = 64;
const ANGLE_STEP = Math.PI / 12;

/** Points that the pointer has lately snapped to, and can then line up with. */
let visited: Point[] = [];
let held: { from: Point; angle: number } | undefined;

/** Holds the direction from `from` until the tool goes on from another point. */
export function holdAngle(from: Point, angle: number): void {
  held = { from, angle };
}

export function forgetSnaps(): void {
  visited = [];
  held = undefined;
}

/** An unsnapped coordinate is rounded to about a pixel, so that it is a short number. */
function roundToPixel(mm: number): number {
  return roundToStep(mm, 10 ** Math.floor(Math.log10(roundStep(pixels(0.5), units()).minor)));
}

function onGrid(mm: number, reach: number): number | undefined {
  const line = roundToStep(mm, gridStep().minor);
  return gridShown() && isSnapChosen("grid") && Math.abs(line - mm) <= pixels(reach) ? line : undefined;
}

function closest<T extends { at: Point }>(candidates: readonly T[], to: Point, reach: number): T | undefined {
  const near = candidates.filter(({ at }) => distance(at, to) <= reach);
  return near.reduce<T | undefined>(
    (a, b) => (a && distance(a.at, to) <= distance(b.at, to) + 1e-9 ? a : b),
    undefined,
  );
}

function pointSnap(raw: Point, found: readonly ShapeSnap[], { points = [] }: SnapRequest): Snap | undefined {
  const own = [...points, ORIGIN].map((at): Snap => ({ type: "point", at, shapes: [] }));
  const chosen = [...found, ...own].filter(({ type }) => type !== "angle" && isSnapChosen(type));
  const isDerived = ({ type }: Snap): boolean => type === "perpendicular" || type === "tangent";
  const best = closest(
    chosen.filter((snap) => !isDerived(snap)),
    raw,
    pixels(POINT_REACH),
  );
  if (best && best.shapes.length > 0)
    visited = [best.at, ...visited.filter((at) => !samePoint(at, best.at))].slice(0, 4);
  return best ?? closest(chosen.filter(isDerived), raw, pixels(POINT_REACH));
}

/** For each axis, the point whose coordinate the pointer lines up with. */
function alignments(raw: Point, { from, points = [], alignWith = [] }: SnapRequest): (Point | undefined)[] {
  const sources = isSnapChosen("alignment")
    ? [...(from ? [from] : []), ...alignWith, ...points.slice(-50), ...visited]
    : [];
  return [0, 1].map((axis) => sources.find((source) => Math.abs(source[axis] - raw[axis]) <= pixels(LINE_REACH)));
}

function curveSnap(raw: Point, pieces: readonly ShapePiece[], request: SnapRequest): Snap | undefined {
  const hit = isSnapChosen("nearest") ? nearestHit(pieces, raw, pixels(CURVE_REACH)) : undefined;
  if (!hit) return undefined;
  const shapes = [hit.shape.id];
  for (const [axis, source] of alignments(raw, request).entries()) {
    const crossing = source && closest(snapsAlongLine([hit], source, axis ? [1, 0] : [0, 1]), raw, pixels(POINT_REACH));
    if (crossing) return { type: "nearest", at: crossing.at, shapes, guides: [source] };
  }
  const gridPoint: Point = [onGrid(raw[0], LINE_REACH) ?? NaN, onGrid(raw[1], LINE_REACH) ?? NaN];
  const passesGridPoint = !gridPoint.some(Number.isNaN) && nearestHit([hit], gridPoint, 1e-9);
  return { type: "nearest", at: passesGridPoint ? gridPoint : hit.point, shapes };
}

function planeSnap(raw: Point, request: SnapRequest): Snap | undefined {
  const sources = alignments(raw, request);
  const [x, y] = [0, 1].map((axis) => sources[axis]?.[axis] ?? onGrid(raw[axis], LINE_REACH));
  const guides = sources.filter((source) => source !== undefined);
  if (guides.length === 0)
    return x === undefined || y === undefined ? undefined : { type: "grid", at: [x, y], shapes: [] };
  return { type: "alignment", at: [x ?? roundToPixel(raw[0]), y ?? roundToPixel(raw[1])], shapes: [], guides };
}

/** On the line from `from` at `angle`: where a curve crosses it by the pointer, or else at a round distance. */
function angleSnap(raw: Point, from: Point, angle: number, pieces: readonly ShapePiece[]): Snap {
  const along = direction(angle);
  const reach = dot(subtract(raw, from), along);
  const crossing = closest(snapsAlongLine(pieces, from, along), raw, pixels(POINT_REACH));
  const at = crossing?.at ?? addScaled(from, along, onGrid(reach, LINE_REACH) ?? roundToPixel(reach));
  return { type: crossing ? "nearest" : "angle", at, shapes: crossing?.shapes ?? [], guides: [from] };
}

/** Straight on from the end of the curve that the last point lies on. */
function continuationSnap(raw: Point, { from, ignore }: SnapRequest): Snap | undefined {
  if (!from || !isSnapChosen("tangent") || distance(raw, from) < pixels(3 * POINT_REACH)) return undefined;
  for (const { shape, contours } of visibleIn(boxAround(from, 1e-6)).slice(0, MOST_SHAPES)) {
    const along = ignore?.has(shape.id) ? undefined : directionBeyondEnd(contours, from);
    const offset = subtract(raw, from);
    if (!along || dot(offset, along) < 0 || Math.abs(cross(along, offset)) > pixels(LINE_REACH)) continue;
    if (Math.min(Math.abs(along[0]), Math.abs(along[1])) < 1e-9) continue;
    return { ...angleSnap(raw, from, angleOf(along), []), shapes: [shape.id] };
  }
  return undefined;
}

function findSnap({ raw, shift, free }: Pointer, request: SnapRequest): Snap | undefined {
  const { from, ignore } = request;
  const active = snapping() && !free;
  const box = boxAround(raw, pixels(POINT_REACH));
  const entries = (active ? visibleIn(box) : []).filter(({ shape }) => !ignore?.has(shape.id)).slice(0, MOST_SHAPES);
  const pieces = piecesIn(entries, box);
  if (from && held?.from === from) return angleSnap(raw, from, held.angle, pieces);
  if (from && shift)
    return angleSnap(raw, from, Math.round(angleOf(subtract(raw, from)) / ANGLE_STEP) * ANGLE_STEP, pieces);
  if (!active) return undefined;
  const found = snapsNear(entries, pieces, box, from);
  return (
    pointSnap(raw, found, request) ??
    curveSnap(raw, pieces, request) ??
    continuationSnap(raw, request) ??
    planeSnap(raw, request)
  );
}

export function snapPointer(pointer: Pointer, request: SnapRequest): Pointer {
  const snap = findSnap(pointer, request);
  return { ...pointer, snap, at: snap?.at ?? [roundToPixel(pointer.raw[0]), roundToPixel(pointer.raw[1])] };
}

/** A free drag's displacement as round numbers. Shift keeps it horizontal or vertical. */
export function roundedShift(by: Point, { shift, free }: Pointer): Point {
  const [x, y] = by.map(
    (value) => (snapping() && !free ? onGrid(value, LINE_REACH) : undefined) ?? roundToPixel(value),
  );
  if (!shift) return [x, y];
  return Math.abs(x) >= Math.abs(y) ? [x, 0] : [0, y];
}
