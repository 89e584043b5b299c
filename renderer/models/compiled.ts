import type { Drawing } from "#core/drawing/drawing.ts";
import { InputError, orNothing } from "#core/errors.ts";
import type { Parameters } from "#core/formula/parameters.ts";
import { separation } from "#core/geometry/vector.ts";
import { flattenPath } from "#core/surfaces/curve-forms.ts";
import { controlNet } from "#core/surfaces/edits.ts";
import { type MeasuredPath, measurePath } from "#core/surfaces/frenet.ts";
import { type Model, nameOfModel, type SpaceCurve } from "#core/surfaces/schema.ts";
import { spacePath } from "#core/surfaces/space-curve.ts";
import { type Box3, boxOfCoords } from "#core/surfaces/vector.ts";

export interface CompiledCurve {
  readonly parameters: Parameters;
  /** x, y, z of each point that the view draws. */
  readonly polyline: Float64Array;
  measured(): MeasuredPath;
}

/** As a share of the curve's size: a twentieth of a pixel when it fills the view. */
const VIEW_TOLERANCE = 1e-4;

const curves = new WeakMap<SpaceCurve, CompiledCurve>();

/** Cached by the model's identity. Throws an InputError if no curve follows from it. */
export function compiledCurve(curve: SpaceCurve, parameters: Parameters): CompiledCurve {
  const known = curves.get(curve);
  if (known?.parameters === parameters) return known;
  const rough = boxOfCoords(
    spacePath(curve, parameters, Infinity).cubics.flatMap(({ points }) => [...points[0], ...points[3]]),
  );
  const size = separation(rough.min, rough.max);
  if (size === 0) throw new InputError("the curve is a single point");
  const path = spacePath(curve, parameters, Math.min(0.01, VIEW_TOLERANCE * size));
  let measured: MeasuredPath | undefined;
  const polyline = flattenPath(path, VIEW_TOLERANCE * size);
  const compiled = { parameters, polyline, measured: () => (measured ??= measurePath(path)) };
  curves.set(curve, compiled);
  return compiled;
}

/** The result, or the InputError in its place: a file or a changed parameter can leave a model faulty. */
export function orFault<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** An edit filter: new parameters must not break a curve that the old ones drew. */
export function keepCurvesDrawable(before: Drawing, after: Drawing): Drawing {
  for (const model of after.parameters === before.parameters ? [] : after.models) {
    if (model.kind !== "parametric") continue;
    const fault = orFault(() => compiledCurve(model, after.parameters));
    if (fault instanceof InputError && orNothing(() => compiledCurve(model, before.parameters)))
      throw new InputError(`${nameOfModel(model)}: ${fault.message}`);
  }
  return after;
}

function cornersOf(model: Model, parameters: Parameters): number[] {
  const drawn = model.kind === "surface" ? [] : (orNothing(() => compiledCurve(model, parameters).polyline) ?? []);
  const boxes = [drawn, controlNet(model).flat(2)].filter(({ length }) => length > 0).map(boxOfCoords);
  return boxes.flatMap(({ min, max }) => [...min, ...max]);
}

const EMPTY_SCENE = [-50, -50, 0, 50, 50, 0];

/** Round the models that are shown, with their control points. */
export function boxOfModels({ models, parameters }: Pick<Drawing, "models" | "parameters">): Box3 {
  const corners = models.flatMap((model) => (model.hidden ? [] : cornersOf(model, parameters)));
  return boxOfCoords(corners.length > 0 ? corners : EMPTY_SCENE);
}
