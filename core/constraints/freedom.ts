import type { Drawing } from "../drawing/drawing.ts";
import { ShapeList } from "../drawing/shape-list.ts";
import { orNothing } from "../errors.ts";
import type { Shape } from "../shapes/shape.ts";
import { type Group, groupsAround, groupsOf } from "./groups.ts";
import { Linearization } from "./linearization.ts";
import type { Sketch } from "./references.ts";
import { poseProblem } from "./rules.ts";
import type { Constraint } from "./schema.ts";
import { freedomOfShape } from "./slots.ts";

export interface GroupFreedom {
  /** How many degrees of freedom the constraints take away. */
  readonly taken: number;
  /** The shapes that cannot move at all. */
  readonly settled: readonly string[];
}

/** By the rank of the gradients. A variable is free if an arbitrary movement, projected onto them, moves it. */
export function analyse(constraints: readonly Constraint[], sketch: Sketch): GroupFreedom {
  const { equations, values, mobility, models } = poseProblem(constraints, sketch).system;
  const linear = new Linearization(equations, values, mobility);
  const movements = [12.9898, 78.233].map((seed) =>
    linear.step(mobility.map((each, i) => (each > 0 ? 1.5 + ((Math.sin((i + 1) * seed) * 43758.5453) % 1) : 0))),
  );
  let taken = linear.rank - mobility.filter((each) => each > 0).length;
  const settled: string[] = [];
  for (const [id, model] of models) {
    const held = model.heldBy !== undefined;
    taken += held ? freedomOfShape(model.start) : model.claimed;
    const isStill = (variable: number): boolean => movements.every((movement) => Math.abs(movement[variable]) < 1e-6);
    if (held || (model.claimed >= freedomOfShape(model.start) && model.variables.every(isStill))) settled.push(id);
  }
  return { taken, settled };
}

interface Analysed extends GroupFreedom {
  readonly constraints: readonly Constraint[];
  readonly shapes: readonly (Shape | undefined)[];
}

/** Kept under the group's first constraint, which outlives the grouping when other groups change. */
const analysed = new WeakMap<Constraint, Analysed>();

function freedomOfGroup(group: Group, drawing: Drawing): GroupFreedom {
  const { constraints } = group;
  const shapes = group.shapes.map((id) => drawing.shapes.get(id));
  const same = <T>(a: readonly T[], b: readonly T[]): boolean =>
    a.length === b.length && a.every((each, i) => each === b[i]);
  const known = analysed.get(constraints[0]);
  if (known && same(known.constraints, constraints) && same(known.shapes, shapes)) return known;
  // A group that cannot be posed holds nothing. The next edit of it says why.
  const freedom = orNothing(() => analyse(constraints, drawing)) ?? { taken: 0, settled: [] };
  analysed.set(constraints[0], { ...freedom, constraints, shapes });
  return freedom;
}

/** Counts a drawing's degrees of freedom. Each update costs in step with what changed since the last. */
export class FreedomCounter {
  /** The ids of the fully constrained shapes. */
  readonly settled = new Set<string>();
  readonly #groups = new Map<Group, GroupFreedom>();
  #shapes = ShapeList.of();
  #constraints: readonly Constraint[] = [];
  #degrees = 0;

  update(drawing: Drawing): number {
    const changes = drawing.shapes.changesSince(this.#shapes);
    for (const { before, after } of changes) {
      this.#degrees += (after ? freedomOfShape(after) : 0) - (before ? freedomOfShape(before) : 0);
    }
    const regrouped = drawing.constraints !== this.#constraints;
    const changed = changes.map(({ before, after }) => (after ?? before)!.id);
    const fresh = regrouped ? groupsOf(drawing.constraints).all : groupsAround(drawing, changed);
    for (const group of regrouped ? [...this.#groups.keys()] : fresh) {
      const { taken, settled } = this.#groups.get(group)!;
      this.#degrees += taken;
      for (const id of settled) this.settled.delete(id);
      this.#groups.delete(group);
    }
    for (const group of fresh) {
      const freedom = freedomOfGroup(group, drawing);
      this.#degrees -= freedom.taken;
      for (const id of freedom.settled) this.settled.add(id);
      this.#groups.set(group, freedom);
    }
    [this.#shapes, this.#constraints] = [drawing.shapes, drawing.constraints];
    return Math.max(0, this.#degrees);
  }
}
