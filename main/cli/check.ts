import { checkDrawing, type Problem, PROBLEM_LABELS } from "#core/operations/checking/check.ts";
import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import type { Flags } from "./flags.ts";
import { about, load, tellWarnings, warningsOf } from "./load.ts";
import { figure, printable, STATUS, type Terminal } from "./terminal.ts";

function describe({ type, at, shapes, size }: Problem, unit: Unit): string {
  const shown = (millimetres: number): string => figure(millimetres / MM_PER_UNIT[unit]);
  const extent = size === undefined ? "" : ` of ${shown(size)} ${unit}`;
  return printable(`${PROBLEM_LABELS[type]}${extent} at ${at.map(shown).join(", ")} ${unit} (${shapes.join(", ")})`);
}

/** Gives the exit status. */
export async function check(source: string, flags: Flags, terminal: Terminal): Promise<number> {
  const imported = await load(source, flags);
  const { drawing } = imported;
  const problems = await about(source, () => checkDrawing(drawing));
  tellWarnings(terminal, source, warningsOf(imported));
  if (flags.json) {
    terminal.out(`${JSON.stringify({ problems: problems.map(({ type, at, shapes }) => ({ type, at, shapes })) })}\n`);
  } else {
    const verdict = `${problems.length || "No"} problem${problems.length === 1 ? "" : "s"} found.`;
    terminal.out(
      `${[...problems.map((problem) => describe(problem, flags.units ?? drawing.units)), verdict].join("\n")}\n`,
    );
  }
  return problems.length > 0 ? STATUS.problems : STATUS.done;
}
