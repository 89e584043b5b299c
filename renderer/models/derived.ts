import { type InputError, orNothing } from "#core/errors.ts";
import { profilesInSpace } from "#core/surfaces/from-sketch.ts";
import type { FrameGap, MeasuredPath, Probe } from "#core/surfaces/frenet.ts";
import { highestLevel, shapesOfSource, type Surface } from "#core/surfaces/schema.ts";
import { type Slicer, slicerOf } from "#core/surfaces/slice.ts";
import type { Point3 } from "#core/surfaces/vector.ts";
import { createMemo, createRoot, on } from "solid-js";
import { committed, drawing } from "../state/document.ts";
import { activePanel } from "../state/panels.ts";
import { compiledCurve, orFault } from "./compiled.ts";
import { activeCurve, activeSurface, dragging, MODELS_PANEL, probeShare, shading, viewOpen } from "./state.ts";

/** The most quads that the view draws: at rest, during a drag, and as stripes, which need a fine mesh at any level. */
const VIEW_QUADS = { rest: 160_000, drag: 15_000, zebra: 60_000 };

export function drawnLevel(surface: Surface): number {
  const wanted = Math.max(surface.levels, shading() === "zebra" ? highestLevel(surface, VIEW_QUADS.zebra) : 0);
  return Math.min(wanted, highestLevel(surface, dragging() ? VIEW_QUADS.drag : VIEW_QUADS.rest));
}

const slicers = new WeakMap<Surface, Slicer>();

/** Coarse enough to follow the planes as they are typed. */
export function previewSlicer(surface: Surface): Slicer {
  if (!slicers.has(surface)) slicers.set(surface, slicerOf(surface, 10_000));
  return slicers.get(surface)!;
}

interface Derived {
  /** The active surface's profiles as the sketch has them now, or why it has not. */
  activeProfiles(): Point3[][] | InputError | undefined;
  activePath(): MeasuredPath | undefined;
  activeProbe(): Probe | undefined;
  frameGaps(): readonly FrameGap[];
}

/** What both the view and the panel show. Nothing is worked out while neither is open. */
export const { activeProfiles, activePath, activeProbe, frameGaps } = createRoot((): Derived => {
  const inSight = createMemo(() => viewOpen() || activePanel() === MODELS_PANEL);
  const source = createMemo(() => (inSight() ? activeSurface()?.source : undefined));
  const profileInputs = createMemo(
    () => (source() ? [source(), committed().parameters, ...committed().shapes.pick(shapesOfSource(source()!))] : []),
    [],
    { equals: (a, b) => a.length === b.length && a.every((item, i) => item === b[i]) },
  );
  const activePath = createMemo(() => {
    const curve = inSight() ? activeCurve() : undefined;
    return curve && orNothing(() => compiledCurve(curve, drawing().parameters).measured());
  });
  return {
    activeProfiles: createMemo(
      on(profileInputs, () => source() && orFault(() => profilesInSpace(committed(), source()!))),
    ),
    activePath,
    activeProbe: createMemo(() => activePath()?.probeAt(probeShare() * activePath()!.length)),
    frameGaps: createMemo(() => (dragging() ? [] : (activePath()?.frameGaps() ?? []))),
  };
});
