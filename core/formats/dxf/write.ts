import type { Drawing } from "../../drawing/drawing.ts";
import { joinBeziers } from "../../geometry/join-beziers.ts";
import type { ArcPiece, BezierPiece, Contour, LinePiece, Piece } from "../../geometry/types.ts";
import { MM_PER_UNIT } from "../../units.ts";
import type { Exported, ExportOptions } from "../options.ts";
import { exportBounds, exportedLayers, outlinesOf } from "../outlines.ts";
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

export function writeDxf(drawing: Drawing, options: ExportOptions = {}): Exported {
  const { units = drawing.units, dxf: version = "r2007", curves = "cubic" } = options;
  const mode = version === "r12" && curves !== "lines" ? "arcs" : curves;
  const used = [...exportedLayers(drawing).keys()];
  const names = legalLayerNames(
    used.map(({ name }) => name),
    version,
  );
  const renamed = new Map(used.map((layer, i) => [layer, { ...layer, name: names[i] }]));
  const entities = new EntityWriter(version, MM_PER_UNIT[units]);
  for (const { layer, contour } of outlinesOf(drawing, mode, options)) {
    entities.layer = renamed.get(layer)!.name;
    if (mode === "arcs" || mode === "lines")
      entities.polyline(contour.pieces as (LinePiece | ArcPiece)[], contour.closed);
    else writeContour(entities, contour);
  }
  entities.output.write(afterEntities(version));
  const [left, bottom, right, top] = exportBounds(drawing).map((side) => side / MM_PER_UNIT[units]);
  const extents = [
    [left, bottom, 0],
    [right, top, 0],
  ] as const;
  const head = beforeEntities({ version, units, layers: [...renamed.values()], extents, handles: entities.handles });
  return { data: entities.output.finish(head), counts: entities.counts, warnings: [] };
}
