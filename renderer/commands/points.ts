import type { Drawing } from "#core/drawing/drawing.ts";
import { updateShapes } from "#core/drawing/edits.ts";
import { removePoints } from "#core/drawing/handles.ts";
import { setNodeSmooth } from "#core/shapes/path-nodes.ts";
import { kindOf, type Shape } from "#core/shapes/shape.ts";
import { edit } from "../state/document.ts";
import { contoursOf } from "../state/scene.ts";
import { selectedHandles, selectedShapes, selection, setSelectedHandles } from "../state/selection.ts";
import type { Command } from "./command.ts";

/** The indices of a shape's selected points. */
export function selectedPointsOf({ id }: Shape): number[] {
  return selectedHandles().flatMap(({ shape, part, index }) => (shape === id && part === "point" ? [index] : []));
}

function shapesWithSelectedPoints(): Shape[] {
  return selectedHandles().length === 0 ? [] : selectedShapes().filter((shape) => selectedPointsOf(shape).length > 0);
}

function changeSelectedPoints(change: (shape: Shape, indices: number[]) => Shape): (drawing: Drawing) => Drawing {
  const ids = shapesWithSelectedPoints().map(({ id }) => id);
  return (drawing) => updateShapes(drawing, ids, (shape) => change(shape, selectedPointsOf(shape)));
}

export const canRemovePoints = (): boolean => shapesWithSelectedPoints().some((shape) => kindOf(shape).removePoint);

export function removeSelectedPoints(): void {
  edit("Remove point", changeSelectedPoints(removePoints), { surgery: true });
  setSelectedHandles([]);
}

const hasPathNodes = (): boolean => shapesWithSelectedPoints().some(({ kind }) => kind === "path");

export function areNodesSmooth(): boolean {
  const isSmooth = (shape: Shape): boolean =>
    shape.kind !== "path" || selectedPointsOf(shape).every((index) => shape.smooth?.[index]);
  return hasPathNodes() && shapesWithSelectedPoints().every(isSmooth);
}

export function toggleSmooth(): void {
  const smooth = !areNodesSmooth();
  const change = (shape: Shape, indices: number[]): Shape =>
    indices.reduce(
      (now, index) => (now.kind === "path" ? { ...now, ...setNodeSmooth(now, index, smooth) } : now),
      shape,
    );
  edit(smooth ? "Smooth node" : "Corner node", changeSelectedPoints(change));
}

/** A Bézier or a B-spline is also closed by its last point lying on its first. */
export function isClosed(shape: Shape): boolean {
  if (shape.kind === "bezier" || shape.kind === "bspline") return contoursOf(shape)[0]?.closed === true;
  return "closed" in shape && shape.closed === true;
}

export function setSelectionClosed(closed: boolean): void {
  const change = (shape: Shape): Shape => kindOf(shape).setClosed?.(shape, closed) ?? shape;
  edit(closed ? "Close" : "Open", (drawing) => updateShapes(drawing, selection(), change), { surgery: true });
}

const closable = (): Shape[] => selectedShapes().filter((shape) => kindOf(shape).setClosed);

export const pointCommands: Command[] = [
  {
    id: "removePoint",
    label: "Remove point",
    group: "points",
    inContextMenu: true,
    enabled: canRemovePoints,
    run: removeSelectedPoints,
  },
  {
    id: "smoothNode",
    label: "Smooth node",
    group: "points",
    inContextMenu: true,
    enabled: hasPathNodes,
    checked: areNodesSmooth,
    run: toggleSmooth,
  },
  {
    id: "closed",
    label: "Closed curve",
    group: "points",
    hint: "Opens or closes the selected curves.",
    inContextMenu: true,
    enabled: () => selectedShapes().some((shape) => kindOf(shape).setClosed),
    checked: () => closable().length > 0 && closable().every(isClosed),
    run: () => setSelectionClosed(!closable().every(isClosed)),
  },
];
