import * as v from "valibot";
import { InputError } from "../errors.ts";
import type { Closure } from "../geometry/bspline.ts";
import { type Parametrization, PARAMETRIZATIONS } from "../geometry/interpolation.ts";
import { subdividedCount } from "../geometry/subdivision.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import {
  coordinate,
  type Field,
  type FieldsOf,
  finite,
  list,
  oneOf,
  optional,
  positive,
  record,
  text,
  truth,
  where,
  wholeNumber,
  withDefault,
} from "../shapes/fields.ts";
import { validate } from "../shapes/validate.ts";
import type { Point3 } from "./vector.ts";

export interface ModelIdentity {
  readonly id: string;
  readonly name?: string;
  /** Left out of the view and of exports. */
  readonly hidden?: boolean;
}

export interface LoftProfile {
  /** The ids of the shapes that chain into this profile. */
  readonly shapes: readonly string[];
  readonly height: number;
}

export interface Loft {
  readonly type: "loft";
  readonly profiles: readonly LoftProfile[];
  /** Control points along each profile. */
  readonly points: number;
  /** Curved from one profile to the next, rather than straight. */
  readonly smooth: boolean;
}

/** The axis is parallel to the sketch's x or y, at `offset` from it. In space it is the z axis. */
export interface Revolution {
  readonly type: "revolve";
  readonly shapes: readonly string[];
  readonly axis: "x" | "y";
  readonly offset: number;
  readonly sweep: number;
  /** Control points along the profile. */
  readonly points: number;
}

export type SurfaceSource = Loft | Revolution;

/** 0 is u, which runs down the rows of the net; 1 is v, which runs along each row. */
export type Direction = 0 | 1;

export interface Surface extends ModelIdentity {
  readonly kind: "surface";
  readonly net: readonly (readonly Point3[])[];
  readonly degree: readonly [u: number, v: number];
  readonly closed: readonly [u: boolean, v: boolean];
  readonly ends: "pinned" | "free";
  readonly levels: number;
  /** Closes both ends of a tube. */
  readonly caps?: boolean;
  /** The profiles in the sketch that the net was made from. */
  readonly source?: SurfaceSource;
}

/** It starts on the +x side of `center` and rises along z. */
export interface Helix extends ModelIdentity {
  readonly kind: "helix";
  readonly center: Point3;
  readonly radius: number;
  /** The rise in one turn. */
  readonly pitch: number;
  readonly turns: number;
  readonly hand: "right" | "left";
}

export interface SpaceFormula extends ModelIdentity {
  readonly kind: "parametric";
  readonly x: string;
  readonly y: string;
  readonly z: string;
  readonly range: readonly [from: number, to: number];
}

export interface SpaceSpline extends ModelIdentity {
  readonly kind: "spline";
  readonly points: readonly Point3[];
  readonly closed: boolean;
  readonly parametrization: Parametrization;
}

export interface SpaceBezier extends ModelIdentity {
  readonly kind: "bezier";
  readonly points: readonly Point3[];
}

export type SpaceCurve = Helix | SpaceFormula | SpaceSpline | SpaceBezier;
export type Model = Surface | SpaceCurve;

/** A model that has no place in a drawing yet. */
export type Unplaced<M extends Model> = M extends Model ? Omit<M, "id"> : never;

export const MOST_TURNS = 1000;
export const MOST_PROFILE_POINTS = 1000;

const point3 = v.custom<Point3>(
  (value) =>
    Array.isArray(value) &&
    value.length === 3 &&
    value.every((part) => typeof part === "number" && Math.abs(part) <= LIMITS.coordinate),
  "must be [x, y, z], three numbers within the limit of ±1e9 mm",
);

function pair<T>(item: Field<T>): Field<readonly [T, T]> {
  const isPair = (value: unknown): boolean => Array.isArray(value) && value.length === 2;
  return v.pipe(v.custom<unknown[]>(isPair, "must be a list of two"), v.tuple([item, item]));
}

/** Picks the schema by the value of one field. */
function byField<T>(key: string, schemas: Readonly<Record<string, Field<T>>>): Field<T> {
  const unknown = record({ [key]: oneOf(Object.keys(schemas)) }) as Field<T>;
  return v.lazy((value) => {
    const name = (value as Record<string, string> | null)?.[key];
    return typeof name === "string" && Object.hasOwn(schemas, name) ? schemas[name] : unknown;
  });
}

const profilePoints = wholeNumber(4, MOST_PROFILE_POINTS);

export const surfaceSource: Field<SurfaceSource> = byField<SurfaceSource>("type", {
  loft: record<Loft>({
    type: oneOf(["loft"]),
    profiles: list(record<LoftProfile>({ shapes: list(text, 1), height: coordinate }), 2),
    points: profilePoints,
    smooth: truth,
  }),
  revolve: record<Revolution>({
    type: oneOf(["revolve"]),
    shapes: list(text, 1),
    axis: oneOf(["x", "y"]),
    offset: coordinate,
    sweep: where(finite, (angle) => angle > 0 && angle <= 360, "must be more than 0° and at most 360°"),
    points: profilePoints,
  }),
});

