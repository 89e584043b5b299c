import { pieceFromBulge } from "../../geometry/conic.ts";
import { nearestOnPiece } from "../../geometry/nearest.ts";
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  FULL_TURN,
  normalize,
  perpendicular,
  type Point,
  scale,
  subtract,
} from "../../geometry/point.ts";
import type { Piece } from "../../geometry/types.ts";
import { bestCircle, bestLine, offsetFrom, type Round } from "./circle-fit.ts";
import { BandedLeastSquares } from "./least-squares.ts";

/** Points that lie on one line or arc. Its last point is the next link's first. */
export interface Link {
  readonly points: readonly Point[];
  readonly straight: boolean;
}

/** For each link its start's x and y and half of its sweep; an open chain then has its end's x and y. */
type Unknowns = Float64Array;

function halfSweepOf({ points, straight }: Link): number {
  if (straight) return 0;
  const [from, to] = [points[0], points[points.length - 1]];
  const { point, tangent, curvature } = bestCircle(points);
  const sweepTo = (end: Point): number => {
    const chord = subtract(end, point);
    return 2 * Math.atan(cross(tangent, chord) / dot(tangent, chord)) || 0;
  };
  return curvature === 0 ? 0 : (sweepTo(to) - sweepTo(from)) / 2;
}

/** Lines and arcs end to end, moved by Gauss–Newton steps to lie close to their points and be tangent where told. */
class ArcChain {
  readonly #links: readonly Link[];
  readonly #closed: boolean;
  readonly #smooth: readonly boolean[];
  readonly #x: Unknowns;

  constructor(links: readonly Link[], closed: boolean, smooth: readonly boolean[]) {
    [this.#links, this.#closed, this.#smooth] = [links, closed, smooth];
    const end = closed ? [] : links[links.length - 1].points.at(-1)!;
    this.#x = Float64Array.from([...links.flatMap((link) => [...link.points[0], halfSweepOf(link)]), ...end]);
  }

  #node(link: number): Point {
    const at = (3 * link) % this.#x.length;
    return [this.#x[at], this.#x[at + 1]];
  }

  #half(link: number): number {
    return this.#x[(3 * link + 2) % this.#x.length];
  }

  #chord(link: number): Point {
    return subtract(this.#node(link + 1), this.#node(link));
  }

