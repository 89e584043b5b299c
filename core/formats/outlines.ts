import { type Drawing, exportedShapes, type Layer } from "../drawing/drawing.ts";
import { within } from "../errors.ts";
import { degreeOf } from "../geometry/bezier.ts";
import { toBulges } from "../geometry/biarcs.ts";
import { type Box, isEmptyBox } from "../geometry/box.ts";
import { pieceFromBulge, principalAxes } from "../geometry/conic.ts";
import { toCubics } from "../geometry/cubic-fit.ts";
import { flattenContour } from "../geometry/flatten.ts";
import { linePiece } from "../geometry/piece.ts";
import { norm } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { chainContours } from "../operations/chain.ts";
import { FORMULA_TOLERANCE, geometryOf } from "../shapes/geometry.ts";
import { describeShape, kindOf, type Shape } from "../shapes/shape.ts";
import { type CurveMode, DEFAULT_TOLERANCE, type ExportOptions, type Outline } from "./options.ts";
import { drawingBounds, forOnce } from "./summary.ts";

/** Which pieces a file can hold: a DXF's in one of its modes, an SVG's, or a PDF's. */
export type Form = CurveMode | "svg" | "pdf";

/** AutoCAD's limits. */
const [HIGHEST_DEGREE, LEAST_RATIO] = [11, 1e-6];

function holds(form: Form, piece: Piece): boolean {
  if (piece.type === "line") return true;
  if (form === "arcs" || form === "lines") return form === "arcs" && piece.type === "arc";
  if (piece.type === "bezier") {
    const degree = degreeOf(piece);
    if (form === "exact") return degree <= HIGHEST_DEGREE;
    return !piece.weights && (degree === 3 || (form === "svg" && degree < 3));
  }
  if (form === "pdf") return false;
  if (piece.type === "arc") return true;
  const { u, v } = principalAxes(piece);
  return norm(v) >= LEAST_RATIO * norm(u);
}

function inForm(contour: Contour, form: Form, tolerance: number): Contour {
  const { pieces, closed } = contour;
  if (pieces.every((piece) => holds(form, piece))) return contour;
  if (form === "lines") {
    const points = flattenContour(contour, tolerance);
    return { pieces: points.slice(1).map((to, i) => linePiece(points[i], to)), closed };
  }
  if (form === "arcs") {
    const { points, bulges } = toBulges(contour, tolerance);
    const starts = closed ? points : points.slice(0, -1);
    return {
      pieces: starts.map((from, i) => pieceFromBulge(from, points[(i + 1) % points.length], bulges[i])),
      closed,
    };
  }
  return {
    pieces: pieces.flatMap((piece): Piece[] => (holds(form, piece) ? [piece] : toCubics(piece, tolerance))),
    closed,
  };
}

/** The part of the tolerance that a formula curve's own fit takes. The rest is for what the file makes of that. */
function fitTolerance(tolerance: number): number {
  return Math.min(FORMULA_TOLERANCE, tolerance / 10);
}

export function contoursToExport(shape: Shape, drawing: Drawing, tolerance: number): readonly Contour[] {
  return within(describeShape(shape), () => geometryOf(forOnce(shape), drawing, fitTolerance(tolerance)));
}

/** The layers that hold anything to export, in the drawing's order. */
export function exportedLayers(drawing: Drawing): Map<Layer, Shape[]> {
  const byId = new Map(drawing.layers.map(({ id }): [string, Shape[]] => [id, []]));
  for (const shape of exportedShapes(drawing)) byId.get(shape.layer)!.push(shape);
  return new Map(
    drawing.layers.map((layer) => [layer, byId.get(layer.id)!] as const).filter(([, shapes]) => shapes.length > 0),
  );
}

/** The tight box of what is exported; a point at the origin if that is nothing. */
export function exportBounds(drawing: Drawing): Box {
  const box = drawingBounds(drawing, exportedShapes(drawing));
  return isEmptyBox(box) ? [0, 0, 0, 0] : box;
}

/** Each contour in the pieces that `form` allows, layer by layer, and one at a time so that memory stays flat. */
export function* outlinesOf(drawing: Drawing, form: Form, options: ExportOptions): Generator<Outline> {
  const { tolerance = DEFAULT_TOLERANCE, progress, watch } = options;
  const layers = [...exportedLayers(drawing)];
  // On a page, what is drawn last lies on top.
  if (form === "svg" || form === "pdf") layers.reverse();
  const joins = form === "arcs" || form === "lines";
  const total = layers.reduce((sum, [, shapes]) => sum + shapes.length, 0);
  let done = 0;
  for (const [layer, shapes] of layers) {
    for (const group of joins ? [shapes] : shapes.map((shape) => [shape])) {
      const left = tolerance - (group.some((shape) => kindOf(shape).usesContext) ? fitTolerance(tolerance) : 0);
      const separate = group.flatMap((shape) => contoursToExport(shape, drawing, tolerance));
      const sources = joins ? chainContours(separate).map(({ contour }) => contour) : separate;
      for (const [index, source] of sources.entries()) {
        const outline = { layer, source, contour: inForm(source, form, left) };
        if (outline.contour.pieces.length === 0) continue;
        watch?.(outline);
        progress?.((done + (group.length * index) / sources.length) / total);
        yield outline;
      }
      done += group.length;
    }
  }
}
