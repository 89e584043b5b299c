import type { Drawing } from "#core/drawing/drawing.ts";
import { linePiece } from "#core/geometry/piece.ts";
import type { Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { limitSurface } from "#core/surfaces/limit.ts";
import type { Surface } from "#core/surfaces/schema.ts";
import { dot3, type Point3, verticesOf } from "#core/surfaces/vector.ts";
import { axesOf, FIRST_VIEW } from "./camera.ts";
import { compiledCurve } from "./compiled.ts";

const shares = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);

function isoLines(surface: Surface): Point3[][] {
  const { spans, pointAt } = limitSurface(surface);
  return shares(6).flatMap((held) => [
    shares(48).map((t) => pointAt(held * spans[0], t * spans[1])),
    shares(48).map((t) => pointAt(t * spans[0], held * spans[1])),
  ]);
}

/** A few lines of each model as the 3D view first shows it, for a small picture. */
export function modelThumbnail({ models, parameters }: Drawing): Contour[] {
  const { right, up } = axesOf(FIRST_VIEW);
  const lines = models.flatMap((model) =>
    model.kind === "surface" ? isoLines(model) : [verticesOf(compiledCurve(model, parameters).polyline)],
  );
  return lines.map((line) => {
    const points = line.map((point): Point => [dot3(point, right), dot3(point, up)]);
    return { pieces: points.slice(1).map((to, i) => linePiece(points[i], to)), closed: false };
  });
}
