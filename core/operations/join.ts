import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { pieceLength } from "../geometry/length.ts";
import { recipeFromContour } from "../shapes/from-contour.ts";
import { countOf } from "../wording.ts";
import { chainContours, MEETING_DISTANCE } from "./chain.ts";
import { branchesOf, type Outcome, recipeOfPiece, replaceBranches, succeed } from "./rework.ts";
import { mergeNeighbours } from "./weld.ts";

/** Makes one shape of each chain among the shapes. It keeps the id and direction of the chain's oldest. */
export function join(drawing: Drawing, ids: Iterable<string>): Outcome {
  const branches = branchesOf(drawing.shapes.pick(ids), drawing);
  const chains = chainContours(branches.map(({ contour }) => contour)).filter(
    ({ contour, links }) => links.length > 1 || contour.closed !== branches[links[0].source].contour.closed,
  );
  if (chains.length === 0)
    throw new InputError(`no two ends of the selected curves meet within ${MEETING_DISTANCE} mm`);
  const joined = chains.flatMap(({ links }) => links.map(({ source }) => branches[source]));
  const heirs = chains.map(({ contour, links }) => ({
    of: branches[links.reduce((least, { source }) => Math.min(least, source), Infinity)].shape,
    recipe: recipeFromContour(mergeNeighbours(contour)),
  }));
  const closed = chains.filter(({ contour }) => contour.closed).length;
  const made = [
    closed > 0 && countOf(closed, "closed profile"),
    closed < chains.length && countOf(chains.length - closed, "open curve"),
  ];
  const note = `Joined ${countOf(joined.length, "curve")} into ${made.filter(Boolean).join(" and ")}.`;
  return { ...replaceBranches(drawing, joined, heirs), note };
}

/** Makes a line, arc, ellipse or Bézier of every piece. */
export function explode(drawing: Drawing, ids: Iterable<string>): Outcome {
  const shapes = drawing.shapes.pick(ids).filter((shape) => {
    const branches = branchesOf([shape], drawing);
    return branches.length > 1 || branches[0]?.contour.pieces.length > 1;
  });
  if (shapes.length === 0) throw new InputError("the selected curves are single pieces already");
  const heirs = branchesOf(shapes, drawing).flatMap(({ shape, contour }) =>
    contour.pieces
      .filter((piece) => pieceLength(piece) > 0)
      .map((piece) => ({ of: shape, recipe: recipeOfPiece(piece) })),
  );
  const note = `Exploded ${countOf(shapes.length, "curve")} into ${countOf(heirs.length, "piece")}.`;
  return { ...succeed(drawing, shapes, heirs), note };
}
