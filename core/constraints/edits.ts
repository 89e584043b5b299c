import type { Drawing } from "../drawing/drawing.ts";
import { putShapes } from "../drawing/edits.ts";
import { InputError, orNothing } from "../errors.ts";
import { ConstraintError, foughtBy, repeatedBy } from "./conflicts.ts";
import { drivingValue } from "./dimensions.ts";
import { analyse } from "./freedom.ts";
import { type Group, groupsAround, groupsOf, refuseOversized, shapesNamedBy } from "./groups.ts";
import type { Sketch } from "./references.ts";
import { poseProblem } from "./rules.ts";
import {
  checkConstraint,
  type Constraint,
  describeConstraint,
  isDimension,
  isDriving,
  isSmooth,
  type NewConstraint,
  TYPES,
} from "./schema.ts";
import { holds, solveProblem } from "./solve.ts";

/** Appends the records under fresh ids, with no solve and no check. */
export function appendConstraints(drawing: Drawing, records: readonly NewConstraint[]): Drawing {
  if (records.length === 0) return drawing;
  const last = drawing.constraints.reduce(
    (most, { id }) => Math.max(most, Number(/^c(\d{1,12})$/.exec(id)?.[1] ?? 0)),
    0,
  );
  const added = records.map((record, i): Constraint => ({ ...record, id: `c${last + 1 + i}` }));
  return { ...drawing, constraints: [...drawing.constraints, ...added] };
}

export function removeConstraints(drawing: Drawing, ids: Iterable<string>): Drawing {
  const removed = new Set(ids);
  const constraints = drawing.constraints.filter(({ id }) => !removed.has(id));
  return constraints.length === drawing.constraints.length ? drawing : { ...drawing, constraints };
}

/** Constraints that hold these shapes still for one solve. */
export function holding(shapes: readonly string[]): Constraint[] {
  return shapes.map((shape) => ({ id: `hold ${shape}`, type: "fixed", of: [{ shape }] }));
}

export function allHold(constraints: readonly Constraint[], sketch: Sketch, anchors = sketch): boolean {
  return orNothing(() => holds(poseProblem(constraints, sketch, sketch, anchors))) === true;
}

/**
 * The drawing with these constraints solved, or undefined if they cannot be. The shapes themselves are checked at the
 * end, and solved again if need be: a path's smooth node, for one, may undo what was written into it.
 */
export function solved(drawing: Drawing, constraints: readonly Constraint[], tries = 3): Drawing | undefined {
  const problem = poseProblem(constraints, drawing);
  if (holds(problem)) return drawing;
  const solution = tries > 0 ? solveProblem(problem) : undefined;
  return solution && orNothing(() => solved(putShapes(drawing, solution.shapes), constraints, tries - 1));
}

/** Such as "2 Tangent and Radius (r)". */
export function listConstraints(constraints: readonly Constraint[]): string {
  const counts = new Map<string, number>();
  for (const { type, value } of constraints) {
    const name = `${TYPES[type].label}${value === undefined ? "" : ` (${value})`}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const names = [...counts].map(([name, count]) => (count > 1 ? `${name} ×${count}` : name));
  return new Intl.ListFormat("en-GB").format(names.length > 4 ? [...names.slice(0, 3), "others"] : names);
}

function conflict(drawing: Drawing, group: Group, record: Constraint): ConstraintError {
  const culprits = foughtBy(group.constraints, [record], drawing);
  const cause = culprits.length > 0 ? `conflicts with ${listConstraints(culprits)}` : "would crush or flip the shape";
  return new ConstraintError(`${listConstraints([record])} ${cause}`, culprits);
}

/** Solves for one record that has just begun to drive, and refuses it if it conflicts or adds nothing. */
function enforce(drawing: Drawing, record: Constraint): Drawing {
  const named = shapesNamedBy(record);
  const [group] = groupsAround(drawing, named);
  refuseOversized(group);
  if (!isDriving(record)) return drawing;
  if (isDimension(record)) drivingValue(record, drawing);
  // What was picked first goes to what was picked last, if it can.
  const leader = named.length > 1 && !isDimension(record) ? holding(named.slice(-1)) : [];
  const result =
    (leader.length > 0 ? solved(drawing, [...group.constraints, ...leader]) : undefined) ??
    solved(drawing, group.constraints);
  if (!result) throw conflict(drawing, group, record);
  const others = group.constraints.filter((each) => each !== record);
  if (analyse(group.constraints, result).taken > analyse(others, result).taken) return result;
  const culprits = repeatedBy(group.constraints, [record], result);
  const cause = culprits.length > 0 ? `it follows from ${listConstraints(culprits)}` : "it always holds";
  throw new ConstraintError(`${TYPES[record.type].label} is redundant: ${cause}`, culprits, true);
}

/** A refused record never enters the drawing, so its id would tell the user nothing. */
function withoutId(error: unknown, record: Constraint): unknown {
  return error instanceof InputError && error.message.startsWith(`${describeConstraint(record)}:`)
    ? error.cause
    : error;
}

/**
 * Adds the constraints in turn, moving the geometry as little as will satisfy them. Throws a ConstraintError if one
 * conflicts, or if all of them are redundant; one that is redundant among useful ones is left out.
 */
export function addConstraints(drawing: Drawing, records: readonly NewConstraint[]): Drawing {
  let result = drawing;
  let useful = false;
  let redundancy: ConstraintError | undefined;
  for (const [i, record] of records.entries()) {
    checkConstraint(result, record);
    const appended = appendConstraints(result, [record]);
    try {
      result = enforce(appended, appended.constraints.at(-1)!);
      useful = true;
    } catch (error) {
      if (!(error instanceof ConstraintError && error.redundant)) throw withoutId(error, appended.constraints.at(-1)!);
      redundancy = error;
      // A smooth end is found by its joint, even where other constraints already hold the two curves together.
      if (["coincident", "on"].includes(record.type) && records.slice(i + 1, i + 2).some(isSmooth)) result = appended;
    }
  }
  if (redundancy && !useful) throw redundancy;
  return result;
}

/** Changes a dimension's label or value; a `value` of undefined makes it a reference. Throws as `addConstraints` does. */
export function updateDimension(drawing: Drawing, id: string, change: Pick<Constraint, "value" | "label">): Drawing {
  const index = drawing.constraints.findIndex((each) => each.id === id);
  if (index < 0) throw new InputError("that dimension is no longer in the drawing");
  const old = drawing.constraints[index];
  const record = { ...old, ...change };
  const changed = { ...drawing, constraints: drawing.constraints.with(index, record) };
  if (record.value === old.value || record.value === undefined) return changed;
  if (old.value === undefined) return enforce(changed, record);
  drivingValue(record, changed);
  const [group] = groupsAround(changed, shapesNamedBy(record));
  const result = solved(changed, group.constraints);
  if (!result) throw conflict(changed, group, record);
  return result;
}

/** Solves every group that does not hold, as after a change of parameters. */
export function solveDrawing(drawing: Drawing): Drawing {
  return groupsOf(drawing.constraints).all.reduce((current, { constraints }) => {
    const result = solved(current, constraints);
    if (result) return result;
    const unmet = constraints.filter((each) => each.value !== undefined && !allHold([each], current));
    const culprits = unmet.length > 0 ? unmet : constraints.filter((each) => !allHold([each], current));
    const what = unmet.length > 0 ? listConstraints(unmet) : describeConstraint(culprits[0] ?? constraints[0]);
    throw new ConstraintError(`${what} cannot be met without breaking a constraint or flipping a side`, culprits);
  }, drawing);
}
