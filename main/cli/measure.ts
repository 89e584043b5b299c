import { type Drawing, findLayer } from "#core/drawing/drawing.ts";
import { within } from "#core/errors.ts";
import { describeSizing } from "#core/formats/summary.ts";
import { type Box, boxSize, EMPTY_BOX, isEmptyBox, uniteBoxes } from "#core/geometry/box.ts";
import { contourLength } from "#core/geometry/length.ts";
import type { Point } from "#core/geometry/point.ts";
import { regionProperties } from "#core/operations/section.ts";
import { geometryOf, shapeBounds } from "#core/shapes/geometry.ts";
import { describeShape } from "#core/shapes/shape.ts";
import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import type { Flags } from "./flags.ts";
import { about, load, tellWarnings, warningsOf } from "./load.ts";
import { figure, type Terminal } from "./terminal.ts";

interface ShapeFigures {
  id: string;
  kind: string;
  layer: string;
  closed: boolean;
  length: number;
  bounds: Box | null;
}

/** What `measure --json` prints, but for `skipped`. */
interface Figures {
  shapes: ShapeFigures[];
  length: number;
  bounds: Box | null;
  region: { area: number; centroid: Point; ixx: number; iyy: number; ixy: number } | null;
}

const unlessEmpty = (box: Box): Box | null => (isEmptyBox(box) ? null : box);

function figuresOf(drawing: Drawing, warn: (message: string) => void): Figures {
  const measured = drawing.shapes.toArray().filter((shape) => !shape.construction);
  const shapes = measured.map((shape): ShapeFigures => {
    const contours = within(describeShape(shape), () => geometryOf(shape, drawing));
    return {
      id: shape.id,
      kind: shape.kind,
      layer: findLayer(drawing, shape.layer)!.name,
      closed: contours.length > 0 && contours.every(({ closed }) => closed),
      length: contours.reduce((sum, contour) => sum + contourLength(contour), 0),
      bounds: unlessEmpty(shapeBounds(shape, drawing)),
    };
  });
  const region = regionProperties(
    measured.flatMap((shape) => geometryOf(shape, drawing)),
    warn,
  );
  return {
    shapes,
    length: shapes.reduce((sum, { length }) => sum + length, 0),
    bounds: unlessEmpty(shapes.reduce((box, { bounds }) => uniteBoxes(box, bounds ?? EMPTY_BOX), EMPTY_BOX)),
    region: region && {
      area: region.area,
      centroid: region.centroid,
      ixx: region.ixx,
      iyy: region.iyy,
      ixy: region.ixy,
    },
  };
}

function rowsOf({ shapes, length, bounds, region }: Figures, unit: Unit): [string, string][] {
  const inUnits = (values: readonly number[], between = ", ", power = 1): string =>
    `${values.map((value) => figure(value / MM_PER_UNIT[unit] ** power)).join(between)} ${unit}${["", "²", "³", "⁴"][power - 1]}`;
  const rows: [string, string][] = [
    ["Shapes", `${shapes.length}, of which ${shapes.filter(({ closed }) => closed).length} closed`],
    ["Length", inUnits([length])],
  ];
  if (bounds) {
    rows.push(["Size", inUnits(boxSize(bounds), " × ")]);
    rows.push(["From", inUnits(bounds.slice(0, 2))], ["To", inUnits(bounds.slice(2))]);
  }
  if (region) {
    rows.push(["Area", inUnits([region.area], "", 2)], ["Centroid", inUnits(region.centroid)]);
    rows.push(["Ixx, Iyy, Ixy", inUnits([region.ixx, region.iyy, region.ixy], ", ", 4)]);
  }
  return rows;
}

export async function measure(source: string, flags: Flags, terminal: Terminal): Promise<void> {
  const imported = await load(source, flags);
  const { drawing, skipped, sizing } = imported;
  const warnings = warningsOf(imported);
  const figures = await about(source, () => figuresOf(drawing, (message) => warnings.push(message)));
  tellWarnings(terminal, source, warnings);
  if (flags.json) return terminal.out(`${JSON.stringify({ ...figures, skipped })}\n`);
  const rows = rowsOf(figures, flags.units ?? drawing.units);
  if (sizing) rows.push(["Input", describeSizing(sizing)]);
  terminal.out(rows.map(([name, value]) => `${name.padEnd(15)}${value}\n`).join(""));
}
