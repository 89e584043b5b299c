import { InputError } from "../errors.ts";
import { toCubics } from "../geometry/cubic-fit.ts";
import { greatestDistance } from "../geometry/deviation.ts";
import { joinBeziers } from "../geometry/join-beziers.ts";
import { toBeziers } from "../geometry/piece.ts";
import { coincide } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { pathFromContour } from "../shapes/from-contour.ts";
import { FORMULA_TOLERANCE, geometryOf, type Scope } from "../shapes/geometry.ts";
import { curveOnPoints, type PointKind } from "../shapes/on-points.ts";
import { kindOf, type Recipe } from "../shapes/shape.ts";

/** Another kind of curve on the same points. The degree and the parametrisation carry over where both kinds have one. */
export function changeKindKeepingPoints(recipe: Recipe, kind: PointKind): Recipe {
  if (!("points" in recipe)) throw new InputError("this shape has no list of points to keep");
  const { points } = recipe;
  const repeatsFirst = points.length > 3 && coincide(points[0], points[points.length - 1]);
  const closed = repeatsFirst || ("closed" in recipe && recipe.closed && points.length > 2);
  const fresh = curveOnPoints(kind, repeatsFirst ? points.slice(0, -1) : points, closed);
  if ("degree" in recipe && "degree" in fresh && (closed || recipe.degree < points.length)) {
    return { ...fresh, degree: recipe.degree };
  }
  if ("parametrization" in recipe && "parametrization" in fresh && recipe.parametrization !== "x") {
    return { ...fresh, parametrization: recipe.parametrization };
  }
  return fresh;
}

/** A path of lines and cubic Béziers; one B-spline with the curve's own degree and weights; one cubic B-spline. */
export type CurveForm = "path" | "nurbs" | "cubic";

export interface Conversion {
  /** One for each of the curve's branches. */
  readonly recipes: Recipe[];
  /** The measured greatest distance from the curve, plus for a formula curve that of its own fit. Zero if exact. */
  readonly deviation: number;
}

function isCubicOrLess(piece: Piece): boolean {
  return piece.type === "line" || (piece.type === "bezier" && !piece.weights && piece.coords.length <= 8);
}

function convert({ pieces, closed }: Contour, form: CurveForm, tolerance: number): Recipe {
  if (form === "path") {
    const cubics = pieces.flatMap((piece): Piece[] => (piece.type === "line" ? [piece] : toCubics(piece, tolerance)));
    return pathFromContour({ pieces: cubics, closed });
  }
  const beziers = pieces.flatMap((piece) => (form === "nurbs" ? toBeziers(piece) : toCubics(piece, tolerance)));
  return { kind: "bspline", closed: false, ...joinBeziers(beziers) };
}

/** The same curve in another form: exact where that form can hold it, else within `tolerance`. */
export function changeKindKeepingCurve(recipe: Recipe, scope: Scope, form: CurveForm, tolerance: number): Conversion {
  const fitted = kindOf(recipe).usesContext ? Math.min(tolerance, FORMULA_TOLERANCE) : 0;
  const contours = geometryOf(recipe, scope, fitted || undefined);
  const recipes = contours.map((contour) => convert(contour, form, tolerance));
  if (form === "nurbs" || contours.every(({ pieces }) => pieces.every(isCubicOrLess)))
    return { recipes, deviation: fitted };
  const converted = recipes.flatMap((result) => geometryOf(result, scope));
  return { recipes, deviation: fitted + greatestDistance(contours, converted).distance };
}
