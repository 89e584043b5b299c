import { exportedShapes } from "#core/drawing/drawing.ts";
import { annotationsOf } from "#core/formats/annotations.ts";
import type { Exported } from "#core/formats/options.ts";
import { exportBounds } from "#core/formats/outlines.ts";
import { tilingOf } from "#core/formats/pdf/tiling.ts";
import { writeDrawing } from "#core/formats/write.ts";
import type { Box } from "#core/geometry/box.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { serveTask } from "../tasks/serve.ts";
import { FAINT, type Picture, PictureMaker } from "./picture.ts";
import { type ExportRequest, prepare } from "./prepare.ts";

export interface ExportResult extends Exported {
  readonly picture: Picture;
  readonly bounds: Box;
  /** The lines, arcs and spans that the file's curves are made of. */
  readonly pieces: number;
  /** Whether nothing was approximated. */
  readonly exact: boolean;
}

serveTask<ExportRequest, ExportResult>(async (request, progress) => {
  const { format } = request;
  const { drawing, options, warnings, kerfError } = prepare(request);
  const { figures, box } = annotationsOf(drawing, options);
  const picture = new PictureMaker(box);
  for (const piece of figures.flatMap(({ strokes }) => strokes)) picture.add({ pieces: [piece], closed: false }, FAINT);
  let exact = kerfError === 0 && !exportedShapes(drawing).some((shape) => kindOf(shape).usesContext);
  let pieces = 0;
  const exported = await writeDrawing(drawing, format, {
    ...options,
    progress,
    watch({ layer, contour, source }) {
      picture.add(contour, layer.color);
      exact &&= contour === source;
      pieces += contour.pieces.length;
    },
  });
  const frames = format === "pdf" ? tilingOf(box, options.paper ?? "a4").tiles.map(({ window }) => window) : [];
  return {
    ...exported,
    warnings: [...warnings, ...exported.warnings],
    bounds: exportBounds(drawing),
    pieces,
    exact,
    picture: picture.finish({ joints: format !== "pdf" && format !== "svg", frames }),
  };
});
