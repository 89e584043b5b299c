import type { Drawing } from "../drawing/drawing.ts";
import { type Box, boxSize, EMPTY_BOX, isEmptyBox, uniteBoxes } from "../geometry/box.ts";
import { shapeBounds } from "../shapes/geometry.ts";
import { MM_PER_UNIT, type Unit } from "../units.ts";
import type { Sizing } from "./options.ts";

/** Such as "200 × 24.38 mm"; in other units, with the millimetres after it. */
export function describeBox(box: Box, unit: Unit): string {
  const sides = boxSize(box).map((side) => Number((side / MM_PER_UNIT[unit]).toPrecision(6)));
  return `${sides.join(" × ")} ${unit}${unit === "mm" ? "" : ` (${describeBox(box, "mm")})`}`;
}

/** Undefined if nothing is drawn. */
export function describeSize(drawing: Drawing): string | undefined {
  let box = EMPTY_BOX;
  for (const shape of drawing.shapes) box = uniteBoxes(box, shapeBounds(shape, drawing));
  return isEmptyBox(box) ? undefined : describeBox(box, drawing.units);
}

const SOURCES = { stated: ", as the file states", assumed: ", which is assumed", chosen: "" };

export function describeSizing({ unit, source }: Sizing): string {
  return `read as ${unit}${SOURCES[source]}`;
}

/** Such as "2 TEXT, 1 HATCH". */
export function describeCounts(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .map(([kind, count]) => `${count.toLocaleString("en-US")} ${kind}`)
    .join(", ");
}
