import { exportedShapes } from "#core/drawing/drawing.ts";
import { annotationsOf } from "#core/formats/annotations.ts";
import type { Exported, ExportOptions, OutputFormat } from "#core/formats/options.ts";
import { exportBounds } from "#core/formats/outlines.ts";
import { tilingOf } from "#core/formats/pdf/tiling.ts";
import { writeDrawing } from "#core/formats/write.ts";
import type { Box } from "#core/geometry/box.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { serveTask } from "../tasks/serve.ts";
import { FAINT, type Picture, PictureMaker } from "./picture.ts";
import { fromPlain, type PlainDrawing } from "./plain-drawing.ts";

export interface ExportRequest {
  readonly drawing: PlainDrawing;
  readonly format: OutputFormat;
  readonly options: ExportOptions;
}

export interface ExportResult extends Exported {
  readonly picture: Picture;
  readonly bounds: Box;
  /** The lines, arcs and spans that the file's curves are made of. */
  readonly pieces: number;
  /** Whether nothing was approximated. */
  readonly exact: boolean;
}

serveTask<ExportRequest, ExportResult>(async ({ drawing: plain, format, options }, progress) => {
  const drawing = fromPlain(plain);
  const { figures, box } = annotationsOf(drawing, options);
  const picture = new PictureMaker(box);
  for (const piece of figures.flatMap(({ strokes }) => strokes)) picture.add({ pieces: [piece], closed: false }, FAINT);
  let exact = !exportedShapes(drawing).some((shape) => kindOf(shape).usesContext);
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
    bounds: exportBounds(drawing),
    pieces,
    exact,
    picture: picture.finish({ joints: format !== "pdf" && format !== "svg", frames }),
  };
});
