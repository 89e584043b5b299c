import { type Drawing, exportedShapes } from "../drawing/drawing.ts";
import { addShapes, type NewShape } from "../drawing/edits.ts";
import { InputError } from "../errors.ts";
import { startOf } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { recipeFromContour } from "../shapes/from-contour.ts";
import { FORMULA_TOLERANCE } from "../shapes/geometry.ts";
import type { Shape } from "../shapes/shape.ts";
import { countOf, describePlace } from "../wording.ts";
import { offsetCurve, type OffsetOptions, offsetRegion, outlineCurve } from "./offset.ts";
import { type Profile, profilesOf } from "./profiles.ts";
import { regionOf } from "./region.ts";
import { type Heir, heirOf, type Outcome, succeed } from "./rework.ts";

function heirFor(shape: Shape, contour: Contour): Heir {
  return { of: shape, recipe: recipeFromContour(contour) };
}

function offsetLoops(
  loops: readonly Profile[],
  distance: number,
  options: OffsetOptions,
): { heirs: Heir[]; notes: string[] } {
  const region = regionOf(loops.map(({ contour }) => contour));
  const offsets = offsetRegion(
    region.loops.map(({ contour }) => contour),
    distance,
    options,
  );
  const [before, after] = [region.loops.length, offsets.length];
  const notes = [
    region.mergedAt &&
      `loops that overlap or cross, as at ${describePlace(region.mergedAt)}, were united before the offset`,
    after !== before &&
      `the offset made ${countOf(after, "loop")} of ${before}: features narrower than twice the distance closed up or parted`,
  ];
  return {
    heirs: offsets
      .map(({ contour, source }) => ({ contour, source: region.loops[source].source }))
      .sort((a, b) => a.source - b.source)
      .map(({ contour, source }) => heirFor(loops[source].shape, contour)),
    notes: notes.filter((note) => typeof note === "string"),
  };
}

/**
 * Grows the material of all that would be exported by `distance` mm, as for a kerf: outlines move out, holes in, and
 * corners round. Each new loop takes the place of the shapes it lies beside. Open curves stay where they are.
 */
export function offsetDrawing(
  drawing: Drawing,
  distance: number,
  tolerance: number,
): { drawing: Drawing; warnings: string[] } {
  if (distance === 0) return { drawing, warnings: [] };
  const profiles = profilesOf(drawing, exportedShapes(drawing), Math.min(FORMULA_TOLERANCE, tolerance / 10));
  const loops = profiles.filter(({ contour }) => contour.closed);
  const open = profiles.filter(({ contour }) => !contour.closed);
  if (loops.length === 0) throw new InputError("there is no closed loop to offset");
  const { heirs, notes } = offsetLoops(loops, distance, { tolerance: 0.85 * tolerance, corners: "round" });
  if (heirs.length === 0) throw new InputError(`an offset of ${distance} mm leaves nothing of the drawing`);
  if (open.length > 0) {
    const first = describePlace(startOf(open[0].contour));
    notes.push(`${countOf(open.length, "open curve")} had no inside and stayed in place; the first starts at ${first}`);
  }
  const replaced = new Set(loops.flatMap(({ members }) => members.map(({ shape }) => shape)));
  const stayed = open.flatMap(({ members }) => members).filter(({ shape }) => replaced.has(shape));
  const all = [...heirs, ...stayed.map(({ shape, contour }) => heirOf(shape, contour))];
  return { drawing: succeed(drawing, [...replaced], all).drawing, warnings: notes };
}

export interface OffsetRequest extends OffsetOptions {
  /** Positive grows closed profiles, and lies to the right of open ones. */
  readonly distance: number;
  /** The id of the layer that the new shapes go on. */
  readonly layer: string;
  /** Offsets to both sides. Round an open curve that makes one closed outline. */
  readonly bothSides?: boolean;
}

/** Adds the offset of the shapes beside them. The closed profiles among them are one region, with its holes. */
export function offsetShapes(drawing: Drawing, ids: Iterable<string>, request: OffsetRequest): Outcome {
  const { distance, bothSides } = request;
  const profiles = profilesOf(drawing, drawing.shapes.pick(ids));
  const loops = profiles.filter(({ contour }) => contour.closed);
  const regions = (bothSides ? [distance, -distance] : [distance]).map((each) => offsetLoops(loops, each, request));
  const curves = profiles
    .filter(({ contour }) => !contour.closed)
    .flatMap(({ shape, contour }) =>
      (bothSides ? outlineCurve : offsetCurve)(contour, distance, request).map((each) => heirFor(shape, each)),
    );
  const heirs = [...regions.flatMap(({ heirs }) => heirs), ...curves];
  if (heirs.length === 0) throw new InputError("at that distance nothing is left on this side");
  const shapes = heirs.map(({ recipe }): NewShape => ({ ...recipe, layer: request.layer }));
  const [note] = regions.flatMap(({ notes }) => notes);
  return { ...addShapes(drawing, shapes), note };
}
