import { rotation, transformVector } from "../geometry/matrix.ts";
import { add, norm, scale, subtract } from "../geometry/point.ts";
import type { Follower } from "./curve-rules.ts";
import { pointIn, type Spot, type Values, vectorIn } from "./equations.ts";
import type { Wishes } from "./pull.ts";
import { settle, type Task } from "./settle.ts";

/** A tangent vector outside these shares of its chord makes a hook or a loop. */
const FAIR_LEG = [0.06, 0.8];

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
  return followers.every(({ leg, chord }) => {
    if (!leg || !chord) return true;
    const [share, had] = [norm(vectorIn(values, leg)) / chord(values), norm(vectorIn(start, leg)) / chord(start)];
    return share >= Math.min(FAIR_LEG[0], had * 0.99) && share <= Math.max(FAIR_LEG[1], had * 1.01);
  });
}

/**
 * Derives the smooth ends of free-form curves from their neighbours, which stay where they are. Handles move first,
 * and points on the curve only if that is not enough. Of two free-form curves the one that the user is not editing
 * follows. `bound` holds the variables that other constraints use. Undefined if the ends alone cannot do it.
 */
export function followNeighbours(
  task: Task,
  joints: readonly (readonly Follower[])[],
  start: Values,
  wishes: Wishes,
  bound: ReadonlySet<number>,
): Values | undefined {
  const { models } = task.system;
  const isEdited = ({ shape }: Follower): boolean =>
    models
      .get(shape)!
      .variables()
      .some((each) => wishes.has(each));
  const followers = joints.flatMap((ends) => {
    const able = ends.filter(({ shape, handles }) => models.get(shape)!.heldBy === undefined && handles.length > 0);
    return able.find((end) => !isEdited(end)) ?? able.slice(0, 1);
  });
  const isFree = (spot: Spot): boolean => spot.every((variable) => !bound.has(variable));
  const swung = swingLegs(task, followers, start, (spot) => isFree(spot) && !spot.some((each) => wishes.has(each)));
  const [handles, nodes] = [followers.flatMap((each) => each.handles), followers.flatMap((each) => each.nodes)];
  for (const spots of nodes.length > 0 ? [handles, nodes, [...handles, ...nodes]] : [handles]) {
    const mobility = start.map(() => 0);
    for (const variable of spots.flat()) if (!bound.has(variable)) mobility[variable] = task.mobility[variable];
    const solved = settle({ ...task, mobility }, swung);
    if (solved && (spots !== handles || nodes.length === 0 || isFair(followers, solved, swung))) return solved;
  }
  return undefined;
}
