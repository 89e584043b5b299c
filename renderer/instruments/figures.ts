import { MM_PER_UNIT, toDegrees } from "#core/units.ts";
import { formatAngle, formatLength, units } from "../state/numbers.ts";

/** To so many significant digits, for figures that may be of any size. */
export function formatSignificant(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7)
    ? rounded.toExponential()
    : String(rounded);
}

/** A figure in mm to `power`, in the drawing's unit to that power. */
export function inUnits(value: number, power: number): number {
  return value / MM_PER_UNIT[units()] ** power;
}

export function formatCurvature(perMillimetre: number): string {
  return `${formatSignificant(inUnits(perMillimetre, -1))} /${units()}`;
}

/** Unlike `formatLength`, it never rounds a small distance away. */
export function formatDistance(mm: number): string {
  return `${formatSignificant(mm < 1e-10 ? 0 : inUnits(mm, 1))} ${units()}`;
}

export function formatRadius(mm: number): string {
  return mm === 0 ? "0 (cusp)" : formatLength(mm, 1);
}

export function formatTurn(radians: number): string {
  return formatAngle(toDegrees(radians), 2);
}
