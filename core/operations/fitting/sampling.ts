import { endOf } from "../../geometry/contour.ts";
import { type Deviation, farthestFrom, greatestDistance, pointDeviations } from "../../geometry/deviation.ts";
import { flattenPiece } from "../../geometry/flatten.ts";
import { pieceLength } from "../../geometry/length.ts";
import { linePiece, pointAt, tangentAt } from "../../geometry/piece.ts";
import { addScaled, angleBetween, midpoint, perpendicular, type Point, subtract } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";
import { findCorners, findSkippedCorners } from "./corners.ts";
import type { Run, Sample } from "./run.ts";

/** A run of fewer segments than this is a polygon that was meant as one, not points along a curve. */
const LEAST_CHORDS = 5;

/** A piece of the source, and how it stands to its neighbours. */
interface Stretch {
  readonly piece: Piece;
  readonly length: number;
  /** The turn at its start. */
  readonly kink: number;
}

function verticesOf(contour: Contour): Point[] {
  const starts = contour.pieces.map((piece) => pointAt(piece, 0));
  return contour.closed ? starts : [...starts, endOf(contour)];
}

function withSkippedCorners(contour: Contour, angle: number, tolerance: number): Contour {
  if (contour.pieces.some(({ type }) => type !== "line")) return contour;
  const corners = findSkippedCorners(verticesOf(contour), contour.closed, angle, tolerance);
  const pieces = contour.pieces.flatMap((piece, i) => {
    const corner = corners.get(i);
    return corner ? [linePiece(pointAt(piece, 0), corner), linePiece(corner, pointAt(piece, 1))] : [piece];
  });
  return { pieces, closed: contour.closed };
}

/** The contour's pieces, split at corners. A closed contour with none comes back whole and closed. */
function splitAtCorners(contour: Contour, angle: number, tolerance: number): { parts: Stretch[][]; closed: boolean } {
  const measured = contour.pieces.map((piece) => ({ piece, length: pieceLength(piece) }));
  const kept = measured.filter(({ length }) => length > 1e-6 * tolerance);
  const stretches = kept.map((stretch, i) => ({
    ...stretch,
    kink: angleBetween(tangentAt(kept.at(i - 1)!.piece, 1), tangentAt(stretch.piece, 0)),
  }));
  if (stretches.length === 0) return { parts: [], closed: false };
  const vertices = verticesOf({ pieces: kept.map(({ piece }) => piece), closed: contour.closed });
  const sharp = findCorners(vertices, contour.closed, angle, tolerance);
  const corners = stretches.flatMap(({ piece, kink }, i) => {
    const polygonal = piece.type === "line" && stretches.at(i - 1)!.piece.type === "line";
    return (i === 0 && !contour.closed) || (polygonal ? sharp[i] : Math.abs(kink) > angle) ? [i] : [];
  });
  if (corners.length === 0) return { parts: [stretches], closed: true };
  const parts = corners.map((corner, i) => stretches.slice(corner, corners[i + 1]));
  parts[parts.length - 1] = parts[parts.length - 1].concat(stretches.slice(0, corners[0]));
  return { parts, closed: false };
}

/** Turns the stretches between two corners into samples. */
class Sampler {
  readonly #stretches: readonly Stretch[];
  readonly #closed: boolean;
  readonly #tolerance: number;
  /** For each stretch, the even steps in which it is sampled. One means a chord, of which only the ends are data. */
  readonly #steps: readonly number[];

