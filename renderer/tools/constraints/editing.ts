import { measuredValue, measureOf } from "#core/constraints/dimensions.ts";
import { addConstraints, updateDimension } from "#core/constraints/edits.ts";
import { readEntry, usesParameters } from "#core/constraints/entry.ts";
import type { NewConstraint } from "#core/constraints/schema.ts";
import { createComputed, createRoot, createSignal, on } from "solid-js";
import { committed, edit } from "../../state/document.ts";
import { formatValue } from "../../state/numbers.ts";
import { showingCulprits } from "./state.ts";

/** A dimension with no id is not in the drawing yet. */
export type Editable = NewConstraint & { readonly id?: string };

/** The dimension whose label is being typed over. */
export const [edited, setEdited] = createSignal<Editable>();

createRoot(() => createComputed(on(committed, () => setEdited(undefined))));

/** Its formula, or its value in the drawing's unit. */
export function entryOf(dimension: Editable): string {
  const { value } = dimension;
  if (value !== undefined && usesParameters(value, committed())) return value;
  return formatValue(measuredValue(committed(), dimension), measureOf(dimension));
}

/** Makes the dimension drive at what was typed, or with no text makes it a reference. One undo step. */
export function enterValue(dimension: Editable, text: string | undefined): void {
  showingCulprits(() =>
    edit(dimension.id === undefined ? "Dimension" : "Change dimension", (before) => {
      const { drawing, value } =
        text === undefined ? { drawing: before, value: undefined } : readEntry(before, dimension, text);
      if (dimension.id === undefined) return addConstraints(drawing, [{ ...dimension, value }]);
      return updateDimension(drawing, dimension.id, { value });
    }),
  );
}
