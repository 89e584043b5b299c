import { orNothing } from "../errors.ts";
import { cross, dot, norm } from "../geometry/point.ts";
import { type Equation, residualOf, type Span, type Values, vectorIn, worstResidual } from "./equations.ts";
import { Linearization } from "./linearization.ts";
import { equalVariables, solvePlain } from "./planegcs.ts";
import type { System } from "./system.ts";

/** What to solve: some of a system's equations, with some of its variables free to move. */
export interface Task {
  readonly system: System;
  readonly equations: readonly Equation[];
  readonly mobility: Values;
  /** Vectors that must not flip, each with the length below which it counts as crushed. */
  readonly guards: readonly (readonly [span: Span, least: number])[];
  /** The steps that may still be taken, so that a hopeless search ends soon. Tasks made from one another share it. */
  readonly effort: { steps: number };
}

const MOST_STEPS = 50;

/** The search ends after this many short steps that bring it no nearer. A full step counts for three. */
const MOST_STALLS = 9;

/** The residual that counts as solved: 1e-10 mm, or the last digits far from the origin. */
export function toleranceOf({ values }: System): number {
  return 1e-10 + 2e-14 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function withEffort(task: Task, steps: number): Task {
  return { ...task, effort: { steps } };
}

export function advance(values: Values, step: Values, share: number): number[] {
  return values.map((value, i) => value + share * step[i]);
}

/** The share of a step that shrinks no guarded vector by more than 60% and turns none by more than about 25°. */
export function safeShare({ guards }: Task, values: Values, step: Values): number {
  let share = 1;
  for (const [span] of guards) {
    const [vector, change] = [vectorIn(values, span), vectorIn(step, span)];
    const growth = dot(vector, change) / dot(vector, vector);
    const turn = Math.abs(cross(vector, change)) / dot(vector, vector) - 0.45 * growth;
    if (growth < 0) share = Math.min(share, 0.6 / -growth);
    if (turn > 0) share = Math.min(share, 0.45 / turn);
  }
  return share;
}

/** Infinity where the values give no curve at all. */
function errorAt({ equations }: Task, values: Values): number {
  const error = orNothing(() => worstResidual(equations, values)) ?? NaN;
  return Number.isNaN(error) ? Infinity : error;
}

function isCrushed({ guards }: Task, values: Values): boolean {
  return guards.some(([span, least]) => norm(vectorIn(values, span)) < least);
}

/** The solver's answer, if it is better and it has flipped nothing on the way. */
function corrected(task: Task, values: Values, error: number): Values {
  const solved = solvePlain(task.equations, values, task.mobility, task.system.zero);
  if (!solved || !(errorAt(task, solved) < error)) return values;
  return safeShare(task, values, advance(solved, values, -1)) === 1 ? solved : values;
}

/** A slope of a free-form curve is dear, so none is taken for a variable that already rests on its constant. */
function withPinnedStill({ equations, mobility }: Task, values: Values): Values {
  if (!equations.some(({ type }) => type === "curve")) return mobility;
  const same = equalVariables(equations, mobility);
  return mobility.map((each, i) => (mobility[same.find(i)] === 0 && values[same.find(i)] === values[i] ? 0 : each));
}

/**
 * Seeks values near `start` that satisfy the equations. Short first-order steps of least movement walk to
 * within reach of the solution without flipping anything, and FreeCAD's solver takes it from there. The steps go on
 * for what that leaves: the equations of free-form curves, and groups that it cannot hold.
 */
function search(task: Task, start: Values): { values: Values; solved: boolean } {
  const [{ equations }, mobility] = [task, withPinnedStill(task, start)];
  const tolerance = toleranceOf(task.system);
  const still = start.map(() => 0);
  let values = start;
  let error = errorAt(task, values);
  let [best, stalls] = [error, 0];
  for (let count = 0; count < MOST_STEPS && stalls < MOST_STALLS && error < Infinity; count++) {
    if (error <= tolerance || isCrushed(task, values) || task.effort.steps-- <= 0) break;
    const residuals = equations.map((equation) => residualOf(equation, values));
    const step = new Linearization(equations, values, mobility).step(still, residuals);
    let share = safeShare(task, values, step);
    let next: Values = advance(values, step, share);
    // A step along a bent path may raise the error for a while, but not by much.
    for (let tries = 0; tries < 5 && !(errorAt(task, next) < 2 * error); tries++)
      next = advance(values, step, (share /= 2));
    let reached = errorAt(task, next);
    if (share === 1 && reached > tolerance) {
      next = corrected(task, next, reached);
      reached = errorAt(task, next);
    }
    if (reached < 0.95 * best) [best, stalls] = [reached, 0];
    else stalls += share === 1 ? 3 : 1;
    [values, error] = [next, reached];
  }
  // Rounding in a curve's own arithmetic can keep a residual just above the tolerance.
  return { values, solved: error <= 100 * tolerance && !isCrushed(task, values) };
}

/** Values near `start` that satisfy the equations, or undefined. */
export function settle(task: Task, start: Values): Values | undefined {
  const { values, solved } = search(task, start);
  return solved ? values : undefined;
}

/**
 * As `settle`. Where the least movement would crush a side, that side is propped open at a share of its length, so
 * that whatever else is free gives way instead: a plate made narrower than its corners gets smaller corners.
 */
export function settlePropped(task: Task, start: Values): Values | undefined {
  const lengthOf = (span: Span, values: Values): number => norm(vectorIn(values, span));
  const crushed = new Set<Span>();
  let { values, solved } = search(task, start);
  for (const share of [0.25, 0.05, 0.005]) {
    if (solved) break;
    for (const [span] of task.guards) if (lengthOf(span, values) < 0.02 * lengthOf(span, start)) crushed.add(span);
    if (crushed.size === 0) break;
    const props = [...crushed].map((span): Equation => {
      const size = share * lengthOf(span, start);
      return { type: "curve", variables: [...new Set(span.flat())], size, residual: (at) => lengthOf(span, at) - size };
    });
    ({ values, solved } = search({ ...task, equations: [...task.equations, ...props] }, start));
  }
  return solved ? values : undefined;
}
