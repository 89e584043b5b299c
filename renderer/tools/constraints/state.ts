import { ConstraintError } from "#core/constraints/conflicts.ts";
import { removeConstraints } from "#core/constraints/edits.ts";
import { FreedomCounter } from "#core/constraints/freedom.ts";
import type { Constraint } from "#core/constraints/schema.ts";
import { createComputed, createMemo, createRoot, createSignal, on } from "solid-js";
import { committed, drawing } from "../../state/document.ts";
import { createPreference } from "../../state/preferences.ts";
import { selectedItem, selectItem, selection } from "../../state/selection.ts";
import { activeToolId } from "../../state/tool.ts";

export const [glyphsShown, setGlyphsShown] = createPreference("constraintsShown", true);
export const [dimensionsShown, setDimensionsShown] = createPreference("dimensionsShown", true);
export const [inferring, setInferring] = createPreference("inferring", true);

const NONE: readonly Constraint[] = [];
const [culprits, setCulprits] = createSignal(NONE);

/** The constraints that stood in the way of the last refused edit, until the user goes on to something else. */
export { culprits };

/** The constraint whose row in the panel is under the pointer. */
export const [pointedAt, setPointedAt] = createSignal<Constraint>();

export function clearCulprits(): void {
  setCulprits(NONE);
}

/** Runs an edit, and highlights the constraints that refuse it. */
export function showingCulprits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ConstraintError) setCulprits(error.culprits);
    throw error;
  }
}

const ITEM_TYPE = "constraint";

export function selectConstraint(id: string): void {
  selectItem({
    type: ITEM_TYPE,
    id,
    exists: ({ constraints }) => constraints.some((each) => each.id === id),
    remove: (now) => removeConstraints(now, [id]),
  });
}

export interface Freedom {
  readonly degrees: number;
  /** The ids of the fully constrained shapes. */
  readonly settled: ReadonlySet<string>;
}

export const { selectedConstraint, freedom } = createRoot(() => {
  createComputed(on([committed, activeToolId, selection], clearCulprits));
  const counter = new FreedomCounter();
  const constraints = createMemo(() => drawing().constraints);
  return {
    selectedConstraint: createMemo(() => {
      const item = selectedItem();
      return item?.type === ITEM_TYPE ? constraints().find(({ id }) => id === item.id) : undefined;
    }),
    freedom: createMemo((): Freedom => ({ degrees: counter.update(committed()), settled: counter.settled })),
  };
});
