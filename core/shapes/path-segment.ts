import * as v from "valibot";
import { bezierPiece, controlPoints } from "../geometry/bezier.ts";
import { bulgeOf, ellipseThrough, pieceFromBulge } from "../geometry/conic.ts";
import { determinant, type Matrix, transformPoint, transformPoints } from "../geometry/matrix.ts";
import { linePiece, pointAt } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import type { Piece } from "../geometry/types.ts";
import { LIMITS } from "../limits.ts";
import { toDegrees, toRadians } from "../units.ts";
import { type Field, finite, list, optional, point, positive, where } from "./fields.ts";

/** What lies between two neighbouring points of a path. */
export type Segment =
  | { readonly type: "line" }
  | { readonly type: "arc"; readonly bulge: number }
  | { readonly type: "ellipse"; readonly middle: Point; readonly sweep: number }
  | BezierSegment;

export interface BezierSegment {
  readonly type: "bezier";
  /** The control points between the two ends. */
  readonly controls: readonly Point[];
  /** Those of the ends too. */
  readonly weights?: readonly number[];
}

export const LINE_SEGMENT: Segment = { type: "line" };

const partTurn = where(finite, (value) => value > 0 && value < 360, "must lie between 0° and 360°");

export const segment: Field<Segment> = v.variant(
  "type",
  [
    v.looseObject({ type: v.literal("line") }),
    v.looseObject({ type: v.literal("arc"), bulge: finite }, "is missing"),
    v.looseObject({ type: v.literal("ellipse"), middle: point, sweep: partTurn }, "is missing"),
    v.pipe(
      v.looseObject(
        { type: v.literal("bezier"), controls: list(point, 1, LIMITS.degree - 1), weights: optional(list(positive)) },
        "is missing",
      ),
      v.check(
        ({ controls, weights }) => !weights || weights.length === controls.length + 2,
        "must have one weight for each end and each control point",
      ),
    ),
  ],
  'must be "line", "arc", "ellipse" or "bezier"',
);

export function segmentPiece(from: Point, segment: Segment, to: Point): Piece {
  switch (segment.type) {
    case "line":
      return linePiece(from, to);
    case "arc":
      return pieceFromBulge(from, to, segment.bulge);
    case "ellipse":
      return ellipseThrough(from, segment.middle, to, toRadians(segment.sweep));
    case "bezier":
      return bezierPiece([from, ...segment.controls, to], segment.weights);
  }
}

/** A conic must be short of a full turn. */
export function segmentOf(piece: Piece): Segment {
  switch (piece.type) {
    case "line":
      return LINE_SEGMENT;
    case "arc":
      return { type: "arc", bulge: bulgeOf(piece) };
    case "ellipse":
      return { type: "ellipse", middle: pointAt(piece, 0.5), sweep: toDegrees(Math.abs(piece.sweep)) };
    case "bezier": {
      const controls = controlPoints(piece).slice(1, -1);
      if (controls.length === 0) return LINE_SEGMENT;
      return { type: "bezier", controls, ...(piece.weights && { weights: Array.from(piece.weights) }) };
    }
  }
}

/** An arc's bulge is right only if the map keeps circles round. */
export function transformSegment(segment: Segment, matrix: Matrix): Segment {
  switch (segment.type) {
    case "line":
      return segment;
    case "arc":
      return determinant(matrix) < 0 ? { ...segment, bulge: -segment.bulge } : segment;
    case "ellipse":
      return { ...segment, middle: transformPoint(matrix, segment.middle) };
    case "bezier":
      return { ...segment, controls: transformPoints(matrix, segment.controls) };
  }
}
