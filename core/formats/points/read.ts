import { InputError } from "../../errors.ts";
import { boxOfPoints, boxSize } from "../../geometry/box.ts";
import { coincide, type Point, samePoint } from "../../geometry/point.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { curveOnPoints } from "../../shapes/on-points.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { MM_PER_UNIT, UNITS } from "../../units.ts";
import { Collector } from "../collector.ts";
import type { Imported, ImportOptions, Sizing, TableCurve } from "../options.ts";
import { decodeText } from "../text.ts";
import { airfoilOf, withoutRepeats } from "./airfoil.ts";
import { unitNamed } from "./numbers.ts";
import { readTable, type TableRow } from "./table.ts";

/** Rows part where a "curve" column changes, or at the row 999 999 that MSES puts between an airfoil's elements. */
function groupsOf(rows: readonly TableRow[]): Point[][] {
  const isMarker = ({ values }: TableRow): boolean => values[0] === 999 && values[1] === 999;
  const hasMarkers = rows.every((row) => isMarker(row) || Math.abs(row.values[0]) < 10);
  const groups: Point[][] = [[]];
  for (const [i, row] of rows.entries()) {
    const marker = hasMarkers && isMarker(row);
    if (marker || (i > 0 && row.curve !== rows[i - 1].curve)) groups.push([]);
    if (!marker) groups[groups.length - 1].push([row.values[0], row.values[1]]);
  }
  return groups.filter((points) => points.length > 0);
}

function curveThrough(given: readonly Point[], kind: TableCurve, closed: boolean): Recipe {
  const returns = given.length > 1 && coincide(given[0], given[given.length - 1]);
  const points = closed && returns ? given.slice(0, -1) : given;
  enforceLimit(points.length, LIMITS.pointsInShape, "points in one shape");
  if (points.length < (closed ? 3 : 2)) {
    throw new InputError(
      `${closed ? "a closed curve needs three" : "a curve needs two"} different points, and it has ${points.length}`,
    );
  }
  return curveOnPoints(kind, points, closed);
}

/** An x,y table or an airfoil, as a curve through its points. */
export function readPoints(bytes: Uint8Array, options: ImportOptions = {}): Imported {
  const { chord, scale = 1, closed = false, curve = "spline" } = options;
  const table = readTable(decodeText(bytes), 2, options.columns);
  const outlines = groupsOf(table.rows).map(
    (points) => airfoilOf(points, closed) ?? { layout: "table" as const, points: withoutRepeats(points) },
  );
  const units = table.units.map((stated) => (options.units ? unitNamed(options.units) : stated));
  const [unitX, unitY] = units.map((unit) => unit?.millimetres ?? 1);
  const [extent] = boxSize(boxOfPoints(outlines.flatMap(({ points }) => points)));
  if (chord !== undefined && !(extent > 0)) throw new InputError("its points have no extent in x to scale to a chord");
  const factorX = chord === undefined ? scale * unitX : chord / extent;
  const factorY = factorX * (unitY / unitX);
  const far = table.rows.find(
    ({ values: [x, y] }) => !(Math.max(Math.abs(x * factorX), Math.abs(y * factorY)) <= LIMITS.coordinate),
  );
  if (far) throw new InputError(`line ${far.line}: a coordinate is past the limit of ±1e9 mm`);

  const found = new Collector();
  for (const warning of table.warnings) found.warn(warning);
  const layer = found.addLayer(outlines[0]?.layout === "table" ? "Points" : "Airfoil");
  for (const outline of outlines) {
    const points = outline.points.map(([x, y]): Point => [x * factorX + 0, y * factorY + 0]);
    const isAirfoil = outline.layout !== "table";
    found.add(curveThrough(points, curve, closed && !isAirfoil), layer, table.title);
    const [start, end] = [points[0], points[points.length - 1]];
    if (isAirfoil && !samePoint(start, end)) found.add({ kind: "line", from: end, to: start }, layer, "Trailing edge");
  }

  const scaled = scale === 1 ? "" : ` times ${scale}`;
  const sizing: Sizing =
    chord === undefined
      ? {
          unit: (units[0]?.name ?? "millimetres") + scaled,
          source: options.units || scaled ? "chosen" : units[0] ? "stated" : "assumed",
        }
      : { unit: `a chord of ${chord} mm`, source: "chosen" };
  const shown = chord === undefined ? UNITS.find((unit) => MM_PER_UNIT[unit] === unitX) : undefined;
  const summary = {
    columnNames: table.names,
    columns: [table.columns[0], table.columns[1]] as const,
    layout: outlines[0]?.layout ?? "table",
    points: outlines.reduce((sum, { points }) => sum + points.length, 0),
  };
  return { ...found.finish(shown ?? "mm", sizing), table: summary };
}
