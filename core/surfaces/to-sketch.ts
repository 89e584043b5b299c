import type { Drawing } from "../drawing/drawing.ts";
import { type Addition, addShapes, type NewShape } from "../drawing/edits.ts";
import { addLayer } from "../drawing/layers.ts";
import { InputError } from "../errors.ts";
import { bezierPiece } from "../geometry/bezier.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { boxOfPoints, boxSize, EMPTY_BOX, isEmptyBox, uniteBoxes } from "../geometry/box.ts";
import { contourOf, transformContour } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { recipeFromContour } from "../shapes/from-contour.ts";
import { FORMULA_TOLERANCE, shapeBounds } from "../shapes/geometry.ts";
import type { Recipe } from "../shapes/shape.ts";
import type { SpaceCurve } from "./schema.ts";
import { spacePath } from "./space-curve.ts";
import { type Axis, seenAlong } from "./vector.ts";

/** What one plane cut, and the name of the layer that it gets. */
export interface Slice {
  readonly name: string;
  readonly contours: readonly Contour[];
}

/** Moves the slices into rows and columns below all that the sketch holds, clear of each other. */
function laidOut(drawing: Drawing, slices: readonly Slice[]): Slice[] {
  const boxes = slices.map(({ contours }) => boundsOf(contours));
  const [width, height] = [0, 1].map((axis) => Math.max(...boxes.map((box) => boxSize(box)[axis])));
  const gap = Math.max(width, height) / 20;
  const taken = drawing.shapes
    .toArray()
    .reduce((box, shape) => uniteBoxes(box, shapeBounds(shape, drawing)), EMPTY_BOX);
  const [left, top] = isEmptyBox(taken) ? [0, 0] : [taken[0], taken[1] - 2 * gap];
  const columns = Math.max(1, Math.round(Math.sqrt((slices.length * (height + gap)) / (width + gap))));
  return slices.map(({ name, contours }, i) => {
    const x = left + (i % columns) * (width + gap) - boxes[i][0];
    const y = top - Math.floor(i / columns) * (height + gap) - boxes[i][3];
    return { name, contours: contours.map((contour) => transformContour(contour, [1, 0, 0, 1, x, y])) };
  });
}

/** Puts each slice that cut anything on a new layer: where it lies, or `apart` from the others and ready to cut. */
export function addSlices(drawing: Drawing, slices: readonly Slice[], apart: boolean): Addition {
  const found = slices.filter(({ contours }) => contours.length > 0);
  if (found.length === 0) throw new InputError("no plane cuts the surface");
  let layered = drawing;
  const shapes = (apart ? laidOut(drawing, found) : found).flatMap(({ name, contours }) => {
    layered = addLayer(layered, name);
    const layer = layered.layers[layered.layers.length - 1].id;
    return contours.map((contour): NewShape => ({ ...recipeFromContour(contour), layer }));
  });
  return addShapes(layered, shapes);
}

/** The curve seen along an axis: exact for a spline, a Bézier and a helix from the top, else within 0.0001 mm. */
export function projectCurve(drawing: Drawing, curve: SpaceCurve, axis: Axis): Recipe {
  if (curve.kind === "helix" && axis === "z") {
    const { radius, turns, hand } = curve;
    const center = seenAlong(axis, curve.center);
    if (turns >= 1) return { kind: "circle", center, radius };
    return { kind: "arc", center, radius, startAngle: 0, sweep: (hand === "left" ? -360 : 360) * turns };
  }
  const spans = spacePath(curve, drawing.parameters, FORMULA_TOLERANCE).cubics.map(({ from, to, points }) => ({
    width: to - from,
    points: points.map((point) => seenAlong(axis, point)),
  }));
  const pieces = spans
    .filter(({ points }) => Math.max(...boxSize(boxOfPoints(points))) > 1e-9)
    .map(({ points, width }) => bezierPiece(points, undefined, width));
  if (pieces.length === 0) throw new InputError(`seen along ${axis} the curve is a single point`);
  if (curve.kind !== "bezier") return recipeFromContour(contourOf(pieces));
  return { kind: "bezier", points: curve.points.map((point) => seenAlong(axis, point)) };
}
