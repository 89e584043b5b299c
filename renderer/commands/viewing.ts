import { isVisible } from "#core/drawing/drawing.ts";
import { uniteBoxes } from "#core/geometry/box.ts";
import { type Unit, UNITS } from "#core/units.ts";
import { Grid3x3, Magnet, Scan } from "lucide-solid";
import { gridShown, setGridShown } from "../canvas/grid.ts";
import { contributions } from "../feature.ts";
import { isSnapChosen, setSnapping, SNAP_LABELS, snapping, type SnapType, toggleSnap } from "../snaps/settings.ts";
import { committed, edit } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { boundsOfShapes } from "../state/scene.ts";
import { hasSelection, selectedShapes } from "../state/selection.ts";
import { ACTUAL_SIZE, lookAt, resetView, view, zoomBy, zoomToBox } from "../state/view.ts";
import type { Command } from "./command.ts";

export const UNIT_NAMES: Record<Unit, string> = { mm: "Millimetres", cm: "Centimetres", m: "Metres", in: "Inches" };

export function zoomToFit(): void {
  const drawing = committed();
  const shapes = drawing.shapes.toArray().filter((shape) => isVisible(drawing, shape));
  zoomToBox(contributions("extent").reduce((box, extent) => uniteBoxes(box, extent()), boundsOfShapes(shapes)));
}

export function setUnits(unit: Unit): void {
  edit("Units", (drawing) => (drawing.units === unit ? drawing : { ...drawing, units: unit }));
}

const snapChoices = (Object.keys(SNAP_LABELS) as SnapType[]).map((type): Command => ({
  id: `snap.${type}`,
  label: SNAP_LABELS[type],
  group: "display",
  checked: () => isSnapChosen(type),
  run: () => toggleSnap(type),
}));

const unitChoices = UNITS.map((unit): Command => ({
  id: `units.${unit}`,
  label: UNIT_NAMES[unit],
  group: "display",
  checked: () => units() === unit,
  run: () => setUnits(unit),
}));

export const viewingCommands: Command[] = [
  {
    id: "zoomToFit",
    label: "Zoom to fit",
    group: "zoom",
    keys: ["Shift+1", "Home"],
    icon: Scan,
    inContextMenu: true,
    run: zoomToFit,
  },
  {
    id: "zoomToSelection",
    label: "Zoom to selection",
    group: "zoom",
    keys: ["Shift+2"],
    inContextMenu: true,
    enabled: hasSelection,
    run: () => zoomToBox(boundsOfShapes(selectedShapes())),
  },
  { id: "zoomIn", label: "Zoom in", group: "zoom", keys: ["Mod+=", "Mod++"], run: () => zoomBy(1.5) },
  { id: "zoomOut", label: "Zoom out", group: "zoom", keys: ["Mod+-"], run: () => zoomBy(1 / 1.5) },
  {
    id: "actualSize",
    label: "Zoom to 100%",
    group: "zoom",
    keys: ["Mod+0"],
    run: () => lookAt(view().center, ACTUAL_SIZE),
  },
  {
    id: "resetView",
    label: "Reset the view",
    group: "zoom",
    hint: "Back to the origin, as in a new drawing.",
    run: resetView,
  },
  {
    id: "grid",
    label: "Show grid",
    group: "display",
    keys: ["Mod+G"],
    icon: Grid3x3,
    checked: gridShown,
    run: () => setGridShown(!gridShown()),
  },
  {
    id: "snapping",
    label: "Snap",
    group: "display",
    keys: ["F3"],
    icon: Magnet,
    hint: "Hold Ctrl (⌘) to place one point freely.",
    checked: snapping,
    run: () => setSnapping(!snapping()),
  },
  { id: "snapTo", label: "Snap to", group: "display", items: () => snapChoices },
  { id: "units", label: "Units", group: "display", items: () => unitChoices },
];
