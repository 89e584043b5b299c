import type { Drawing } from "../../drawing/drawing.ts";
import { boundsOf } from "../../geometry/bounds.ts";
import { pointOnContour, reverseContour } from "../../geometry/contour.ts";
import { contourLength, parameterAtLength } from "../../geometry/length.ts";
import { linePiece, pointAt } from "../../geometry/piece.ts";
import { distance, type Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { mix, separation } from "../../geometry/vector.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { chainContours } from "../../operations/chain.ts";
import { signedArea } from "../../operations/moments.ts";
import type { Point3 } from "../../surfaces/vector.ts";
import { MM_PER_UNIT } from "../../units.ts";
import { exportedCurves } from "../mesh/write.ts";
import { DEFAULT_TOLERANCE, type Exported, type ExportOptions } from "../options.ts";
import { contoursToExport, exportedLayers } from "../outlines.ts";
import { decimal, TextOutput } from "../output.ts";

/** Along each curve, unless a spacing is given. */
const DEFAULT_STEPS = 200;

function enforcePointLimit(count: number): void {
  enforceLimit(count, LIMITS.pointsInShape, "points in one table; choose a wider spacing");
}

/** A loop as Selig lists an airfoil: counter-clockwise from its rightmost joint, without a blunt trailing edge's line. */
function fromTrailingEdge(contour: Contour): Contour {
  if (!contour.closed) return contour;
  const { pieces } = signedArea(contour) < 0 ? reverseContour(contour) : contour;
  const [left, , right] = boundsOf([contour]);
  const startingAt = (index: number): Contour["pieces"] => [...pieces.slice(index), ...pieces.slice(0, index)];
  const chord = right - left;
  const base = pieces.findIndex(
    (piece) =>
      piece.type === "line" &&
      Math.min(piece.from[0], piece.to[0]) > right - 0.01 * chord &&
      distance(piece.from, piece.to) < 0.1 * chord,
  );
  if (base >= 0 && pieces.some(({ type }) => type === "bezier"))
    return { pieces: startingAt(base).slice(1), closed: false };
  const starts = pieces.map((piece) => pointAt(piece, 0)[0]);
  return { pieces: startingAt(starts.reduce((best, x, i) => (x > starts[best] ? i : best), 0)), closed: true };
}

/** For each connected contour, points at equal distances along it. A loop ends with its first point again. */
function pointLists(
  drawing: Drawing,
  options: ExportOptions,
  arrange = (contour: Contour): Contour => contour,
): Point[][] {
  const { tolerance = DEFAULT_TOLERANCE, spacing } = options;
  const curves = [...exportedLayers(drawing)].flatMap(([layer, shapes]) =>
    chainContours(shapes.flatMap((shape) => contoursToExport(shape, drawing, tolerance))).map(({ contour }) => {
      const source = arrange(contour);
      const steps = spacing ? Math.ceil(contourLength(source) / spacing - 1e-9) : DEFAULT_STEPS;
      return { layer, source, steps: Math.max(source.closed ? 3 : 1, steps) };
    }),
  );
  enforcePointLimit(curves.reduce((sum, { steps }) => sum + steps + 1, 0));
  return curves.map(({ layer, source, steps }, index) => {
    const step = contourLength(source) / steps;
    const points = Array.from({ length: steps + 1 }, (_, i) =>
      pointOnContour(
        source,
        i < steps ? parameterAtLength(source, i * step) : source.closed ? 0 : source.pieces.length,
      ),
    );
    options.watch?.({
      layer,
      source,
      contour: { ...source, pieces: points.slice(1).map((to, i) => linePiece(points[i], to)) },
    });
    options.progress?.((index + 1) / curves.length);
    return points;
  });
}

/** A space curve's own points, which hold the tolerance, or with a `spacing` points at equal distances along those. */
function evenlyAlong(points: Point3[], spacing: number | undefined): Point3[] {
  if (!spacing) return points;
  const chords = points.slice(1).map((to, i) => separation(points[i], to));
  const length = chords.reduce((sum, chord) => sum + chord, 0);
  const steps = Math.max(1, Math.ceil(length / spacing - 1e-9));
  enforcePointLimit(steps + 1);
  let [index, passed] = [0, 0];
  return Array.from({ length: steps + 1 }, (_, i) => {
    const wanted = (i * length) / steps;
    while (index < chords.length - 1 && passed + chords[index] < wanted) passed += chords[index++];
    return mix(points[index], points[index + 1], (wanted - passed) / chords[index] || 0);
  });
}

function countsOf(lists: readonly (readonly unknown[])[]): Exported["counts"] {
  return lists.length === 0 ? {} : { curve: lists.length, point: lists.reduce((sum, list) => sum + list.length, 0) };
}

/** Columns x and y, z if there are space curves, and one that numbers the curves if there are several. */
export function writeCsv(drawing: Drawing, options: ExportOptions = {}): Exported {
  const { units = drawing.units } = options;
  const inSpace = exportedCurves(drawing, options.tolerance).map((curve) =>
    evenlyAlong(curve.points(), options.spacing),
  );
  const axes = inSpace.length > 0 ? ["x", "y", "z"] : ["x", "y"];
  const lists: (readonly number[])[][] = [...pointLists(drawing, options), ...inSpace];
  const output = new TextOutput();
  const numbered = lists.length > 1;
  for (const [index, points] of lists.entries()) {
    for (const point of points) {
      const cells = axes.map((_, axis) => decimal((point[axis] ?? 0) / MM_PER_UNIT[units]));
      output.write(`${cells.join(",")}${numbered ? `,${index + 1}` : ""}\n`);
    }
  }
  const head = `${axes.map((axis) => `${axis} (${units})`).join(",")}${numbered ? ",curve" : ""}\n`;
  return { data: output.finish(head), counts: countsOf(lists), warnings: [] };
}

/** A title line and rows of x and y, as airfoil programs read them. */
export function writeDat(drawing: Drawing, options: ExportOptions = {}): Exported {
  const { units = drawing.units, title = "Profile" } = options;
  const lists = pointLists(drawing, options, fromTrailingEdge);
  const output = new TextOutput();
  for (const [index, points] of lists.entries()) {
    if (index > 0) output.write(`\n# curve ${index + 1}\n`);
    for (const point of points)
      output.write(
        `${point
          .map((value) => decimal(value / MM_PER_UNIT[units]).padEnd(18))
          .join(" ")
          .trimEnd()}\n`,
      );
  }
  // A title that started with a number would be taken for a point.
  const head = `${/^\p{L}/u.test(title) ? "" : "Profile "}${title.replace(/[^\p{L}\p{N}._-]+/gu, " ")} (units: ${units})\n`;
  const warnings = lists.length > 1 ? [`it holds ${lists.length} curves, and airfoil programs expect one`] : [];
  return { data: output.finish(head), counts: countsOf(lists), warnings };
}
