import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import { formatNumber, units } from "../state/numbers.ts";
import { createPreference } from "../state/preferences.ts";
import { view, visibleBox } from "../state/view.ts";
import type { Painter } from "./painter.ts";

export const [gridShown, setGridShown] = createPreference("grid", true);
export const RULER_SIZE = 20;
const LEAST_SPACING = 14;

export interface GridStep {
  /** In the drawing's unit. */
  readonly minor: number;
  readonly perMajor: number;
}

/** The finest round step that is at least `least` mm: 1, 2, 5, …, and halves below an inch. */
export function roundStep(least: number, unit: Unit): GridStep {
  const wanted = least / MM_PER_UNIT[unit];
  if (unit === "in" && wanted <= 0.5 && wanted > 1 / 128)
    return { minor: 2 ** Math.ceil(Math.log2(wanted)), perMajor: 4 };
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const digit = [1, 2, 5, 10].find((candidate) => candidate * decade >= wanted) ?? 10;
  return { minor: digit * decade, perMajor: digit === 5 ? 4 : 5 };
}

export function gridStep(): GridStep {
  return roundStep(LEAST_SPACING / view().scale, units());
}

/** The nearest multiple of a step given in the drawing's unit, in mm, free of binary noise. */
export function roundToStep(mm: number, step: number): number {
  const size = step * MM_PER_UNIT[units()];
  return Number((Math.round(mm / size) * size).toPrecision(15)) + 0;
}

interface Tick {
  /** In pixels. */
  readonly at: number;
  readonly major: boolean;
  /** In the drawing's unit. */
  readonly value: number;
}

function ticks(painter: Painter, axis: 0 | 1): Tick[] {
  const { minor, perMajor } = gridStep();
  const size = minor * MM_PER_UNIT[units()];
  const box = visibleBox(painter.view);
  const found: Tick[] = [];
  for (let i = Math.floor(box[axis] / size); i * size <= box[axis + 2] && found.length < 2000; i++) {
    found.push({ at: painter.toScreen([i * size, i * size])[axis], major: i % perMajor === 0, value: i * minor });
  }
  return found;
}

/** A line one pixel thick on whole device pixels, across `axis`, from `start` for `length` pixels. */
function crispLine({ context }: Painter, axis: 0 | 1, at: number, start: number, length: number): void {
  const thickness = Math.max(1, Math.floor(devicePixelRatio)) / devicePixelRatio;
  const edge = Math.round((at - thickness / 2) * devicePixelRatio) / devicePixelRatio;
  if (axis === 0) context.fillRect(edge, start, thickness, length);
  else context.fillRect(start, edge, length, thickness);
}

export function paintGrid(painter: Painter): void {
  const { context, theme } = painter;
  const lengths = [painter.view.height, painter.view.width];
  for (const major of gridShown() ? [false, true] : []) {
    context.fillStyle = major ? theme.gridMajor : theme.gridMinor;
    for (const axis of [0, 1] as const) {
      for (const tick of ticks(painter, axis))
        if (tick.major === major) crispLine(painter, axis, tick.at, 0, lengths[axis]);
    }
  }
  for (const axis of [0, 1] as const) {
    context.fillStyle = axis === 0 ? theme.axisY : theme.axisX;
    crispLine(painter, axis, painter.toScreen([0, 0])[axis], 0, lengths[axis]);
  }
}

function paintRuler(painter: Painter, axis: 0 | 1, cursor: number | undefined): void {
  const { context, theme } = painter;
  const length = axis === 0 ? painter.view.width : painter.view.height;
  context.fillStyle = theme.panel;
  context.fillRect(0, 0, axis === 0 ? length : RULER_SIZE, axis === 0 ? RULER_SIZE : length);
  context.fillStyle = theme.border;
  crispLine(painter, axis === 0 ? 1 : 0, RULER_SIZE - 0.5, 0, length);
  const all = ticks(painter, axis);
  for (const { at, major } of all) crispLine(painter, axis, at, RULER_SIZE - (major ? 8 : 4), major ? 8 : 4);
  context.fillStyle = theme.muted;
  let lastLabel = Infinity;
  for (const { at, value } of all.filter((tick) => tick.major)) {
    const text = formatNumber(value, 7);
    if (Math.abs(at - lastLabel) < 6.5 * text.length + 8) continue;
    lastLabel = at;
    context.save();
    context.translate(axis === 0 ? at : 7, axis === 0 ? 7 : at);
    if (axis === 1) context.rotate(-Math.PI / 2);
    context.fillText(text, 0, 0);
    context.restore();
  }
  context.fillStyle = theme.accent;
  if (cursor !== undefined) crispLine(painter, axis, cursor, RULER_SIZE - 8, 8);
}

export function paintRulers(painter: Painter, cursor: readonly [number, number] | undefined): void {
  const { context, theme } = painter;
  context.font = '9.5px "Inter Variable", system-ui, sans-serif';
  context.textAlign = "center";
  context.textBaseline = "middle";
  paintRuler(painter, 0, cursor?.[0]);
  paintRuler(painter, 1, cursor?.[1]);
  context.fillStyle = theme.panel;
  context.fillRect(0, 0, RULER_SIZE - 1, RULER_SIZE - 1);
  context.fillStyle = theme.muted;
  context.fillText(units(), RULER_SIZE / 2, RULER_SIZE / 2 - 1);
}
