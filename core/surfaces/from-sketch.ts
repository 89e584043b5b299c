import type { Drawing } from "../drawing/drawing.ts";
import { InputError, orNothing, within } from "../errors.ts";
import { endOf, pointOnContour, startOf } from "../geometry/contour.ts";
import { distance, type Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { separation } from "../geometry/vector.ts";
import { chainContours, MEETING_DISTANCE } from "../operations/chain.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { validate } from "../shapes/validate.ts";
import { loftNet, type Net } from "./loft.ts";
import { measureProfile } from "./profile.ts";
import { meridianOf, revolveNet } from "./revolve.ts";
import { highestLevel, type Model, nameOfModel, type Surface, surfaceSource, type SurfaceSource } from "./schema.ts";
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

/** As `profilesOf`, but open curves that all end in one point, as a hull's do at the keel, stay apart. */
export function sectionsOf(drawing: Drawing, ids: Iterable<string>): SketchProfile[] {
  const picked = [...ids];
  const singles = picked.flatMap((id) => profilesOf(drawing, [id]));
  const ends = singles.map(({ contour }) => (contour.closed ? [] : [startOf(contour), endOf(contour)]));
  const isShared = (point: Point): boolean =>
    ends.every((own) => own.some((end) => distance(end, point) <= MEETING_DISTANCE));
  return singles.length === picked.length && ends[0]?.some(isShared) ? singles : profilesOf(drawing, picked);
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

/** Whether its net is what its profiles give now. Undefined if it has none, or they give no net. */
export function followsSketch(drawing: Drawing, { source, net }: Surface): boolean | undefined {
  const built = source && orNothing(() => netFromSketch(drawing, source).net);
  if (!built) return undefined;
  const [own, wanted] = [net.flat(), built.flat()];
  return own.length === wanted.length && own.every((point, i) => separation(point, wanted[i]) < 1e-4);
}

export function withNet(surface: Surface, net: Net): Surface {
  const rebuilt = { ...surface, ...net };
  return { ...rebuilt, levels: Math.min(rebuilt.levels, highestLevel(rebuilt)) };
}

/** `after`, with each surface rebuilt that followed the sketch `before` and no longer does. An edited net is kept. */
export function rebuildSurfaces(before: Drawing, after: Drawing): Drawing {
  const rebuild = (model: Model): Model =>
    model.kind === "surface" && followsSketch(before, model) && !followsSketch(after, model)
      ? within(`model ${JSON.stringify(nameOfModel(model))}`, () => withNet(model, netFromSketch(after, model.source!)))
      : model;
  return { ...after, models: after.models.map(rebuild) };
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
