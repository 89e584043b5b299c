import { type Drawing, findLayer } from "../drawing/drawing.ts";
import { putShapes } from "../drawing/edits.ts";
import type { ShapeChange } from "../drawing/shape-list.ts";
import { orNothing } from "../errors.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { coincide } from "../geometry/point.ts";
import { kindOf, type Shape } from "../shapes/shape.ts";
import { type Copies, copyConstraints, reorient } from "./carry.ts";
import { ConstraintError } from "./conflicts.ts";
import { allHold, holding, listConstraints, solved, solveDrawing } from "./edits.ts";
import { constraintsAmong, type Group, groupsAround, groupsOf, shapesNamedBy } from "./groups.ts";
import { reattach } from "./reattach.ts";
import { pointsOf, type Sketch } from "./references.ts";
import { poseProblem } from "./rules.ts";
import { type Constraint, fixesWholeShape, isDriving } from "./schema.ts";
import { solveProblem } from "./solve.ts";

/** What an edit was, where its result alone does not tell. */
export interface EditNature {
  /** It is a frame of a drag, which goes as far as the constraints allow instead of being refused. */
  readonly dragging?: boolean;
  /** It cut, extended, joined or reversed curves. A trimmed line would otherwise look like one whose end was moved. */
  readonly surgery?: boolean;
  /** It moved these shapes as a whole. */
  readonly transform?: { readonly ids: readonly string[]; readonly matrix: Matrix };
  readonly copies?: readonly Copies[];
}

/** Differs between two shapes whose points and segments do not answer to the same references. */
function structureOf(shape: Shape): string {
  const segments =
    shape.kind === "path"
      ? shape.segments.map((each) => (each.type === "bezier" ? each.controls.length : each.type))
      : shape.kind === "polyline"
        ? shape.points.map((_, i) => (shape.bulges?.[i] ? "arc" : "line"))
        : [];
  return [shape.kind, pointsOf(shape).length, "closed" in shape && shape.closed, ...segments].join();
}

function hasSameCurve(before: Shape, after: Shape): boolean {
  const fields = Object.keys(kindOf(before).fields) as (keyof Shape)[];
  return before.kind === after.kind && fields.every((field) => before[field] === after[field]);
}

function liesWhere(before: Shape, after: Shape): boolean {
  const [was, is] = [before, after].map((shape) => kindOf(shape).handles(shape));
  return was.length === is.length && was.every(({ at }, i) => coincide(at, is[i].at));
}

function refusal(culprits: readonly Constraint[]): ConstraintError {
  return new ConstraintError(`it is held by ${listConstraints(culprits)}`, culprits);
}

function constraintsOn({ constraints }: Group, ids: ReadonlySet<string>): Constraint[] {
  const all = constraints.filter((each) => isDriving(each) && shapesNamedBy(each).some((id) => ids.has(id)));
  return all.toSorted((a, b) => Number(b.type === "fixed" || !!b.value) - Number(a.type === "fixed" || !!a.value));
}

/** Shapes on a locked layer do not give way. */
function withLocks(drawing: Drawing, { shapes, constraints }: Group): Constraint[] {
  const locked = shapes.filter((id) => findLayer(drawing, drawing.shapes.get(id)!.layer)?.locked);
  return [...constraints, ...holding(locked)];
}

/** Follows the user's change as far as the constraints allow, and moves the rest of the group least. */
function followEdit(
  start: Sketch,
  after: Drawing,
  group: Group,
  moved: ReadonlySet<string>,
  dragging: boolean,
): Drawing {
  const fixed = group.constraints.filter((each) => fixesWholeShape(each) && moved.has(each.of[0].shape));
  if (fixed.length > 0 && !dragging) throw refusal(fixed);
  const wanted = putShapes(
    after,
    fixed.map(({ of }) => start.shapes.get(of[0].shape)!),
  );
  if (allHold(group.constraints, wanted, start)) return wanted;
  const solution = solveProblem(poseProblem(withLocks(wanted, group), start, wanted), dragging);
  if (!solution || (solution.blocked && !dragging)) throw refusal(constraintsOn(group, moved));
  // A shape that ends where it began is the same shape, so a drag that moves nothing is no edit.
  const settled = (shape: Shape): Shape => {
    const old = start.shapes.get(shape.id)!;
    return solution.blocked && liesWhere(old, shape) ? old : shape;
  };
  const result = solved(putShapes(wanted, solution.shapes.map(settled)), group.constraints);
  if (!result) throw refusal(constraintsOn(group, moved));
  return result;
}