export function closureOf({ closed, ends }: Unplaced<Surface>, direction: Direction): Closure {
  return closed[direction] ? "closed" : ends;
}

/** Control points in one direction after `levels` rounds. */
export function countAfter(surface: Unplaced<Surface>, direction: Direction, levels: number): number {
  const count = direction === 0 ? surface.net.length : surface.net[0].length;
  return subdividedCount(count, surface.degree[direction], closureOf(surface, direction), levels);
}

/** Counted, not made, so that a level past the limit takes no memory. */
export function quadCount(surface: Unplaced<Surface>, levels = surface.levels): number {
  const steps = (direction: Direction): number =>
    countAfter(surface, direction, levels) - (surface.closed[direction] ? 0 : 1);
  return steps(0) * steps(1);
}

/** The highest level with no more than `quads` quads, or 0. */
export function highestLevel(surface: Unplaced<Surface>, quads: number = LIMITS.quads): number {
  let level = 0;
  while (quadCount(surface, level + 1) <= quads) level++;
  return level;
}

function checkSurface(surface: Surface): void {
  const { net, degree, closed } = surface;
  const ragged = net.findIndex((row) => row.length !== net[0].length);
  if (ragged >= 0) {
    throw new InputError(
      `row ${ragged + 1} of the net has ${net[ragged].length} points, but row 1 has ${net[0].length}`,
    );
  }
  for (const direction of [0, 1] as const) {
    const count = countAfter(surface, direction, 0);
    const least = closed[direction] ? 3 : degree[direction] + 1;
    if (count >= least) continue;
    const what = closed[direction] ? "a closed direction" : `degree ${degree[direction]}`;
    throw new InputError(`${what} needs at least ${least} ${direction ? "columns" : "rows"}, but the net has ${count}`);
  }
  enforceLimit(quadCount(surface), LIMITS.quads, "quads in a surface");
}

function checkModel(model: Model): void {
  if (model.kind === "surface") checkSurface(model);
  if (model.kind === "parametric" && model.range[0] >= model.range[1]) {
    throw new InputError("the range must run from a smaller number to a greater one");
  }
  if (model.kind === "spline" && model.closed && model.points.length < 3) {
    throw new InputError("a closed spline needs at least 3 points");
  }
}

function kind<M extends Model>(name: M["kind"], fields: FieldsOf<Omit<M, "kind" | keyof ModelIdentity>>): Field<M> {
  const identity = { id: text, kind: oneOf([name]), name: optional(text), hidden: optional(truth) };
  return record<object>({ ...identity, ...fields }) as Field<M>;
}

const fields = byField<Model>("kind", {
  surface: kind<Surface>("surface", {
    net: list(list(point3, 2), 2),
    degree: pair(wholeNumber(1, LIMITS.degree)),
    closed: pair(truth),
    ends: withDefault(oneOf(["pinned", "free"]), "pinned"),
    levels: where(finite, (levels) => Number.isInteger(levels) && levels >= 0, "must be a whole number from 0 up"),
    caps: optional(truth),
    source: optional(surfaceSource),
  }),
  helix: kind<Helix>("helix", {
    center: withDefault(point3, [0, 0, 0]),
    radius: positive,
    pitch: coordinate,
    turns: where(positive, (turns) => turns <= MOST_TURNS, `is more than the limit of ${MOST_TURNS}`),
    hand: withDefault(oneOf(["right", "left"]), "right"),
  }),
  parametric: kind<SpaceFormula>("parametric", { x: text, y: text, z: text, range: pair(finite) }),
  spline: kind<SpaceSpline>("spline", {
    points: list(point3, 2),
    closed: withDefault(truth, false),
    parametrization: withDefault(oneOf(PARAMETRIZATIONS), "chord"),
  }),
  bezier: kind<SpaceBezier>("bezier", { points: list(point3, 2, LIMITS.degree + 1) }),
});

/** One entry of a file's `models`. */
export const model: Field<Model> = v.pipe(
  fields,
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed && !dataset.issues) checkModel(dataset.value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      addIssue({ message: `is not valid: ${error.message}` });
    }
  }),
);

/** A valid model with its defaults filled in, or an InputError that names the fault. */
export function parseModel(value: unknown): Model {
  const parsed = validate(fields, value);
  checkModel(parsed);
  return parsed;
}

export const MODEL_LABELS: Readonly<Record<Model["kind"], string>> = {
  surface: "Surface",
  helix: "Helix",
  parametric: "Formula curve",
  spline: "Spline",
  bezier: "Bézier",
};

export function nameOfModel(model: Model): string {
  return model.name ?? `${MODEL_LABELS[model.kind]} ${model.id}`;
}

export function shapesOfSource(source: SurfaceSource): readonly string[] {
  return source.type === "loft" ? source.profiles.flatMap(({ shapes }) => shapes) : source.shapes;
}
