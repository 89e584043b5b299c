import type { Drawing } from "#core/drawing/drawing.ts";
import { InputError, messageOf } from "#core/errors.ts";
import {
  DEFAULT_TOLERANCE,
  formatOf,
  type Imported,
  INPUT_FORMATS,
  type InputFormat,
  isTableFormat,
} from "#core/formats/options.ts";
import { readDrawing } from "#core/formats/read.ts";
import { describeCounts } from "#core/formats/summary.ts";
import { OFFSET_SHARE } from "#core/operations/offset-tolerance.ts";
import { readInputFile } from "../disk/files.ts";
import type { Flags } from "./flags.ts";
import { tell, type Terminal } from "./terminal.ts";

/** Runs `work`, and names the file in whatever goes wrong. */
export async function about<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const cause = error instanceof InputError ? error.message : `Batten failed on it (${messageOf(error)})`;
    throw new InputError(`${path}: ${cause}`, { cause: error });
  }
}

function idleFlags(format: InputFormat, flags: Flags): string[] {
  const { inputUnits, dpi, scale, chord, closed, columns, kind } = flags;
  const idle = {
    ...(format === "batten" && { "input-units": inputUnits }),
    ...(format !== "svg" && { dpi }),
    ...(!isTableFormat(format) && { scale, chord, closed, columns, kind }),
  };
  return Object.entries(idle).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`]));
}

export function toleranceForWriting({ offset, tolerance = DEFAULT_TOLERANCE }: Flags): number {
  return offset ? (1 - OFFSET_SHARE) * tolerance : tolerance;
}

async function adjusted(drawing: Drawing, flags: Flags): Promise<{ drawing: Drawing; warnings: readonly string[] }> {
  const { set, offset, tolerance = DEFAULT_TOLERANCE } = flags;
  // Also with nothing to set, since a parameter may have been changed in the file by hand.
  const solved =
    set || drawing.constraints.length > 0
      ? await (await import("#core/constraints/parameters.ts")).setParameters(drawing, set ?? {})
      : drawing;
  if (!offset) return { drawing: solved, warnings: [] };
  return (await import("#core/operations/offset-drawing.ts")).offsetDrawing(solved, offset, OFFSET_SHARE * tolerance);
}

/** Reads IN and applies the flags that change the drawing. */
export async function load(path: string, flags: Flags): Promise<Imported> {
  const format = formatOf(path, INPUT_FORMATS)!;
  const bytes = await readInputFile(path);
  return about(path, async () => {
    const imported = await readDrawing(bytes, format, { ...flags, units: flags.inputUnits, curve: flags.kind });
    const idle = idleFlags(format, flags).map((flag) => `${flag} does nothing for a .${format} file`);
    const { drawing, warnings } = await adjusted(imported.drawing, flags);
    return { ...imported, drawing, warnings: [...imported.warnings, ...idle, ...warnings] };
  });
}

/** Told only once all has gone well, so that a refusal stays one line. */
export function tellWarnings(terminal: Terminal, path: string, warnings: readonly string[]): void {
  for (const warning of warnings) tell(terminal, `${path}: ${warning}`);
}

export function warningsOf({ warnings, skipped }: Imported): string[] {
  const left = describeCounts(skipped);
  return left ? [...warnings, `left out ${left}`] : [...warnings];
}