/** Turned, mirrored or scaled shapes stay as the user put them, and the rest of their group follows. */
function followTransform(start: Sketch, after: Drawing, group: Group, moved: ReadonlySet<string>): Drawing {
  const own = group.constraints.filter((each) => shapesNamedBy(each).every((id) => moved.has(id)));
  if (own.some(fixesWholeShape) || !allHold(own, after, start)) {
    const broken = own.filter((each) => fixesWholeShape(each) || !allHold([each], after, start));
    throw refusal(broken.length > 0 ? broken : own);
  }
  const still = holding(group.shapes.filter((id) => moved.has(id)));
  const result = orNothing(() => solved(after, [...withLocks(after, group), ...still]));
  if (!result) throw refusal(constraintsOn(group, moved).filter((each) => !own.includes(each)));
  return result;
}

function withReoriented(drawing: Drawing, { ids, matrix }: NonNullable<EditNature["transform"]>): Drawing {
  const own = constraintsAmong(drawing, ids);
  if (own.length === 0) return drawing;
  const replaced = new Map<string, Constraint | undefined>(own.map(({ id }) => [id, undefined]));
  for (const { constraints } of groupsOf(own).all) {
    for (const each of reorient(constraints, matrix, drawing)) replaced.set(each.id, each);
  }
  const constraints = drawing.constraints.flatMap((each) =>
    replaced.has(each.id) ? (replaced.get(each.id) ?? []) : each,
  );
  return { ...drawing, constraints };
}

/**
 * `after`, made to satisfy its constraints again, with none left dangling. It costs in step with the groups that the
 * edit touched. Throws a ConstraintError if the constraints allow no part of the edit.
 */
export function keepConstraints(before: Drawing, after: Drawing, nature: EditNature = {}): Drawing {
  const { dragging = false, transform, copies = [] } = nature;
  if (after.constraints.length === 0) return copyConstraints(after, copies);
  const changes = after.shapes
    .changesSince(before.shapes)
    .filter((each) => !each.before || !each.after || !hasSameCurve(each.before, each.after));
  const { byShape } = groupsOf(after.constraints);
  const isRebuilt = ({ before: old, after: fresh }: ShapeChange): boolean =>
    !old ||
    !fresh ||
    !!nature.surgery ||
    old.kind !== fresh.kind ||
    (!dragging && byShape.has(old.id) && structureOf(old) !== structureOf(fresh));
  const rebuilt = changes.filter(isRebuilt);
  const moved = new Set(changes.flatMap((change) => (isRebuilt(change) ? [] : change.after!.id)));
  const turned = transform?.matrix.slice(0, 4).some((entry, i) => entry !== [1, 0, 0, 1][i]) ? transform : undefined;
  let result = reattach(before, after, rebuilt, nature.surgery === true);
  if (turned) result = withReoriented(result, turned);
  const reattached = result;
  const start: Sketch = {
    parameters: after.parameters,
    shapes: { get: (id) => (moved.has(id) ? before : reattached).shapes.get(id) },
  };
  for (const group of groupsAround(result, moved)) {
    result = turned ? followTransform(start, result, group, moved) : followEdit(start, result, group, moved, dragging);
  }
  if (dragging && moved.size > 0 && result.shapes.changesSince(before.shapes).length === 0) return before;
  if (after.parameters !== before.parameters) result = solveDrawing(result);
  return copyConstraints(result, copies);
}
