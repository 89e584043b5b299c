import { type DimensionFigure, dimensionFigure, dimensionText } from "#core/constraints/dimension-figure.ts";
import { usesParameters } from "#core/constraints/entry.ts";
import { type Group, shapesNamedBy } from "#core/constraints/groups.ts";
import { type Place, placesOf } from "#core/constraints/places.ts";
import { contoursAt, curveOf } from "#core/constraints/references.ts";
import { type Constraint, type ConstraintType, isDimension, type NewConstraint } from "#core/constraints/schema.ts";
import { type Drawing, isVisible } from "#core/drawing/drawing.ts";
import { orNothing } from "#core/errors.ts";
import { boundsOf, roughBounds } from "#core/geometry/bounds.ts";
import { boxSize } from "#core/geometry/box.ts";
import {
  addScaled,
  cross,
  direction,
  distance,
  dot,
  FULL_TURN,
  norm,
  perpendicular,
  type Point,
  subtract,
} from "#core/geometry/point.ts";
import type { Painter } from "../../canvas/painter.ts";
import { CANVAS_FONT } from "../../canvas/theme.ts";
import { pixels } from "../../state/view.ts";
import { SYMBOLS } from "./symbols.ts";

/** Sizes on the screen, in pixels. */
const TEXT_HEIGHT = 12;
const GLYPH_SIZE = 14;
const GLYPH_OFFSET = 16;
/** Smaller geometry would vanish under its own glyphs. */
const LEAST_SIZE = 30;

/** One glyph or dimension on the canvas, laid out for the present zoom. */
export interface Mark {
  readonly record: Constraint;
  /** The centre of the glyph or of the text. */
  readonly at: Point;
  readonly figure?: DimensionFigure;
  /** Its geometry is too small at this zoom, so it shows only when it is singled out. */
  readonly minor: boolean;
}

/** A formula stands before its value. */
export function labelOf(drawing: Drawing, dimension: NewConstraint): string {
  const text = dimensionText(drawing, dimension, drawing.units);
  const { value } = dimension;
  if (value === undefined || !usesParameters(value, drawing)) return text;
  return `${value.length > 20 ? `${value.slice(0, 19)}…` : value} = ${text}`;
}

export function figureOf(drawing: Drawing, dimension: NewConstraint): DimensionFigure {
  return dimensionFigure(drawing, dimension, labelOf(drawing, dimension), pixels(TEXT_HEIGHT));
}

/** Beside the place, moved along the curve until it is clear of those in `taken`, which it joins. */
export function glyphPosition({ at, away }: Place, taken: Point[]): Point {
  const first = addScaled(at, away, pixels(GLYPH_OFFSET));
  const spots = [0, 1, -1, 2, -2, 3, -3].map((step) =>
    addScaled(first, perpendicular(away), pixels(step * (GLYPH_SIZE + 6))),
  );
  const spot = spots.find((each) => taken.every((other) => distance(each, other) > pixels(GLYPH_SIZE + 3))) ?? first;
  taken.push(spot);
  return spot;
}

function layOut(drawing: Drawing, { constraints }: Group): Mark[] {
  const taken: Point[] = [];
  const sizeOf = (record: Constraint): number =>
    Math.max(...record.of.map((each) => norm(boxSize(boundsOf(contoursAt(drawing, curveOf(each)), roughBounds)))));
  const marksOf = (record: Constraint): Mark[] => {
    if (!shapesNamedBy(record).every((id) => isVisible(drawing, drawing.shapes.get(id)!))) return [];
    if (isDimension(record)) {
      const figure = figureOf(drawing, record);
      const steps = Math.round((0.28 * TEXT_HEIGHT * figure.text.length) / GLYPH_SIZE);
      for (let i = -steps; i <= steps; i++)
        taken.push(addScaled(figure.at, direction(figure.angle), pixels(i * GLYPH_SIZE)));
      const reach = Math.max(sizeOf(record), norm(record.label ?? [0, 0]));
      return [{ record, at: figure.at, figure, minor: reach < pixels(LEAST_SIZE / 2) }];
    }
    const minor = sizeOf(record) < pixels(LEAST_SIZE);
    return placesOf(drawing, record).map((place) => ({ record, at: glyphPosition(place, minor ? [] : taken), minor }));
  };
  // Dimensions go first, so that glyphs keep clear of their text.
  const ordered = constraints.toSorted((a, b) => Number(isDimension(b)) - Number(isDimension(a)));
  return ordered.flatMap((record) => orNothing(() => marksOf(record)) ?? []);
}

