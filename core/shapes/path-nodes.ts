import { controlPoints, raiseDegree } from "../geometry/bezier.ts";
import { pointAt, tangentAt } from "../geometry/piece.ts";
import { add, addScaled, distance, dot, lerp, normalize, type Point, samePoint, subtract } from "../geometry/point.ts";
import type { Piece } from "../geometry/types.ts";
import { resized } from "./kind.ts";
import type { Path } from "./path.ts";
import { LINE_SEGMENT, type Segment, segmentPiece } from "./path-segment.ts";

/** One side of a node: the segment there, and which of its ends (t = 0 or 1) touches the node. */
interface Side {
  readonly segment: number;
  readonly end: 0 | 1;
}

export function pieceOfPath({ points, segments }: Path, index: number): Piece {
  return segmentPiece(points[index], segments[index], points[(index + 1) % points.length]);
}

/** The arriving side, then the leaving one; an open path's ends have only one. */
function sidesOf({ points, segments, closed }: Path, node: number): Side[] {
  const sides: Side[] = [];
  if (node > 0 || closed) sides.push({ segment: (node + points.length - 1) % points.length, end: 1 });
  if (node < segments.length) sides.push({ segment: node, end: 0 });
  return sides;
}

/** The control point next to the node, if that side has one that belongs to this node alone. */
function controlAt(recipe: Path, { segment, end }: Side): Point | undefined {
  const found = recipe.segments[segment];
  return found.type === "bezier" && found.controls.length > 1 ? found.controls.at(-end) : undefined;
}

function withControl(recipe: Path, index: number, control: number, to: Point): Path {
  const segment = recipe.segments[index];
  if (segment.type !== "bezier") return recipe;
  return {
    ...recipe,
    segments: recipe.segments.with(index, { ...segment, controls: segment.controls.with(control, to) }),
  };
}

/** Lays the control on `side` along the direction of travel `along`, at the distance it has. */
function alignControl(recipe: Path, node: number, side: Side, along: Point): Path {
  const control = controlAt(recipe, side);
  if (!control || dot(along, along) === 0) return recipe;
  const reach = distance(control, recipe.points[node]) * (side.end ? -1 : 1);
  return withControl(recipe, side.segment, -side.end, addScaled(recipe.points[node], along, reach));
}

/** At a smooth node between a Bézier and a line or arc, the Bézier follows. */
function followFixedSide(recipe: Path, node: number): Path {
  if (!recipe.smooth?.[node]) return recipe;
  const sides = sidesOf(recipe, node);
  const fixed = sides.find((side) => !controlAt(recipe, side));
  const free = sides.find((side) => controlAt(recipe, side));
  if (!fixed || !free) return recipe;
  return alignControl(recipe, node, free, tangentAt(pieceOfPath(recipe, fixed.segment), fixed.end));
}

/** Its control points go with it. */
export function moveNode(recipe: Path, node: number, to: Point): Path {
  if (samePoint(recipe.points[node], to)) return recipe;
  const by = subtract(to, recipe.points[node]);
  let moved: Path = { ...recipe, points: recipe.points.with(node, to) };
  for (const side of sidesOf(recipe, node)) {
    const control = controlAt(recipe, side);
    const retracted = control && samePoint(control, recipe.points[node]);
    if (control) moved = withControl(moved, side.segment, -side.end, retracted ? to : add(control, by));
  }
  const count = recipe.points.length;
  return [(node + count - 1) % count, node, (node + 1) % count].reduce(followFixedSide, moved);
}

/** At a smooth node the control across from it turns with it. */
export function moveControl(recipe: Path, segment: number, control: number, to: Point): Path {
  const moved = withControl(recipe, segment, control, to);
  const found = recipe.segments[segment];
  if (found.type !== "bezier" || found.controls.length < 2) return moved;
  if (control !== 0 && control !== found.controls.length - 1) return moved;
  const end = control === 0 ? 0 : 1;
  const node = (segment + end) % recipe.points.length;
  const across = sidesOf(recipe, node).find((side) => side.end !== end);
  if (!recipe.smooth?.[node] || !across) return moved;
  if (!controlAt(recipe, across)) return followFixedSide(moved, node);
  const at = recipe.points[node];
  return alignControl(moved, node, across, normalize(end ? subtract(at, to) : subtract(to, at)));
}

