import type { Imported, ImportOptions, InputFormat } from "./options.ts";
import { decodeText, refuseForeignFile } from "./text.ts";

/** Reads a file's bytes, loading only the reader that it needs. An InputError names the place and the cause. */
export async function readDrawing(
  bytes: Uint8Array,
  format: InputFormat,
  options: ImportOptions = {},
): Promise<Imported> {
  refuseForeignFile(bytes);
  switch (format) {
    case "batten": {
      const { readBatten } = await import("./batten/read.ts");
      const warnings: string[] = [];
      const text = decodeText(bytes, undefined, () =>
        warnings.push("it is not UTF-8, so its names are read as Windows-1252"),
      );
      return { drawing: readBatten(text), skipped: {}, warnings };
    }
    case "dxf":
      return (await import("./dxf/read.ts")).readDxf(bytes, options);
    case "svg":
      return (await import("./svg/read.ts")).readSvg(bytes, options);
    default:
      return (await import("./points/read.ts")).readPoints(bytes, options);
  }
}
