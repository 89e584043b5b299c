import { deBoorRounds } from "#core/geometry/bspline.ts";
import { addScaled, angleOf, perpendicular, type Point, subtract } from "#core/geometry/point.ts";
import { formOfBezier } from "#core/operations/instruments/bases.ts";
import { DASHED, type Painter } from "../canvas/painter.ts";
import { bezierUnder, bsplineUnder, type Probe, probe } from "./probe.ts";
import { showsCircle, showsConstruction } from "./settings.ts";

const ARROW_PIXELS = 46;
const ROUND_COLORS = ["muted", "success", "snap", "comb"] as const;

function paintArrow(painter: Painter, from: Point, along: Point, name: string, color: string): void {
  const pixel = 1 / painter.view.scale;
  const tip = addScaled(from, along, ARROW_PIXELS * pixel);
  const barb = (side: number): Point =>
    addScaled(addScaled(tip, along, -7 * pixel), perpendicular(along), side * 3.5 * pixel);
  painter.polylines(
    [
      [from, tip],
      [barb(1), tip, barb(-1)],
    ],
    { color, width: 1.5 },
  );
  painter.label(addScaled(tip, along, 9 * pixel), name, { color, background: "transparent" });
}

function paintCircle(painter: Painter, { point, center, curvature }: Probe): void {
  if (!center) return;
  const radius = 1 / Math.abs(curvature);
  const color = painter.theme.muted;
  // Of a huge circle only the part beside the probe can be seen.
  const half = Math.min(Math.PI, 4000 / (radius * painter.view.scale));
  const circle = {
    type: "arc",
    center,
    radius,
    start: angleOf(subtract(point, center)) - half,
    sweep: 2 * half,
  } as const;
  const contours = [{ pieces: [circle], closed: half === Math.PI }];
  if (radius * painter.view.scale < 600) painter.fill(contours, color, 0.06);
  painter.contours(contours, { color, width: 1 });
  painter.line(point, center, { color, dash: DASHED });
  painter.marker(center, "plus", { color, size: 7 });
}

function paintConstruction(painter: Painter, now: Probe): void {
  const { bezier, u } = bezierUnder(now);
  const spline = bsplineUnder(now) ?? { form: formOfBezier(bezier), u };
  for (const [round, points] of deBoorRounds(spline.form, spline.u).slice(0, -1).entries()) {
    const color = painter.theme[ROUND_COLORS[round % ROUND_COLORS.length]];
    painter.polylines([points], { color, width: 1.25 });
    painter.markers(points, "circle", { color, fill: color, size: 5 });
  }
}

export function paintProbe(painter: Painter): void {
  const now = probe();
  if (!now) return;
  const { ink, canvas } = painter.theme;
  if (showsCircle()) paintCircle(painter, now);
  if (showsConstruction()) paintConstruction(painter, now);
  if (now.tangent[0] !== 0 || now.tangent[1] !== 0) {
    paintArrow(painter, now.point, now.tangent, "T", ink);
    paintArrow(painter, now.point, now.normal, "N", ink);
  }
  painter.marker(now.point, "circle", { color: canvas, fill: ink, size: 12, width: 2 });
}
