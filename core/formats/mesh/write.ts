import type { Drawing } from "../../drawing/drawing.ts";
import { InputError, within } from "../../errors.ts";
import type { BSplineForm } from "../../geometry/bspline.ts";
import { curvePolyline, curveSpline } from "../../surfaces/curve-forms.ts";
import { followsSketch } from "../../surfaces/from-sketch.ts";
import { type Mesh, meshOf } from "../../surfaces/mesh.ts";
import { type Model, nameOfModel, type SpaceCurve, type Surface } from "../../surfaces/schema.ts";
import { type Point3, verticesOf } from "../../surfaces/vector.ts";
import { DEFAULT_TOLERANCE, type Exported, type ExportOptions } from "../options.ts";
import { quote } from "../text.ts";
import { type ObjPart, writeObj } from "./obj.ts";
import { stlTriangleCount, writeStl } from "./stl.ts";

function shownSurfaces({ models }: Drawing): Surface[] {
  return models.filter((model) => model.kind === "surface").filter(({ hidden }) => !hidden);
}

function shownCurves({ models }: Drawing): SpaceCurve[] {
  return models.filter((model) => model.kind !== "surface").filter(({ hidden }) => !hidden);
}

function about<T>(model: Model, work: () => T): T {
  return within(`model ${quote(nameOfModel(model))}`, work);
}

/** A space curve in the forms that files hold, each within the tolerance, in millimetres. */
export interface ExportedCurve {
  readonly name: string;
  spline(): BSplineForm<Point3>;
  points(): Point3[];
}

/** The space curves that are not hidden. */
export function exportedCurves(drawing: Drawing, tolerance = DEFAULT_TOLERANCE): ExportedCurve[] {
  return shownCurves(drawing).map((curve) => ({
    name: nameOfModel(curve),
    spline: () => about(curve, () => curveSpline(curve, drawing.parameters, tolerance)),
    points: () => about(curve, () => verticesOf(curvePolyline(curve, drawing.parameters, tolerance))),
  }));
}

function meshesOf(drawing: Drawing, caps: boolean | undefined): (Mesh & { name: string })[] {
  return shownSurfaces(drawing).map((surface) => ({
    name: nameOfModel(surface),
    ...about(surface, () => meshOf({ ...surface, caps: caps ?? surface.caps })),
  }));
}

function staleWarnings(drawing: Drawing): string[] {
  return shownSurfaces(drawing)
    .filter((surface) => followsSketch(drawing, surface) === false)
    .map(
      (surface) =>
        `model ${quote(nameOfModel(surface))} or its profiles have been edited since it was last built from them`,
    );
}

/** Surfaces as quads and space curves as lines. */
export function exportObj(drawing: Drawing, options: ExportOptions): Exported {
  const { units = drawing.units, tolerance = DEFAULT_TOLERANCE } = options;
  const meshes = meshesOf(drawing, options.caps);
  const lines = shownCurves(drawing).map((curve): ObjPart => ({
    name: nameOfModel(curve),
    coords: about(curve, () => curvePolyline(curve, drawing.parameters, tolerance)),
  }));
  if (meshes.length + lines.length === 0) throw new InputError("there is no surface or space curve to write as OBJ");
  const counts = {
    quad: meshes.reduce((sum, { quads }) => sum + quads.length / 4, 0),
    triangle: meshes.reduce((sum, { triangles }) => sum + triangles.length / 3, 0),
    line: lines.reduce((sum, { coords }) => sum + coords.length / 3 - 1, 0),
  };
  return {
    data: writeObj([...meshes, ...lines], units),
    counts: Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0)),
    warnings: staleWarnings(drawing),
  };
}

export function exportStl(drawing: Drawing, options: ExportOptions): Exported {
  const meshes = meshesOf(drawing, options.caps);
  if (meshes.length === 0) throw new InputError("there is no surface to write as STL");
  const data = writeStl(meshes, options.units ?? drawing.units);
  const warnings = shownCurves(drawing).length > 0 ? ["STL holds no curves, so the space curves are left out"] : [];
  return { data, counts: { triangle: stlTriangleCount(data) }, warnings: [...warnings, ...staleWarnings(drawing)] };
}
