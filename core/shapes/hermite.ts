import { hermiteSpans } from "../geometry/cubic-spline.ts";
import { transformPoints, transformVector } from "../geometry/matrix.ts";
import { derivativesAt } from "../geometry/piece.ts";
import { bezierPiece } from "../geometry/bezier.ts";
import { addScaled, type Point, scale, subtract } from "../geometry/point.ts";
import { list, point, truth, withDefault } from "./fields.ts";
import { type Handle, pointHandles, type ShapeKind } from "./kind.ts";
import { checkOneForEachPoint, requirePoints } from "./point-list.ts";
import { contoursOfSpans, ownParameter, runsOf, type Span } from "./spans.ts";

/** Cubics through points, with the derivative given at each. Every piece is one unit of the parameter. */
export interface Hermite {
  readonly kind: "hermite";
  readonly points: readonly Point[];
  readonly tangents: readonly Point[];
  readonly closed: boolean;
}

export const CATMULL_ROM = 0.5;

/** `factor` times the chord between each point's neighbours. An open end takes its own chord, unscaled. */
export function cardinalTangents(points: readonly Point[], closed: boolean, factor = CATMULL_ROM): Point[] {
  const last = points.length - 1;
  return points.map((point, i) => {
    if (!closed && i === 0) return subtract(points[1], point);
    if (!closed && i === last) return subtract(point, points[i - 1]);
    return scale(subtract(points[i === last ? 0 : i + 1], points[i === 0 ? last : i - 1]), factor);
  });
}

export function spansOfHermite({ points, tangents, closed }: Omit<Hermite, "kind">): Span[] {
  return hermiteSpans(points, tangents, new Array<number>(points.length - (closed ? 0 : 1)).fill(1));
}

/** The span that holds a contour's parameter, and the place in it. Its `from` is the index of the point it leaves. */
export function spanOfPlace(spans: readonly Span[], t: number): { span: Span; u: number } {
  const own = ownParameter(runsOf(spans)[0], t);
  const span = spans[Math.min(Math.floor(own), spans.length - 1)];
  return { span, u: own - span.from };
}

/** A tangent's two handles are the Bézier control points on either side of its point. */
const ARMS: Readonly<Record<string, number>> = { ahead: 1 / 3, behind: -1 / 3 };

function tangentHandles({ points, tangents, closed }: Hermite): Handle[] {
  const outside = (part: string, index: number): boolean => index === (part === "ahead" ? points.length - 1 : 0);
  return points.flatMap((anchor, index) =>
    Object.entries(ARMS)
      .filter(([part]) => closed || !outside(part, index))
      .map(([part, reach]) => ({
        part,
        index,
        anchor,
        at: addScaled(anchor, tangents[index], reach),
        role: "control",
      })),
  );
}

export const hermite: ShapeKind<Hermite> = {
  label: "Hermite curve",
  fields: { points: list(point, 2), tangents: list(point), closed: withDefault(truth, false) },
  check: ({ points, tangents }) => checkOneForEachPoint("tangents", tangents, points.length),
  compile: (recipe) => contoursOfSpans(spansOfHermite(recipe), recipe.closed),
  handles: (recipe) => [...pointHandles(recipe.points, "node"), ...tangentHandles(recipe)],
  moveHandle(recipe, { part, index }, to) {
    const { points, tangents } = recipe;
    if (part === "point") return { ...recipe, points: points.with(index, to) };
    return { ...recipe, tangents: tangents.with(index, scale(subtract(to, points[index]), 1 / ARMS[part])) };
  },
  transform: (recipe, matrix) => ({
    ...recipe,
    points: transformPoints(matrix, recipe.points),
    tangents: recipe.tangents.map((tangent) => transformVector(matrix, tangent)),
  }),
  insertPoint(recipe, place) {
    const { span, u } = spanOfPlace(spansOfHermite(recipe), place.t);
    // Two pieces now cover what one did, so each runs at about half its speed.
    const tangent = scale(derivativesAt(bezierPiece(span.points), u, 1)[1], 0.5);
    return {
      ...recipe,
      points: recipe.points.toSpliced(span.to, 0, place.point),
      tangents: recipe.tangents.toSpliced(span.to, 0, tangent),
    };
  },
  removePoint(recipe, index) {
    requirePoints(recipe.points.length - 1, 2);
    return { ...recipe, points: recipe.points.toSpliced(index, 1), tangents: recipe.tangents.toSpliced(index, 1) };
  },
  setClosed: (recipe, closed) => ({ ...recipe, closed }),
  setPoints(recipe, points) {
    requirePoints(points.length, 2);
    const tangents = cardinalTangents(points, recipe.closed).map((tangent, i) => recipe.tangents[i] ?? tangent);
    return { ...recipe, points, tangents };
  },
};
