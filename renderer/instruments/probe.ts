import type { BSplineForm } from "#core/geometry/bspline.ts";
import { locate } from "#core/geometry/contour.ts";
import { type Frame, frameAt } from "#core/geometry/frame.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "#core/geometry/length.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { clamp, type Point } from "#core/geometry/point.ts";
import type { BezierPiece, Contour } from "#core/geometry/types.ts";
import { bezierAt } from "#core/operations/instruments/bases.ts";
import { bsplineFormOf, knotAtParameter } from "#core/shapes/bspline-form.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createComputed, createMemo, createRoot, createSignal, on } from "solid-js";
import { documentNumber, drawing } from "../state/document.ts";
import { contoursOf } from "../state/scene.ts";
import { selection } from "../state/selection.ts";

/** Held by parameter, so that the probe rides on its piece while the curve is dragged. */
export interface ProbePlace {
  readonly shape: string;
  readonly contourIndex: number;
  readonly t: number;
}

export interface Probe extends Frame {
  readonly shape: Shape;
  readonly contour: Contour;
  readonly contourIndex: number;
  readonly t: number;
  readonly length: number;
  readonly whole: number;
}

export type Chart = "curvature" | "basis" | "coefficients";

const [showsProbe, setShowsProbe] = createSignal(false);
const [place, setProbePlace] = createSignal<ProbePlace>();
/** What the dock below the sketch shows, if it is open. */
const [chart, setChart] = createSignal<Chart>();
export { chart, setChart, setProbePlace, showsProbe };

export function showChart(wanted: Chart): void {
  setShowsProbe(true);
  setChart(wanted);
}

/** The charts follow the probe, so they close with it. */
export function showProbe(shown: boolean): void {
  setShowsProbe(shown);
  if (!shown) setChart(undefined);
}

/** Where it was put, unless other shapes are selected: then on the first of those. */
function readProbe(): Probe | undefined {
  if (!showsProbe()) return undefined;
  const [firstSelected] = selection();
  const kept = place() && (firstSelected === undefined || selection().has(place()!.shape)) ? place() : undefined;
  const shape = drawing().shapes.get(kept?.shape ?? firstSelected ?? "");
  const contours = shape ? contoursOf(shape) : [];
  if (!shape || contours.length === 0) return undefined;
  const contourIndex = Math.min(kept?.contourIndex ?? 0, contours.length - 1);
  const contour = contours[contourIndex];
  const t = clamp(kept?.t ?? 0.37 * contour.pieces.length, 0, contour.pieces.length);
  const [length, whole] = [lengthAtParameter(contour, t), contourLength(contour)];
  return { ...frameAt(contour, t), shape, contour, contourIndex, t, length, whole };
}

export const probe: () => Probe | undefined = createRoot(() => {
  createComputed(on(documentNumber, () => setProbePlace(undefined)));
  return createMemo(readProbe);
});

export function moveProbe(t: number): void {
  const now = probe();
  if (now) setProbePlace({ shape: now.shape.id, contourIndex: now.contourIndex, t });
}

export function moveProbeToLength(length: number): void {
  if (probe()) moveProbe(parameterAtLength(probe()!.contour, length));
}

export function moveProbeToward(point: Point): void {
  if (probe()) moveProbe(nearestOnContour(probe()!.contour, point).t);
}

/** The Bézier under the probe, and the probe's parameter on it. */
export function bezierUnder({ contour, t }: Probe): { bezier: BezierPiece; u: number } {
  const found = locate(contour, t);
  return bezierAt(found.piece, found.t);
}

/** The B-spline under the probe and the probe's parameter on it, if the shape is one with inner knots. */
export function bsplineUnder({ shape, contourIndex, t }: Probe): { form: BSplineForm<Point>; u: number } | undefined {
  const form = shape.kind === "bezier" ? undefined : bsplineFormOf(shape);
  return form && { form, u: knotAtParameter(form, contourIndex, t) };
}
