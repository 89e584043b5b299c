import { type Drawing, isVisible } from "../drawing/drawing.ts";
import { isFullTurn, parameterOfAngle } from "../geometry/conic.ts";
import { nearestOnPiece } from "../geometry/nearest.ts";
import { linePiece, pointAt, tangentAt } from "../geometry/piece.ts";
import {
  add,
  addScaled,
  angleBetween,
  angleOf,
  clamp,
  distance,
  dot,
  midpoint,
  norm,
  normalize,
  ORIGIN,
  perpendicular,
  type Point,
  scale,
  subtract,
} from "../geometry/point.ts";
import type { ArcPiece, LinePiece, Piece } from "../geometry/types.ts";
import { MM_PER_UNIT, type Unit } from "../units.ts";
import { armsOf, measuredValue } from "./dimensions.ts";
import { shapesNamedBy } from "./groups.ts";
import { crossingOf, isPointReference, lineAt, positionOf, roundAt, type Sketch } from "./references.ts";
import { isDimension, type NewConstraint } from "./schema.ts";

/** A dimension as on an engineering drawing, in mm. */
export interface DimensionFigure {
  /** Extension and dimension lines: lines and arcs. */
  readonly strokes: readonly Piece[];
  /** Filled triangles. */
  readonly arrows: readonly (readonly Point[])[];
  readonly text: string;
  /** The centre of the text. */
  readonly at: Point;
  /** The text's direction in radians. It reads from below or from the right. */
  readonly angle: number;
  readonly height: number;
}

/** The text's place and size, which set every other size. */
interface Label {
  readonly at: Point;
  readonly height: number;
  readonly halfWidth: number;
}

/** `along` is the direction of the line that the text stands on. */
interface Layout extends Pick<DimensionFigure, "strokes" | "arrows"> {
  readonly along: Point;
}

const DECIMALS: Readonly<Record<Unit, number>> = { mm: 3, cm: 4, m: 6, in: 4 };

/** Such as `Ø12.5` or `45°`. A reference dimension stands in brackets. */
export function dimensionText(sketch: Sketch, dimension: NewConstraint, unit: Unit): string {
  const { type, value } = dimension;
  const measured = measuredValue(sketch, dimension);
  const figure =
    type === "angle" ? `${+measured.toFixed(3)}°` : +(measured / MM_PER_UNIT[unit]).toFixed(DECIMALS[unit]);
  const text = `${type === "radius" ? "R" : type === "diameter" ? "Ø" : ""}${figure}`;
  return value === undefined ? `(${text})` : text;
}

/** The two points of a linear dimension, and the direction in which it measures. */
function linearEnds(sketch: Sketch, { type, of }: NewConstraint): [Point, Point, Point] {
  const first = positionOf(sketch, of[0]);
  if (!isPointReference(of[1])) {
    const line = lineAt(sketch, of[1]);
    return [first, nearestOnPiece(line, first).point, perpendicular(tangentAt(line, 0))];
  }
  const second = positionOf(sketch, of[1]);
  const aligned = type === "distance" && distance(first, second) > 0;
  return [first, second, aligned ? normalize(subtract(second, first)) : type === "verticalDistance" ? [0, 1] : [1, 0]];
}

/** What a dimension's `label` is counted from, so that the label moves with the geometry. */
export function labelAnchor(sketch: Sketch, dimension: NewConstraint): Point {
  const { type, of } = dimension;
  if (of.length === 1) {
    const round = roundAt(sketch, of[0]);
    return isFullTurn(round) ? round.center : pointAt(round, 0.5);
  }
  if (type === "angle") return crossingOf(lineAt(sketch, of[0]), lineAt(sketch, of[1])) ?? lineAt(sketch, of[0]).from;
  const [first, second] = linearEnds(sketch, dimension);
  return midpoint(first, second);
}

function arrow(tip: Point, pointing: Point, { height }: Label): Point[] {
  const base = addScaled(tip, pointing, -0.85 * height);
  return [tip, ...[1, -1].map((side) => addScaled(base, perpendicular(pointing), side * 0.16 * height))];
}

/** It starts a little clear of the geometry, and runs a little past the dimension line. */
function extensionLine(from: Point, to: Point, { height }: Label): LinePiece[] {
  const along = normalize(subtract(to, from));
  if (distance(from, to) < 0.4 * height) return [];
  return [linePiece(addScaled(from, along, 0.35 * height), addScaled(to, along, 0.45 * height))];
}

function centerMark([x, y]: Point, { height }: Label): LinePiece[] {
  const arm = 0.3 * height;
  return [linePiece([x - arm, y], [x + arm, y]), linePiece([x, y - arm], [x, y + arm])];
}

function linearLayout(sketch: Sketch, dimension: NewConstraint, label: Label): Layout {
  const [first, second, along] = linearEnds(sketch, dimension);
  const at = (reach: number): Point => addScaled(label.at, along, reach);
  const reaches = [first, second].map((point) => dot(subtract(point, label.at), along));
  const [low, high] = reaches.toSorted((a, b) => a - b);
  const inside = high - low > 2.2 * label.height;
  const tail = inside ? 0 : 1.5 * label.height;
  const reach = low < 0 && high > 0 ? 0 : label.halfWidth;
  const line = linePiece(at(Math.min(low - tail, -reach)), at(Math.max(high + tail, reach)));
  return {
    strokes: [line, ...[first, second].flatMap((point, i) => extensionLine(point, at(reaches[i]), label))],
    arrows: [
      arrow(at(low), scale(along, inside ? -1 : 1), label),
      arrow(at(high), scale(along, inside ? 1 : -1), label),
    ],
    along,
  };
}

