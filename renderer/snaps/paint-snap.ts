import type { MarkerShape, Painter } from "../canvas/painter.ts";
import { SNAP_LABELS } from "./settings.ts";
import type { Snap } from "./snap.ts";

const MARKERS: Partial<Record<Snap["type"], MarkerShape>> = {
  end: "square",
  point: "square",
  middle: "triangle",
  center: "circle",
  quadrant: "diamond",
  intersection: "cross",
};

/** Drafting's usual signs, as SVG path data about the snapped point. */
const SIGNS: Partial<Record<Snap["type"], string>> = {
  perpendicular: "M-5-6V5H6M-5 0H0V5",
  tangent: "M-7-5H7M5 0A5 5 0 1 0-5 0A5 5 0 1 0 5 0",
  nearest: "M-5-5H5L-5 5H5Z",
};

export function paintSnap(painter: Painter, { type, at, guides = [] }: Snap): void {
  const color = painter.theme.snap;
  for (const guide of guides) painter.line(guide, at, { color, dash: [2, 3] });
  const [marker, sign] = [MARKERS[type], SIGNS[type]];
  if (sign) {
    const path = new Path2D();
    path.addPath(new Path2D(sign), new DOMMatrix().translate(...painter.toScreen(at)));
    painter.stroke(path, { color });
  } else {
    painter.marker(at, marker ?? "plus", { color, size: marker ? 10 : 7, width: 1.5, fill: "transparent" });
  }
  if (type !== "angle" && (marker || sign))
    painter.label(at, SNAP_LABELS[type], { color, offset: [12, -16], align: "left" });
}
