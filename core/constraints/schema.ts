import * as v from "valibot";
import type { Drawing } from "../drawing/drawing.ts";
import { InputError, within } from "../errors.ts";
import type { Point } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import { type Field, list, oneOf, optional, point, record, text, truth, wholeNumber } from "../shapes/fields.ts";
import { groupsOf, refuseOversized } from "./groups.ts";
import { isPointReference, POINT_NAMES, type Reference, type Sketch, sortOf } from "./references.ts";

const ANY_CURVE = "(line|round|curve)";

/** Each type's name in the window, and the sorts of reference it holds: as a pattern, and in words. */
export const TYPES = {
  coincident: { label: "Coincident", sorts: "point point", takes: "two points" },
  on: { label: "Point on curve", sorts: `point ${ANY_CURVE}`, takes: "a point and a curve" },
  horizontal: { label: "Horizontal", sorts: "line|point point", takes: "a line or two points" },
  vertical: { label: "Vertical", sorts: "line|point point", takes: "a line or two points" },
  parallel: { label: "Parallel", sorts: "line line", takes: "two lines" },
  perpendicular: { label: "Perpendicular", sorts: "line line", takes: "two lines" },
  tangent: { label: "Tangent", sorts: `${ANY_CURVE} ${ANY_CURVE}( point)?`, takes: "two curves" },
  curvature: {
    label: "Curvature-continuous",
    sorts: `curve ${ANY_CURVE}( point)?`,
    takes: "a free-form curve and a line, arc or curve",
  },
  equal: { label: "Equal", sorts: "line line|round round", takes: "two lines, or two circles or arcs" },
  concentric: { label: "Concentric", sorts: "round round", takes: "two circles or arcs" },
  midpoint: { label: "Midpoint", sorts: "point (line|round)", takes: "a point and a line or arc" },
  symmetric: { label: "Symmetric", sorts: "point point (line|point)", takes: "two points, then a line or a point" },
  fixed: { label: "Fixed", sorts: `point|${ANY_CURVE}`, takes: "a point or a curve" },
  distance: { label: "Distance", sorts: "point (point|line)", takes: "two points, or a point and a line" },
  horizontalDistance: { label: "Horizontal distance", sorts: "point point", takes: "two points" },
  verticalDistance: { label: "Vertical distance", sorts: "point point", takes: "two points" },
  radius: { label: "Radius", sorts: "round", takes: "a circle or an arc" },
  diameter: { label: "Diameter", sorts: "round", takes: "a circle or an arc" },
  angle: { label: "Angle", sorts: "line line|round", takes: "two lines or an arc" },
} as const;

const DIMENSION_TYPES = ["distance", "horizontalDistance", "verticalDistance", "radius", "diameter", "angle"] as const;

export type ConstraintType = keyof typeof TYPES;
export type DimensionType = (typeof DIMENSION_TYPES)[number];
export type RelationType = Exclude<ConstraintType, DimensionType>;

/** A constraint or a dimension. Which side, sense or branch it holds is read from the geometry, never saved. */
export interface Constraint {
  readonly id: string;
  readonly type: ConstraintType;
  readonly of: readonly Reference[];
  /** A driving dimension's formula, in mm or degrees. A dimension without one only measures. */
  readonly value?: string;
  /** An angle is taken to the second line reversed. */
  readonly supplement?: boolean;
  /** Where a dimension's text stands, counted from what it measures. */
  readonly label?: Point;
}

export type NewConstraint = Omit<Constraint, "id">;

export function isDimension({ type }: Pick<Constraint, "type">): boolean {
  return (DIMENSION_TYPES as readonly string[]).includes(type);
}

export function isDriving(record: NewConstraint): boolean {
  return record.value !== undefined || !isDimension(record);
}

export function isSmooth({ type }: Pick<Constraint, "type">): boolean {
  return type === "tangent" || type === "curvature";
}

export function fixesWholeShape({ type, of }: NewConstraint): boolean {
  return type === "fixed" && !isPointReference(of[0]) && of[0].segment === undefined;
}

const index = wholeNumber(0, LIMITS.pointsInShape);

const reference: Field<Reference> = record<Reference>({
  shape: text,
  segment: optional(index),
  point: optional(v.union([oneOf(POINT_NAMES), index], `must be a whole number or one of ${POINT_NAMES.join(", ")}`)),
  meets: optional(record<Reference>({ shape: text, segment: optional(index) } as never)),
});

export const constraint: Field<Constraint> = record<Constraint>({
  id: text,
  type: oneOf(Object.keys(TYPES) as ConstraintType[]),
  of: list(reference, 1, 3),
  value: optional(v.union([text, v.pipe(v.number(), v.transform(String))], "must be a number or a formula")),
  supplement: optional(truth),
  label: optional(point),
});

/** Throws an InputError if a reference names nothing. */
export function fitsType(sketch: Sketch, { type, of }: NewConstraint): boolean {
  return new RegExp(`^(${TYPES[type].sorts})$`).test(of.map((each) => sortOf(sketch, each)).join(" "));
}

export function checkConstraint(sketch: Sketch, record: NewConstraint): void {
  const { label, takes } = TYPES[record.type];
  if (!fitsType(sketch, record)) throw new InputError(`${label} takes ${takes}`);
}

export function describeConstraint({ id, type, value }: Constraint): string {
  return `${TYPES[type].label} ${JSON.stringify(id)}${value === undefined ? "" : ` (${value})`}`;
}

/** Throws an InputError if a constraint names something that the drawing lacks, or a group is past the limit. */
export function checkConstraints(drawing: Drawing): void {
  for (const each of drawing.constraints) {
    within(`constraint ${JSON.stringify(each.id)}`, () => checkConstraint(drawing, each));
  }
  groupsOf(drawing.constraints).all.forEach(refuseOversized);
}
