import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { growBox } from "../geometry/box.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { countOf } from "../wording.ts";
import { MEETING_DISTANCE } from "./chain.ts";
import { cutsOf, distinctCuts } from "./cuts.ts";
import type { ContoursIn } from "./extend.ts";
import { branchesOf, openHeirs, type Outcome, piecesBetween, replaceBranches, type Spot } from "./rework.ts";

function partsBetween(contour: Contour, cuts: readonly number[]): Piece[][] {
  const stops = contour.closed ? [...cuts, cuts[0]] : [0, ...cuts, contour.pieces.length];
  return stops.slice(1).map((to, i) => piecesBetween(contour, stops[i], to));
}

/** Cuts an open curve in two at one place, or a closed one at two. */
export function split(drawing: Drawing, spot: Spot, alsoAt?: number): Outcome {
  const { shape, contour, t } = spot;
  const cuts = distinctCuts(contour, alsoAt === undefined ? [t] : [t, alsoAt]);
  if (cuts.length === 0) throw new InputError("that is the end of the curve, where there is nothing to split");
  if (contour.closed && cuts.length === 1) throw new InputError("a closed curve is split at two different places");
  return replaceBranches(drawing, [spot], openHeirs(shape, partsBetween(contour, cuts)));
}

/** Cuts each of the shapes wherever it meets itself or another curve. */
export function splitAtCrossings(drawing: Drawing, ids: Iterable<string>, contoursIn: ContoursIn): Outcome {
  const crossed = branchesOf(drawing.shapes.pick(ids), drawing).flatMap(({ shape, contour }) => {
    const cuts = cutsOf(contour, contoursIn(growBox(boundsOf([contour], roughBounds), MEETING_DISTANCE)));
    return cuts.length >= (contour.closed ? 2 : 1) ? [{ shape, contour, cuts }] : [];
  });
  if (crossed.length === 0) throw new InputError("no curve crosses the selection so as to cut it in parts");
  const heirs = crossed.flatMap(({ shape, contour, cuts }) => openHeirs(shape, partsBetween(contour, cuts)));
  const note = `Split ${countOf(crossed.length, "curve")} into ${heirs.length} parts.`;
  return { ...replaceBranches(drawing, crossed, heirs), note };
}
