import { InputError, within } from "#core/errors.ts";
import { readTable, rowsInMillimetres } from "#core/formats/points/table.ts";
import { decodeText, refuseForeignFile } from "#core/formats/text.ts";
import type { PlaneSeries } from "#core/surfaces/slice.ts";
import { STARTERS } from "#core/surfaces/starters.ts";
import { projectCurve } from "#core/surfaces/to-sketch.ts";
import { AXES, type Axis, boxOfCoords, type Point3 } from "#core/surfaces/vector.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { countOf } from "#core/wording.ts";
import { zoomToFit } from "../commands/viewing.ts";
import { host } from "../host/host.ts";
import { committed } from "../state/document.ts";
import { drawShapes } from "../state/layers.ts";
import { notify } from "../state/notices.ts";
import { formatValue, units } from "../state/numbers.ts";
import { previewSlicer } from "./derived.ts";
import { activeCurve, activeSurface, chooseModel, createModel, setPlanes, setViewOpen } from "./state.ts";

/** The x, y, z rows of a table, in millimetres. Columns that name no unit are in the drawing's. */
export function pointsInTable(text: string): Point3[] {
  const table = readTable(text, 3);
  for (const warning of table.warnings) notify(warning, "warning");
  return rowsInMillimetres(table, MM_PER_UNIT[units()]).map(([x, y, z]) => [x, y, z]);
}

export async function importSpaceCurve(): Promise<void> {
  const filters = [{ name: "Tables of x, y, z", extensions: ["csv", "tsv", "txt", "dat", "xyz"] }];
  const file = await host.pickFile({ title: "Space curve from a table", filters });
  if (!file) return;
  within(file.name, () => {
    refuseForeignFile(file.bytes);
    const points = pointsInTable(decodeText(file.bytes));
    if (points.length < 2) throw new InputError("a curve needs at least two rows of x, y, z");
    createModel({ ...STARTERS.spline(points), name: file.name.replace(/\.\w+$/, "") });
    const { min, max } = boxOfCoords(points.flat());
    const size = AXES.map((_, i) => formatValue(max[i] - min[i], "length", 2)).join(" × ");
    notify(`Read ${countOf(points.length, "point")}, spanning ${size} ${units()}.`);
  });
}

export function projectActiveCurve(axis: Axis): void {
  drawShapes("Project into the sketch", [projectCurve(committed(), activeCurve()!, axis)]);
  zoomToFit();
}

/** Planes across the active surface: from end to end where it ends in flat rims, as a loft does, and else inside it. */
export function planesAcross(axis: Axis, count: number): PlaneSeries {
  const surface = activeSurface()!;
  const { min, max } = previewSlicer(surface).box;
  const index = AXES.indexOf(axis);
  const [from, to] = [min[index], max[index]];
  const isRim = (height: number): boolean =>
    [surface.net[0], surface.net.at(-1)!].some((row) => row.every((point) => Math.abs(point[index] - height) < 1e-9));
  const inset = count > 1 && isRim(from) && isRim(to) ? 0 : (to - from) / (2 * count);
  const tidy = (value: number): number => Number(value.toFixed(inset === 0 ? 9 : 3)) + 0;
  return { axis, count, from: tidy(from + inset), to: tidy(to - inset) };
}

export function beginSlicing(): void {
  chooseModel(activeSurface()!.id);
  setPlanes(planesAcross("z", 5));
  setViewOpen(true);
}
