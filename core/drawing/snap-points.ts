import { addBernstein, bernsteinRoots, multiplyBernstein } from "../geometry/bernstein.ts";
import { hodograph, homogeneous } from "../geometry/bezier.ts";
import { type Box, boxAround, boxContains } from "../geometry/box.ts";
import { parameterOfAngle, principalAxes } from "../geometry/conic.ts";
import { endOf, pointOnContour, startOf, tangentOnContour } from "../geometry/contour.ts";
import { intersectPieces } from "../geometry/intersections.ts";
import { contourLength, parameterAtLength } from "../geometry/length.ts";
import { perpendicularFeet, rootsAlong } from "../geometry/nearest.ts";
import { pointAt } from "../geometry/piece.ts";
import { addScaled, coincide, cross, dot, type Point, scale, subtract } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { kindOf } from "../shapes/shape.ts";
import type { ShapePiece } from "./picking.ts";
import type { IndexedShape } from "./spatial-index.ts";

export interface ShapeSnap {
  readonly type: "end" | "point" | "middle" | "center" | "quadrant" | "intersection" | "perpendicular" | "tangent";
  readonly at: Point;
  readonly shapes: readonly string[];
}

/** Intersections are sought among this many pieces at most. */
const MOST_PIECES = 12;

/** The parameters at which a line from `point` touches the piece: roots of (B − p) × B′. */
function tangentFeet(piece: Piece, point: Point): number[] {
  if (piece.type === "line") return [];
  return rootsAlong(piece, (bezier) => {
    const { x, y } = homogeneous(bezier, point);
    const [dx, dy] = hodograph(bezier);
    const poly = addBernstein(multiplyBernstein(x, dy), multiplyBernstein(y, dx), -1);
    const noise = 1e-13 * Math.max(...poly.map(Math.abs));
    return [...bernsteinRoots(poly), ...[0, 1].filter((t) => Math.abs(poly[t * (poly.length - 1)]) <= noise)];
  });
}

function quadrantsOf(piece: Piece): Point[] {
  if (piece.type !== "arc" && piece.type !== "ellipse") return [];
  const conic = piece.type === "arc" ? piece : principalAxes(piece);
  const parameters = [0, 1, 2, 3].map((quarter) => parameterOfAngle(conic, (quarter * Math.PI) / 2));
  return parameters.filter((t) => t <= 1).map((t) => pointAt(conic, t));
}

function snapsOfShape({ shape, contours }: IndexedShape): ShapeSnap[] {
  const snaps = (type: ShapeSnap["type"], points: readonly Point[]): ShapeSnap[] =>
    points.map((at) => ({ type, at, shapes: [shape.id] }));
  const open = contours.filter((contour) => !contour.closed);
  const nodes = kindOf(shape)
    .handles(shape)
    .filter(({ role }) => role === "node")
    .map(({ at }) => at);
  const conics = contours.flatMap(({ pieces }) => pieces.filter((piece) => "center" in piece));
  return [
    ...snaps("end", open.map(startOf).concat(open.map(endOf))),
    ...snaps(shape.kind === "polyline" ? "end" : "point", nodes),
    ...snaps(
      "center",
      conics.map(({ center }) => center),
    ),
  ];
}

function middleOf({ contour, piece, shape }: ShapePiece): Point[] {
  if (contour.closed && contour.pieces.length === 1) return [];
  if (piece.type === "line" || piece.type === "arc") return [pointAt(piece, 0.5)];
  const whole = shape.kind === "path" ? { pieces: [piece], closed: false } : contour;
  return whole.closed ? [] : [pointOnContour(whole, parameterAtLength(whole, contourLength(whole) / 2))];
}

function snapsOfPiece(place: ShapePiece, from: Point | undefined): ShapeSnap[] {
  const { piece, shape } = place;
  const snaps = (type: ShapeSnap["type"], points: readonly Point[]): ShapeSnap[] =>
    points.map((at) => ({ type, at, shapes: [shape.id] }));
  const feet = (find: typeof tangentFeet): Point[] =>
    from
      ? find(piece, from)
          .map((t) => pointAt(piece, t))
          .filter((at) => !coincide(at, from))
      : [];
  return [
    ...snaps("middle", middleOf(place)),
    ...snaps("quadrant", quadrantsOf(piece)),
    ...snaps("perpendicular", feet(perpendicularFeet)),
    ...snaps("tangent", feet(tangentFeet)),
  ];
}

function crossingsAmong(pieces: readonly ShapePiece[]): ShapeSnap[] {
  return pieces.flatMap((a, i) =>
    pieces.slice(i + 1).flatMap((b) => {
      const ends = a.contour === b.contour ? [pointAt(a.piece, 0), pointAt(a.piece, 1)] : [];
      return intersectPieces(a.piece, b.piece)
        .points.filter(({ point }) => !ends.some((end) => boxContains(boxAround(end, 1e-6), boxAround(point, 0))))
        .map(({ point }): ShapeSnap => ({ type: "intersection", at: point, shapes: [a.shape.id, b.shape.id] }));
    }),
  );
}

/** The notable points inside `box`. Of two at one place, the more telling kind comes first. */
export function snapsNear(
  entries: readonly IndexedShape[],
  pieces: readonly ShapePiece[],
  box: Box,
  from?: Point,
): ShapeSnap[] {
  const few = pieces.slice(0, MOST_PIECES);
  const all = [
    ...entries.flatMap(snapsOfShape),
    ...few.flatMap((piece) => snapsOfPiece(piece, from)),
    ...crossingsAmong(few),
  ];
  return all.filter(({ at }) => boxContains(box, boxAround(at, 0)));
}

/** Where the endless line through `through` along the unit vector `along` crosses the pieces. */
export function snapsAlongLine(pieces: readonly ShapePiece[], through: Point, along: Point): ShapeSnap[] {
  const side = (point: Point): number => cross(along, subtract(point, through));
  const parametersOn = (piece: Piece): number[] => {
    if (piece.type === "line")
      return [side(piece.from) / (side(piece.from) - side(piece.to))].filter((t) => t >= 0 && t <= 1);
    return rootsAlong(piece, (bezier) => {
      const { x, y } = homogeneous(bezier, through);
      return bernsteinRoots(x.map((_, i) => cross(along, [x[i], y[i]])));
    });
  };
  return pieces.slice(0, MOST_PIECES).flatMap(({ piece, shape }) =>
    parametersOn(piece).map((t): ShapeSnap => {
      const at = addScaled(through, along, dot(subtract(pointAt(piece, t), through), along));
      return { type: "intersection", at, shapes: [shape.id] };
    }),
  );
}

/** The direction that carries straight on from whichever open end lies at `point`. */
export function directionBeyondEnd(contours: readonly Contour[], point: Point): Point | undefined {
  for (const contour of contours.filter(({ closed }) => !closed)) {
    if (coincide(endOf(contour), point)) return tangentOnContour(contour, contour.pieces.length);
    if (coincide(startOf(contour), point)) return scale(tangentOnContour(contour, 0), -1);
  }
  return undefined;
}
