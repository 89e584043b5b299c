import { type Box, boxesOverlap } from "#core/geometry/box.ts";
import { pointOnContour, sliceContour } from "#core/geometry/contour.ts";
import { frameAt } from "#core/geometry/frame.ts";
import { addScaled, type Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { combGain } from "#core/operations/instruments/profile.ts";
import type { Painter } from "../canvas/painter.ts";
import { committed } from "../state/document.ts";
import { formatDistance, formatRadius, formatTurn } from "./figures.ts";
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

type PlaceLabel = (at: Point, text: string, color: string, toward?: Point) => void;

/** Places labels beside their points, and leaves out any that would cover an earlier one. */
function createLabeller(painter: Painter): PlaceLabel {
  const taken: Box[] = [];
  return (at, text, color, toward = [0, 1]) => {
    const halfWidth = 3.2 * text.length + 6;
    const [x, y] = painter.toScreen(at);
    if (x < 0 || y < 0 || x > painter.view.width || y > painter.view.height) return;
    for (const side of [1, -1]) {
      const offset: Point = [side * toward[0] * (halfWidth + 10), -side * toward[1] * 19];
      const box: Box = [x + offset[0] - halfWidth, y + offset[1] - 9, x + offset[0] + halfWidth, y + offset[1] + 9];
      if (taken.some((other) => boxesOverlap(other, box))) continue;
      return void taken.push(painter.label(at, text, { offset, color: painter.theme.canvas, background: color }));
    }
  };
}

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

function paintLeastRadii(painter: Painter, contours: readonly Contour[], label: PlaceLabel): void {
  const bends = contours.flatMap((contour) => {
    const least = leastRadiusOn(contour);
    return least ? { ...least, normal: frameAt(contour, least.t).normal } : [];
  });
  for (const { point, radius, curvature, normal } of bends.sort((a, b) => a.radius - b.radius)) {
    const color = warnsOfRadius() && radius < warningRadius() ? painter.theme.danger : painter.theme.warning;
    const side = Math.sign(curvature) || 1;
    const center = addScaled(point, normal, side * radius);
    painter.line(center, point, { color });
    painter.marker(center, "plus", { color, size: 6 });
    painter.marker(point, "circle", { color, fill: color, size: 6 });
    label(point, `R ${formatRadius(radius)}`, color, [-side * normal[0], -side * normal[1]]);
  }
}

function paintJoints(painter: Painter, all: readonly Subject[], label: PlaceLabel): void {
  const joints = jointsAmong(all).sort((a, b) => a.geometric - b.geometric);
  for (const joint of joints) {
    const color = painter.theme[toneOf(joint)];
    const fault = joint.geometric < 0 ? formatDistance(joint.gap) : formatTurn(Math.abs(joint.angle));
    painter.marker(joint.point, "circle", { color, fill: "transparent", size: 13, width: 1.5 });
    if (joint.geometric < 2 || joints.length <= 60)
      label(joint.point, joint.geometric < 1 ? `${gradeOf(joint)} ${fault}` : gradeOf(joint), color);
  }
}

export function paintMarks(painter: Painter): void {
  if (!(showsComb() || warnsOfRadius() || showsInflections() || showsLeastRadius() || showsJoints())) return;
  const all = subjects() ?? [];
  const contours = all.map(({ contour }) => contour);
  const label = createLabeller(painter);
  if (showsComb()) paintComb(painter, contours, steadyGain(contours) * 2 ** combScale());
  if (warnsOfRadius()) paintTightStretches(painter, contours);
  if (showsInflections()) {
    const points = contours.flatMap((contour) => inflectionsOn(contour).map((t) => pointOnContour(contour, t)));
    painter.markers(points, "diamond", { color: painter.theme.canvas, fill: painter.theme.comb, size: 9 });
  }
  if (showsLeastRadius()) paintLeastRadii(painter, contours, label);
  if (showsJoints()) paintJoints(painter, all, label);
}
