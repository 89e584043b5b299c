import type { Hit } from "#core/drawing/picking.ts";
import { contourLength, pieceLength } from "#core/geometry/length.ts";
import { angleOf, distance, midpoint, type Point, subtract } from "#core/geometry/point.ts";
import { toDegrees } from "#core/units.ts";
import type { JSX } from "solid-js";
import { Readout } from "../controls/section.tsx";
import { formatAngle, formatLength } from "../state/numbers.ts";
import { pickAt } from "../state/scene.ts";
import { pointer } from "../state/tool.ts";
import { paintReadout } from "./point-tool.ts";
import { createSpanPicker } from "./span-picker.ts";
import type { Tool } from "./tool.ts";

function describe({ piece, contour }: Hit): string {
  const whole = `${contour.closed ? "Perimeter" : "Length"} ${formatLength(contourLength(contour), 1)}`;
  if (piece.type === "arc") return `R ${formatLength(piece.radius, 1)}   ${whole}`;
  const isSide = piece.type === "line" && contour.pieces.length > 1;
  return isSide ? `Side ${formatLength(pieceLength(piece), 1)}   ${whole}` : whole;
}

export function createMeasureTool(): Tool {
  const picker = createSpanPicker();
  const figure = (text: (from: Point, to: Point) => string): JSX.Element =>
    picker.span() ? text(...picker.span()!) : "–";
  const prompts = [
    "Click a point to measure from, or rest on a curve for its length.",
    "Click the point to measure to.",
    "Click to measure from another point.",
  ];
  return {
    ...picker.tool,
    prompt: () => prompts[picker.count()],
    paint(painter) {
      const [span, now] = [picker.paint(painter), pointer()];
      if (span) {
        painter.polylines([[span[0], [span[1][0], span[0][1]], span[1]]], { dash: [3, 3], color: painter.theme.muted });
        painter.label(midpoint(...span), formatLength(distance(...span), 1));
      }
      const hit = now && picker.count() !== 1 ? pickAt(now.raw, () => true) : undefined;
      if (!hit) return;
      painter.contours([hit.contour], { width: 4, opacity: 0.35 });
      paintReadout(painter, now!.raw, describe(hit));
    },
    Options: () => (
      <>
        <Readout label="Distance">{figure((from, to) => formatLength(distance(from, to)))}</Readout>
        <Readout label="ΔX">{figure((from, to) => formatLength(to[0] - from[0]))}</Readout>
        <Readout label="ΔY">{figure((from, to) => formatLength(to[1] - from[1]))}</Readout>
        <Readout label="Angle">{figure((from, to) => formatAngle(toDegrees(angleOf(subtract(to, from))), 1))}</Readout>
      </>
    ),
  };
}
