import { findLayer } from "#core/drawing/drawing.ts";
import { within } from "#core/errors.ts";
import type { Imported, ImportOptions, InputFormat } from "#core/formats/options.ts";
import { readDrawing } from "#core/formats/read.ts";
import { drawingBounds } from "#core/formats/summary.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { describeShape } from "#core/shapes/shape.ts";
import { serveTask } from "../tasks/serve.ts";
import { FAINT, type Picture, PictureMaker } from "./picture.ts";
import { type PlainDrawing, toPlain } from "./plain-drawing.ts";

export interface ImportRequest {
  readonly bytes: Uint8Array;
  readonly format: InputFormat;
  readonly options: ImportOptions;
}

export type ImportResult = Omit<Imported, "drawing"> & { readonly drawing: PlainDrawing; readonly picture: Picture };

serveTask<ImportRequest, ImportResult>(async ({ bytes, format, options }, report) => {
  const imported = await readDrawing(bytes, format, { ...options, progress: (share) => report(0.7 * share) });
  const { drawing, table } = imported;
  const plain = toPlain(drawing);
  const picture = new PictureMaker(drawingBounds(drawing));
  for (const [index, shape] of plain.shapes.entries()) {
    const { color, visible } = findLayer(drawing, shape.layer)!;
    const contours = within(describeShape(shape), () => geometryOf(shape, drawing));
    for (const contour of contours) picture.add(contour, visible ? color : FAINT);
    report(0.8 + (0.2 * index) / plain.shapes.length);
  }
  return { ...imported, drawing: plain, picture: picture.finish({ joints: table !== undefined }) };
});
