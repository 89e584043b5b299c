import type { Drawing } from "../drawing/drawing.ts";
import { within } from "../errors.ts";
import { type Box, boxSize, EMPTY_BOX, uniteBoxes } from "../geometry/box.ts";
import { shapeBounds } from "../shapes/geometry.ts";
import { describeShape, kindOf, type Shape } from "../shapes/shape.ts";
import { MM_PER_UNIT, type Unit } from "../units.ts";
import type { Sizing } from "./options.ts";

/** Such as "200 × 24.38 mm"; in other units, with the millimetres after it. */
export function describeBox(box: Box, unit: Unit): string {
  const sides = boxSize(box).map((side) => Number((side / MM_PER_UNIT[unit]).toPrecision(6)));
  return `${sides.join(" × ")} ${unit}${unit === "mm" ? "" : ` (${describeBox(box, "mm")})`}`;
}

/**
 * Geometry is cached for as long as its shape lives, and takes several times its memory. A copy lets it go at once.
 * A formula curve stays itself, being slow to fit.
 */
export function forOnce(shape: Shape): Shape {
  return kindOf(shape).usesContext ? shape : { ...shape };
}

/** The tight box of some of a drawing's shapes. An InputError names a shape from which no curve follows. */
export function drawingBounds(drawing: Drawing, shapes: readonly Shape[] = drawing.shapes.toArray()): Box {
  const boundsOfOne = (shape: Shape): Box => within(describeShape(shape), () => shapeBounds(forOnce(shape), drawing));
  return shapes.reduce((box, shape) => uniteBoxes(box, boundsOfOne(shape)), EMPTY_BOX);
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
