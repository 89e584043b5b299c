import { rotation, transformVector } from "../geometry/matrix.ts";
import { add, norm, scale, subtract } from "../geometry/point.ts";
import type { Follower } from "./curve-rules.ts";
import { isDerived, pointIn, residualOf, type Spot, usedBy, type Values, vectorIn } from "./equations.ts";
import type { Wishes } from "./pull.ts";
import { advance, settle, type Task, withEffort } from "./settle.ts";
import type { ShapeModel } from "./shape-model.ts";

export interface Smoothing {
  readonly whole: Task;
  /** All but the equations of the smooth ends. */
  readonly rest: Task;
  /** For each smooth joint, the ends that may follow it. */
  readonly joints: readonly (readonly Follower[])[];
  readonly wishes: Wishes;
}

/** A tangent vector outside these shares of its chord makes a hook or a loop. */
const FAIR_LEG = [0.05, 0.8];

/** An end that follows at all does so within this many. */
const MOST_STEPS = 14;

/** Carries each end's leg along with its joint, and swings it into line at the length it had. */
function swingLegs(task: Task, followers: readonly Follower[], start: Values, isFree: (spot: Spot) => boolean): Values {
  const values = [...start];
  for (const { leg, joint, turn } of followers) {
    if (!leg || !isFree(leg[1])) continue;
    const place = (vector: readonly [number, number]): void => {
      [values[leg[1][0]], values[leg[1][1]]] = add(pointIn(values, leg[0]), vector);
    };
    let vector = vectorIn(task.system.values, leg);
    if (norm(vector) === 0) {
      // A control point that lies on its node is drawn out toward the next one.
      const next = followers
        .flatMap(({ handles }) => handles)
        .find((spot) => norm(vectorIn(values, [joint, spot])) > 0);
      if (next) vector = scale(subtract(pointIn(values, next), pointIn(values, joint)), 1 / 3);
    }
    place(vector);
    place(transformVector(rotation(turn(values)), vector));
  }
  return values;
}

function isFair(followers: readonly Follower[], values: Values, start: Values): boolean {
  return followers.every(({ share }) => {
    const [now, had] = share ? [share(values), share(start)] : [FAIR_LEG[0], FAIR_LEG[0]];
    return now >= Math.min(FAIR_LEG[0], had * 0.99) && now <= Math.max(FAIR_LEG[1], had * 1.01);
  });
}

/** Of two free-form curves, the one that the user is not editing follows. */
function followersOf({ whole, joints, wishes }: Smoothing): Follower[] {
  const modelOf = ({ shape }: Follower): ShapeModel => whole.system.models.get(shape)!;
  const isEdited = (end: Follower): boolean => modelOf(end).variables.some((each) => wishes.has(each));
  return joints.flatMap((ends) => {
    const able = ends.filter((end) => modelOf(end).heldBy === undefined && end.handles.length > 0);
    return able.find((end) => !isEdited(end)) ?? able.slice(0, 1);
  });
}

/**
 * Derives the ends from their neighbours, which stay where they are. Handles move first, and points on the curve
 * only if that is not enough. `bound` holds the variables that other constraints use.
 */
function follow(smoothing: Smoothing, start: Values, bound: ReadonlySet<number>): Values | undefined {
  const { whole, rest, wishes } = smoothing;
  const followers = followersOf(smoothing);
  const isFree = (variable: number): boolean => !bound.has(variable) && !wishes.has(variable);
  const swung = swingLegs(whole, followers, start, (spot) => spot.every(isFree));
  const handles = followers.flatMap((each) => each.handles.flat()).filter((variable) => !bound.has(variable));
  const nodes = followers.flatMap((each) => each.nodes.flat()).filter(isFree);
  const equations = whole.equations.filter(isDerived);
  // A joint that already holds is left out, and with it the points of a curve that has no need to change.
  const unmet = usedBy(
    equations.filter((each) => Math.abs(residualOf(each, swung)) > 1e-9),
    swung,
  );
  const needed = nodes.filter((variable) => unmet.has(variable));
  // A search that crushes a tangent to a tenth will not end fair, so it may as well stop there.
  const legs = followers.flatMap(({ leg, share }) =>
    leg && share ? [[leg, norm(vectorIn(swung, leg)) / 10] as const] : [],
  );
  const guards = [...whole.guards, ...legs];
  for (const variables of needed.length > 0 ? [handles, needed, [...handles, ...needed]] : [handles]) {
    const mobility = start.map(() => 0);
    for (const variable of variables) mobility[variable] = whole.mobility[variable];
    const solved = settle(withEffort({ ...whole, equations, mobility, guards }, MOST_STEPS), swung);
    if (solved && isFair(followers, solved, whole.system.values)) return settle(whole, settle(rest, solved) ?? solved);
  }
  return undefined;
}

/**
 * From values that satisfy all else, values with the smooth ends in place too. Where the ends alone cannot do it, a
 * drag stops at the last place where they could; otherwise the neighbours give way.
 */
export function smoothEnds(smoothing: Smoothing, values: Values, dragging: boolean): Values | undefined {
  const { whole, rest, joints } = smoothing;
  const start = whole.system.values;
  const bound = usedBy(
    rest.equations.filter(({ type }) => type !== "curve"),
    start,
  );
  const followed = follow(smoothing, values, bound);
  const able = followersOf(smoothing).filter(({ leg, handles }) =>
    (leg ? [leg[1]] : handles).flat().some((each) => !bound.has(each)),
  );
  if (followed || !dragging || able.length < joints.filter((ends) => ends.length > 0).length)
    return followed ?? settle(whole, values);
  const step = advance(values, start, -1);
  let [best, reached] = [settle(withEffort(whole, MOST_STEPS), start), 0];
  for (let stride = 0.5; stride > 0.02; stride /= 2) {
    const part = settle(rest, advance(start, step, reached + stride));
    const next = part && follow(smoothing, part, bound);
    if (next) [best, reached] = [next, reached + stride];
  }
  return best;
}
