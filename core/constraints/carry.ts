import type { Drawing } from "../drawing/drawing.ts";
import { orNothing } from "../errors.ts";
import { type Matrix, transformVector } from "../geometry/matrix.ts";
import { normalize } from "../geometry/point.ts";
import { allHold, appendConstraints } from "./edits.ts";
import { constraintsAmong, groupsOf, shapesNamedBy } from "./groups.ts";
import type { Reference, Sketch } from "./references.ts";
import { type Constraint, type ConstraintType, fitsType, isSmooth } from "./schema.ts";

/** `ids[i]` is the image under `matrix` of the shape `sourceIds[i]` of `source`. */
export interface Copies {
  readonly source: Pick<Drawing, "constraints">;
  readonly sourceIds: readonly string[];
  readonly ids: readonly string[];
  readonly matrix: Matrix;
}

export const MOST_IN_ARRAY = 5000;

/** An array that would need more than `MOST_IN_ARRAY` constraints is a pattern, and gets none. */
export function isPattern(copies: readonly Copies[]): boolean {
  if (copies.length < 2) return false;
  return copies.length * constraintsAmong(copies[0].source, copies[0].sourceIds).length > MOST_IN_ARRAY;
}

const AXIS_PAIRS: readonly (readonly ConstraintType[])[] = [
  ["horizontal", "vertical"],
  ["horizontalDistance", "verticalDistance"],
];

/** Those that hold, each judged with the joints that its meaning depends on. */
export function thoseThatHold(constraints: readonly Constraint[], sketch: Sketch): Constraint[] {
  const fitting = constraints.filter((each) => orNothing(() => fitsType(sketch, each)));
  if (allHold(fitting, sketch)) return fitting;
  const plain = new Set(fitting.filter((each) => !isSmooth(each) && allHold([each], sketch)));
  const jointsOf = (smooth: Constraint): Constraint[] =>
    [...plain].filter((each) => shapesNamedBy(each).some((id) => shapesNamedBy(smooth).includes(id)));
  return fitting.filter((each) => plain.has(each) || (isSmooth(each) && allHold([...jointsOf(each), each], sketch)));
}

/**
 * One group's constraints as they read once its shapes have been turned or mirrored. Horizontal and vertical swap in
 * a quarter turn. At any other angle the lines become parallel or perpendicular to the first of them, and a
 * horizontal or vertical distance becomes a plain one, if that is the same length.
 */
export function reorient(constraints: readonly Constraint[], matrix: Matrix, moved: Sketch): Constraint[] {
  const first = constraints.find(({ type, of }) => AXIS_PAIRS[0].includes(type) && of.length === 1);
  return constraints.flatMap((old): Constraint[] => {
    const record = old.label ? { ...old, label: transformVector(matrix, old.label) } : old;
    const pair = AXIS_PAIRS.find((types) => types.includes(record.type));
    if (!pair) return [record];
    const image = normalize(transformVector(matrix, pair[0] === record.type ? [1, 0] : [0, 1]));
    const axis = [1, 0].findIndex((across) => Math.abs(image[across]) < 1e-12);
    if (axis >= 0) return [{ ...record, type: pair[axis] }];
    if (pair === AXIS_PAIRS[1]) return thoseThatHold([{ ...record, type: "distance" }], moved);
    if (old === first || record.of.length > 1) return [];
    const type = record.type === first!.type ? "parallel" : "perpendicular";
    return thoseThatHold([{ ...record, type, of: [record.of[0], first!.of[0]] }], moved);
  });
}

/** Gives copies the constraints that their sources have among themselves, where these still hold. None is fixed. */
export function copyConstraints(drawing: Drawing, copies: readonly Copies[]): Drawing {
  if (isPattern(copies)) return drawing;
  const records = copies.flatMap(({ source, sourceIds, ids, matrix }) => {
    const copyOf = new Map(sourceIds.map((id, i) => [id, ids[i]]));
    const rename = ({ meets, ...reference }: Reference): Reference => ({
      ...reference,
      shape: copyOf.get(reference.shape)!,
      ...(meets && { meets: rename(meets) }),
    });
    const renamed = constraintsAmong(source, sourceIds)
      .filter(({ type }) => type !== "fixed")
      .map((each) => ({ ...each, of: each.of.map(rename) }));
    return groupsOf(renamed).all.flatMap(({ constraints }) =>
      thoseThatHold(reorient(constraints, matrix, drawing), drawing),
    );
  });
  return appendConstraints(drawing, records);
}
