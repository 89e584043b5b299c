import { within } from "#core/errors.ts";
import type { Point } from "#core/geometry/point.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { formatNumber, parseValue, units } from "../../state/numbers.ts";

/** Rows for a spreadsheet, in the drawing's unit. */
export function pointsAsText(points: readonly Point[]): string {
  return points
    .map((point) => point.map((value) => formatNumber(value / MM_PER_UNIT[units()], 9)).join("\t"))
    .join("\n");
}

export function pastedPoints(text: string): Point[] {
  const rows = text.trim().split(/\r?\n/);
  return rows.map((row, i) =>
    within(`row ${i + 1}`, () => row.split("\t").map((cell) => parseValue(cell, "length")) as unknown as Point),
  );
}
