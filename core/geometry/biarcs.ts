import { degreeOf } from "./bezier.ts";
import { bulgeOf } from "./conic.ts";
import { endOf, locate, pointOnContour } from "./contour.ts";
import { type Approximation, type Attempt, coverRun, type Method } from "./cover.ts";
import { pointAt, tangentAt } from "./piece.ts";
import {
  addScaled,
  angleBetween,
  clamp,
  coincide,
  cross,
  distance,
  dot,
  midpoint,
  norm,
  normalize,
  perpendicular,
  type Point,
  subtract,
} from "./point.ts";
import { isFreeForm, smoothRuns } from "./smooth-runs.ts";
import type { Station } from "./stations.ts";
import { type Sample, surveyCurve } from "./survey.ts";
import { checkTolerance } from "./tolerance.ts";
import type { Contour, Piece } from "./types.ts";

/** A polyline as DXF holds it: each point with the bulge of the arc that leaves it. */
export interface BulgePolyline {
  readonly points: Point[];
  readonly bulges: number[];
}

/** An arc by its chord and half its sweep. With no centre in it, it stays exact as it straightens. */
class ChordArc {
  readonly from: Point;
  readonly half: number;
  private readonly middle: Point;
  private readonly along: Point;
  private readonly length: number;
  private readonly curvature: number;

  constructor(from: Point, to: Point, half: number) {
    const chord = subtract(to, from);
    this.from = from;
    this.half = half;
    this.along = normalize(chord);
    this.middle = addScaled(midpoint(from, to), perpendicular(chord), -Math.tan(half / 2) / 2);
    this.length = norm(chord) * (half ? half / Math.sin(half) : 1);
    this.curvature = (2 * half) / this.length;
  }

  pointAt(u: number): Point {
    const { middle, along, curvature } = this;
    const reach = (u - 0.5) * this.length;
    const x = curvature ? Math.sin(curvature * reach) / curvature : reach;
    const y = x * Math.tan((curvature * reach) / 2);
    return [middle[0] + x * along[0] - y * along[1], middle[1] + x * along[1] + y * along[0]];
  }

  /** Outside [0, 1] past the ends. */
  project(point: Point): number {
    const { along, curvature } = this;
    const offset = subtract(point, this.middle);
    const x = dot(along, offset);
    const reach = curvature ? Math.atan2(curvature * x, 1 - curvature * cross(along, offset)) / curvature : x;
    return 0.5 + reach / this.length;
  }
}

class Biarc implements Approximation {
  /** Two arcs with equal chords, or one where one has both tangents. */
  readonly arcs: readonly ChordArc[];

  constructor(from: Point, to: Point, leaving: number, arriving: number) {
    const lean = (leaving - arriving) / 4;
    const joint = addScaled(midpoint(from, to), perpendicular(subtract(to, from)), Math.tan(lean) / 2);
    this.arcs =
      Math.abs(leaving + arriving) < 1e-9
        ? [new ChordArc(from, to, Math.abs(lean) < 1e-10 ? 0 : -2 * lean)]
        : [new ChordArc(from, joint, lean - leaving), new ChordArc(joint, to, lean + arriving)];
  }

  pointAt(u: number): Point {
    const { arcs } = this;
    // Between ends that differ only by rounding an arc has no length, and u is NaN. The point is then NaN, and fails.
    const index = arcs.length > 1 && u >= 0.5 ? 1 : 0;
    return arcs[index].pointAt(u * arcs.length - index);
  }

  project(point: Point): number {
    const { arcs } = this;
    const onFirst = arcs[0].project(point);
    if (arcs.length === 1 || (onFirst >= -0.25 && onFirst <= 1)) return clamp(onFirst, 0, 1) / arcs.length;
    return (1 + clamp(arcs[1].project(point), 0, 1)) / 2;
  }
}

/** A hook far below the tolerance may escape the survey of corners. A chord no longer than `hook` bridges it. */
function attempt(from: Station, to: Station, samples: readonly Sample[], hook: number): Attempt<Biarc> | undefined {
  const chord = subtract(to.point, from.point);
  const [leaving, arriving] = [angleBetween(chord, from.tangent), angleBetween(chord, to.tangent)];
  const turnsBack = Math.max(Math.abs(leaving), Math.abs(arriving)) > 1.6;
  if (norm(chord) === 0 || (turnsBack && norm(chord) > hook)) return undefined;
  const biarc = turnsBack ? new Biarc(from.point, to.point, 0, 0) : new Biarc(from.point, to.point, leaving, arriving);
  const places = samples.map((sample) => biarc.project(sample.point));
  const error = places.reduce((most, u, i) => Math.max(most, distance(biarc.pointAt(u), samples[i].point)), 0);
  return { approximation: biarc, places, error };
}

function arcsAlong(pieces: readonly Piece[], tolerance: number): ChordArc[] {
  const run = { pieces, closed: false };
  const derivative = (parameter: number): Point => {
    const { piece, t } = locate(run, parameter);
    return tangentAt(piece, t);
  };
  const degree = pieces.reduce((most, piece) => Math.max(most, piece.type === "bezier" ? degreeOf(piece) : 8), 0);
  const steps = 2 * degree * pieces.length + 8;
  const source = { at: (t: number) => pointOnContour(run, t), derivative, from: 0, to: pieces.length, steps };
  const method: Method<Biarc> = { order: 3, attempt: (...stretch) => attempt(...stretch, tolerance / 4) };
  return surveyCurve(source, tolerance)
    .flatMap((smooth) => coverRun(smooth, method, tolerance))
    .flatMap((biarc) => biarc.arcs);
}

/**
 * The contour as lines and arcs within `tolerance`, tangent wherever it is smooth. Its own lines and arcs stay as they
 * are, in parts of at most a half turn; the rest becomes biarcs. A closed contour does not repeat its first point.
 */
export function toBulges(contour: Contour, tolerance: number): BulgePolyline {
  checkTolerance(tolerance);
  const points: Point[] = [];
  const bulges: number[] = [];
  const add = (point: Point, bulge: number): void => {
    points.push(point);
    bulges.push(bulge);
  };
  for (const run of smoothRuns(contour.pieces)) {
    const [piece] = run;
    if (isFreeForm(piece)) {
      for (const arc of arcsAlong(run, tolerance)) add(arc.from, Math.tan(arc.half / 2));
    } else if (piece.type === "arc") {
      const parts = Math.ceil(Math.abs(piece.sweep) / Math.PI - 1e-12);
      for (let i = 0; i < parts; i++) add(pointAt(piece, i / parts), bulgeOf({ ...piece, sweep: piece.sweep / parts }));
    } else if (!coincide(pointAt(piece, 0), pointAt(piece, 1))) {
      add(pointAt(piece, 0), 0);
    }
  }
  if (points.length === 0) add(pointAt(contour.pieces[0], 0), 0);
  if (!contour.closed || points.length === 1) add(endOf(contour), 0);
  return { points, bulges };
}
