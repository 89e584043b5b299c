import RBush, { type BBox } from "rbush";
import { InputError } from "../errors.ts";
import { bernsteinRoots } from "./bernstein.ts";
import { bezierPiece, bezierPoint, controlPoints, sliceBezier } from "./bezier.ts";
import { roughBounds } from "./bounds.ts";
import { type Box, boxAround, boxSize, distanceToBox, growBox } from "./box.ts";
import { type Field, isOnBranch, projectOnZeros, tangentOfZeros, zerosAround, zerosOnGrid } from "./implicit-field.ts";
import { nearestOnPiece } from "./nearest.ts";
import { reversePiece, tangentAt } from "./piece.ts";
import { addScaled, distance, dot, normalize, type Point, scale, subtract } from "./point.ts";
import type { BezierPiece } from "./types.ts";

/** A smooth stretch of an implicit curve. It ends on itself, at the window's edge, or where the curve is not smooth. */
export type Arm = readonly BezierPiece[];

const MOST_STEPS = 30_000;

/** The cosine of the most that the tangent may turn in one step. */
const STRAIGHT_ENOUGH = Math.cos(0.4);

interface Station {
  readonly point: Point;
  /** As `tangentOfZeros` gives it, whichever way the trace runs. */
  readonly tangent: Point;
}

function treeBox([minX, minY, maxX, maxY]: Box): BBox {
  return { minX, minY, maxX, maxY };
}

/** Where a piece that starts in the box leaves it. One that only grazes the edge, by less than `margin`, stays. */
function exitParameter(piece: BezierPiece, box: Box, margin: number): number | undefined {
  const points = controlPoints(piece);
  const exits = box.flatMap((edge, side) => {
    const beyond = points.map((point) => (point[side % 2] - edge) * (side < 2 ? -1 : 1));
    const [out] = bernsteinRoots(beyond.map((value) => value - margin));
    return out === undefined ? [] : [bernsteinRoots(beyond).findLast((t) => t < out) ?? 0];
  });
  return exits.length > 0 ? Math.min(...exits) : undefined;
}

/**
 * Follows each branch from a seed by prediction and Newton's correction. The gradient turns over at a crossing, a cusp
 * or a near miss of two branches, and no step may pass such a place: so steps shrink there, and the arm ends on it.
 */
class Tracer {
  readonly arms: Arm[] = [];
  readonly #field: Field;
  readonly #box: Box;
  readonly #tolerance: number;
  readonly #size: number;
  readonly #traced = new RBush<BBox & { piece: BezierPiece }>();
  /** The ends of the arms so far, at which a later one must stop. */
  readonly #ends = new RBush<BBox & Station>();
  readonly #seeds: Point[];
  #steps = 0;

