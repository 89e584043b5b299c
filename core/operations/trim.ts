import type { Drawing } from "../drawing/drawing.ts";
import type { Addition } from "../drawing/edits.ts";
import { sliceContour } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { cornersOf, cutsOf, distinctCuts } from "./cuts.ts";
import { openHeirs, piecesBetween, replaceBranches, type Spot } from "./rework.ts";

export interface Trimmed extends Addition {
  readonly removed: Contour;
}

/** Where nothing crosses a curve, its corners bound the parts, so one side of a rectangle can go. */
function boundsOfParts(contour: Contour, cutters: readonly Contour[]): number[] {
  const cuts = cutsOf(contour, cutters);
  return cuts.length >= (contour.closed ? 2 : 1) ? cuts : distinctCuts(contour, [...cuts, ...cornersOf(contour)]);
}

/** Removes the part round `spot`, as far as the nearest cutter each way. With nothing to stop at, all of it goes. */
export function trim(drawing: Drawing, spot: Spot, cutters: readonly Contour[]): Trimmed {
  const { shape, contour, t } = spot;
  const count = contour.pieces.length;
  const cuts = boundsOfParts(contour, cutters);
  if (contour.closed && cuts.length < 2) return { ...replaceBranches(drawing, [spot], []), removed: contour };
  const from = cuts.findLast((cut) => cut <= t) ?? (contour.closed ? cuts[cuts.length - 1] : 0);
  const to = cuts.find((cut) => cut > t) ?? (contour.closed ? cuts[0] : count);
  const kept = contour.closed
    ? [piecesBetween(contour, to, from)]
    : [piecesBetween(contour, 0, from), piecesBetween(contour, to, count)];
  return { ...replaceBranches(drawing, [spot], openHeirs(shape, kept)), removed: sliceContour(contour, from, to) };
}
