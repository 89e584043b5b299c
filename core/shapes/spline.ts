import * as v from "valibot";
import { bezierPiece } from "../geometry/bezier.ts";
import { hermiteSpans, NATURAL, splineDerivatives } from "../geometry/cubic-spline.ts";
import { linearEnds, type SplineEnd } from "../geometry/curvature-ends.ts";
import {
  distinctIndices,
  parameterSteps,
  type Parametrization,
  PARAMETRIZATIONS,
  STEP_EXPONENT,
} from "../geometry/interpolation.ts";
import {
  determinant,
  IDENTITY,
  type Matrix,
  transformPoints,
  transformVector,
  uniformScale,
} from "../geometry/matrix.ts";
import { curvatureAt, derivativesAt } from "../geometry/piece.ts";
import { addScaled, type Point, scale, subtract } from "../geometry/point.ts";
import { type Field, finite, list, oneOf, point, truth, withDefault } from "./fields.ts";
import { type Handle, pointHandles, type ShapeKind } from "./kind.ts";
import { plainPointEdits } from "./point-list.ts";
import { contoursOfSpans, type Span } from "./spans.ts";

/** The global C² cubic through its points. */
export interface Spline {
  readonly kind: "spline";
  readonly points: readonly Point[];
  readonly closed: boolean;
  readonly parametrization: Parametrization;
  /** Both are kept but have no effect while it is closed. */
  readonly start: SplineEnd;
  readonly end: SplineEnd;
}

const SPLINE_SIDES = ["start", "end"] as const;
export type SplineSide = (typeof SPLINE_SIDES)[number];

/** Chord-length, open and natural, unless `options` say otherwise. */
export function splineThrough(points: readonly Point[], options: Partial<Omit<Spline, "kind">> = {}): Spline {
  return { kind: "spline", points, closed: false, parametrization: "chord", start: NATURAL, end: NATURAL, ...options };
}

const splineEnd: Field<SplineEnd> = v.variant(
  "type",
  [
    v.looseObject({ type: v.picklist(["natural", "parabolic", "extrapolated"]) }),
    v.looseObject({ type: v.picklist(["tangent", "second"]), vector: point }, "is missing"),
    v.looseObject({ type: v.literal("curvature"), value: finite }, "is missing"),
  ],
  'must be "natural", "parabolic", "extrapolated", "tangent", "second" or "curvature"',
);

function nodesOf({ points: all, closed, parametrization }: Spline): { points: Point[]; steps: number[] } {
  const points = distinctIndices(all, closed).map((index) => all[index]);
  return { points, steps: parameterSteps(points, parametrization, closed) };
}

export function spansOfSpline(recipe: Spline): Span[] {
  const { points, steps } = nodesOf(recipe);
  const ends = recipe.closed ? undefined : linearEnds(points, steps, [recipe.start, recipe.end]);
  return hermiteSpans(points, splineDerivatives(points, steps, ends), steps);
}

/** The end condition of that type which the curve already meets, where the type has a value to be read from it. */
export function endAsItStands(recipe: Spline, side: SplineSide, type: SplineEnd["type"]): SplineEnd {
  const { from, to, points } = spansOfSpline(recipe).at(side === "start" ? 0 : -1)!;
  const [piece, t] = [bezierPiece(points), side === "start" ? 0 : 1];
  if (type === "curvature") return { type, value: Number(curvatureAt(piece, t).toFixed(12)) + 0 };
  if (type !== "tangent" && type !== "second") return { type };
  const order = type === "tangent" ? 1 : 2;
  return { type, vector: scale(derivativesAt(piece, t, order)[order], (to - from) ** -order) };
}

/** An end's vector is a derivative in the parameter, so it is rescaled to pull as hard as before. */
export function withParametrization<R extends Spline>(recipe: R, parametrization: Parametrization): R {
  const [before, after] = [nodesOf(recipe).steps, nodesOf({ ...recipe, parametrization }).steps];
  const [start, end] = SPLINE_SIDES.map((side, i) =>
    transformEnd(recipe[side], IDENTITY, 1, after.at(-i)! / before.at(-i)!),
  );
  return { ...recipe, parametrization, start, end };
}

/** A tangent's handle is the Bézier control point beside its end, at `anchor + reach · vector`. */
function tangentArm(recipe: Spline, side: SplineSide): { anchor: Point; reach: number } {
  const { points, steps } = nodesOf(recipe);
  if (side === "start") return { anchor: points[0], reach: steps[0] / 3 };
  return { anchor: points[points.length - 1], reach: -steps[steps.length - 1] / 3 };
}

function tangentHandles(recipe: Spline): Handle[] {
  return SPLINE_SIDES.flatMap((side, index): Handle[] => {
    const end = recipe[side];
    if (recipe.closed || end.type !== "tangent") return [];
    const { anchor, reach } = tangentArm(recipe, side);
    return [{ part: "tangent", index, at: addScaled(anchor, end.vector, reach), role: "control", anchor }];
  });
}

/** `size` is the map's scale, and `stretch` the factor by which the parameter's steps grow. */
function transformEnd(end: SplineEnd, matrix: Matrix, size: number, stretch: number): SplineEnd {
  if (end.type === "curvature") return { ...end, value: (Math.sign(determinant(matrix)) * end.value) / size + 0 };
  if (!("vector" in end)) return end;
  const order = end.type === "tangent" ? 1 : 2;
  return { ...end, vector: scale(transformVector(matrix, end.vector), stretch ** -order) };
}

const pointEdits = plainPointEdits<Spline>();

export const spline: ShapeKind<Spline> = {
  label: "Spline through points",
  fields: {
    points: list(point, 2),
    closed: withDefault(truth, false),
    parametrization: withDefault(oneOf(PARAMETRIZATIONS), "chord"),
    start: withDefault(splineEnd, NATURAL),
    end: withDefault(splineEnd, NATURAL),
  },
  ...pointEdits,
  check: ({ points, closed }) => void distinctIndices(points, closed),
  compile: (recipe) => contoursOfSpans(spansOfSpline(recipe), recipe.closed),
  handles: (recipe) => [...pointHandles(recipe.points, "node"), ...tangentHandles(recipe)],
  moveHandle(recipe, handle, to) {
    if (handle.part === "point") return pointEdits.moveHandle(recipe, handle, to);
    const side = SPLINE_SIDES[handle.index];
    const { anchor, reach } = tangentArm(recipe, side);
    return { ...recipe, [side]: { type: "tangent", vector: scale(subtract(to, anchor), 1 / reach) } };
  },
  transform(recipe, matrix) {
    const size = uniformScale(matrix);
    const exponent = STEP_EXPONENT[recipe.parametrization];
    const holdsCurvature = !recipe.closed && SPLINE_SIDES.some((side) => recipe[side].type === "curvature");
    if (size === undefined && (exponent !== 0 || holdsCurvature)) return undefined;
    const [start, end] = SPLINE_SIDES.map((side) =>
      transformEnd(recipe[side], matrix, size ?? 1, (size ?? 1) ** exponent),
    );
    return { ...recipe, points: transformPoints(matrix, recipe.points), start, end };
  },
  insertPoint(recipe, place) {
    const starts = distinctIndices(recipe.points, recipe.closed);
    const piece = Math.min(Math.floor(place.t), starts.length - (recipe.closed ? 1 : 2));
    return { ...recipe, points: recipe.points.toSpliced(starts[piece + 1] ?? starts[piece] + 1, 0, place.point) };
  },
  setClosed: (recipe, closed) => ({ ...recipe, closed }),
};
