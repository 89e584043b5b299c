import { roughBounds } from "#core/geometry/bounds.ts";
import { type Box, boxContains, boxesOverlap, growBox } from "#core/geometry/box.ts";
import { asEllipse, type ConicPiece, ellipseVector } from "#core/geometry/conic.ts";
import { startOf } from "#core/geometry/contour.ts";
import { pointAt, slicePiece } from "#core/geometry/piece.ts";
import { add, addScaled, norm, type Point } from "#core/geometry/point.ts";
import type { BezierPiece, Contour, Piece } from "#core/geometry/types.ts";
import { type View, visibleBox } from "../state/view.ts";

/** How far a drawn curve may stray from the true one, in pixels. */
const SCREEN_TOLERANCE = 0.05;
const DEEPEST = 48;

export type Pen = Pick<CanvasPath, "moveTo" | "lineTo" | "quadraticCurveTo" | "bezierCurveTo" | "closePath">;

/**
 * Writes contours into a path in screen pixels. A canvas keeps only single precision, so pieces are cut down to the
 * neighbourhood of the view in double precision first: curves stay smooth and steady at any zoom.
 */
export class Tracer {
  readonly #scale: number;
  readonly #centerX: number;
  readonly #centerY: number;
  readonly #halfWidth: number;
  readonly #halfHeight: number;
  readonly #visible: Box;
  readonly #safe: Box;

  constructor(view: View) {
    this.#scale = view.scale;
    [this.#centerX, this.#centerY] = view.center;
    this.#halfWidth = view.width / 2;
    this.#halfHeight = view.height / 2;
    this.#visible = growBox(visibleBox(view), 8 / view.scale);
    this.#safe = growBox(this.#visible, 2000 / view.scale);
  }

  #x(x: number): number {
    return (x - this.#centerX) * this.#scale + this.#halfWidth;
  }

  #y(y: number): number {
    return this.#halfHeight - (y - this.#centerY) * this.#scale;
  }

  /** A point far outside is pulled in to the edge of the safe box, which keeps fills right and is never seen. */
  #near([x, y]: Point): Point {
    const [minX, minY, maxX, maxY] = this.#safe;
    return [this.#x(Math.min(maxX, Math.max(minX, x))), this.#y(Math.min(maxY, Math.max(minY, y)))];
  }

  dot(path: Pen, [x, y]: Point): void {
    path.moveTo(this.#x(x) - 0.5, this.#y(y));
    path.lineTo(this.#x(x) + 0.5, this.#y(y));
  }

  /** `box`, if known, holds the contour, and saves a test for each piece. */
  contour(path: Pen, contour: Contour, box?: Box): void {
    const safe = box !== undefined && boxContains(this.#safe, box);
    const start = startOf(contour);
    if (safe) path.moveTo(this.#x(start[0]), this.#y(start[1]));
    else path.moveTo(...this.#near(start));
    for (const piece of contour.pieces) {
      if (safe) this.#whole(path, piece, 0);
      else this.#clipped(path, piece, 0);
    }
    if (contour.closed) path.closePath();
  }

  #clipped(path: Pen, piece: Piece, depth: number): void {
    const box = roughBounds(piece);
    if (boxContains(this.#safe, box)) return this.#whole(path, piece, 0);
    if (!boxesOverlap(this.#visible, box) || depth > DEEPEST) return path.lineTo(...this.#near(pointAt(piece, 1)));
    this.#clipped(path, slicePiece(piece, 0, 0.5), depth + 1);
    this.#clipped(path, slicePiece(piece, 0.5, 1), depth + 1);
  }

  #whole(path: Pen, piece: Piece, depth: number): void {
    if (piece.type === "line") return path.lineTo(this.#x(piece.to[0]), this.#y(piece.to[1]));
    if (piece.type !== "bezier") return this.#conic(path, piece);
    const c = piece.coords;
    if (c.length === 8 && !piece.weights) {
      path.bezierCurveTo(this.#x(c[2]), this.#y(c[3]), this.#x(c[4]), this.#y(c[5]), this.#x(c[6]), this.#y(c[7]));
    } else if (c.length === 6 && !piece.weights) {
      path.quadraticCurveTo(this.#x(c[2]), this.#y(c[3]), this.#x(c[4]), this.#y(c[5]));
    } else if (depth > 12 || this.#isFlat(piece)) {
      path.lineTo(this.#x(c[c.length - 2]), this.#y(c[c.length - 1]));
    } else {
      this.#whole(path, slicePiece(piece, 0, 0.5), depth + 1);
      this.#whole(path, slicePiece(piece, 0.5, 1), depth + 1);
    }
  }

  /** The curve lies in the hull of its control points, so it is flat if they lie by the chord. */
  #isFlat({ coords: c }: BezierPiece): boolean {
    const [dx, dy] = [c[c.length - 2] - c[0], c[c.length - 1] - c[1]];
    const allowed = (3 * SCREEN_TOLERANCE) / this.#scale;
    for (let i = 2; i < c.length - 2; i += 2) {
      const [x, y] = [c[i] - c[0], c[i + 1] - c[1]];
      const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      if (norm([x - along * dx, y - along * dy]) > allowed) return false;
    }
    return true;
  }

  /** A cubic over the angle θ strays from a circle of radius r by about r·θ⁶/55296. */
  #conic(path: Pen, piece: ConicPiece): void {
    const ellipse = asEllipse(piece);
    const radius = Math.max(norm(ellipse.u), norm(ellipse.v)) * this.#scale;
    const widest = Math.min(Math.PI / 2, ((55296 * SCREEN_TOLERANCE) / radius) ** (1 / 6));
    const count = Math.ceil(Math.abs(piece.sweep) / widest);
    const step = piece.sweep / count;
    const arm = (4 / 3) * Math.tan(step / 4);
    const at = (angle: number, reach: number): Point =>
      addScaled(add(piece.center, ellipseVector(ellipse, angle)), ellipseVector(ellipse, angle + Math.PI / 2), reach);
    for (let i = 0, angle = piece.start; i < count; i++, angle += step) {
      const [a, b, c] = [at(angle, arm), at(angle + step, -arm), at(angle + step, 0)];
      path.bezierCurveTo(this.#x(a[0]), this.#y(a[1]), this.#x(b[0]), this.#y(b[1]), this.#x(c[0]), this.#y(c[1]));
    }
  }
}
