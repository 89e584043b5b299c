import { createPreference } from "../state/preferences.ts";

export const SNAP_LABELS = {
  end: "End",
  point: "Point",
  middle: "Middle",
  center: "Centre",
  quadrant: "Quadrant",
  intersection: "Intersection",
  perpendicular: "Perpendicular",
  tangent: "Tangent",
  nearest: "Nearest",
  alignment: "Alignment",
  grid: "Grid",
} as const;

export type SnapType = keyof typeof SNAP_LABELS;

const [switchedOff, setSwitchedOff] = createPreference<Partial<Record<SnapType, boolean>>>("snapsOff", {});
export const [snapping, setSnapping] = createPreference("snapping", true);

export function isSnapChosen(type: SnapType): boolean {
  return !switchedOff()[type];
}

export function toggleSnap(type: SnapType): void {
  setSwitchedOff({ ...switchedOff(), [type]: isSnapChosen(type) });
}
