import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { evaluateParameters, type Parameters } from "../formula/parameters.ts";

/** The solver is loaded only if there are any. */
async function withConstraintsSolved(drawing: Drawing): Promise<Drawing> {
  if (drawing.constraints.length === 0) return drawing;
  const [{ solveDrawing }, { loadSolver }] = await Promise.all([import("./edits.ts"), import("./planegcs.ts")]);
  await loadSolver();
  return solveDrawing(drawing);
}

/**
 * The drawing with these parameters changed, its constraints solved, and its lofts and revolved surfaces rebuilt.
 * An unknown name, a cycle or a value that no geometry can meet is an InputError.
 */
export async function setParameters(drawing: Drawing, settings: Parameters): Promise<Drawing> {
  const known = Object.keys(drawing.parameters);
  const unknown = Object.keys(settings).find((name) => !Object.hasOwn(drawing.parameters, name));
  if (unknown !== undefined) {
    const choice = known.length > 0 ? `it has ${known.slice(0, 12).join(", ")}` : "it has none";
    throw new InputError(`the drawing has no parameter ${JSON.stringify(unknown)}; ${choice}`);
  }
  const changed =
    Object.keys(settings).length > 0 ? { ...drawing, parameters: { ...drawing.parameters, ...settings } } : drawing;
  if (changed !== drawing) evaluateParameters(changed.parameters);
  const solved = await withConstraintsSolved(changed);
  if (solved === drawing || !drawing.models.some((model) => "source" in model)) return solved;
  return (await import("../surfaces/from-sketch.ts")).rebuildSurfaces(drawing, solved);
}
