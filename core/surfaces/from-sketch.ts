import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { pointOnContour } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { chainContours } from "../operations/chain.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { validate } from "../shapes/validate.ts";
import { loftNet, type Net } from "./loft.ts";
import { measureProfile } from "./profile.ts";
import { meridianOf, revolveNet } from "./revolve.ts";
import { surfaceSource, type SurfaceSource } from "./schema.ts";
import type { Point3 } from "./vector.ts";

export interface SketchProfile {
  readonly shapes: readonly string[];
  readonly contour: Contour;
}

/** The shapes, joined end to end into as few profiles as they make. */
export function profilesOf(drawing: Drawing, ids: Iterable<string>): SketchProfile[] {
  const parts = drawing.shapes
    .pick(ids)
    .flatMap((shape) => geometryOf(shape, drawing).map((contour) => ({ id: shape.id, contour })));
  return chainContours(parts.map(({ contour }) => contour)).map(({ contour, links }) => ({
    contour,
    shapes: [...new Set(links.map(({ source }) => parts[source].id))],
  }));
}

function contourOfProfile(drawing: Drawing, ids: readonly string[]): Contour {
  if (drawing.shapes.pick(ids).length < ids.length) throw new InputError("a profile is no longer in the sketch");
  const profiles = profilesOf(drawing, ids);
  if (profiles.length !== 1) throw new InputError("a profile is not one connected curve");
  return profiles[0].contour;
}

/** The net that follows from the profiles as they stand in the sketch now. */
export function netFromSketch(drawing: Drawing, source: SurfaceSource): Net {
  validate(surfaceSource, source);
  if (source.type === "revolve") return revolveNet(contourOfProfile(drawing, source.shapes), source);
  const sections = source.profiles.map(({ shapes, height }) => ({
    contour: contourOfProfile(drawing, shapes),
    height,
  }));
  return loftNet(sections, source);
}

/** Several to each control point, and a prime, so that they do not fall just where the surface was fitted. */
const SAMPLES_PER_POINT = 7;

function pointsAlong(contour: Contour, controlPoints: number, place: (x: number, y: number) => Point3): Point3[] {
  const profile = measureProfile(contour);
  const count = SAMPLES_PER_POINT * controlPoints + 1;
  const shares = [...Array.from({ length: count + 1 }, (_, i) => i / count), ...profile.corners].sort((a, b) => a - b);
  return shares.map((share) => place(...pointOnContour(contour, profile.parameterAt(share))));
}

/** Points along each profile, corners included, where the surface should pass through them. */
export function profilesInSpace(drawing: Drawing, source: SurfaceSource): Point3[][] {
  const count = Math.max(32, source.points);
  if (source.type === "revolve") {
    const meridian = meridianOf(contourOfProfile(drawing, source.shapes), source);
    return [pointsAlong(meridian, count, (radius, z) => [radius, 0, z])];
  }
  return source.profiles.map(({ shapes, height }) =>
    pointsAlong(contourOfProfile(drawing, shapes), count, (x, y) => [x, y, height]),
  );
}
