import { constraintsAmong } from "#core/constraints/groups.ts";
import { extractShapes, mergeDrawing } from "#core/drawing/copy.ts";
import { type Drawing, findLayer } from "#core/drawing/drawing.ts";
import { removeShapes, transformShapes } from "#core/drawing/edits.ts";
import { InputError, within } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { boxCenter, boxesOverlap, EMPTY_BOX, uniteBoxes } from "#core/geometry/box.ts";
import { IDENTITY, type Matrix, translation } from "#core/geometry/matrix.ts";
import { subtract } from "#core/geometry/point.ts";
import { shapeBounds } from "#core/shapes/geometry.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { gridStep, roundToStep } from "../canvas/grid.ts";
import { host } from "../host/host.ts";
import { committed, edit } from "../state/document.ts";
import { drawableLayer } from "../state/layers.ts";
import { units } from "../state/numbers.ts";
import { hasSelection, select, selectedItem, selection } from "../state/selection.ts";
import { view, visibleBox } from "../state/view.ts";
import { copySelection } from "../tools/transform/apply.ts";
import type { Command } from "./command.ts";
import { canRemovePoints, removeSelectedPoints } from "./points.ts";

/** The clipboard holds a small `.batten` file, so a paste is checked and migrated as a file is. */
function copy(): Promise<void> {
  const constraints = constraintsAmong(committed(), selection());
  return host.writeClipboard(writeBatten({ ...extractShapes(committed(), selection()), constraints }));
}

function deleteShapes(label: string, ids: Iterable<string> = selection()): void {
  edit(label, (drawing) => removeShapes(drawing, ids));
}

/** In place if that is in view, and else in the middle of the view. */
function placementOf(source: Drawing): Matrix {
  const box = source.shapes.toArray().reduce((all, shape) => uniteBoxes(all, shapeBounds(shape, source)), EMPTY_BOX);
  if (source.shapes.size === 0 || boxesOverlap(box, visibleBox())) return IDENTITY;
  const [x, y] = subtract(view().center, boxCenter(box)).map((value) => roundToStep(value, gridStep().minor));
  return translation([x, y]);
}

async function paste(): Promise<void> {
  const text = await host.readClipboard();
  if (!/"format"\s*:\s*"batten"/.test(text.slice(0, 200))) throw new InputError("the clipboard holds no shapes");
  const source = within("The clipboard", () => readBatten(text));
  const isOpen = (name: string): boolean => committed().layers.some((l) => l.name === name && l.visible && !l.locked);
  const keepsLayers = source.shapes.toArray().every(({ layer }) => isOpen(findLayer(source, layer)!.name));
  const { drawing, ids, sourceIds } = mergeDrawing(committed(), source, keepsLayers ? undefined : drawableLayer().id);
  const matrix = placementOf(source);
  const placed = matrix === IDENTITY ? drawing : transformShapes(drawing, ids, matrix);
  edit("Paste", () => placed, { copies: [{ source, sourceIds, ids, matrix }] });
  select(ids);
}

function duplicate(): void {
  const step = gridStep().minor * MM_PER_UNIT[units()];
  select(copySelection("Duplicate", [translation([step, -step])]));
}

function deleteSelected(): void {
  const item = selectedItem();
  if (item) edit("Delete", item.remove);
  else if (canRemovePoints()) removeSelectedPoints();
  else deleteShapes("Delete");
}

async function cut(): Promise<void> {
  const ids = selection();
  await copy();
  deleteShapes("Cut", ids);
}

const shared = { group: "clipboard", inContextMenu: true, enabled: hasSelection } as const;

export const clipboardCommands: Command[] = [
  { ...shared, id: "cut", label: "Cut", keys: ["Mod+X"], run: cut },
  { ...shared, id: "copy", label: "Copy", keys: ["Mod+C"], run: copy },
  { ...shared, id: "paste", label: "Paste", keys: ["Mod+V"], enabled: undefined, run: paste },
  { ...shared, id: "duplicate", label: "Duplicate", keys: ["Mod+D"], run: duplicate },
  {
    ...shared,
    id: "delete",
    label: "Delete",
    keys: ["Delete", "Backspace"],
    enabled: () => hasSelection() || selectedItem() !== undefined,
    run: deleteSelected,
  },
];