const cache = new WeakMap<Group, { readonly inputs: readonly unknown[]; readonly marks: readonly Mark[] }>();

/** Laid out again only when the group's shapes or the zoom change. */
export function marksOf(drawing: Drawing, group: Group): readonly Mark[] {
  const inputs = [
    pixels(1),
    drawing.units,
    drawing.layers,
    drawing.parameters,
    ...group.shapes.map((id) => drawing.shapes.get(id)),
  ];
  if (!cache.get(group)?.inputs.every((each, i) => each === inputs[i]))
    cache.set(group, { inputs, marks: layOut(drawing, group) });
  return cache.get(group)!.marks;
}

export function isOver({ at, figure }: Mark, point: Point): boolean {
  const [offset, along] = [subtract(point, at), direction(figure?.angle ?? 0)];
  const halfWidth = figure ? 0.28 * TEXT_HEIGHT * figure.text.length + 4 : GLYPH_SIZE / 2 + 1;
  return (
    Math.abs(dot(along, offset)) <= pixels(halfWidth) && Math.abs(cross(along, offset)) <= pixels(GLYPH_SIZE / 2 + 1)
  );
}

const symbolPaths = new Map<ConstraintType, Path2D>();

function symbolPath(type: ConstraintType): Path2D {
  if (!symbolPaths.has(type)) {
    const [strokes, dots = []] = SYMBOLS[type];
    const path = new Path2D(strokes);
    for (let i = 0; i < dots.length; i += 2) {
      path.moveTo(dots[i] + 1.4, dots[i + 1]);
      path.arc(dots[i], dots[i + 1], 1.4, 0, FULL_TURN);
    }
    symbolPaths.set(type, path);
  }
  return symbolPaths.get(type)!;
}

/** With a `color` it stands out as a solid badge. */
export function paintGlyph(painter: Painter, type: ConstraintType, at: Point, color?: string): void {
  const { context, theme } = painter;
  const [x, y] = painter.toScreen(at).map((value) => Math.round(value) + 0.5);
  context.save();
  context.translate(x, y);
  context.beginPath();
  context.roundRect(-GLYPH_SIZE / 2 - 0.5, -GLYPH_SIZE / 2 - 0.5, GLYPH_SIZE + 1, GLYPH_SIZE + 1, 3);
  context.fillStyle = color ?? theme.gridMajor;
  context.fill();
  context.scale((GLYPH_SIZE - 2) / 24, (GLYPH_SIZE - 2) / 24);
  context.translate(-12, -12);
  painter.stroke(symbolPath(type), { color: color ? theme.canvas : theme.muted, width: 2.3 });
  context.restore();
}

export function paintFigure(painter: Painter, figure: DimensionFigure, color: string): void {
  const { context, theme } = painter;
  painter.contours(
    figure.strokes.map((piece) => ({ pieces: [piece], closed: false })),
    { color, width: 1, opacity: 0.75 },
  );
  context.beginPath();
  for (const arrow of figure.arrows)
    arrow.forEach((corner, i) => context[i ? "lineTo" : "moveTo"](...painter.toScreen(corner)));
  context.fillStyle = color;
  context.fill();
  context.save();
  context.translate(...painter.toScreen(figure.at));
  context.rotate(-figure.angle);
  Object.assign(context, {
    font: CANVAS_FONT.replace(/^\d+/, String(TEXT_HEIGHT)),
    textAlign: "center",
    textBaseline: "middle",
  });
  Object.assign(context, { strokeStyle: theme.canvas, lineWidth: 3, lineJoin: "round" });
  context.strokeText(figure.text, 0, 0);
  context.fillText(figure.text, 0, 0);
  context.restore();
}

export function paintMark(painter: Painter, { record, at, figure }: Mark, color?: string): void {
  if (figure)
    paintFigure(painter, figure, color ?? (record.value === undefined ? painter.theme.muted : painter.theme.ink));
  else paintGlyph(painter, record.type, at, color);
}
