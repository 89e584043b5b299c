import { type Drawing, isEditable } from "#core/drawing/drawing.ts";
import type { HandleRef } from "#core/drawing/handles.ts";
import { sameHandle } from "#core/shapes/kind.ts";
import { kindOf, type Shape } from "#core/shapes/shape.ts";
import { batch, createComputed, createMemo, createRoot, createSignal, on } from "solid-js";
import { committed, documentNumber, drawing } from "./document.ts";

/** A selected thing that is not a shape, such as a dimension or a reference image. */
export interface SelectedItem {
  readonly type: string;
  readonly id: string;
  exists(drawing: Drawing): boolean;
  remove(drawing: Drawing): Drawing;
}

const NOTHING: ReadonlySet<string> = new Set();
const [selection, setSelection] = createSignal(NOTHING);
const [selectedHandles, setSelectedHandles] = createSignal<readonly HandleRef[]>([]);
const [selectedItem, setSelectedItem] = createSignal<SelectedItem>();

/** `selection` holds ids in the order in which they were picked. `selectedHandles` are points of selected shapes. */
export { selectedHandles, selectedItem, selection, setSelectedHandles };

export function select(ids: Iterable<string>): void {
  batch(() => {
    setSelection(new Set(ids));
    setSelectedHandles([]);
    setSelectedItem(undefined);
  });
}

export function toggleSelected(id: string): void {
  const ids = new Set(selection());
  if (!ids.delete(id)) ids.add(id);
  select(ids);
}

export function selectItem(item: SelectedItem): void {
  batch(() => {
    select([]);
    setSelectedItem(item);
  });
}

export function isHandleSelected(handle: HandleRef): boolean {
  return selectedHandles().some((other) => other.shape === handle.shape && sameHandle(other, handle));
}

function dropWhatIsGone(now: Drawing): void {
  const isLeft = (id: string): boolean => now.shapes.has(id) && isEditable(now, now.shapes.get(id)!);
  const ids = [...selection()].filter(isLeft);
  if (ids.length < selection().size) setSelection(new Set(ids));
  const handles = selectedHandles().filter((ref) => {
    const shape = isLeft(ref.shape) && now.shapes.get(ref.shape);
    const all = shape ? kindOf(shape).handles(shape) : [];
    return all.some((handle) => sameHandle(handle, ref));
  });
  if (handles.length < selectedHandles().length) setSelectedHandles(handles);
  if (selectedItem()?.exists(now) === false) setSelectedItem(undefined);
}

function sameShapes(a: readonly Shape[], b: readonly Shape[]): boolean {
  return a.length === b.length && a.every((shape, i) => shape === b[i]);
}

/** As the screen shows them, so live during a drag, in the order in which they were picked. */
export const selectedShapes: () => readonly Shape[] = createRoot(() => {
  createComputed(on(documentNumber, () => select([]), { defer: true }));
  createComputed(on([committed, selection], ([now]) => dropWhatIsGone(now)));
  const shapes = (): Shape[] => [...selection()].flatMap((id) => drawing().shapes.get(id) ?? []);
  return createMemo(shapes, [], { equals: sameShapes });
});

export const hasSelection = (): boolean => selection().size > 0;

/** The selected shape, if there is exactly one. */
export const onlySelected = (): Shape | undefined => (selectedShapes().length === 1 ? selectedShapes()[0] : undefined);
