import type { Drawing } from "../drawing/drawing.ts";
import { countOf } from "../wording.ts";
import type { Exported, ExportOptions, OutputFormat } from "./options.ts";

type Writer = (drawing: Drawing, options: ExportOptions) => Exported | Promise<Exported>;

async function writeProject(drawing: Drawing, { units = drawing.units }: ExportOptions): Promise<Exported> {
  const { writeBatten } = await import("./batten/write.ts");
  const data = new TextEncoder().encode(writeBatten({ ...drawing, units }));
  return { data, counts: { shape: drawing.shapes.size }, warnings: [] };
}

const WRITERS: Readonly<Record<OutputFormat, () => Promise<Writer>>> = {
  batten: async () => writeProject,
  dxf: async () => (await import("./dxf/write.ts")).writeDxf,
  svg: async () => (await import("./svg/write.ts")).writeSvg,
  pdf: async () => (await import("./pdf/write.ts")).writePdf,
  csv: async () => (await import("./points/write.ts")).writeCsv,
  dat: async () => (await import("./points/write.ts")).writeDat,
  obj: async () => (await import("./mesh/write.ts")).exportObj,
  stl: async () => (await import("./mesh/write.ts")).exportStl,
};

/** A word on the 3D objects that are shown, and that this format cannot hold. */
function modelWarnings({ models }: Drawing, format: OutputFormat): string[] {
  if (format === "batten" || format === "obj" || format === "stl") return [];
  const shown = models.filter(({ hidden }) => !hidden);
  const surfaces = shown.filter(({ kind }) => kind === "surface").length;
  const curves = format === "dxf" || format === "csv" ? 0 : shown.length - surfaces;
  return [
    ...(surfaces > 0 ? [`it leaves out ${countOf(surfaces, "surface")}, which OBJ or STL would hold`] : []),
    ...(curves > 0 ? [`it leaves out ${countOf(curves, "space curve")}, which DXF, CSV or OBJ would hold`] : []),
  ];
}

/** A file's bytes, loading only the writer that it needs. */
export async function writeDrawing(
  drawing: Drawing,
  format: OutputFormat,
  options: ExportOptions = {},
): Promise<Exported> {
  const write = await WRITERS[format]();
  const exported = await write(drawing, options);
  const warnings = [...exported.warnings, ...modelWarnings(drawing, format)];
  if (Object.keys(exported.counts).length === 0) {
    warnings.push("it is empty: hidden layers and construction shapes are left out");
  }
  return { ...exported, warnings };
}
