import { pointAt } from "../geometry/piece.ts";
import { distance, type Point } from "../geometry/point.ts";
import { pointIn, type Spot, type Values } from "./equations.ts";
import { Linearization } from "./linearization.ts";
import { roundAt, simplePieceAt } from "./references.ts";
import { advance, safeShare, settle, type Task, withEffort } from "./settle.ts";
import type { System } from "./system.ts";

/** For each variable that the user changed, the value asked for. */
export type Wishes = ReadonlyMap<number, number>;

/** So low that what the user holds gives way only to a constraint. */
export const PULLED_MOBILITY = 1e-5;

/**
 * What differs between the system's start and the wanted geometry. A typed coordinate is wished for alone; a
 * dragged point as a whole. An arc that is bent by its middle gets a helper point there to be pulled by.
 */
export function wishesOf(system: System, dragging: boolean): Wishes {
  const wishes = new Map<number, number>();
  const wish = (spot: Spot, to: Point): void => {
    const from = pointIn(system.values, spot);
    if (distance(from, to) < 1e-9) return;
    for (const axis of [0, 1]) if (dragging || from[axis] !== to[axis]) wishes.set(spot[axis], to[axis]);
  };
  for (const model of system.models.values()) {
    if (model.base === model.start) continue;
    for (const { slot, spot } of model.slots.values()) wish(spot, slot.get(model.base));
    for (const round of model.rounds.values()) {
      const { reference, center, radius, ends } = round;
      const piece = simplePieceAt(system.wanted, reference);
      if (piece?.type !== "arc") continue;
      const moved = ends.filter(([x, y]) => wishes.has(x) || wishes.has(y)).length;
      const resized = Math.abs(piece.radius - system.values[radius]) > 1e-9;
      if (moved === ends.length) {
        wish(center, piece.center);
        if (resized) wishes.set(radius, piece.radius);
      } else if (moved === 0 && distance(piece.center, pointIn(system.values, center)) > 1e-9) {
        round.grip = system.helperSpot(pointAt(roundAt(system.start, reference), 0.5));
        system.distance([center, round.grip], radius);
        wish(round.grip, pointAt(piece, 0.5));
      }
    }
  }
  return wishes;
}

/** A step that takes more to settle was too long. */
const SETTLING_STEPS = 6;

function miss(wishes: Wishes, values: Values): number {
  let sum = 0;
  for (const [variable, wanted] of wishes) sum += (wanted - values[variable]) ** 2;
  return sum;
}

/**
 * From a solution, the solution that comes nearest to the wishes and moves the rest least. Each round steps along
 * the constraints and settles back onto them; a parabola through the misses sets the length of the next step.
 */
export function pull(task: Task, start: Values, wishes: Wishes): Values {
  let values = start;
  let gain = 1;
  // Once a step has run off the end of a curve, steps no longer grow, and so close in on that end.
  let bisecting = false;
  let step: number[] | undefined;
  const isCostly = task.equations.some(({ type }) => type === "curve");
  for (let steps = isCostly ? 70 : 120; steps > 0 && gain > 1e-4; steps--) {
    const before = miss(wishes, values);
    if (before < 1e-21) break;
    const wish = values.map((value, variable) => (wishes.get(variable) ?? value) - value);
    step ??= new Linearization(task.equations, values, task.mobility).step(wish);
    const promised = step.reduce((sum, each, variable) => sum + each * wish[variable], 0);
    if (!(promised > 1e-22 * before)) break;
    const share = Math.min(gain, safeShare(task, values, step));
    const trial = withEffort(task, SETTLING_STEPS);
    const next = settle(trial, advance(values, step, share));
    steps -= SETTLING_STEPS - trial.effort.steps;
    const isBeyond = next !== undefined && !task.system.conditions.every((holds) => holds(next));
    const after = next && !isBeyond ? miss(wishes, next) : Infinity;
    bisecting ||= isBeyond;
    const bend = (after - before + 2 * share * promised) / (share * share);
    const best = bend > 0 ? promised / bend : Infinity;
    if (after <= before * (1 + 1e-14)) {
      [values, step] = [next!, undefined];
      if (promised < 1e-13 * before) break;
      gain = promised < 1e-9 * before || Math.abs(best - 1) < 0.1 ? 1 : Math.min(best, 4 * Math.max(share, gain), 1);
    } else {
      gain = after < Infinity ? Math.max(best, share / 10) : share / 2;
    }
    if (bisecting) gain = Math.min(gain, share);
  }
  return values;
}
