import type { Drawing } from "#core/drawing/drawing.ts";
import { DEFAULT_TOLERANCE, type ExportOptions, type OutputFormat } from "#core/formats/options.ts";
import { offsetDrawing } from "#core/operations/offset-drawing.ts";
import { OFFSET_SHARE } from "#core/operations/offset-tolerance.ts";
import { fromPlain, type PlainDrawing } from "./plain-drawing.ts";

export interface ExportRequest {
  readonly drawing: PlainDrawing;
  readonly format: OutputFormat;
  readonly options: ExportOptions;
  /** The width of the cut, in mm. */
  readonly kerf: number;
}

interface Prepared {
  readonly drawing: Drawing;
  readonly options: ExportOptions;
  readonly warnings: readonly string[];
  /** How far the kerf's offset may lie from the true one. */
  readonly kerfError: number;
}

/** What the writer is given: the drawing grown by half the kerf, and the tolerance that this leaves. */
export function prepare({ drawing: plain, options, kerf }: ExportRequest): Prepared {
  if (kerf === 0) return { drawing: fromPlain(plain), options, warnings: [], kerfError: 0 };
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const share = OFFSET_SHARE * tolerance;
  const isExact = plain.shapes.every(
    ({ kind, construction }) => construction || ["line", "polyline", "arc", "circle"].includes(kind),
  );
  return {
    ...offsetDrawing(fromPlain(plain), kerf / 2, share),
    options: { ...options, tolerance: tolerance - share },
    kerfError: isExact ? 0 : share,
  };
}
