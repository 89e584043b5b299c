import type { Drawing } from "../drawing/drawing.ts";
import type { Addition } from "../drawing/edits.ts";
import { InputError } from "../errors.ts";
import { pieceBounds } from "../geometry/bounds.ts";
import { type Box, growBox } from "../geometry/box.ts";
import { contourOf, reverseContour, sliceContour } from "../geometry/contour.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "../geometry/length.ts";
import { curvatureAt, linePiece, pointAt, slicePiece, tangentAt } from "../geometry/piece.ts";
import { addScaled, angleOf, FULL_TURN, perpendicular, subtract } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { LIMITS } from "../limits.ts";
import { MEETING_DISTANCE } from "./chain.ts";
import { meetingsWith } from "./cuts.ts";
import { heirOf, replaceBranches, type Spot } from "./rework.ts";
import { mergeNeighbours } from "./weld.ts";

/** `natural`: an arc or ellipse goes on round, all else straight. `curved`: a free-form curve keeps its end radius. */
export type Continuation = "natural" | "straight" | "curved";

/** The contours of the drawing that may enter a box. */
export type ContoursIn = (box: Box) => readonly Contour[];

export interface ExtendOptions {
  readonly style: Continuation;
  /** In mm. Without it the curve goes on to the next one. */
  readonly length?: number;
}

/** What follows the end of a piece: a line of length `reach`, or the rest of a turn. */
export function continuationOf(piece: Piece, style: Continuation, reach: number): Piece {
  if (style !== "straight" && (piece.type === "arc" || piece.type === "ellipse")) {
    return { ...piece, start: piece.start + piece.sweep, sweep: Math.sign(piece.sweep) * FULL_TURN - piece.sweep };
  }
  const [end, heading] = [pointAt(piece, 1), tangentAt(piece, 1)];
  const curvature = style === "curved" ? curvatureAt(piece, 1) : 0;
  if (Math.abs(curvature) < 1e-6) return linePiece(end, addScaled(end, heading, reach));
  const center = addScaled(end, perpendicular(heading), 1 / curvature);
  const [radius, start] = [1 / Math.abs(curvature), angleOf(subtract(end, center))];
  return { type: "arc", center, radius, start, sweep: Math.sign(curvature) * FULL_TURN };
}

function single(piece: Piece): Contour {
  return { pieces: [piece], closed: false };
}

function byLength(last: Piece, style: Continuation, length: number): Piece {
  if (!(length > 0)) throw new InputError("the length to extend by must be more than zero");
  const onward = single(continuationOf(last, style, length));
  if (contourLength(onward) < length * (1 - 1e-9))
    throw new InputError("that length is more than the rest of the turn");
  return sliceContour(onward, 0, parameterAtLength(onward, length)).pieces[0];
}

/** A slanted line is searched in this many boxes, since one would hold most of the drawing. */
const SEARCH_STEPS = 32;

/** Looks farther in steps, so that a near boundary is found without searching the whole drawing. */
function toNextCurve(last: Piece, style: Continuation, own: Contour, contoursIn: ContoursIn): Piece {
  for (let reach = 1; reach < 8 * LIMITS.coordinate; reach *= 4) {
    const onward = single(continuationOf(last, style, reach));
    const boxes = Array.from({ length: SEARCH_STEPS }, (_, i) =>
      growBox(pieceBounds(slicePiece(onward.pieces[0], i / SEARCH_STEPS, (i + 1) / SEARCH_STEPS)), MEETING_DISTANCE),
    );
    const [first] = meetingsWith(onward, [...new Set([own, ...boxes.flatMap((box) => contoursIn(box))])])
      .filter((t) => lengthAtParameter(onward, t) > MEETING_DISTANCE)
      .sort((a, b) => a - b);
    if (first !== undefined) return sliceContour(onward, 0, first).pieces[0];
    if (onward.pieces[0].type !== "line") break;
  }
  throw new InputError("there is no curve ahead of this end to extend it to");
}

export interface Extended extends Addition {
  readonly added: Contour;
}

export function isNearerStart({ contour, t }: Spot): boolean {
  return lengthAtParameter(contour, t) < contourLength(contour) / 2;
}

/** Lengthens the end nearer to `spot`. The curve that is there does not move. */
export function extend(drawing: Drawing, spot: Spot, options: ExtendOptions, contoursIn: ContoursIn): Extended {
  const { shape, contour } = spot;
  if (contour.closed) throw new InputError("a closed curve has no end to extend");
  const atStart = isNearerStart(spot);
  const { pieces } = atStart ? reverseContour(contour) : contour;
  const last = pieces[pieces.length - 1];
  const added =
    options.length === undefined
      ? toNextCurve(last, options.style, contour, contoursIn)
      : byLength(last, options.style, options.length);
  const longer = contourOf([
    ...pieces.slice(0, -1),
    ...mergeNeighbours({ pieces: [last, added], closed: false }).pieces,
  ]);
  const heir = heirOf(shape, atStart ? reverseContour(longer) : longer);
  return { ...replaceBranches(drawing, [spot], [heir]), added: single(added) };
}
