import { norm } from "../geometry/point.ts";
import { LIMITS } from "../limits.ts";
import type { Shape } from "../shapes/shape.ts";
import { isDerived, type Span, type Spot, type Values, usedBy, vectorIn, worstResidual } from "./equations.ts";
import { smoothEnds } from "./follow.ts";
import { equalVariables } from "./planegcs.ts";
import { pull, PULLED_MOBILITY, type Wishes, wishesOf } from "./pull.ts";
import { keyOf, pointsOf, segmentCount } from "./references.ts";
import type { Problem } from "./rules.ts";
import { settle, settlePropped, type Task, toleranceOf } from "./settle.ts";
import { type Round, tidy } from "./shape-model.ts";
import type { System } from "./system.ts";

export interface Solution {
  /** Every shape of the group that has variables. One that need not change is the same object. */
  readonly shapes: readonly Shape[];
  /** True if the user asked for a change and the constraints allowed none of it. */
  readonly blocked: boolean;
}

/** True if the geometry satisfies the constraints as it stands, to 1e-7 mm. */
export function holds({ system }: Problem): boolean {
  const { equations, values, conditions } = system;
  return (
    worstResidual(equations, values) <= 1e-7 + 10 * toleranceOf(system) && conditions.every((each) => each(values))
  );
}

/** The lines and segments that have variables at both ends. */
function sidesOf({ models }: System): Span[] {
  return [...models.values()].flatMap(({ start, slots }) => {
    const spotOf = (point: "start" | "end" | number) => slots.get(keyOf({ shape: start.id, point }))?.spot;
    const count = pointsOf(start).length;
    const pairs = Array.from({ length: segmentCount(start) }, (_, i) => [spotOf(i), spotOf((i + 1) % count)]);
    if (start.kind === "line") pairs.push([spotOf("start"), spotOf("end")]);
    return pairs.flatMap(([from, to]): Span[] => (from && to ? [[from, to]] : []));
  });
}

/** A drag may turn a plain side over, as when a rectangle's corner passes the one across. Nothing else may. */
function guardsOf(system: System, dragging: boolean): Task["guards"] {
  return [...system.guarded, ...(dragging ? [] : sidesOf(system))]
    .map((span) => [span, norm(vectorIn(system.values, span))] as const)
    .filter(([, length]) => length > 1e-7)
    .map(([span, length]) => [span, length * (dragging ? 1e-2 : 1e-6)]);
}

/** A curve that only carries a point should let it slide, not bend to follow it. */
function withCarriersStill({ system, equations, mobility }: Task, wishes: Wishes): Values {
  const plain = equations.filter(({ type, owner }) => type !== "curve" || owner === undefined);
  const used = usedBy(plain, system.values);
  const still = [...mobility];
  for (const model of system.models.values()) {
    const variables = model.variables;
    const isPlain = ["line", "circle", "arc", "polyline"].includes(model.start.kind);
    if (isPlain || variables.some((variable) => wishes.has(variable))) continue;
    for (const variable of variables) if (!used.has(variable)) still[variable] = 0;
  }
  return still;
}

/** A radius with no dimension changes only if its own arc is pulled, or if nothing else will do. */
function withRadiiStill({ system, equations, mobility }: Task, wishes: Wishes): Values {
  const same = equalVariables(equations, system.mobility);
  const pulled = new Set([...wishes.keys()].map((variable) => same.find(variable)));
  const rounds = [...system.models.values()].flatMap((model) => [...model.rounds.values()]);
  const isPulled = (spot: Spot): boolean => spot.every((variable) => pulled.has(same.find(variable)));
  const isBent = ({ radius, ends, grip }: Round): boolean =>
    grip !== undefined || wishes.has(radius) || ends.some(isPulled);
  const loose = new Set(rounds.filter(isBent).map(({ radius }) => same.find(radius)));
  const still = [...mobility];
  for (const { radius } of rounds)
    if (system.mobility[same.find(radius)] > 0 && !loose.has(same.find(radius))) still[radius] = 0;
  return still;
}

/** Equal variables get the very same number, and one that all but reached its wish or its start gets just that. */
function polished({ equations, mobility, values: start }: System, values: Values, wishes: Wishes): Values {
  const same = equalVariables(equations, mobility);
  const exact = values.map((value, i) => (Math.abs(value - start[i]) < 2e-10 ? start[i] : tidy(value)));
  for (const [variable, wanted] of wishes) {
    if (Math.abs(values[variable] - wanted) < 1e-9 && mobility[same.find(variable)] > 0)
      exact[same.find(variable)] = wanted;
  }
  return exact.map((_, variable) => exact[same.find(variable)]);
}

/** Undefined if no solution can be reached without crushing or flipping something. */
export function solveProblem({ system, followers }: Problem, dragging = false): Solution | undefined {
  const wishes = wishesOf(system, dragging);
  const mobility = system.mobility.map((each, variable) => (wishes.has(variable) ? PULLED_MOBILITY : each));
  const effort = { steps: dragging ? 100 : 250 };
  const whole: Task = { system, equations: system.equations, mobility, guards: guardsOf(system, dragging), effort };
  // A leg is swung back into line afterwards, so it may pass through its joint meanwhile.
  const legs = new Set(followers.flatMap((ends) => ends.map(({ leg }) => leg)));
  const first: Task = {
    ...whole,
    equations: system.equations.filter((equation) => !isDerived(equation)),
    guards: whole.guards.filter(([span]) => !legs.has(span)),
  };
  const sliding: Task = { ...first, mobility: withCarriersStill(first, wishes) };
  const stiff: Task = { ...first, mobility: withRadiiStill(sliding, wishes) };
  const holdsMore = (task: Task, than: Task): boolean => task.mobility.some((each, i) => each !== than.mobility[i]);
  const firmer = [...(holdsMore(stiff, sliding) ? [stiff] : []), ...(holdsMore(sliding, first) ? [sliding] : [])];
  let values: Values | undefined;
  for (const task of firmer) values ??= settle(task, system.values);
  values ??= settlePropped(first, system.values);
  if (values && firmer[0] === stiff) values = pull(stiff, values, wishes);
  if (values) values = pull(sliding, values, wishes);
  if (values && followers.flat().length > 0)
    values = smoothEnds({ whole, rest: sliding, joints: followers, wishes }, values, dragging);
  if (!values || values.some((value) => !(Math.abs(value) <= LIMITS.coordinate))) return undefined;
  const solved = polished(system, values, wishes);
  if (!system.conditions.every((each) => each(solved))) return undefined;
  return {
    shapes: [...system.models.values()].map((model) => model.shapeAt(solved)),
    blocked: wishes.size > 0 && [...wishes.keys()].every((each) => Math.abs(solved[each] - system.values[each]) < 1e-7),
  };
}
