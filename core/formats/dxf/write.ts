import { createLayer, type Drawing } from "../../drawing/drawing.ts";
import { boundsOf } from "../../geometry/bounds.ts";
import { joinBeziers } from "../../geometry/join-beziers.ts";
import type { ArcPiece, BezierPiece, Contour, LinePiece, Piece } from "../../geometry/types.ts";
import { MM_PER_UNIT } from "../../units.ts";
import { exportedCurves } from "../mesh/write.ts";
import type { Exported, ExportOptions } from "../options.ts";
import { exportedLayers, outlinesOf } from "../outlines.ts";
import { EntityWriter } from "./entity-writer.ts";
import { legalLayerNames } from "./layer-names.ts";
import { afterEntities, beforeEntities } from "./skeleton.ts";

/** The pieces in runs that one entity can hold: lines and arcs, Béziers, or a single ellipse. */
function entityRuns(pieces: readonly Piece[]): Piece[][] {
  const sortOf = ({ type }: Piece): string => (type === "arc" ? "line" : type);
  const runs: Piece[][] = [];
  for (const [i, piece] of pieces.entries()) {
    if (i > 0 && piece.type !== "ellipse" && sortOf(piece) === sortOf(pieces[i - 1])) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  }
  return runs;
}

function writeContour(entities: EntityWriter, { pieces, closed }: Contour): void {
  const runs = entityRuns(pieces);
  for (const run of runs) {
    const [first] = run;
    if (first.type === "bezier") entities.spline(joinBeziers(run as BezierPiece[]));
    else if (first.type === "ellipse") entities.ellipse(first);
    else if (run.length > 1) entities.polyline(run as (LinePiece | ArcPiece)[], closed && runs.length === 1);
    else if (first.type === "line") entities.line(first);
    else entities.arc(first);
  }
}

/** The least and the greatest x, y and z. */
type Extents = [number[], number[]];

function widen([least, greatest]: Extents, points: readonly (readonly number[])[]): void {
  for (const point of points) {
    for (const [axis, value] of point.entries()) {
      least[axis] = Math.min(least[axis] ?? value, value);
      greatest[axis] = Math.max(greatest[axis] ?? value, value);
    }
  }
}

/** The sketch, and each space curve on a layer of its own. */
export function writeDxf(drawing: Drawing, options: ExportOptions = {}): Exported {
  const { units = drawing.units, dxf: version = "r2007", curves = "cubic" } = options;
  const mode = version === "r12" && curves !== "lines" ? "arcs" : curves;
  const asPolylines = mode === "arcs" || mode === "lines";
  const sketchLayers = [...exportedLayers(drawing).keys()];
  const spaceCurves = exportedCurves(drawing, options.tolerance);
  const layers = [...sketchLayers, ...spaceCurves.map(({ name }) => createLayer("", name))];
  const names = legalLayerNames(
    layers.map(({ name }) => name),
    version,
  );
  const nameOf = new Map(layers.map((layer, i) => [layer, names[i]]));

  const extents: Extents = [[], []];
  const entities = new EntityWriter(version, MM_PER_UNIT[units]);
  for (const { layer, contour } of outlinesOf(drawing, mode, options)) {
    const [left, bottom, right, top] = boundsOf([contour]);
    widen(extents, [
      [left, bottom, 0],
      [right, top, 0],
    ]);
    entities.layer = nameOf.get(layer)!;
    if (asPolylines) entities.polyline(contour.pieces as (LinePiece | ArcPiece)[], contour.closed);
    else writeContour(entities, contour);
  }
  for (const [index, curve] of spaceCurves.entries()) {
    const points = curve.points();
    widen(extents, points);
    entities.layer = names[sketchLayers.length + index];
    if (asPolylines) entities.spacePolyline(points);
    else entities.spline(curve.spline());
  }
  entities.output.write(afterEntities(version));
  const head = beforeEntities({
    version,
    units,
    layers: layers.map((layer, i) => ({ ...layer, name: names[i] })),
    extents: extents.map((corner) => [0, 1, 2].map((axis) => (corner[axis] ?? 0) / MM_PER_UNIT[units])) as Extents,
    handles: entities.handles,
  });
  return { data: entities.output.finish(head), counts: entities.counts, warnings: [] };
}
