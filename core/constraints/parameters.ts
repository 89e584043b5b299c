import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { evaluateParameters, type Parameters } from "../formula/parameters.ts";

/**
 * The drawing with these parameters changed and its constraints solved. The solver is loaded only if there are any.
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
  if (changed.constraints.length === 0) return changed;
  const [{ solveDrawing }, { loadSolver }] = await Promise.all([import("./edits.ts"), import("./planegcs.ts")]);
  await loadSolver();
  return solveDrawing(changed);
}
