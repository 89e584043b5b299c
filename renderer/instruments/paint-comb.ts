import { contourLength } from "#core/geometry/length.ts";
import { clamp } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { combOf } from "#core/operations/instruments/profile.ts";
import type { Painter, Stroke } from "../canvas/painter.ts";

const TOOTH_PIXELS = 7;
const MOST_TEETH = 2400;

/** `gain` is the length of tooth for a curvature of 1: see `combGain`. */
export function paintComb(
  painter: Painter,
  contours: readonly Contour[],
  gain: number,
  { color = painter.theme.comb, opacity = 1 }: Pick<Stroke, "color" | "opacity"> = {},
): void {
  const curved = contours.filter(({ pieces }) => pieces.some((piece) => piece.type !== "line"));
  const combs = curved.map((contour) => {
    // Counts come in steps, so that the teeth do not shimmer while a drag changes the length.
    const wanted = 2 ** (Math.round(2 * Math.log2((contourLength(contour) * painter.view.scale) / TOOTH_PIXELS)) / 2);
    return combOf(contour, gain, Math.ceil(clamp(wanted, 4, MOST_TEETH / curved.length)));
  });
  const bands = combs.flatMap((comb) => comb.bands);
  const { context } = painter;
  context.fillStyle = color;
  context.globalAlpha = 0.07 * opacity;
  for (const { spine, outline } of bands) {
    context.beginPath();
    for (const point of [...spine, ...outline.toReversed()]) context.lineTo(...painter.toScreen(point));
    context.fill();
  }
  context.globalAlpha = 1;
  painter.polylines(
    combs.flatMap(({ teeth }) => teeth),
    { color, opacity: 0.42 * opacity },
  );
  painter.polylines(
    bands.map(({ outline }) => outline),
    { color, opacity, width: 1.25 },
  );
}
