import { basename, extname } from "node:path";
import { formatOf, OUTPUT_FORMATS } from "#core/formats/options.ts";
import { describeBox, describeSizing, drawingBounds } from "#core/formats/summary.ts";
import { writeDrawing } from "#core/formats/write.ts";
import { writeAtomically } from "../disk/files.ts";
import type { Flags } from "./flags.ts";
import { about, load, tellWarnings, toleranceForWriting, warningsOf } from "./load.ts";
import { printable, type Terminal } from "./terminal.ts";

export async function convert(source: string, target: string, flags: Flags, terminal: Terminal): Promise<void> {
  const imported = await load(source, flags);
  const { drawing, sizing } = imported;
  const title = basename(source, extname(source));
  const exported = await about(source, () =>
    writeDrawing(drawing, formatOf(target, OUTPUT_FORMATS)!, {
      ...flags,
      title,
      tolerance: toleranceForWriting(flags),
    }),
  );
  await writeAtomically(target, exported.data);
  tellWarnings(terminal, source, warningsOf(imported));
  tellWarnings(terminal, target, exported.warnings);
  // Files sometimes state the wrong unit, which only their size gives away.
  if (sizing && drawing.shapes.size > 0) {
    terminal.out(
      `${printable(source)}: ${describeBox(drawingBounds(drawing), drawing.units)}, ${describeSizing(sizing)}\n`,
    );
  }
}