  #round(link: number): Round {
    const [along, half] = [normalize(this.#chord(link)), this.#half(link)];
    const tangent = addScaled(scale(along, Math.cos(half)), perpendicular(along), -Math.sin(half));
    const curvature = (2 * Math.sin(half)) / distance(this.#node(link), this.#node(link + 1));
    return { point: this.#node(link), tangent, curvature };
  }

  /** The turn from a link into the next. */
  kinkAfter(link: number): number {
    const turn = angleBetween(this.#chord(link), this.#chord(link + 1)) - this.#half(link) - this.#half(link + 1);
    return turn - FULL_TURN * Math.round(turn / FULL_TURN);
  }

  pieces(): Piece[] {
    return this.#links.map((_, i) => pieceFromBulge(this.#node(i), this.#node(i + 1), Math.tan(this.#half(i) / 2)));
  }

  /** The points by link, each with its own link or a neighbour, whichever it now lies beside; and the worst distance. */
  assign(): { groups: Point[][]; worst: number } {
    const pieces = this.pieces();
    const groups = pieces.map((): Point[] => []);
    let worst = 0;
    for (const [i, { points }] of this.#links.entries()) {
      const near = [i, i - 1, i + 1].map((k) => (this.#closed ? (k + pieces.length) % pieces.length : k));
      for (const point of points) {
        const distances = near.map((k) => (pieces[k] ? nearestOnPiece(pieces[k], point).distance : Infinity));
        const least = Math.min(...distances);
        groups[near[distances.indexOf(least)] ?? i].push(point);
        worst = Math.max(worst, least);
      }
    }
    return { groups, worst };
  }

  /** Adds equations `residuals() = 0` in `count` unknowns from a link's first, differentiated numerically. */
  #add(system: BandedLeastSquares, link: number, count: number, weight: number, residuals: () => number[]): void {
    const x = this.#x;
    const columns = Array.from({ length: count }, (_, k) => {
      const at = (3 * link + k) % x.length;
      const [kept, step] = [x[at], k % 3 === 2 ? 1e-6 : 1e-6 * Math.hypot(...this.#chord(link))];
      x[at] = kept + step;
      const ahead = residuals();
      x[at] = kept - step;
      const behind = residuals();
      x[at] = kept;
      return ahead.map((value, i) => (value - behind[i]) / (2 * step));
    });
    for (const [i, value] of residuals().entries()) {
      const row = columns.map((column) => column[i]);
      system.add(3 * link, row, count, -value, weight);
    }
  }

  step(firmness: number): void {
    const x = this.#x;
    const system = new BandedLeastSquares(x.length, 8, this.#closed);
    for (const [i, points] of this.assign().groups.entries()) {
      this.#add(system, i, 5, 1, () => {
        const round = this.#round(i);
        return points.map((point) => offsetFrom(round, point));
      });
      const length = Math.hypot(...this.#chord(i));
      if (this.#smooth[i]) this.#add(system, i, 8, firmness * length * length, () => [this.kinkAfter(i)]);
      for (const k of [0, 1]) system.add(3 * i + k, [1], 1, 0, 1e-6);
    }
    const move = system.solve(
      (k) => (k % 3 === 2 && this.#links[(k - 2) / 3].straight) || (!this.#closed && (k < 2 || k >= x.length - 2)),
    );
    for (let k = 0; k < x.length; k++) x[k] += move[k];
  }
}

/** Whether the best fits of two links, each without the points at its ends, come within `reach` of touching. */
function looksTangent(before: Link, after: Link, reach: number): boolean {
  if (before.straight && after.straight) return false;
  const [joint] = after.points;
  const [first, second] = [before, after].map(({ points, straight }) => {
    const inner = points.length > 5 ? points.slice(1, -1) : points;
    const round = straight ? bestLine(inner) : bestCircle(inner);
    const heading = addScaled(round.tangent, perpendicular(subtract(joint, round.point)), round.curvature);
    return {
      ...round,
      heading,
      offset: offsetFrom(round, joint),
      size: distance(points[0], points[points.length - 1]),
    };
  });
  const kink = angleBetween(first.heading, second.heading);
  // The distance between them is a parabola along the curve, and this is its vertex.
  const gap = first.offset - second.offset - (kink * kink) / (2 * (second.curvature - first.curvature));
  return Math.abs(gap) < reach || Math.abs(kink) * Math.min(first.size, second.size) < 2 * reach;
}

/**
 * One line or arc for each link, all within `tolerance` of their points, and tangent where the data is. An open
 * chain's ends stay where they are. Undefined if the tolerance cannot be held.
 */
export function fitArcChain(
  links: readonly Link[],
  closed: boolean,
  noise: number,
  tolerance: number,
): Piece[] | undefined {
  // Joints are made tangent if the tolerance allows it, else only where the data is, else nowhere.
  for (const allowance of [tolerance, noise / 2, 0]) {
    const smooth = links.map(
      (link, i) => (closed || i < links.length - 1) && looksTangent(link, links[(i + 1) % links.length], allowance),
    );
    const chain = new ArcChain(links, closed, smooth);
    for (const firmness of [1, 1, 1e2, 1e2, 1e4, 1e6, 1e7, 1e7]) chain.step(firmness);
    const tangent = smooth.every((wanted, i) => !wanted || Math.abs(chain.kinkAfter(i)) < 1e-6);
    if (tangent && chain.assign().worst <= tolerance) return chain.pieces();
    if (!smooth.includes(true)) break;
  }
  return undefined;
}