  constructor(stretches: readonly Stretch[], closed: boolean, tolerance: number) {
    [this.#stretches, this.#closed, this.#tolerance] = [stretches, closed, tolerance];
    this.#steps = stretches.map(({ piece }, i) => {
      if (piece.type === "line") return this.#isChord(i) ? 1 : 12;
      return Math.max(4, Math.ceil(48 / stretches.length), 2 * flattenPiece(piece, tolerance).length);
    });
  }

  #index(i: number): number {
    return this.#closed ? (i + 2 * this.#stretches.length) % this.#stretches.length : i;
  }

  #at(i: number): Stretch | undefined {
    return this.#stretches[this.#index(i)];
  }

  /** A segment among others of its size stands for a curve. One far longer, or alone among curves, is truly straight. */
  #isChord(i: number): boolean {
    const { length } = this.#stretches[i];
    if (length < 8 * this.#tolerance) return true;
    if (this.#stretches.length < LEAST_CHORDS || [-1, 1].every((way) => this.#at(i + way)?.piece.type !== "line")) {
      return false;
    }
    return [-1, 1].every((way) => {
      const [next, beyond] = [this.#at(i + way), this.#at(i + 2 * way)];
      return !next || length <= 4.5 * Math.max(next.length, beyond?.length ?? Infinity);
    });
  }

  /** The curvature of the circle through the vertex that starts stretch `i` and its neighbours. */
  #bendAt(i: number): number | undefined {
    const [before, after] = [this.#at(i - 1), this.#at(i)];
    return before && after && (2 * after.kink) / (before.length + after.length);
  }

  /** Where a curve through a chord's ends would pass its middle, with the slack that such a guess needs. */
  #guess(i: number): Sample[] {
    const { piece, length } = this.#stretches[i];
    if (length < 8 * this.#tolerance) return [];
    const [first, second] = [this.#bendAt(i) ?? this.#bendAt(i + 1) ?? 0, this.#bendAt(i + 1) ?? this.#bendAt(i) ?? 0];
    const [from, to] = [pointAt(piece, 0), pointAt(piece, 1)];
    const point = addScaled(midpoint(from, to), perpendicular(subtract(to, from)), (-(first + second) * length) / 16);
    return [{ point, slack: this.#tolerance + (Math.max(Math.abs(first), Math.abs(second)) * length * length) / 12 }];
  }

  /** Parameters that halve toward one end of a stretch, down to the spacing that its neighbour or a kink calls for. */
  #graded(i: number, way: -1 | 1): number[] {
    const neighbour = this.#at(i + way);
    if (!neighbour) return [];
    const { kink } = way < 0 ? this.#stretches[i] : neighbour;
    const wanted = Math.min(neighbour.length / this.#steps[this.#index(i + way)], this.#tolerance / Math.abs(kink));
    const least = Math.max(wanted, this.#tolerance) / this.#stretches[i].length;
    const shares: number[] = [];
    for (let share = 0.6 / this.#steps[i]; share > least; share *= 0.6) shares.push(share);
    return way < 0 ? shares.reverse() : shares.map((share) => 1 - share);
  }

  /** The pieces that are data all along, not only at their ends. */
  wholePieces(): Piece[] {
    return this.#stretches.flatMap(({ piece }, i) => (this.#steps[i] > 1 ? [piece] : []));
  }

  run(): Run {
    const samples = this.#stretches.flatMap(({ piece }, i) => {
      const steps = this.#steps[i];
      const exact = (t: number): Sample => ({ point: pointAt(piece, t), slack: 0 });
      if (steps === 1) return [exact(0), ...this.#guess(i)];
      const even = Array.from({ length: steps - 1 }, (_, k) => (k + 1) / steps);
      return [0, ...this.#graded(i, -1), ...even, ...this.#graded(i, 1)].map(exact);
    });
    if (!this.#closed) samples.push({ point: pointAt(this.#stretches.at(-1)!.piece, 1), slack: 0 });
    return { samples, closed: this.#closed };
  }
}

/** A contour as data to be followed. */
export interface Survey {
  readonly contour: Contour;
  /** From corner to corner. */
  readonly runs: readonly Run[];
  /** Its curves and true straights. Of the other pieces, which are chords, only the ends count. */
  readonly wholePieces: readonly Piece[];
  readonly hasChords: boolean;
}

/** `cornerAngle` is in radians. */
export function surveyContour(source: Contour, cornerAngle: number, tolerance: number): Survey {
  const contour = withSkippedCorners(source, cornerAngle, tolerance);
  const { parts, closed } = splitAtCorners(contour, cornerAngle, tolerance);
  const samplers = parts.map((stretches) => new Sampler(stretches, closed, tolerance));
  const wholePieces = samplers.flatMap((sampler) => sampler.wholePieces());
  const hasChords = wholePieces.length < parts.reduce((sum, { length }) => sum + length, 0);
  return { contour, runs: samplers.map((sampler) => sampler.run()), wholePieces, hasChords };
}

/** The greatest distance between the data and a result: both ways for a curve, from its points for a polyline. */
export function deviationFrom({ contour, wholePieces, hasChords }: Survey, result: readonly Contour[]): Deviation {
  if (!hasChords) return greatestDistance([contour], result);
  const found = pointDeviations(verticesOf(contour), result);
  if (wholePieces.length > 0) found.push(farthestFrom([{ pieces: wholePieces, closed: false }], result));
  return found.reduce((worst, next) => (next.distance > worst.distance ? next : worst));
}
