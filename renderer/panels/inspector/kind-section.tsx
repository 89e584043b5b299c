import { putShapes } from "#core/drawing/edits.ts";
import type { KindName, Shape, ShapeOf } from "#core/shapes/shape.ts";
import { type Component, Show } from "solid-js";
import type { InspectorSection } from "../../feature.ts";
import { edit } from "../../state/document.ts";
import type { EditIntent } from "../../state/intent.ts";
import { onlySelected } from "../../state/selection.ts";

export interface KindSectionProps<Name extends KindName> {
  /** Live during a drag. */
  readonly shape: ShapeOf<Name>;
  /** One undo step that changes these fields. It throws if the result is no valid shape; a control shows why. */
  update(label: string, fields: Partial<ShapeOf<Name>>, intent?: EditIntent): void;
}

export function updateShape(label: string, shape: Shape, intent?: EditIntent): void {
  edit(label, (drawing) => putShapes(drawing, [shape]), intent);
}

/** An inspector section for when the selection is one shape of these kinds. */
export function kindSection<Name extends KindName>(
  kinds: Name | readonly Name[],
  View: Component<KindSectionProps<Name>>,
  order = 20,
): InspectorSection {
  const fits = (shape: Shape | undefined): boolean =>
    shape !== undefined && [kinds].flat().includes(shape.kind as never);
  return {
    order,
    applies: (shapes) => shapes.length === 1 && fits(shapes[0]),
    View: () => (
      <Show when={fits(onlySelected()) && (onlySelected() as ShapeOf<Name>)}>
        {(shape) => (
          <View
            shape={shape()}
            update={(label, fields, intent) => updateShape(label, { ...shape(), ...fields } as Shape, intent)}
          />
        )}
      </Show>
    ),
  };
}
