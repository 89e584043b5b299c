import { type Drawing, exportedShapes } from "../drawing/drawing.ts";
import { greatestDistance } from "../geometry/deviation.ts";
import { kindOf } from "../shapes/shape.ts";
import { DEFAULT_TOLERANCE, type ExportOptions, type OutputFormat } from "./options.ts";
import { contoursToExport } from "./outlines.ts";
import { writeDrawing } from "./write.ts";

/**
 * The greatest distance between what an export holds and the true curves, by measurement. A formula curve is fitted
 * before it is written, so the distance between that fit and one twenty times as close is added.
 */
export async function measureExport(drawing: Drawing, format: OutputFormat, options: ExportOptions): Promise<number> {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  let [written, fitted] = [0, 0];
  await writeDrawing(drawing, format, {
    ...options,
    watch({ contour, source }) {
      if (contour !== source) written = Math.max(written, greatestDistance([contour], [source]).distance);
    },
  });
  for (const shape of exportedShapes(drawing).filter((shape) => kindOf(shape).usesContext)) {
    const [used, closer] = [tolerance, Math.min(tolerance, DEFAULT_TOLERANCE) / 20].map((each) =>
      contoursToExport(shape, drawing, each),
    );
    if (used.length > 0 && closer.length > 0) fitted = Math.max(fitted, greatestDistance(used, closer).distance);
  }
  return written + fitted;
}