/** A line or a quadratic as the same cubic; anything else as it is. */
function asCubic(recipe: Path, index: number): Segment {
  const piece = pieceOfPath(recipe, index);
  if (piece.type === "line") {
    return { type: "bezier", controls: [lerp(piece.from, piece.to, 1 / 3), lerp(piece.from, piece.to, 2 / 3)] };
  }
  if (piece.type !== "bezier" || piece.coords.length !== 6) return recipe.segments[index];
  const raised = raiseDegree(piece);
  return {
    type: "bezier",
    controls: controlPoints(raised).slice(1, -1),
    weights: raised.weights && [...raised.weights],
  };
}

/** A corner keeps its shape. A smooth node gets both sides in line, with control points where it had none. */
export function setNodeSmooth(recipe: Path, node: number, smooth: boolean): Path {
  let result: Path = {
    ...recipe,
    smooth: resized(recipe.smooth ?? [], recipe.points.length, false).with(node, smooth),
  };
  const sides = sidesOf(recipe, node);
  if (!smooth || sides.length < 2) return result;
  const at = recipe.points[node];
  const [arriving, leaving] = sides.map((side) => tangentAt(pieceOfPath(recipe, side.segment), side.end));
  for (const side of sides) {
    result = { ...result, segments: result.segments.with(side.segment, asCubic(result, side.segment)) };
    const control = controlAt(result, side);
    if (control && samePoint(control, at)) {
      const far = pointAt(pieceOfPath(result, side.segment), 1 - side.end);
      result = withControl(result, side.segment, -side.end, lerp(at, far, 1 / 3));
    }
  }
  const along = normalize(add(arriving, leaving));
  return followFixedSide(
    sides.reduce((shape, side) => alignControl(shape, node, side, along), result),
    node,
  );
}

/** One segment for two: it keeps the outer directions, and undoes the split of a cubic exactly. */
function bridge(recipe: Path, before: number, after: number): Segment {
  const [first, second] = [pieceOfPath(recipe, before), pieceOfPath(recipe, after)];
  if (first.type === "line" && second.type === "line") return LINE_SEGMENT;
  const [from, node, to] = [pointAt(first, 0), pointAt(first, 1), pointAt(second, 1)];
  const reach = (segment: number, end: 0 | 1, chord: number): number => {
    const control = controlAt(recipe, { segment, end });
    return control ? distance(control, pointAt(pieceOfPath(recipe, segment), end)) : chord / 3;
  };
  const [firstChord, secondChord] = [distance(from, node), distance(node, to)];
  const [inner, outer] = [reach(before, 1, firstChord), reach(after, 0, secondChord)];
  const byControls = inner / (inner + outer);
  const share = byControls > 0.02 && byControls < 0.98 ? byControls : 0.5;
  const controls = [
    addScaled(from, tangentAt(first, 0), reach(before, 0, firstChord) / share),
    addScaled(to, tangentAt(second, 1), -reach(after, 1, secondChord) / (1 - share)),
  ];
  return { type: "bezier", controls };
}

export function removeNode(recipe: Path, node: number): Path {
  const sides = sidesOf(recipe, node);
  const [before, after] = sides.map((side) => side.segment);
  const segments =
    sides.length === 2
      ? recipe.segments.with(before, bridge(recipe, before, after)).toSpliced(after, 1)
      : recipe.segments.toSpliced(before, 1);
  return { ...recipe, points: recipe.points.toSpliced(node, 1), segments, smooth: recipe.smooth?.toSpliced(node, 1) };
}
