import type { Drawing } from "../../drawing/drawing.ts";
import { addShapes, putShapes, removeShapes } from "../../drawing/edits.ts";
import { addScaled, cross, distance, dot, type Point, samePoint, subtract } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import { geometryOf, type Scope } from "../../shapes/geometry.ts";
import { kindOf, type Recipe, type Shape, withRecipe } from "../../shapes/shape.ts";
import { otherEnd } from "../matching/frames.ts";
import { moveEnd } from "../matching/match.ts";
import { findContacts } from "./contacts.ts";
import { type End, findEnds, WIDEST_GAP } from "./ends.ts";
import { type Stroke, strokesOf } from "./strokes.ts";

export interface Repair {
  /** By id, the curves that take a shape's place: none if it is removed. */
  readonly replacements: ReadonlyMap<string, readonly Recipe[]>;
  readonly gapsClosed: number;
  readonly duplicatesRemoved: number;
}

/** How readily an end gives way. An arc that is moved loses its centre and radius, a formula its formula. */
const YIELD: Readonly<Record<Piece["type"], number>> = { line: 4, bezier: 3, arc: 2, ellipse: 1 };

function pieceAt({ contour, side }: End): Piece {
  return contour.pieces.at(side === "start" ? 0 : -1)!;
}

/** Where two lines would meet if each kept its direction, provided that is close by and turns neither round. */
function cornerOf(a: End, b: End): Point | undefined {
  const ways = [a, b].map((end) => {
    const piece = pieceAt(end);
    return piece.type === "line"
      ? subtract(end.point, otherEnd(end.side) === "start" ? piece.from : piece.to)
      : undefined;
  });
  if (!ways[0] || !ways[1]) return undefined;
  const corner = addScaled(a.point, ways[0], cross(subtract(b.point, a.point), ways[1]) / cross(ways[0], ways[1]));
  const fits = ({ point }: End, i: number): boolean =>
    distance(corner, point) <= WIDEST_GAP && dot(subtract(corner, point), ways[i]!) > -dot(ways[i]!, ways[i]!) / 2;
  return [a, b].every(fits) ? corner : undefined;
}

/** A polyline that now ends on its start becomes a closed one. */
function closedIfMet(recipe: Recipe): Recipe {
  if (recipe.kind !== "polyline" || recipe.points.length < 3 || !samePoint(recipe.points[0], recipe.points.at(-1)!)) {
    return recipe;
  }
  return { ...recipe, points: recipe.points.slice(0, -1), bulges: recipe.bulges?.slice(0, -1), closed: true };
}

/** Removes what is cut twice and closes every gap. Shapes on `lockedLayers` stay as they are, and others yield to them. */
export function planRepair(
  shapes: readonly Shape[],
  scope: Scope,
  lockedLayers: readonly string[],
  onProgress?: (share: number) => void,
): Repair {
  const isFixed = ({ shape }: Stroke): boolean => lockedLayers.includes(shape.layer);
  const contacts = findContacts(strokesOf(shapes, scope), isFixed, onProgress);
  const { strokes } = contacts;
  const remains = new Map([...contacts.remains].filter(([stroke]) => !isFixed(strokes[stroke])));
  const mended = new Map<Contour, Recipe>();
  const changed = new Set([...remains.keys()].map((stroke) => strokes[stroke].shape));
  const recipeOf = ({ shape }: Stroke, contour: Contour): Recipe => {
    const own = geometryOf(shape, scope);
    return mended.get(contour) ?? (own.length === 1 && own[0] === contour ? shape : recipeFromContour(contour));
  };
  const readiness = (end: End): number => {
    const stroke = strokes[end.stroke];
    return isFixed(stroke) ? -1 : kindOf(stroke.shape).usesContext ? 0 : YIELD[pieceAt(end).type];
  };

  const gaps = findEnds(contacts).gaps.filter((pair) => pair.some((end) => readiness(end) >= 0));
  for (const [a, b] of gaps) {
    const [yielding, firm] = readiness(a) > readiness(b) ? [a, b] : [b, a];
    const to = (readiness(firm) > 0 && cornerOf(firm, yielding)) || firm.point;
    for (const end of [a, b].filter(({ point }) => !samePoint(point, to))) {
      mended.set(end.contour, moveEnd(recipeOf(strokes[end.stroke], end.contour), end.side, to, scope));
      changed.add(strokes[end.stroke].shape);
    }
  }

  const replacements = new Map<string, Recipe[]>([...changed].map(({ id }) => [id, []]));
  for (const [index, stroke] of strokes.entries()) {
    const recipes = replacements.get(stroke.shape.id);
    if (!recipes) continue;
    for (const part of remains.get(index) ?? [stroke.contour]) recipes.push(closedIfMet(recipeOf(stroke, part)));
  }
  return { replacements, gapsClosed: gaps.length, duplicatesRemoved: remains.size };
}

export function applyRepair(drawing: Drawing, { replacements }: Repair): Drawing {
  const shapes = [...replacements].map(([id, recipes]) =>
    recipes.map((recipe) => withRecipe(drawing.shapes.get(id)!, recipe)),
  );
  const removed = [...replacements].flatMap(([id, recipes]) => (recipes.length === 0 ? [id] : []));
  const kept = putShapes(
    removeShapes(drawing, removed),
    shapes.flatMap((list) => list.slice(0, 1)),
  );
  return addShapes(
    kept,
    shapes.flatMap((list) => list.slice(1)),
  ).drawing;
}