  constructor(field: Field, box: Box, tolerance: number) {
    this.#field = field;
    this.#box = box;
    this.#tolerance = tolerance;
    this.#size = Math.max(...boxSize(box));
    this.#seeds = zerosOnGrid(field, box, tolerance / 100);
    for (const seed of this.#seeds) if (this.#isFresh(seed)) this.#traceArm(seed);
  }

  #isFresh(seed: Point): boolean {
    const reach = 4 * this.#tolerance;
    if (distanceToBox(this.#box, seed) > 0 || !isOnBranch(this.#field, seed, this.#tolerance)) return false;
    if (this.#ends.collides(treeBox(boxAround(seed, meetingDistance(this.#box, this.#tolerance))))) return false;
    const near = this.#traced.search(treeBox(boxAround(seed, reach)));
    return near.every(({ piece }) => nearestOnPiece(piece, seed).distance > reach);
  }

  #traceArm(point: Point): void {
    const seed = { point, tangent: tangentOfZeros(this.#field, point) };
    const entry = { ...treeBox(boxAround(point, 0)), ...seed };
    this.#ends.insert(entry);
    const ahead = this.#follow(seed, 1);
    this.#ends.remove(entry);
    const loops = ahead.length > 1 && distance(bezierPoint(ahead[ahead.length - 1], 1), point) === 0;
    const behind = loops ? [] : this.#follow(seed, -1).map((piece) => reversePiece(piece) as BezierPiece);
    const arm = [...behind.reverse(), ...ahead];
    if (arm.length === 0) return;
    this.arms.push(arm);
    for (const piece of arm) this.#traced.insert({ ...treeBox(roughBounds(piece)), piece });
    if (loops) return;
    for (const [piece, t] of [[arm[0], 0] as const, [arm[arm.length - 1], 1] as const]) {
      const end = bezierPoint(piece, t);
      this.#ends.insert({ ...treeBox(boxAround(end, 0)), point: end, tangent: tangentAt(piece, t) });
      this.#seeds.push(...zerosAround(this.#field, end, this.#size / 1000, this.#tolerance / 100));
    }
  }

  /** `heading` is 1 to go with the tangent and −1 to go against it. */
  #follow(seed: Station, heading: number): BezierPiece[] {
    const pieces: BezierPiece[] = [];
    let from = seed;
    for (let length = this.#size / 256; length > this.#tolerance / 50;) {
      if (++this.#steps > MOST_STEPS) {
        throw new InputError("the curve has too much detail to follow; make its window smaller");
      }
      const step = this.#step(from, heading, length);
      if (!step) {
        length /= 2;
        continue;
      }
      const last = this.#cutShort(step.piece, from, heading);
      if (last) return [...pieces, ...last];
      pieces.push(step.piece);
      from = step.to;
      length = Math.min(this.#size / 16, length * Math.min(2, 0.85 * (this.#tolerance / step.error) ** 0.25));
    }
    return pieces;
  }

  /** The cubic to a station about `length` further on, unless it strays from the curve. */
  #step(
    from: Station,
    heading: number,
    length: number,
  ): { piece: BezierPiece; to: Station; error: number } | undefined {
    const accuracy = Math.min(this.#tolerance / 20, length / 100);
    const guess = addScaled(from.point, from.tangent, heading * length);
    const point = projectOnZeros(this.#field, guess, accuracy);
    if (!point || distance(point, guess) > length / 4) return undefined;
    const to = { point, tangent: tangentOfZeros(this.#field, point) };
    const turn = dot(from.tangent, to.tangent);
    if (!(turn > STRAIGHT_ENOUGH)) return undefined;
    // The reach that suits a circle's arc: a third of the chord over the squared cosine of a quarter of the turn.
    const reach = (heading * distance(from.point, point)) / (1.5 * (1 + Math.sqrt((1 + turn) / 2)));
    const inner = [addScaled(from.point, from.tangent, reach), addScaled(point, to.tangent, -reach)];
    const piece = bezierPiece([from.point, ...inner, point]);
    const along = scale(normalize(subtract(point, from.point)), heading);
    let error = 0;
    for (const t of [0.5, 0.2, 0.8]) {
      const sample = bezierPoint(piece, t);
      const zero = projectOnZeros(this.#field, sample, accuracy);
      if (!zero || !(dot(tangentOfZeros(this.#field, zero), along) > STRAIGHT_ENOUGH)) return undefined;
      error = Math.max(error, distance(zero, sample));
      if (error > this.#tolerance) return undefined;
    }
    return { piece, to, error };
  }

  /** What is left of a step that meets the end of an arm or leaves the window; undefined if it does neither. */
  #cutShort(piece: BezierPiece, from: Station, heading: number): BezierPiece[] | undefined {
    const reach = 2 * this.#tolerance;
    const exit = exitParameter(piece, this.#box, this.#tolerance);
    for (const end of this.#ends.search(treeBox(growBox(roughBounds(piece), reach)))) {
      const { t, distance: apart } = nearestOnPiece(piece, end.point);
      const sameWay = heading * dot(tangentAt(piece, t), end.tangent) > STRAIGHT_ENOUGH;
      if (end.point === from.point || apart > reach || t === 0 || t === 1 || t > (exit ?? 1) || !sameWay) continue;
      const part = sliceBezier(piece, 0, t);
      part.coords.set(end.point, 6);
      return [part];
    }
    if (exit === undefined) return undefined;
    return distance(bezierPoint(piece, exit), from.point) > 1e-9 * this.#size ? [sliceBezier(piece, 0, exit)] : [];
  }
}

/** Arms that end this near each other meet: rounding hides the last stretch before a cusp or a crossing. */
export function meetingDistance(box: Box, tolerance: number): number {
  return Math.max(8 * tolerance, 1e-6 * Math.max(...boxSize(box)));
}

/** The zeros of a field inside a box, as cubics within `tolerance` of them. */
export function traceZeros(field: Field, box: Box, tolerance: number): Arm[] {
  return new Tracer(field, box, tolerance).arms;
}
