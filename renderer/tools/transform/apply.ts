import { copyShapes } from "#core/drawing/copy.ts";
import { transformShapes } from "#core/drawing/edits.ts";
import type { Box } from "#core/geometry/box.ts";
import { transformContour } from "#core/geometry/contour.ts";
import type { Matrix } from "#core/geometry/matrix.ts";
import type { Painter } from "../../canvas/painter.ts";
import { type Change, committed, edit, preview } from "../../state/document.ts";
import type { EditIntent } from "../../state/intent.ts";
import { boundsOfShapes, contoursOf } from "../../state/scene.ts";
import { selectedShapes, selection } from "../../state/selection.ts";

/** A preview of copies stops at this many pieces, so that a huge array still follows the pointer. */
const MOST_GHOST_PIECES = 20_000;

function transformation(matrix: Matrix): [Change, EditIntent] {
  const moved = { ids: [...selection()], matrix };
  return [(drawing) => transformShapes(drawing, moved.ids, matrix), { moved }];
}

export function transformSelection(label: string, matrix: Matrix): void {
  edit(label, ...transformation(matrix));
}

export function previewTransform(matrix: Matrix): void {
  preview(...transformation(matrix));
}

/** One undo step that adds an image of the selection under each matrix. Returns the new ids. */
export function copySelection(label: string, matrices: readonly Matrix[]): string[] {
  const { drawing, copies } = copyShapes(committed(), selection(), matrices);
  edit(label, () => drawing, { copies });
  return copies.flatMap(({ ids }) => ids);
}

/** The selection's box before the gesture in progress. */
export function restingBox(): Box {
  return boundsOfShapes(committed().shapes.pick(selection()));
}

export function paintGhosts(painter: Painter, matrices: readonly Matrix[]): void {
  const contours = selectedShapes().flatMap(contoursOf);
  const pieces = contours.reduce((sum, contour) => sum + contour.pieces.length, 0);
  for (const matrix of matrices.slice(0, Math.max(1, MOST_GHOST_PIECES / pieces))) {
    painter.contours(
      contours.map((contour) => transformContour(contour, matrix)),
      { opacity: 0.65 },
    );
  }
}
