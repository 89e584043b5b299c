import { type Box, growBox } from "#core/geometry/box.ts";
import { linePiece } from "#core/geometry/piece.ts";
import { FULL_TURN, type Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { toScreen, type View, visibleBox } from "../state/view.ts";
import { CANVAS_FONT, type Theme } from "./theme.ts";
import { Tracer } from "./trace.ts";

export interface Stroke {
  /** The accent colour if left out. */
  readonly color?: string;
  /** In pixels. */
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export type MarkerShape = "square" | "circle" | "diamond" | "triangle" | "cross" | "plus";

export interface MarkerStyle extends Stroke {
  /** Across, in pixels. */
  readonly size?: number;
  /** The canvas's colour if left out. */
  readonly fill?: string;
}

export interface LabelStyle {
  readonly color?: string;
  readonly background?: string;
  /** In pixels, Y down. */
  readonly offset?: Point;
  readonly align?: "left" | "center" | "right";
}

export const DASHED: readonly number[] = [5, 4];
export const CURVE_WIDTH = 1.5;

/** Corners of each outline, or the ends of each stroke, for a marker of half-size 1. */
const OUTLINES = {
  square: [-1, -1, 1, -1, 1, 1, -1, 1],
  diamond: [0, -1.35, 1.35, 0, 0, 1.35, -1.35, 0],
  triangle: [0, -1.25, 1.25, 1, -1.25, 1],
  cross: [-1, -1, 1, 1, -1, 1, 1, -1],
  plus: [-1.2, 0, 1.2, 0, 0, -1.2, 0, 1.2],
};

/** Paints in the drawing's coordinates, with widths and sizes in pixels. `context` itself works in screen pixels. */
export class Painter {
  readonly context: CanvasRenderingContext2D;
  readonly view: View;
  readonly theme: Theme;
  /** What is in view, with a little to spare. */
  readonly box: Box;
  readonly #tracer: Tracer;

  constructor(context: CanvasRenderingContext2D, view: View, theme: Theme) {
    this.context = context;
    this.view = view;
    this.theme = theme;
    this.box = growBox(visibleBox(view), 16 / view.scale);
    this.#tracer = new Tracer(view);
  }

  toScreen(point: Point): Point {
    return toScreen(point, this.view);
  }

  /** Strokes a path that is in screen pixels, or else the context's own. */
  stroke(
    path: Path2D | undefined,
    { color = this.theme.accent, width = CURVE_WIDTH, dash = [], opacity = 1 }: Stroke = {},
  ): void {
    const { context } = this;
    context.strokeStyle = color;
    context.lineWidth = width;
    context.lineJoin = "round";
    context.globalAlpha = opacity;
    context.setLineDash(dash);
    if (path) context.stroke(path);
    else context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  #pathOf(contours: Iterable<Contour>): Path2D {
    const path = new Path2D();
    for (const contour of contours) this.#tracer.contour(path, contour);
    return path;
  }

  contours(contours: Iterable<Contour>, style?: Stroke): void {
    this.stroke(this.#pathOf(contours), style);
  }

  /** Even–odd, so a loop inside another is a hole. */
  fill(contours: Iterable<Contour>, color = this.theme.accent, opacity = 0.12): void {
    this.context.fillStyle = color;
    this.context.globalAlpha = opacity;
    this.context.fill(this.#pathOf(contours), "evenodd");
    this.context.globalAlpha = 1;
  }

  /** Any number of open polylines in one stroke, one pixel wide unless the style says otherwise. */
  polylines(lines: readonly (readonly Point[])[], style?: Stroke): void {
    const contours = lines
      .filter((points) => points.length > 1)
      .map((points) => ({ pieces: points.slice(1).map((to, i) => linePiece(points[i], to)), closed: false }));
    this.contours(contours, { width: 1, ...style });
  }

  line(from: Point, to: Point, style?: Stroke): void {
    this.polylines([[from, to]], style);
  }

  rectangle([minX, minY, maxX, maxY]: Box, style?: Stroke): void {
    // prettier-ignore
    this.polylines([[[minX, minY], [maxX, minY], [maxX, maxY], [minX, maxY], [minX, minY]]], style);
  }

  markers(points: readonly Point[], shape: MarkerShape, style: MarkerStyle = {}): void {
    const path = new Path2D();
    const half = (style.size ?? 7) / 2;
    for (const point of points) {
      const [x, y] = this.toScreen(point);
      if (x < -20 || y < -20 || x > this.view.width + 20 || y > this.view.height + 20) continue;
      if (shape === "circle") {
        path.moveTo(x + half, y);
        path.arc(x, y, half, 0, FULL_TURN);
        continue;
      }
      const open = shape === "cross" || shape === "plus";
      const outline = OUTLINES[shape];
      for (let i = 0; i < outline.length; i += 2) {
        path[i === 0 || (open && i === 4) ? "moveTo" : "lineTo"](x + half * outline[i], y + half * outline[i + 1]);
      }
      if (!open) path.closePath();
    }
    this.context.fillStyle = style.fill ?? this.theme.canvas;
    this.context.fill(path);
    this.stroke(path, { width: 1.25, ...style });
  }

  marker(at: Point, shape: MarkerShape, style?: MarkerStyle): void {
    this.markers([at], shape, style);
  }

  /** Text on a small plate. Returns the plate's box in screen pixels. */
  label(at: Point, text: string, style: LabelStyle = {}): Box {
    const { color = this.theme.ink, background = this.theme.panel, offset = [0, 0], align = "center" } = style;
    const { context } = this;
    context.font = CANVAS_FONT;
    const [width, height] = [Math.ceil(context.measureText(text).width) + 10, 18];
    const [x, y] = this.toScreen(at);
    const left = Math.round(x + offset[0] - { left: 0, center: 0.5, right: 1 }[align] * width);
    const top = Math.round(y + offset[1] - height / 2);
    context.beginPath();
    context.roundRect(left, top, width, height, 4);
    context.fillStyle = background;
    context.fill();
    context.fillStyle = color;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillText(text, left + width / 2, top + height / 2 + 0.5);
    return [left, top, left + width, top + height];
  }
}
