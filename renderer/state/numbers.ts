import { type Measure, parseQuantity } from "#core/formula/quantity.ts";
import type { Point } from "#core/geometry/point.ts";
import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import { createMemo, createRoot } from "solid-js";
import { committed } from "./document.ts";

export type { Measure };

export const units: () => Unit = createRoot(() => createMemo(() => committed().units));

/** Enough to show a tenth of a micrometre. */
const DECIMALS: Record<Unit, number> = { mm: 4, cm: 5, m: 7, in: 5 };

/** With no trailing zeros and no "-0". */
export function formatNumber(value: number, decimals = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
  const text = value.toFixed(decimals);
  return (/^-?\d+\.\d+$/.test(text) ? text.replace(/\.?0+$/, "") : text).replace(/^-0$/, "0");
}

/** A length in mm, an angle in degrees or a plain number, as the user would type it: without its unit. */
export function formatValue(value: number, measure: Measure, fewerDecimals = 0): string {
  if (measure === "length") return formatNumber(value / MM_PER_UNIT[units()], DECIMALS[units()] - fewerDecimals);
  return formatNumber(value, (measure === "angle" ? 4 : 6) - fewerDecimals);
}

export function unitLabel(measure: Measure): string {
  return { length: units(), angle: "°", number: "" }[measure];
}

export function formatLength(mm: number, fewerDecimals = 0): string {
  return `${formatValue(mm, "length", fewerDecimals)} ${units()}`;
}

export function formatAngle(degrees: number, fewerDecimals = 0): string {
  return `${formatValue(degrees, "angle", fewerDecimals)}°`;
}

export function formatPoint([x, y]: Point, fewerDecimals = 0): string {
  return `${formatValue(x, "length", fewerDecimals)}, ${formatValue(y, "length", fewerDecimals)}`;
}

/** Rows for a spreadsheet, in the drawing's unit. */
export function formatRows(points: readonly (readonly number[])[]): string {
  return points
    .map((point) => point.map((value) => formatNumber(value / MM_PER_UNIT[units()], 9)).join("\t"))
    .join("\n");
}

/** Reads what the user typed, in the drawing's unit and with its parameters. Throws an InputError. */
export function parseValue(text: string, measure: Measure): number {
  return parseQuantity(text, { measure, unit: units(), parameters: committed().parameters });
}
