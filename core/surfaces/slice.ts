import { InputError } from "../errors.ts";
import { controlPoints } from "../geometry/bezier.ts";
import { spanAt } from "../geometry/bspline.ts";
import { contourOf } from "../geometry/contour.ts";
import { fitCubics } from "../geometry/cubic-fit.ts";
import { nearestOnContour, nearestOnPiece } from "../geometry/nearest.ts";
import { linePiece, pointAt } from "../geometry/piece.ts";
import { angleBetween, clamp, distance, type Point, subtract } from "../geometry/point.ts";
import type { BezierPiece, Contour, Piece } from "../geometry/types.ts";
import { enforceLimit } from "../limits.ts";
import { chainContours } from "../operations/chain.ts";
import { type Crossing, type Height, type LevelCurve, levelCurves, placeOnCrossing } from "./level-curves.ts";
import { limitSurface, sampleSurface } from "./limit.ts";
import { isTube } from "./mesh.ts";
import type { Surface } from "./schema.ts";
import { type Axis, AXES, type Box3, boxOfCoords, type Point3, seenAlong } from "./vector.ts";

/** `count` planes square to an axis, evenly spaced from `from` to `to`. A single one is at `from`. */
export interface PlaneSeries {
  readonly axis: Axis;
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export const MOST_SLICES = 200;

export function planeOffsets({ from, to, count }: PlaneSeries): number[] {
  if (!Number.isInteger(count) || count < 1)
    throw new InputError("the number of planes must be a whole number from 1 up");
  enforceLimit(count, MOST_SLICES, "planes");
  if (count > 1 && from === to) throw new InputError("the first and the last plane are in the same place");
  return Array.from({ length: count }, (_, i) => (i === 0 ? from : from + ((to - from) * i) / (count - 1)));
}

/** Cuts a surface's smooth limit, whatever its level. */
export interface Slicer {
  /** Round the sampled points. */
  readonly box: Box3;
  /** Rough polylines, for a preview. */
  outlines(axis: Axis, offset: number): Point3[][];
  /** Curves within `tolerance` of the true section, seen along the axis, with its corners and straight edges. */
  contours(axis: Axis, offset: number, tolerance: number): Contour[];
}

/** A straight cubic becomes a line, and lines in line become one. */
function straightened(cubics: readonly BezierPiece[], slack: number): Piece[] {
  const pieces: Piece[] = [];
  const isOn = (line: Piece, points: Point[]): boolean =>
    points.every((point) => nearestOnPiece(line, point).distance <= slack);
  for (const cubic of cubics) {
    const [line, last] = [linePiece(pointAt(cubic, 0), pointAt(cubic, 1)), pieces.at(-1)];
    if (!isOn(line, controlPoints(cubic))) pieces.push(cubic);
    else if (last?.type === "line" && isOn(linePiece(last.from, line.to), [last.to])) {
      pieces[pieces.length - 1] = linePiece(last.from, line.to);
    } else pieces.push(line);
  }
  return pieces;
}

const SHARP_TURN = 0.5;

/** Fits one level curve. `along` gives the sketch's point at a share of a crossing. */
function fitCurve(curve: LevelCurve, along: (crossing: Crossing, t: number) => Point, tolerance: number): Contour[] {
  const chordOf = (crossing: Crossing): Point => subtract(along(crossing, 1), along(crossing, 0));
  const real = curve.crossings.filter(
    (crossing) => distance(along(crossing, 0), along(crossing, 1)) > 1e-6 * tolerance,
  );
  const turnBefore = (list: readonly Crossing[], i: number): number =>
    Math.abs(angleBetween(chordOf(list.at(i - 1)!), chordOf(list[i])));
  const seam = real.reduce(
    (best, _, i) => (curve.closed && turnBefore(real, i) > turnBefore(real, best) ? i : best),
    0,
  );
  const crossings = [...real.slice(seam), ...real.slice(0, seam)];
  const knots = [0];
  for (const [i, crossing] of crossings.entries()) knots.push(knots[i] + Math.hypot(...chordOf(crossing)));
  if (knots[crossings.length] <= 10 * tolerance) return [];

  const fitRun = (from: number, to: number): BezierPiece[] => {
    const at = (length: number): Point => {
      const i = clamp(spanAt({ degree: 0, knots }, length), from, to - 1);
      return along(crossings[i], clamp((length - knots[i]) / (knots[i + 1] - knots[i]), 0, 1));
    };
    const pieces = fitCubics(at, knots[from], knots[to], 0.9 * tolerance);
    const missed = (crossing: Crossing): boolean =>
      nearestOnContour({ pieces, closed: false }, along(crossing, 0)).distance > tolerance;
    // The fit samples the run, and so can step over a narrow feature that the crossings have caught.
    if (!crossings.slice(from + 1, to).some(missed)) return pieces;
    return [...fitRun(from, (from + to) >> 1), ...fitRun((from + to) >> 1, to)];
  };
  const corners = [...crossings.keys()].filter((i) => i === 0 || turnBefore(crossings, i) > SHARP_TURN);
  const cubics = corners.flatMap((from, k) => fitRun(from, corners[k + 1] ?? crossings.length));
  return [contourOf(straightened(cubics, tolerance / 20), curve.closed)];
}

/** The cuts through one cap: the section's loose ends on its rim, paired in order along their line. */
function capLines(ends: readonly Point[]): Contour[] {
  const spread = (axis: number): number => Math.max(...ends.map((end) => Math.abs(end[axis] - ends[0][axis])));
  const axis = spread(0) >= spread(1) ? 0 : 1;
  const sorted = ends.toSorted((a, b) => a[axis] - b[axis]);
  return sorted.flatMap((end, i) => (i % 2 === 1 ? [contourOf([linePiece(sorted[i - 1], end)])] : []));
}

/** A loop smaller than a cell of the grid, where a plane barely touches the surface, can be missed. */
export function slicerOf(surface: Surface, gridPoints = 40_000): Slicer {
  const limit = limitSurface(surface);
  const grid = sampleSurface(limit, gridPoints);
  const box = boxOfCoords(grid.coords);
  const rounding = 1e-12 * Math.max(1, ...box.min.map(Math.abs), ...box.max.map(Math.abs));
  const inSpace = ([row, column]: Point): Point3 => limit.pointAt(row / grid.steps, column / grid.steps);

  const cut = (axis: Axis, offset: number): { curves: LevelCurve[]; height: Height } => {
    const index = AXES.indexOf(axis);
    // A plane at the very bottom looks down, so that it finds the rim there as one at the very top does.
    const side = offset <= box.min[index] + rounding ? -1 : 1;
    const level = (value: number): number => (Math.abs(value - offset) <= rounding ? 0 : side * (value - offset));
    const values = new Float64Array(grid.rows * grid.columns).map((_, i) => level(grid.coords[3 * i + index]));
    const height: Height = (place) => level(inSpace(place)[index]);
    return { curves: levelCurves(grid, values, height), height };
  };

  return {
    box,
    outlines: (axis, offset) =>
      cut(axis, offset).curves.map(({ crossings }) =>
        [crossings[0].from, ...crossings.map(({ to }) => to)].map(inSpace),
      ),
    contours(axis, offset, tolerance) {
      const { curves, height } = cut(axis, offset);
      const inSketch = (place: Point): Point => seenAlong(axis, inSpace(place));
      const along = (crossing: Crossing, t: number): Point => inSketch(placeOnCrossing(crossing, t, height));
      const parts = curves.flatMap((curve) => fitCurve(curve, along, tolerance));
      if (surface.caps && isTube(surface)) {
        const open = surface.closed[0] ? 1 : 0;
        const ends = curves.flatMap(({ crossings, closed }) =>
          closed ? [] : [crossings[0].from, crossings.at(-1)!.to],
        );
        for (const atStart of [true, false]) {
          parts.push(...capLines(ends.filter((place) => (place[open] === 0) === atStart).map(inSketch)));
        }
      }
      return chainContours(parts).map(({ contour }) => contour);
    },
  };
}
