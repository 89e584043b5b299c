import { pointOnContour, sliceContour } from "#core/geometry/contour.ts";
import { frameAt } from "#core/geometry/frame.ts";
import { addScaled, scale } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { combGain } from "#core/operations/instruments/profile.ts";
import type { Painter } from "../canvas/painter.ts";
import { committed } from "../state/document.ts";
import { formatDistance, formatRadius, formatTurn } from "./figures.ts";
import type { Label } from "./labels.ts";
import { paintComb } from "./paint-comb.ts";
import {
  combScale,
  showsComb,
  showsInflections,
  showsJoints,
  showsLeastRadius,
  warningRadius,
  warnsOfRadius,
} from "./settings.ts";
import {
  gradeOf,
  inflectionsOn,
  jointsAmong,
  leastRadiusOn,
  type Subject,
  subjects,
  tightStretchesOn,
  toneOf,
} from "./subjects.ts";

/** Among more joints than this, only those short of G2 are labelled. */
const MOST_SMOOTH_LABELS = 40;

let steady = { contours: [] as readonly Contour[], gain: 0 };

/** Taken from the committed drawing, so that a drag changes the teeth only as it changes the curvature. */
function steadyGain(live: readonly Contour[]): number {
  const contours = subjects(committed())?.map(({ contour }) => contour) ?? [];
  const same = contours.length === steady.contours.length && contours.every((one, i) => one === steady.contours[i]);
  if (!same) steady = { contours, gain: combGain(contours) };
  return steady.gain || combGain(live);
}

function paintTightStretches(painter: Painter, contours: readonly Contour[]): void {
  const color = painter.theme.danger;
  const tight = contours.flatMap((contour) =>
    tightStretchesOn(contour, warningRadius()).map(([from, to]) => sliceContour(contour, from, to)),
  );
  // Round ends keep even the shortest stretch in sight.
  painter.context.lineCap = "round";
  painter.contours(tight, { color, width: 11, opacity: 0.22 });
  painter.contours(tight, { color, width: 3 });
  painter.context.lineCap = "butt";
}

function paintLeastRadii(painter: Painter, contours: readonly Contour[]): Label[] {
  const bends = contours.flatMap((contour) => {
    const least = leastRadiusOn(contour);
    return least ? { ...least, normal: frameAt(contour, least.t).normal } : [];
  });
  bends.sort((a, b) => a.radius - b.radius);
  return bends.map(({ point, radius, curvature, normal }) => {
    const color = warnsOfRadius() && radius < warningRadius() ? painter.theme.danger : painter.theme.warning;
    const inward = scale(normal, Math.sign(curvature) || 1);
    const center = addScaled(point, inward, radius);
    painter.line(center, point, { color });
    painter.marker(center, "plus", { color, size: 6 });
    painter.marker(point, "circle", { color, fill: color, size: 6 });
    return { at: point, text: `R ${formatRadius(radius)}`, color, toward: scale(inward, -1) };
  });
}

function paintJoints(painter: Painter, all: readonly Subject[]): Label[] {
  const joints = jointsAmong(all).sort((a, b) => a.geometric - b.geometric);
  const few = joints.length <= MOST_SMOOTH_LABELS;
  return joints.flatMap((joint) => {
    const { point: at, geometric } = joint;
    const color = painter.theme[toneOf(joint)];
    painter.marker(at, "circle", { color, fill: "transparent", size: few || geometric < 2 ? 13 : 5, width: 1.5 });
    if (geometric > 0) return few || geometric < 2 ? { at, text: gradeOf(joint), color, quiet: geometric === 2 } : [];
    const fault = geometric < 0 ? formatDistance(joint.gap) : formatTurn(Math.abs(joint.angle));
    return { at, text: `${gradeOf(joint)} ${fault}`, color };
  });
}

/** Gives the labels, which go on top of all else. */
export function paintMarks(painter: Painter): Label[] {
  if (!(showsComb() || warnsOfRadius() || showsInflections() || showsLeastRadius() || showsJoints())) return [];
  const all = subjects() ?? [];
  const contours = all.map(({ contour }) => contour);
  if (showsComb()) paintComb(painter, contours, steadyGain(contours) * 2 ** combScale());
  if (warnsOfRadius()) paintTightStretches(painter, contours);
  if (showsInflections()) {
    const points = contours.flatMap((contour) => inflectionsOn(contour).map((t) => pointOnContour(contour, t)));
    painter.markers(points, "diamond", { color: painter.theme.canvas, fill: painter.theme.comb, size: 9 });
  }
  return [
    ...(showsLeastRadius() ? paintLeastRadii(painter, contours) : []),
    ...(showsJoints() ? paintJoints(painter, all) : []),
  ];
}
