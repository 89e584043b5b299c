import { InputError, orNothing } from "../errors.ts";
import { Linearization } from "./linearization.ts";
import { shapesNamedBy } from "./groups.ts";
import type { Sketch } from "./references.ts";
import { poseProblem } from "./rules.ts";
import { type Constraint, fixesWholeShape, isDimension, isDriving } from "./schema.ts";
import { solveProblem } from "./solve.ts";

/** A refusal, with the constraints that stand in the way. */
export class ConstraintError extends InputError {
  readonly culprits: readonly Constraint[];
  /** True if nothing disagrees: the new constraint only repeats the culprits. */
  readonly redundant: boolean;

  constructor(message: string, culprits: readonly Constraint[], redundant = false) {
    super(message);
    this.culprits = culprits;
    this.redundant = redundant;
  }
}

/** Each costs a solve. */
const MOST_TRIALS = 40;

/** The constraints whose gradients, together with those of a suspect, are linearly dependent. */
export function repeatedBy(
  constraints: readonly Constraint[],
  suspects: readonly Constraint[],
  sketch: Sketch,
): Constraint[] {
  const { equations, values, mobility } = poseProblem(constraints, sketch).system;
  const linear = new Linearization(equations, values, mobility);
  const owners = new Set<string | undefined>();
  for (const spare of linear.spare) {
    const circle = linear.repeatedBy(spare).map((i) => equations[i].owner);
    if (suspects.some(({ id }) => circle.includes(id))) for (const owner of circle) owners.add(owner);
  }
  // A fixed shape has equations only where another constraint names it.
  const holdsSuspect = (each: Constraint): boolean =>
    fixesWholeShape(each) && suspects.some((other) => fixesWholeShape(other) && other.of[0].shape === each.of[0].shape);
  return constraints.filter((each) => !suspects.includes(each) && (owners.has(each.id) || holdsSuspect(each)));
}

function isSolvable(constraints: readonly Constraint[], sketch: Sketch): boolean {
  return orNothing(() => solveProblem(poseProblem(constraints, sketch))) !== undefined;
}

/**
 * The constraints that fight the suspects: those that repeat them, or else, where the fault is one of size (a side
 * that would vanish, a triangle that cannot close), the nearby ones without which the rest can be solved.
 */
export function foughtBy(
  constraints: readonly Constraint[],
  suspects: readonly Constraint[],
  sketch: Sketch,
): Constraint[] {
  const repeated = repeatedBy(constraints, suspects, sketch);
  if (repeated.length > 0) return repeated;
  const shapes = new Set(suspects.flatMap(shapesNamedBy));
  const isNear = (each: Constraint): boolean => shapesNamedBy(each).some((id) => shapes.has(id));
  const firstFound = (...lists: Constraint[][]): Constraint[] => lists.find(({ length }) => length > 0) ?? [];

  // A free-form curve is slow to solve, so its constraints are tried all at once.
  const { equations } = poseProblem(constraints, sketch).system;
  const freeForm = new Set(equations.flatMap(({ type, owner }) => (type === "curve" ? [owner] : [])));
  const curved = constraints.filter((each) => freeForm.has(each.id) && !suspects.includes(each));
  const rest = constraints.filter((each) => !curved.includes(each));
  if (curved.length > 0 && isSolvable(rest, sketch)) return firstFound(curved.filter(isNear), curved);

  const others = rest.filter((each) => isDriving(each) && !suspects.includes(each));
  const rank = (each: Constraint): number => (each.value !== undefined ? 0 : isNear(each) ? 1 : 2);
  const isCostly = rest.length > 100 || suspects.some(({ id }) => freeForm.has(id));
  const needed = others
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, isCostly ? MOST_TRIALS / 8 : MOST_TRIALS)
    .filter((dropped) => isSolvable(rest.toSpliced(rest.indexOf(dropped), 1), sketch));
  // Nearly any joint could be undone to make room. A dimension or a direction is the likelier mistake.
  const telling = needed.filter(({ type }) => type !== "coincident");
  const near = others.filter(isNear);
  return firstFound(telling, needed, near.filter(isDimension), near);
}
