import type { Drawing } from "../drawing/drawing.ts";
import type { Addition } from "../drawing/edits.ts";
import { sliceContour } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { cornersOf, cutsOf, distinctCuts } from "./cuts.ts";
import { openHeirs, piecesBetween, replaceBranches, type Spot } from "./rework.ts";

/** The parameters at which a trim stops. Where nothing crosses a curve they are its corners, so one side can go. */
export function trimStops(contour: Contour, cutters: readonly Contour[]): number[] {
  const cuts = cutsOf(contour, cutters);
  return cuts.length >= (contour.closed ? 2 : 1) ? cuts : distinctCuts(contour, [...cuts, ...cornersOf(contour)]);
}

/** Undefined if that is all of a closed contour. */
function stopsAround({ contour, t }: Spot, stops: readonly number[]): [from: number, to: number] | undefined {
  if (contour.closed && stops.length < 2) return undefined;
  return [
    stops.findLast((stop) => stop <= t) ?? (contour.closed ? stops[stops.length - 1] : 0),
    stops.find((stop) => stop > t) ?? (contour.closed ? stops[0] : contour.pieces.length),
  ];
}

export function partToTrim(spot: Spot, stops: readonly number[]): Contour {
  const around = stopsAround(spot, stops);
  return around ? sliceContour(spot.contour, ...around) : spot.contour;
}

/** Removes the part round `spot`, as far as the nearest cutter each way. With nothing to stop at, all of it goes. */
export function trim(drawing: Drawing, spot: Spot, cutters: readonly Contour[]): Addition {
  const { shape, contour } = spot;
  const around = stopsAround(spot, trimStops(contour, cutters));
  if (!around) return replaceBranches(drawing, [spot], []);
  const [from, to] = around;
  const kept = contour.closed
    ? [piecesBetween(contour, to, from)]
    : [piecesBetween(contour, 0, from), piecesBetween(contour, to, contour.pieces.length)];
  return replaceBranches(drawing, [spot], openHeirs(shape, kept));
}
