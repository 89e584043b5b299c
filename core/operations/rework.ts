import type { Drawing } from "../drawing/drawing.ts";
import { type Addition, addShapes, putShapes, removeShapes } from "../drawing/edits.ts";
import { controlPoints } from "../geometry/bezier.ts";
import { sliceContour } from "../geometry/contour.ts";
import { joinBeziers } from "../geometry/join-beziers.ts";
import { contourLength } from "../geometry/length.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { recipeFromContour } from "../shapes/from-contour.ts";
import { geometryOf, type Scope } from "../shapes/geometry.ts";
import { type Recipe, type Shape, withRecipe } from "../shapes/shape.ts";
import { mergeNeighbours } from "./weld.ts";

/** One of a shape's contours. Most shapes have only one. */
export interface Branch {
  readonly shape: Shape;
  readonly contour: Contour;
}

/** A place on a shape, by the parameter of one of its contours. */
export interface Spot extends Branch {
  readonly t: number;
}

/** What an operation made, and what the user should be told about it. */
export interface Outcome extends Addition {
  readonly note?: string;
}

/** A curve that descends from a shape, and takes its layer and name. */
export interface Heir {
  readonly of: Shape;
  readonly recipe: Recipe;
}

/** A part shorter than this is what rounding leaves of nothing, in mm. */
const LEAST_LENGTH = 1e-7;

export function branchesOf(shapes: readonly Shape[], scope: Scope): Branch[] {
  return shapes.flatMap((shape) => geometryOf(shape, scope).map((contour) => ({ shape, contour })));
}

/** The pieces between two parameters, without slivers: none if there is nothing between them. */
export function piecesBetween(contour: Contour, from: number, to: number): Piece[] {
  if (to <= from && !(contour.closed && to < from)) return [];
  const slice = sliceContour(contour, from, to);
  // A circle's seam is no joint of the user's.
  const { pieces } = contour.pieces.length === 1 ? mergeNeighbours(slice) : slice;
  const isSliver = (piece: Piece): boolean => contourLength({ pieces: [piece], closed: false }) < LEAST_LENGTH;
  return pieces.filter((piece, i) => (i > 0 && i < pieces.length - 1) || !isSliver(piece));
}

export function recipeOfPiece(piece: Piece): Recipe {
  if (piece.type !== "bezier") return recipeFromContour({ pieces: [piece], closed: false });
  return { kind: "bezier", points: controlPoints(piece), weights: piece.weights && Array.from(piece.weights) };
}

/** The contour as a recipe of the shape's own kind where that can hold it exactly, else as the simplest that can. */
export function heirOf(shape: Shape, contour: Contour): Heir {
  const { pieces } = contour;
  if (shape.kind === "bezier" && pieces.length === 1) return { of: shape, recipe: recipeOfPiece(pieces[0]) };
  if (shape.kind === "bspline" && pieces.every((piece) => piece.type === "bezier")) {
    return { of: shape, recipe: { kind: "bspline", ...joinBeziers(pieces), closed: false } };
  }
  return { of: shape, recipe: recipeFromContour(contour) };
}

/** Puts the heirs in the place of `shapes`. Each shape's first heir keeps its id, and a shape with none is removed. */
export function succeed(drawing: Drawing, shapes: readonly Shape[], heirs: readonly Heir[]): Addition {
  const vacant = new Set(shapes.map(({ id }) => id));
  const [kept, added]: Shape[][] = [[], []];
  for (const { of, recipe } of heirs) (vacant.delete(of.id) ? kept : added).push(withRecipe(of, recipe));
  const addition = addShapes(putShapes(drawing, kept), added);
  return { drawing: removeShapes(addition.drawing, vacant), ids: [...kept.map(({ id }) => id), ...addition.ids] };
}

/** Puts the heirs in the place of some contours. The other contours of the same shapes stay, as shapes of their own. */
export function replaceBranches(drawing: Drawing, branches: readonly Branch[], heirs: readonly Heir[]): Addition {
  const shapes = [...new Set(branches.map(({ shape }) => shape))];
  const gone = new Set(branches.map(({ contour }) => contour));
  const others = branchesOf(shapes, drawing).filter(({ contour }) => !gone.has(contour));
  return succeed(drawing, shapes, [...heirs, ...others.map(({ shape, contour }) => heirOf(shape, contour))]);
}

/** An heir for each list that has any pieces. */
export function openHeirs(shape: Shape, parts: readonly (readonly Piece[])[]): Heir[] {
  return parts.filter((pieces) => pieces.length > 0).map((pieces) => heirOf(shape, { pieces, closed: false }));
}
