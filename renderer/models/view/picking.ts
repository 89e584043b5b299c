import { orNothing } from "#core/errors.ts";
import { nearestOnPiece } from "#core/geometry/nearest.ts";
import { linePiece } from "#core/geometry/piece.ts";
import { addScaled, distance, norm, type Point } from "#core/geometry/point.ts";
import { separation } from "#core/geometry/vector.ts";
import { controlNet, type NetPlace } from "#core/surfaces/edits.ts";
import type { SpaceCurve } from "#core/surfaces/schema.ts";
import { dot3, type Point3, verticesOf } from "#core/surfaces/vector.ts";
import { drawing } from "../../state/document.ts";
import { PICK_REACH } from "../../state/scene.ts";
import { cameraAxes, project, screenDirection } from "../camera.ts";
import { compiledCurve } from "../compiled.ts";
import { activeModel, activePlace, netShown } from "../state.ts";

export const UNIT_VECTORS: readonly Point3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** In pixels, for an arrow that is seen side on. */
export const ARROW_LENGTH = 56;

export function activePoint(): Point3 | undefined {
  const [model, place] = [activeModel(), activePlace()];
  return model && place && !model.hidden ? controlNet(model)[place[0]][place[1]] : undefined;
}

/** The axes along which the picked point can be dragged: those that do not point nearly at the viewer. */
export function draggableAxes(): number[] {
  return [0, 1, 2].filter((axis) => norm(screenDirection(UNIT_VECTORS[axis])) > 0.25);
}

export function arrowAt(at: Point): number | undefined {
  const point = activePoint();
  if (!point || distance(at, project(point)) <= PICK_REACH + 2) return undefined;
  return draggableAxes().find((axis) => {
    const tip = addScaled(project(point), screenDirection(UNIT_VECTORS[axis]), ARROW_LENGTH);
    return nearestOnPiece(linePiece(project(point), tip), at).distance <= PICK_REACH - 2;
  });
}

/** Of points that lie one behind another, the picked one wins, and then the one in front. */
export function controlPointAt(at: Point): NetPlace | undefined {
  const [model, picked] = [activeModel(), activePoint()];
  if (!model || model.hidden) return undefined;
  if (picked && distance(project(picked), at) <= PICK_REACH - 2) return activePlace();
  let best: { place: NetPlace; gap: number; nearness: number } | undefined;
  for (const [row, points] of (netShown() ? controlNet(model) : []).entries()) {
    for (const [column, point] of points.entries()) {
      const gap = distance(project(point), at);
      if (gap > PICK_REACH) continue;
      const nearness = dot3(point, cameraAxes().toViewer);
      const wins = !best || (Math.abs(gap - best.gap) < 1 ? nearness > best.nearness : gap < best.gap);
      if (wins) best = { place: [row, column], gap, nearness };
    }
  }
  return best?.place;
}

export interface CurveHit {
  /** In pixels. */
  readonly gap: number;
  /** Of the curve's length. */
  readonly share: number;
}

/** Where loops of the curve cross on the screen, the one nearest the share `near` is favoured. */
export function nearestOnCurve(curve: SpaceCurve, at: Point, near?: number): CurveHit {
  const points = verticesOf(orNothing(() => compiledCurve(curve, drawing().parameters).polyline) ?? []);
  const [onScreen, lengths] = [points.map(project), [0]];
  for (let i = 1; i < points.length; i++) lengths.push(lengths[i - 1] + separation(points[i - 1], points[i]));
  let [best, leastCost] = [{ gap: Infinity, share: 0 }, Infinity];
  for (let i = 1; i < points.length; i++) {
    const { distance: gap, t } = nearestOnPiece(linePiece(onScreen[i - 1], onScreen[i]), at);
    const share = (lengths[i - 1] + t * (lengths[i] - lengths[i - 1])) / lengths[points.length - 1];
    const cost = gap + Math.min(2 * PICK_REACH, 200 * Math.abs(share - (near ?? share)));
    if (cost < leastCost) [best, leastCost] = [{ gap, share }, cost];
  }
  return best;
}

export function curveAt(at: Point): (CurveHit & { readonly curve: SpaceCurve }) | undefined {
  const curves = drawing().models.filter((model) => model.kind !== "surface");
  const hits = curves.filter(({ hidden }) => !hidden).map((curve) => ({ curve, ...nearestOnCurve(curve, at) }));
  return hits.filter(({ gap }) => gap <= PICK_REACH).sort((a, b) => a.gap - b.gap)[0];
}
