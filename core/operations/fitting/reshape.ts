import type { Drawing } from "../../drawing/drawing.ts";
import { addShapes, type Addition, type NewShape, putShapes, removeShapes } from "../../drawing/edits.ts";
import { InputError, within } from "../../errors.ts";
import { tangentOnContour } from "../../geometry/contour.ts";
import { inflectionsOf } from "../../geometry/curvature.ts";
import type { Deviation } from "../../geometry/deviation.ts";
import { contourLength } from "../../geometry/length.ts";
import { angleBetween, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import { geometryOf, type Scope } from "../../shapes/geometry.ts";
import { describeShape, kindOf, type Recipe, type Shape, withRecipe } from "../../shapes/shape.ts";
import { splineThrough } from "../../shapes/spline.ts";
import { toRadians } from "../../units.ts";
import { type Chain, chainContours } from "../chain.ts";
import { outwardFrame } from "../matching/frames.ts";
import { fairInPlace, fairSurvey } from "./fair.ts";
import { fitSurvey } from "./fit.ts";
import { deviationFrom, type Survey, surveyContour } from "./sampling.ts";

export const LEAST_TOLERANCE = 1e-6;

/** The solver holds its tolerance at samples. If the measured deviation is greater, it runs again with less. */
const MARGINS = [0.985, 0.9, 0.7, 0.4];

interface Common {
  /** In mm. */
  readonly tolerance: number;
  /** A sharper turn is kept as a corner. In degrees. */
  readonly cornerAngle: number;
  /** A curve through points is only followed at those points, which are taken as the data. */
  readonly toPoints: boolean;
}

export type Reshaping =
  | (Common & { readonly method: "fit"; readonly findArcs: boolean })
  | (Common & { readonly method: "fair"; readonly holdTangents: boolean; readonly keepKind: boolean });

/** What becomes of one connected curve. */
export interface Replacement {
  readonly sources: readonly string[];
  readonly recipes: readonly Recipe[];
  /** Measured on the result. Undefined where the curve was left as it is. */
  readonly deviation?: Deviation;
  /** True if the deviation is that of the source's points rather than of all its curve. */
  readonly atPoints?: boolean;
  /** The curve whose comb stands for the source's: a polyline's is the spline through its vertices. */
  readonly before?: readonly Contour[];
  readonly inflections?: { readonly before: number; readonly after: number };
}

interface Source {
  readonly shape: Shape;
  readonly contour: Contour;
}

export function passesThroughPoints(
  recipe: Recipe,
): recipe is Extract<Recipe, { kind: "spline" | "cardinal" | "lagrange" }> {
  return recipe.kind === "spline" || recipe.kind === "cardinal" || recipe.kind === "lagrange";
}

/** How many points it takes to hold these curves. Each counts both of its ends. */
export function pointCount(recipes: readonly Recipe[], scope: Scope): number {
  const inContour = ({ pieces }: Contour): number =>
    pieces.reduce((sum, piece) => sum + (piece.type === "bezier" ? piece.coords.length / 2 - 1 : 1), 1);
  const inRecipe = (recipe: Recipe): number =>
    "points" in recipe && recipe.kind !== "path"
      ? recipe.points.length
      : geometryOf(recipe, scope).reduce((sum, contour) => sum + inContour(contour), 0);
  return recipes.reduce((sum, recipe) => sum + inRecipe(recipe), 0);
}

function dataOf(shape: Shape, scope: Scope, { toPoints }: Reshaping): readonly Contour[] {
  if (!toPoints || !passesThroughPoints(shape)) return geometryOf(shape, scope);
  return geometryOf({ kind: "polyline", points: shape.points, closed: "closed" in shape && shape.closed }, scope);
}

function curveOfData({ contour, runs, hasChords }: Survey, scope: Scope): readonly Contour[] {
  if (!hasChords) return [contour];
  return runs.flatMap(({ samples, closed }) => {
    const points = samples.flatMap(({ point, slack }) => (slack === 0 ? [point] : []));
    return geometryOf(splineThrough(points, { closed }), scope);
  });
}

/** Curves are never joined across layers, nor construction curves with others. */
function groupsOf(shapes: readonly Shape[], scope: Scope, options: Reshaping): Source[][] {
  const groups = new Map<string, Source[]>();
  for (const shape of shapes) {
    const key = `${shape.construction ? "c" : "d"}${shape.layer}`;
    const group = groups.get(key) ?? groups.set(key, []).get(key)!;
    for (const contour of within(describeShape(shape), () => dataOf(shape, scope, options)))
      group.push({ shape, contour });
  }
  return [...groups.values()];
}

/** Gives the result for a tolerance, or undefined if it does not apply. */
type Plan = (tolerance: number) => Recipe[] | undefined;

/** In order of preference. `only` is the source, if it is one whole shape. */
function plansFor(
  survey: Survey,
  only: Shape | undefined,
  scope: Scope,
  options: Reshaping,
  onStep: () => void,
): Plan[] {
  if (options.method === "fit") return [(tolerance) => fitSurvey(survey, tolerance, options.findArcs, onStep)];
  const contour = only ? geometryOf(only, scope)[0] : survey.contour;
  const [startTangent, endTangent] = [0, contour.pieces.length].map((t) => tangentOnContour(contour, t));
  const tangents = options.holdTangents && !contour.closed ? { startTangent, endTangent } : {};
  const anew: Plan = (tolerance) => fairSurvey(survey, { tolerance, tangents, onStep });
  if (!only || !options.keepKind || survey.runs.length > 1) return [anew];
  const inPlace: Plan = (tolerance) => {
    const recipe = fairInPlace(only, contour, options.toPoints, { tolerance, tangents, onStep });
    return recipe && [recipe];
  };
  return [inPlace, anew];
}

function firstWithin(
  tolerance: number,
  plans: readonly Plan[],
  survey: Survey,
  scope: Scope,
): { recipes: Recipe[]; contours: Contour[]; deviation: Deviation } {
  for (const plan of plans) {
    for (const margin of MARGINS) {
      const recipes = plan(margin * tolerance);
      if (!recipes) break;
      const contours = recipes.flatMap((recipe) => geometryOf(recipe, scope));
      const deviation = deviationFrom(survey, contours);
      if (deviation.distance <= tolerance) return { recipes, contours, deviation };
    }
  }
  throw new InputError("no smooth curve stays that close to it; raise the tolerance");
}

const EXACT_KINDS: readonly Recipe["kind"][] = ["line", "arc", "circle", "ellipse"];

function reshapeChain(
  chain: Chain,
  group: readonly Source[],
  scope: Scope,
  options: Reshaping,
  onStep: () => void,
): Replacement {
  const shapes = [...new Set(chain.links.map(({ source }) => group[source].shape))];
  const sources = shapes.map(({ id }) => id);
  const only = shapes.length === 1 && geometryOf(shapes[0], scope).length === 1 ? shapes[0] : undefined;
  const untouched = { sources, recipes: only ? [only] : [recipeFromContour(chain.contour)] };
  if ((only && EXACT_KINDS.includes(only.kind)) || contourLength(chain.contour) < 4 * options.tolerance)
    return untouched;
  const survey = surveyContour(chain.contour, toRadians(options.cornerAngle), options.tolerance);
  const { recipes, contours, deviation } = within(describeShape(shapes[0]), () =>
    firstWithin(options.tolerance, plansFor(survey, only, scope, options, onStep), survey, scope),
  );
  const gains =
    (options.method === "fair" && contours.some(({ pieces }) => pieces.some(({ type }) => type === "bezier"))) ||
    !only ||
    passesThroughPoints(only) ||
    kindOf(only).usesContext ||
    pointCount(recipes, scope) < pointCount([only], scope);
  if (!gains) return untouched;
  const count = (all: readonly Contour[]): number => all.reduce((sum, one) => sum + inflectionsOf(one).length, 0);
  const before = only && passesThroughPoints(only) ? geometryOf(only, scope) : curveOfData(survey, scope);
  const inflections = { before: count(before), after: count(contours) };
  return { sources, recipes, deviation, atPoints: survey.hasChords, before, inflections };
}

/** A shape that meets the others only at corners is faired alone, so that it can keep its kind. */
function chainsOf(group: readonly Source[], options: Reshaping): Chain[] {
  const chains = chainContours(group.map(({ contour }) => contour));
  if (options.method === "fit" || !options.keepKind) return chains;
  return chains.flatMap((chain) => {
    const { links, contour } = chain;
    const parts = links.map(({ source }) => group[source].contour);
    const leaving = (i: number, end: 0 | 1): Point =>
      outwardFrame(parts[i], Number(links[i].reversed) === end ? "start" : "end").tangent;
    const isCorner = (i: number): boolean => {
      const turn = Math.PI - Math.abs(angleBetween(leaving(i, 1), leaving((i + 1) % links.length, 0)));
      return (i === links.length - 1 && !contour.closed) || turn > toRadians(options.cornerAngle);
    };
    const apart =
      links.some(({ source }) => !EXACT_KINDS.includes(group[source].shape.kind)) && links.every((_, i) => isCorner(i));
    return apart
      ? links.map(({ source }, i) => ({ contour: parts[i], links: [{ source, reversed: false }] }))
      : [chain];
  });
}

/** Fits or fairs each connected curve among the shapes. No result is farther from its data than the tolerance. */
export function reshape(
  shapes: readonly Shape[],
  scope: Scope,
  options: Reshaping,
  onProgress?: (share: number) => void,
): Replacement[] {
  if (!(options.tolerance >= LEAST_TOLERANCE)) throw new InputError("the tolerance must be at least 0.000001 mm");
  if (!(options.cornerAngle > 0 && options.cornerAngle <= 180))
    throw new InputError("the corner angle must lie between 0° and 180°");
  const jobs = groupsOf(shapes, scope, options).flatMap((group) =>
    chainsOf(group, options).map((chain) => ({ chain, group })),
  );
  return jobs.map(({ chain, group }, done) => {
    let steps = 0;
    // The number of steps is not known beforehand, so each closes a share of what is left.
    const onStep = (): void => onProgress?.((done + 1 - 0.93 ** steps++) / jobs.length);
    onStep();
    return reshapeChain(chain, group, scope, options, onStep);
  });
}

/** Puts the results in the place of their sources. The first result of each keeps its first source's id. */
export function applyReplacements(drawing: Drawing, replacements: readonly Replacement[]): Addition {
  const replaced = new Set(replacements.flatMap(({ deviation, sources }) => (deviation ? sources : [])));
  const kept = new Map<string, Shape>();
  const added: NewShape[] = [];
  for (const { sources, recipes } of replacements) {
    if (!sources.some((id) => replaced.has(id))) continue;
    const source = drawing.shapes.get(sources[0])!;
    for (const id of sources) replaced.add(id);
    for (const recipe of recipes) {
      if (kept.has(source.id)) added.push(withRecipe(source, recipe));
      else kept.set(source.id, withRecipe(source, recipe));
    }
  }
  const rest = removeShapes(
    putShapes(drawing, kept.values()),
    [...replaced].filter((id) => !kept.has(id)),
  );
  const { drawing: result, ids } = addShapes(rest, added);
  return { drawing: result, ids: [...kept.keys(), ...ids] };
}
