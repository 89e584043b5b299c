import { type DimensionFigure, exportedDimensions } from "../constraints/dimension-figure.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { pieceBounds } from "../geometry/bounds.ts";
import { type Box, boxOfPoints, uniteBoxes } from "../geometry/box.ts";
import { compose, rotation, transformPoints, translation } from "../geometry/matrix.ts";
import type { ExportOptions } from "./options.ts";
import { exportBounds } from "./outlines.ts";

/** In mm, as on an engineering drawing. */
export const [TEXT_HEIGHT, DIMENSION_STROKE] = [3.5, 0.13];
/** From the middle of a line of figures down to its baseline, as a share of the font's size. */
export const BASELINE = 0.36;

export interface Annotations {
  readonly figures: readonly DimensionFigure[];
  /** Holds them and the exported shapes. */
  readonly box: Box;
}

function boxesOf({ strokes, arrows, text, at, angle, height }: DimensionFigure): Box[] {
  // The font is the viewer's, so the text's width is a generous guess.
  const [across, up] = [0.35 * height * text.length, 0.7 * height];
  const corners = [-across, across].flatMap((x) => [[x, -up] as const, [x, up] as const]);
  const label = transformPoints(compose(translation(at), rotation(angle)), corners);
  return [...strokes.map(pieceBounds), ...[label, ...arrows].map(boxOfPoints)];
}

/** The dimensions that a page shows, if it is to show any. */
export function annotationsOf(drawing: Drawing, { dimensions, units = drawing.units }: ExportOptions): Annotations {
  const figures = dimensions ? exportedDimensions({ ...drawing, units }, TEXT_HEIGHT) : [];
  return { figures, box: figures.flatMap(boxesOf).reduce(uniteBoxes, exportBounds(drawing)) };
}