/** The arc that carries on from the nearer end of `arc` to the direction `toward`, if it does not reach it. */
function extensionArc(arc: ArcPiece, toward: Point): ArcPiece[] {
  if (parameterOfAngle(arc, angleOf(toward)) <= 1) return [];
  const ways = [0, 1].map((end): ArcPiece => {
    const sweep = angleBetween(subtract(pointAt(arc, end), arc.center), toward);
    return { ...arc, start: arc.start + end * arc.sweep, sweep };
  });
  return ways.sort((a, b) => Math.abs(a.sweep) - Math.abs(b.sweep)).slice(0, 1);
}

function radialLayout(sketch: Sketch, { type, of }: NewConstraint, label: Label): Layout {
  const round = roundAt(sketch, of[0]);
  const { center, radius } = round;
  const reach = distance(label.at, center);
  const along: Point = reach > 0 ? normalize(subtract(label.at, center)) : [1, 0];
  const at = (far: number): Point => addScaled(center, along, far);
  const extension = extensionArc(round, along);
  if (reach > radius) {
    const strokes = [linePiece(at(radius), at(reach + label.halfWidth)), ...extension];
    return { strokes, arrows: [arrow(at(radius), scale(along, -1), label)], along };
  }
  const across = type === "diameter" ? [arrow(at(-radius), scale(along, -1), label)] : [];
  const strokes = [linePiece(at(type === "diameter" ? -radius : 0), at(radius)), ...extension];
  return { strokes, arrows: [arrow(at(radius), along, label), ...across], along };
}

function angularLayout(sketch: Sketch, dimension: NewConstraint, label: Label): Layout {
  const { of } = dimension;
  const round = of.length === 1 ? roundAt(sketch, of[0]) : undefined;
  const center = round?.center ?? labelAnchor(sketch, dimension);
  const toward = subtract(label.at, center);
  const radius = Math.max(norm(toward), 1e-9);
  let arc: ArcPiece;
  if (round) {
    arc = { ...round, radius };
  } else {
    const arms = armsOf(sketch, dimension);
    const start = angleOf(scale(arms[0], dot(add(...arms), toward) < 0 ? -1 : 1));
    arc = { type: "arc", center, radius, start, sweep: angleBetween(...arms) };
  }
  const inside = Math.abs(arc.sweep) * radius > 2.2 * label.height;
  const ends = [0, 1].map((end) => {
    const tip = pointAt(arc, end);
    const from = round ? pointAt(round, end) : nearestOnPiece(lineAt(sketch, of[end]), tip).point;
    // The arrow lies along the chord that it covers, or it would stand off a tight arc.
    const covered = (0.42 * label.height) / (Math.abs(arc.sweep) * radius || 1);
    const heading = inside ? tangentAt(arc, clamp(end ? 1 - covered : covered, 0, 1)) : tangentAt(arc, end);
    return {
      lines: extensionLine(from, tip, label),
      arrow: arrow(tip, scale(heading, (end === 1) === inside ? 1 : -1), label),
    };
  });
  return {
    strokes: [arc, ...extensionArc(arc, toward), ...ends.flatMap(({ lines }) => lines)],
    arrows: ends.map((end) => end.arrow),
    along: norm(toward) > 0 ? perpendicular(normalize(toward)) : [1, 0],
  };
}

/** `height` is that of the text, in mm. */
export function dimensionFigure(
  sketch: Sketch,
  dimension: NewConstraint,
  text: string,
  height: number,
): DimensionFigure {
  const { type } = dimension;
  const at = add(labelAnchor(sketch, dimension), dimension.label ?? ORIGIN);
  const label: Label = { at, height, halfWidth: 0.3 * height * text.length };
  const layout =
    type === "angle" ? angularLayout : type === "radius" || type === "diameter" ? radialLayout : linearLayout;
  const { strokes, arrows, along } = layout(sketch, dimension, label);
  const reading = scale(along, along[0] > 1e-6 || (along[0] > -1e-6 && along[1] > 0) ? 1 : -1);
  const centers = dimension.of.filter(({ point }) => point === "center").map((each) => positionOf(sketch, each));
  return {
    strokes: [...strokes, ...centers.flatMap((center) => centerMark(center, label))],
    arrows,
    text,
    at: addScaled(at, perpendicular(reading), 0.75 * height),
    angle: angleOf(reading),
    height,
  };
}

/** The dimensions whose shapes are all on visible layers. `height` is that of the text, in mm. */
export function exportedDimensions(drawing: Drawing, height: number): DimensionFigure[] {
  const isShown = (id: string): boolean => drawing.shapes.has(id) && isVisible(drawing, drawing.shapes.get(id)!);
  return drawing.constraints
    .filter((each) => isDimension(each) && shapesNamedBy(each).every(isShown))
    .map((each) => dimensionFigure(drawing, each, dimensionText(drawing, each, drawing.units), height));
}
