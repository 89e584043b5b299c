import { InputError } from "../errors.ts";
import { bulgeThrough } from "../geometry/conic.ts";
import { contourOf } from "../geometry/contour.ts";
import { transformPoints, uniformScale } from "../geometry/matrix.ts";
import { pointAt, slicePiece } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import { list, optional, point, truth, withDefault } from "./fields.ts";
import { type Handle, pointHandles, resized, type ShapeKind } from "./kind.ts";
import { moveControl, moveNode, pieceOfPath, removeNode } from "./path-nodes.ts";
import { LINE_SEGMENT, type Segment, segment, segmentOf, transformSegment } from "./path-segment.ts";

/** Lines, arcs, elliptical arcs and Béziers, end to end. It can hold any contour exactly. */
export interface Path {
  readonly kind: "path";
  readonly points: readonly Point[];
  /** The one that leaves each point; an open path's last point has none. */
  readonly segments: readonly Segment[];
  /** For each point, whether editing keeps its two sides in line. */
  readonly smooth?: readonly boolean[];
  readonly closed: boolean;
}

/** A control handle's index is its segment's times this, plus its place in the segment. */
const CONTROL_STRIDE = LIMITS.degree;

function segmentHandles(recipe: Path, index: number): Handle[] {
  const segment = recipe.segments[index];
  if (segment.type === "line") return [];
  if (segment.type !== "bezier") {
    return [{ part: "middle", index, at: pointAt(pieceOfPath(recipe, index), 0.5), role: "size" }];
  }
  return segment.controls.map((at, i) => ({ part: "control", index: index * CONTROL_STRIDE + i, at, role: "control" }));
}

/** The handles of the arriving and the leaving segment that lie next to a node. */
export function handlesBesideNode(recipe: Path, node: number): Handle[] {
  const { segments, closed } = recipe;
  const arriving = node > 0 || closed ? segmentHandles(recipe, (node || segments.length) - 1).slice(-1) : [];
  return [...arriving, ...(node < segments.length ? segmentHandles(recipe, node).slice(0, 1) : [])];
}

function segmentGuides({ points, segments }: Path, index: number): Point[][] {
  const segment = segments[index];
  if (segment.type !== "bezier") return [];
  const polygon = [points[index], ...segment.controls, points[(index + 1) % points.length]];
  return polygon.length === 4 ? [polygon.slice(0, 2), polygon.slice(2)] : [polygon];
}

function moveMiddle(recipe: Path, index: number, to: Point): Path {
  const { points, segments } = recipe;
  const old = segments[index];
  const bulge = bulgeThrough(points[index], to, points[(index + 1) % points.length]);
  const moved: Segment = old.type === "ellipse" ? { ...old, middle: to } : { type: "arc", bulge };
  return { ...recipe, segments: segments.with(index, moved) };
}

export const path: ShapeKind<Path> = {
  label: "Path",
  fields: {
    points: list(point, 2),
    segments: list(segment, 1),
    smooth: optional(list(truth)),
    closed: withDefault(truth, false),
  },
  check({ points, segments, smooth, closed }) {
    const wanted = points.length - (closed ? 0 : 1);
    if (segments.length !== wanted) throw new InputError(`"segments" must hold ${wanted} for these points`);
    if (smooth && smooth.length !== points.length) throw new InputError('"smooth" must hold one value for each point');
  },
  compile: (recipe) => [
    contourOf(
      recipe.segments.map((_, i) => pieceOfPath(recipe, i)),
      recipe.closed,
    ),
  ],
  handles: (recipe) => [
    ...pointHandles(recipe.points, "node"),
    ...recipe.segments.flatMap((_, i) => segmentHandles(recipe, i)),
  ],
  guides: (recipe) => recipe.segments.flatMap((_, i) => segmentGuides(recipe, i)),
  moveHandle(recipe, { part, index }, to) {
    if (part === "point") return moveNode(recipe, index, to);
    if (part === "middle") return moveMiddle(recipe, index, to);
    return moveControl(recipe, Math.floor(index / CONTROL_STRIDE), index % CONTROL_STRIDE, to);
  },
  transform(recipe, matrix) {
    if (uniformScale(matrix) === undefined && recipe.segments.some(({ type }) => type === "arc")) return undefined;
    const segments = recipe.segments.map((segment) => transformSegment(segment, matrix));
    return { ...recipe, points: transformPoints(matrix, recipe.points), segments };
  },
  insertPoint(recipe, place) {
    const index = Math.min(Math.floor(place.t), recipe.segments.length - 1);
    const piece = pieceOfPath(recipe, index);
    const parts = [slicePiece(piece, 0, place.t - index), slicePiece(piece, place.t - index, 1)];
    return {
      ...recipe,
      points: recipe.points.toSpliced(index + 1, 0, pointAt(parts[0], 1)),
      segments: recipe.segments.toSpliced(index, 1, ...parts.map(segmentOf)),
      smooth: resized(recipe.smooth ?? [], recipe.points.length, false).toSpliced(
        index + 1,
        0,
        piece.type === "bezier",
      ),
    };
  },
  removePoint: removeNode,
  setClosed(recipe, closed) {
    if (closed === recipe.closed) return recipe;
    return { ...recipe, closed, segments: closed ? [...recipe.segments, LINE_SEGMENT] : recipe.segments.slice(0, -1) };
  },
  setPoints(recipe, points) {
    const kept = points.slice(0, recipe.points.length);
    const moved = kept.reduce((shape, to, i) => (to === recipe.points[i] ? shape : moveNode(shape, i, to)), recipe);
    if (points.length === recipe.points.length) return moved;
    const segments = resized(moved.segments.slice(0, kept.length - 1), points.length - +!recipe.closed, LINE_SEGMENT);
    return { ...moved, points, segments, smooth: recipe.smooth && resized(recipe.smooth, points.length, false) };
  },
};
