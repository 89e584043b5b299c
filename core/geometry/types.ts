import type { Point } from "./point.ts";

export interface LinePiece {
  readonly type: "line";
  readonly from: Point;
  readonly to: Point;
}

/** Angles are radians. A positive `sweep` runs counter-clockwise. */
export interface ArcPiece {
  readonly type: "arc";
  readonly center: Point;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

/** `center + u·cos θ + v·sin θ` for θ from `start` through `sweep`. `u` and `v` need not be at right angles. */
export interface EllipsePiece {
  readonly type: "ellipse";
  readonly center: Point;
  readonly u: Point;
  readonly v: Point;
  readonly start: number;
  readonly sweep: number;
}

/** One span of a NURBS, as a Bézier of any degree. */
export interface BezierPiece {
  readonly type: "bezier";
  /** x0, y0, x1, y1, … of the control points, not multiplied by the weights. */
  readonly coords: Float64Array;
  /** Positive, one for each control point; undefined for a polynomial. */
  readonly weights: Float64Array | undefined;
  /** The width of this span in its curve's own parameter, from which knots and C¹/C² continuity follow. */
  readonly span: number;
}

/** Every piece runs over t in [0, 1]. */
export type Piece = LinePiece | ArcPiece | EllipsePiece | BezierPiece;

/**
 * At least one piece, each starting where the one before ends. A closed contour's last piece ends at its start.
 * Its parameter runs from 0 to the number of pieces: the whole part is a piece's index, the rest that piece's t.
 */
export interface Contour {
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
}
