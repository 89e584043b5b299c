import { isEditable } from "#core/drawing/drawing.ts";
import { updateShapes } from "#core/drawing/edits.ts";
import { MousePointer2, Redo2, Undo2 } from "lucide-solid";
import { committed, edit, redo, redoLabel, undo, undoLabel } from "../state/document.ts";
import { hasSelection, select, selectedShapes, selection } from "../state/selection.ts";
import { activeTool, activeToolId, leaveTool, SELECT_TOOL } from "../state/tool.ts";
import type { Command } from "./command.ts";

export function moveSelectionToLayer(layer: string): void {
  edit("Move to layer", (drawing) => updateShapes(drawing, selection(), (shape) => ({ ...shape, layer })));
}

export const isConstruction = (): boolean => hasSelection() && selectedShapes().every((shape) => shape.construction);

export function setConstruction(construction: boolean): void {
  edit("Construction", (drawing) => updateShapes(drawing, selection(), (shape) => ({ ...shape, construction })));
}

function selectAll(): void {
  const drawing = committed();
  select(drawing.shapes.toArray().flatMap((shape) => (isEditable(drawing, shape) ? [shape.id] : [])));
}

/** A gesture in progress was begun on the drawing as it was, so it ends before history moves. */
function travel(step: () => void): void {
  activeTool()?.cancel?.();
  step();
}

export const editingCommands: Command[] = [
  {
    id: "undo",
    label: "Undo",
    group: "history",
    keys: ["Mod+Z"],
    icon: Undo2,
    enabled: () => undoLabel() !== undefined || activeTool()?.snap?.()?.from !== undefined,
    run: () => activeTool()?.back?.() || travel(undo),
  },
  {
    id: "redo",
    label: "Redo",
    group: "history",
    keys: ["Mod+Shift+Z", "Mod+Y"],
    icon: Redo2,
    enabled: () => redoLabel() !== undefined,
    run: () => travel(redo),
  },
  {
    id: SELECT_TOOL,
    label: "Select",
    group: "selection",
    keys: ["V"],
    icon: MousePointer2,
    hint: "Pick shapes, and drag them or their points.",
    isTool: true,
    checked: () => activeToolId() === SELECT_TOOL,
    run: leaveTool,
  },
  { id: "selectAll", label: "Select all", group: "selection", keys: ["Mod+A"], inContextMenu: true, run: selectAll },
  {
    id: "construction",
    label: "Construction",
    group: "organise",
    keys: ["Q"],
    hint: "A construction shape guides the drawing, and is left out of exports.",
    inContextMenu: true,
    enabled: hasSelection,
    checked: isConstruction,
    run: () => setConstruction(!isConstruction()),
  },
  {
    id: "moveToLayer",
    label: "Move to layer",
    group: "organise",
    inContextMenu: true,
    enabled: hasSelection,
    items: () =>
      committed().layers.map(({ id, name }) => ({
        id: `moveToLayer.${id}`,
        label: name,
        group: "organise",
        enabled: hasSelection,
        run: () => moveSelectionToLayer(id),
      })),
  },
];
