import { contributions } from "../feature.ts";
import { pickAt } from "../state/scene.ts";
import { hasSelection, selectedHandles, setSelectedHandles } from "../state/selection.ts";
import { createGrabTool } from "./grab-tool.ts";
import { nearestHandle, paintHandles, shapesWithHandles } from "./handles.ts";
import { grabHandle, grabNothing, grabShape, type SelectGrab } from "./select-grabs.ts";
import type { Pointer, Tool } from "./tool.ts";

function grabOfFeature(key: "grab" | "grabBehind", at: Pointer): SelectGrab | undefined {
  for (const ask of contributions(key)) {
    const grab = ask(at);
    if (grab) return grab.snaps ? { ...grab, snap: () => ({}) } : grab;
  }
  return undefined;
}

function grabAt(at: Pointer): SelectGrab {
  const handle = nearestHandle(shapesWithHandles(), at.raw);
  const front = handle ? grabHandle(handle) : grabOfFeature("grab", at);
  if (front) return front;
  const hit = pickAt(at.raw);
  return hit ? grabShape(hit) : (grabOfFeature("grabBehind", at) ?? grabNothing());
}

export function createSelectTool(): Tool {
  const tool = createGrabTool(grabAt, () =>
    hasSelection()
      ? "Drag a point or the shape. Arrow keys nudge; Delete removes."
      : "Click a shape, or drag a box: rightward takes what is inside, leftward all it touches.",
  );
  return {
    ...tool,
    cancel() {
      if (tool.cancel!()) return true;
      const hadPoints = selectedHandles().length > 0;
      setSelectedHandles([]);
      return hadPoints;
    },
    paint(painter) {
      tool.paint!(painter);
      paintHandles(painter, tool.hovered()?.handle);
    },
  };
}
