import type { Drawing } from "../drawing/drawing.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { Partition } from "./partition.ts";
import type { Constraint, NewConstraint } from "./schema.ts";

/** Shapes that constraints tie together, and those constraints. Each group is solved on its own. */
export interface Group {
  readonly shapes: readonly string[];
  readonly constraints: readonly Constraint[];
}

export interface Groups {
  readonly all: readonly Group[];
  readonly byShape: ReadonlyMap<string, Group>;
}

export function shapesNamedBy({ of }: NewConstraint): string[] {
  return [...new Set(of.flatMap(({ shape, meets }) => (meets ? [shape, meets.shape] : [shape])))];
}

const cache = new WeakMap<readonly Constraint[], Groups>();

/** Cached by the list's identity, which a drag leaves alone. */
export function groupsOf(constraints: readonly Constraint[]): Groups {
  const known = cache.get(constraints);
  if (known) return known;
  const named = constraints.map(shapesNamedBy);
  const partition = new Partition<string>();
  for (const ids of named) for (const id of ids) partition.unite(ids[0], id);
  const byShape = new Map<string, { shapes: string[]; constraints: Constraint[] }>();
  const all: Group[] = [];
  for (const [i, ids] of named.entries()) {
    const root = partition.find(ids[0]);
    if (!byShape.has(root)) {
      byShape.set(root, { shapes: [root], constraints: [] });
      all.push(byShape.get(root)!);
    }
    const group = byShape.get(root)!;
    group.constraints.push(constraints[i]);
    for (const id of ids.filter((each) => !byShape.has(each))) {
      byShape.set(id, group);
      group.shapes.push(id);
    }
  }
  cache.set(constraints, { all, byShape });
  return { all, byShape };
}

/** The groups that hold any of these shapes. */
export function groupsAround({ constraints }: Pick<Drawing, "constraints">, ids: Iterable<string>): Group[] {
  const { byShape } = groupsOf(constraints);
  const found = new Set<Group>();
  for (const id of ids) if (byShape.has(id)) found.add(byShape.get(id)!);
  return [...found];
}

/** The constraints that name none but these shapes. */
export function constraintsAmong(drawing: Pick<Drawing, "constraints">, ids: Iterable<string>): Constraint[] {
  const among = new Set(ids);
  return groupsAround(drawing, among).flatMap((group) =>
    group.constraints.filter((each) => shapesNamedBy(each).every((id) => among.has(id))),
  );
}

export function refuseOversized({ constraints }: Group): void {
  enforceLimit(constraints.length, LIMITS.constraintsInGroup, "constraints in one connected group");
}
