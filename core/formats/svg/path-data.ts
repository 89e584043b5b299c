import { bezierPiece } from "../../geometry/bezier.ts";
import { contourOf } from "../../geometry/contour.ts";
import { linePiece } from "../../geometry/piece.ts";
import {
  add,
  addScaled,
  coincide,
  cross,
  direction,
  distance,
  dot,
  FULL_TURN,
  midpoint,
  norm,
  ORIGIN,
  perpendicular,
  type Point,
  samePoint,
  scale,
  subtract,
} from "../../geometry/point.ts";
import type { Contour, EllipsePiece, Piece } from "../../geometry/types.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { toRadians } from "../../units.ts";
import { NUMBER } from "./coordinates.ts";

/** The arc of the `A` command. Radii too small to span the chord grow until they do. */
function arcBetween(from: Point, to: Point, [radiusX, radiusY, degrees, large, positive]: readonly number[]): Piece {
  if (radiusX === 0 || radiusY === 0) return linePiece(from, to);
  const axis = direction(toRadians(degrees));
  const half = scale(subtract(to, from), 0.5);
  // Half the chord, in the plane in which the ellipse is the unit circle.
  const chord: Point = [dot(half, axis) / Math.abs(radiusX), cross(axis, half) / Math.abs(radiusY)];
  const reach = norm(chord);
  if (reach < 1e-8 && !large) return linePiece(from, to);
  // Within rounding of a half turn it is one: the centre moves by the square root of the error.
  const growth = reach > 1 - 1e-14 ? reach : 1;
  const [u, v] = [scale(axis, Math.abs(radiusX) * growth), scale(perpendicular(axis), Math.abs(radiusY) * growth)];
  const sine = reach / growth;
  const depth = (large === positive ? -1 : 1) * Math.sqrt((1 - sine) * (1 + sine));
  const offset = scale(perpendicular(chord), depth / reach);
  const center = addScaled(addScaled(midpoint(from, to), u, offset[0]), v, offset[1]);
  const start = Math.atan2(-chord[1] / growth - offset[1], -chord[0] / growth - offset[0]);
  const shorter = 2 * Math.asin(sine);
  return { type: "ellipse", center, u, v, start, sweep: (positive ? 1 : -1) * (large ? FULL_TURN - shorter : shorter) };
}

/** Programs split an arc into quarter or half turns; this gives the user the one arc or circle back. */
function continuedArc(before: Piece | undefined, next: Piece): EllipsePiece | undefined {
  if (before?.type !== "ellipse" || next.type !== "ellipse" || before.sweep * next.sweep < 0) return undefined;
  const apart = distance(before.center, next.center) + distance(before.u, next.u) + distance(before.v, next.v);
  const sweep = before.sweep + next.sweep;
  const excess = Math.abs(sweep) - FULL_TURN;
  if (apart > 1e-10 * Math.min(norm(next.u), norm(next.v)) || excess > 1e-9) return undefined;
  return { ...before, sweep: excess > -1e-9 ? Math.sign(sweep) * FULL_TURN : sweep };
}

/** Gathers contours from drawing commands, leaving out what has no length. */
export class Pen {
  readonly contours: Contour[] = [];
  at = ORIGIN;
  #start = ORIGIN;
  #pieces: Piece[] = [];

  #draw(piece: Piece, to: Point): void {
    const longer = continuedArc(this.#pieces.at(-1), piece);
    if (longer) this.#pieces.pop();
    enforceLimit(this.#pieces.push(longer ?? piece) + 1, LIMITS.pointsInShape, "points in one shape");
    this.at = to;
  }

  /** Ends the contour, and starts the next at `to`. */
  move(to: Point, closed = false): void {
    if (this.#pieces.length > 0)
      enforceLimit(this.contours.push(contourOf(this.#pieces, closed)), LIMITS.shapes, "shapes");
    this.#pieces = [];
    this.at = this.#start = to;
  }

  line(to: Point): void {
    if (!samePoint(this.at, to)) this.#draw(linePiece(this.at, to), to);
  }

  curve(points: readonly Point[]): void {
    if (points.every((point) => samePoint(point, this.at))) return;
    this.#draw(bezierPiece([this.at, ...points]), points[points.length - 1]);
  }

  /** `form` holds the first five numbers of an `A` command. */
  arc(form: readonly number[], to: Point): void {
    if (!samePoint(this.at, to)) this.#draw(arcBetween(this.at, to, form), to);
  }

  close(): void {
    if (!coincide(this.at, this.#start)) this.line(this.#start);
    this.move(this.#start, true);
  }

  finish(): Contour[] {
    this.move(this.at);
    return this.contours;
  }
}

const ARGUMENT_COUNTS: Readonly<Record<string, number>> = {
  m: 2,
  l: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  t: 2,
  a: 7,
  z: 0,
};
const [COMMAND, ARGUMENT, FLAG] = ["[mlhvcsqtazMLHVCSQTAZ]", NUMBER, "[01](?:\\.0+(?=[\\s,]))?"].map(
  (token) => new RegExp(`[\\s,]*(${token})`, "y"),
);

export interface PathData {
  readonly contours: Contour[];
  /** What follows a fault. As in a browser, the part before it is drawn. */
  readonly rest: string;
}

export function readPathData(data: string): PathData {
  const pen = new Pen();
  let position = 0;
  function take(token: RegExp): string | undefined {
    token.lastIndex = position;
    const found = token.exec(data);
    if (found) position = token.lastIndex;
    return found?.[1];
  }

  let command = "";
  /** The last control point, and how many the curve had, for `S` and `T` to mirror. */
  let mirrored: { point: Point; count: number } | undefined;
  for (;;) {
    const start = position;
    const repeated = { M: "L", m: "l", Z: "", z: "" }[command] ?? command;
    command = take(COMMAND) ?? repeated;
    const type = command.toLowerCase();
    const values: number[] = [];
    while (values.length < ARGUMENT_COUNTS[type]) {
      const word = take(type === "a" && (values.length === 3 || values.length === 4) ? FLAG : ARGUMENT);
      if (word === undefined) break;
      values.push(Number(word));
    }
    if (values.length !== ARGUMENT_COUNTS[type])
      return { contours: pen.finish(), rest: data.slice(start).replace(/^[\s,]+/, "") };

    const base = command === type ? pen.at : ORIGIN;
    const point = (i: number): Point => add(base, [values[i], values[i + 1]]);
    const reflection = (count: number): Point =>
      mirrored?.count === count ? subtract(scale(pen.at, 2), mirrored.point) : pen.at;
    let controls: Point[] | undefined;
    if (type === "m") pen.move(point(0));
    else if (type === "l") pen.line(point(0));
    else if (type === "h") pen.line([base[0] + values[0], pen.at[1]]);
    else if (type === "v") pen.line([pen.at[0], base[1] + values[0]]);
    else if (type === "a") pen.arc(values, point(5));
    else if (type === "z") pen.close();
    else if (type === "c") controls = [point(0), point(2), point(4)];
    else if (type === "s") controls = [reflection(3), point(0), point(2)];
    else controls = type === "q" ? [point(0), point(2)] : [reflection(2), point(0)];
    if (controls) pen.curve(controls);
    mirrored = controls && { point: controls[controls.length - 2], count: controls.length };
  }
}
