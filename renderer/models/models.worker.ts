import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { DEFAULT_TOLERANCE, type ExportOptions, type OutputFormat } from "#core/formats/options.ts";
import { writeDrawing } from "#core/formats/write.ts";
import type { Parameters } from "#core/formula/parameters.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { deviationsFrom } from "#core/surfaces/deviation.ts";
import { netFromSketch } from "#core/surfaces/from-sketch.ts";
import type { Surface, SurfaceSource } from "#core/surfaces/schema.ts";
import { planeOffsets, type PlaneSeries, slicerOf } from "#core/surfaces/slice.ts";
import type { Point3 } from "#core/surfaces/vector.ts";
import { serveTask } from "../tasks/serve.ts";

type Report = (done: number) => void;

/** The profiles of the surfaces in question. */
interface Sketch {
  readonly shapes: Shape[];
  readonly parameters: Parameters;
}

function drawingOf({ shapes, ...fields }: Sketch): Drawing {
  return createDrawing({ ...fields, shapes: ShapeList.of(shapes) });
}

const jobs = {
  net: ({ source, ...sketch }: Sketch & { source: SurfaceSource }) => netFromSketch(drawingOf(sketch), source),
  deviations: ({ surface, profiles }: { surface: Surface; profiles: Point3[][] }) => deviationsFrom(surface, profiles),
  slices({ surface, series }: { surface: Surface; series: PlaneSeries }, report: Report) {
    const slicer = slicerOf(surface);
    return planeOffsets(series).map((offset, i) => {
      report(i / series.count);
      return { offset, contours: slicer.contours(series.axis, offset, DEFAULT_TOLERANCE) };
    });
  },
  file: ({
    format,
    options,
    ...fields
  }: Sketch & Pick<Drawing, "models"> & { format: OutputFormat; options: ExportOptions }) =>
    writeDrawing(drawingOf(fields), format, options),
};

export type Jobs = typeof jobs;

serveTask(({ name, input }: { name: keyof Jobs; input: never }, report): unknown => jobs[name](input, report));
