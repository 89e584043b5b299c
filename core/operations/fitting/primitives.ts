import { nearestOnPiece } from "../../geometry/nearest.ts";
import { linePiece, tangentAt } from "../../geometry/piece.ts";
import { angleOf, clamp, FULL_TURN, type Point, subtract } from "../../geometry/point.ts";
import type { Piece } from "../../geometry/types.ts";
import { fitArcChain, type Link } from "./arc-chain.ts";
import { bestCircle, bestLine, centerOf, worstOffset } from "./circle-fit.ts";
import { scatterOf } from "./corners.ts";
import { type Run, runningLengths } from "./run.ts";

/** Fewer points than this lie on a line or a circle by chance. */
const LEAST_POINTS = 7;

/** The points from `from` to `to`, both included. On a closed run the indices wrap. */
interface Window {
  readonly from: number;
  readonly to: number;
  readonly form: "line" | "arc" | "free";
}

/** Lines and arcs that were found, or samples that are left for a spline. */
export type RunPart = { readonly pieces: readonly Piece[] } | Run;

/** The greatest count up to `most` for which `holds` is true, given that it is for `least`. */
function greatest(least: number, most: number, holds: (count: number) => boolean): number {
  let [low, step] = [least, 1];
  for (; low + step <= most && holds(low + step); step *= 2) low += step;
  for (step >>= 1; step > 0; step >>= 1) if (low + step <= most && holds(low + step)) low += step;
  return low;
}

function passesAll(piece: Piece, { samples }: Run, tolerance: number): boolean {
  return samples.every(({ point, slack }) => nearestOnPiece(piece, point).distance <= tolerance + slack);
}

/** The line between an open run's ends, if it is within the tolerance. */
export function straightLine(run: Run, tolerance: number): { pieces: Piece[] } | undefined {
  const line = linePiece(run.samples[0].point, run.samples[run.samples.length - 1].point);
  return !run.closed && passesAll(line, run, tolerance) ? { pieces: [line] } : undefined;
}

/** Tells the stretches of a run that are lines and arcs from those that only pass for one over a short way. */
class PrimitiveFinder {
  readonly #run: Run;
  readonly #tolerance: number;
  /** The samples that are data, by their index in the run. */
  readonly #indices: readonly number[];
  readonly #points: readonly Point[];
  readonly #lengths: readonly number[];
  /** How far the points of a true line or arc lie from it. */
  readonly #noise: number;

  constructor(run: Run, tolerance: number) {
    [this.#run, this.#tolerance] = [run, tolerance];
    this.#indices = run.samples.flatMap(({ slack }, i) => (slack === 0 ? [i] : []));
    this.#points = this.#indices.map((i) => run.samples[i].point);
    this.#lengths = runningLengths(this.#points, run.closed);
    const floor = Math.min(tolerance / 10, 2e-6 * this.#lengths[this.#lengths.length - 1]);
    this.#noise = clamp(4 * scatterOf(this.#points), floor, tolerance);
  }

  #slice(from: number, to: number): Point[] {
    const count = this.#points.length;
    return Array.from({ length: to - from + 1 }, (_, i) => this.#points[(from + i + 2 * count) % count]);
  }

  #lengthAt(index: number): number {
    if (!this.#run.closed) return this.#lengths[index];
    const turns = Math.floor(index / this.#points.length);
    return this.#lengths[index - turns * this.#points.length] + turns * this.#lengths[this.#points.length];
  }

  #misfit(from: number, to: number, form: Window["form"]): number {
    const points = this.#slice(from, to);
    return worstOffset(form === "line" ? bestLine(points) : bestCircle(points), points);
  }

  /** How many points lie before and after a window. */
  #room({ from, to }: Window): [number, number] {
    const count = this.#points.length;
    return this.#run.closed ? [count - to + from, count - to + from] : [from, count - 1 - to];
  }

  /** The longest window of one form that holds the step from `index`, grown forward and then back. */
  #windowAt(index: number, form: Window["form"]): Window {
    const fits = (from: number, to: number): boolean => to - from < 2 || this.#misfit(from, to, form) <= this.#noise;
    const to =
      index + 1 + greatest(0, this.#room({ from: index, to: index + 1, form })[1], (n) => fits(index, index + 1 + n));
    return {
      from: index - greatest(0, this.#room({ from: index, to, form })[0], (n) => fits(index - n, to)),
      to,
      form,
    };
  }

  #span({ from, to }: Window): number {
    return this.#lengthAt(to) - this.#lengthAt(from);
  }

  /** A smooth curve leaves a circle gradually. Past the end of a true line or arc the misfit leaps. */
  #endsAbruptly(window: Window): boolean {
    const { from, to } = window;
    const [before, after] = this.#room(window);
    const reach = this.#span(window) / 4;
    const back = greatest(1, before, (n) => this.#lengthAt(from) - this.#lengthAt(from - n) <= reach);
    const ahead = greatest(1, after, (n) => this.#lengthAt(to + n) - this.#lengthAt(to) <= reach);
    const leaps = (first: number, last: number): boolean => !(this.#misfit(first, last, "arc") < 10 * this.#noise);
    // Most of the misfit of a true line or arc comes from the points by which its window overshoots.
    const trim = Math.ceil((to - from) / 8);
    const inner = to - from + 1 - 2 * trim;
    const [first, last] = inner >= LEAST_POINTS ? [from + trim, to - trim] : [from, to];
    if (this.#misfit(first, last, window.form) < this.#noise / 100) return true;
    return inner >= 12 && (before === 0 || leaps(from - back, to)) && (after === 0 || leaps(from, to + ahead));
  }

  #bestWindowAt(index: number): Window {
    const [line, arc] = [this.#windowAt(index, "line"), this.#windowAt(index, "arc")];
    return this.#span(line) >= 0.75 * this.#span(arc) ? line : arc;
  }

  /** The true lines and arcs in order, with no overlap. */
  #scan(): Window[] {
    const count = this.#points.length;
    const start = this.#run.closed ? this.#bestWindowAt(0).to : 0;
    const end = this.#run.closed ? start + count : count - 1;
    const found: Window[] = [];
    for (let index = start; index < end;) {
      const window = this.#bestWindowAt(index);
      index = window.to;
      if (window.to - window.from + 1 < LEAST_POINTS || !this.#endsAbruptly(window)) continue;
      // A window that covers most of the one before is the same thing, found from a better start.
      while (found.length > 0 && 2 * window.from < found.at(-1)!.from + found.at(-1)!.to) found.pop();
      found.push(window);
    }
    const next = (i: number): Window | undefined =>
      found[i + 1] ?? (this.#run.closed ? { ...found[0], from: found[0].from + count } : undefined);
    if (found.length > 1 && this.#run.closed && 2 * (found[0].from + count) < found.at(-1)!.from + found.at(-1)!.to) {
      found.pop();
    }
    for (const [i, window] of found.entries()) {
      const following = next(i);
      if (!following || following.from >= window.to) continue;
      const joint = (following.from + window.to) >> 1;
      found[i] = { ...found[i], to: joint };
      const k = (i + 1) % found.length;
      found[k] = { ...found[k], from: k === 0 ? joint - count : joint };
    }
    return found.filter(({ from, to }) => to > from);
  }

  /** Windows from end to end. What lies between two that were found is an arc, if one fits, or else free. */
  #cover(found: readonly Window[]): Window[] {
    const count = this.#points.length;
    const between = (from: number, to: number): Window[] => {
      if (to <= from) return [];
      return [{ from, to, form: to - from < 3 || this.#misfit(from, to, "arc") <= this.#noise ? "arc" : "free" }];
    };
    const end = this.#run.closed ? found[0].from + count : count - 1;
    const windows = found.flatMap((window, i) => [window, ...between(window.to, found[i + 1]?.from ?? end)]);
    return this.#run.closed ? windows : [...between(0, found[0].from), ...windows];
  }

  #chain(windows: readonly Window[], closed: boolean): Piece[] | undefined {
    const links = windows.flatMap(({ from, to, form }): Link[] => {
      const points = this.#slice(from, to);
      return [{ points, straight: form === "line" || points.length < 3 }];
    });
    return fitArcChain(links, closed, this.#noise, this.#tolerance);
  }

  /** A step or two between found windows is only the joint, which fell between two points. */
  #withoutSlivers(windows: readonly Window[], found: readonly Window[]): Window[] {
    const kept: Window[] = [];
    for (const window of windows) {
      const sliver = kept.length > 0 && !found.includes(window) && window.to - window.from < 2;
      if (sliver) kept[kept.length - 1] = { ...kept[kept.length - 1], to: window.to };
      else kept.push(window);
    }
    return kept;
  }

  #freeRun(from: number, to: number): Run {
    const { samples } = this.#run;
    const count = this.#points.length;
    const [first, last] = [from, to].map((index) => this.#indices[(index + 2 * count) % count]);
    const part =
      last > first ? samples.slice(first, last + 1) : [...samples.slice(first), ...samples.slice(0, last + 1)];
    return { samples: part, closed: false };
  }

  /** One arc or circle for the whole run, if one is within the tolerance. */
  whole(): Piece[] | undefined {
    const points = this.#points;
    const holds = (piece: Piece): boolean => passesAll(piece, this.#run, this.#tolerance);
    if (this.#run.closed) {
      const round = bestCircle(points);
      const center = centerOf(round);
      const [radius, sweep] = [1 / Math.abs(round.curvature), Math.sign(round.curvature) * FULL_TURN];
      const circle: Piece = { type: "arc", center, radius, start: angleOf(subtract(points[0], center)), sweep };
      return holds(circle) ? [circle] : undefined;
    }
    const arc = this.#misfit(0, points.length - 1, "arc") <= 2 * this.#tolerance;
    const pieces = arc ? this.#chain([{ from: 0, to: points.length - 1, form: "arc" }], false) : undefined;
    return pieces && holds(pieces[0]) ? pieces : undefined;
  }

  parts(): RunPart[] {
    const found = this.#scan();
    if (found.length === 0) return [this.#run];
    const windows = this.#withoutSlivers(this.#cover(found), found);
    const { closed } = this.#run;
    const count = this.#points.length;
    const firstFree = windows.findIndex(({ form }) => form === "free");
    if (closed && firstFree < 0) {
      const pieces = windows.length > 1 ? this.#chain(windows, true) : undefined;
      return [pieces ? { pieces } : this.#run];
    }
    const shifted = (window: Window): Window => ({ ...window, from: window.from + count, to: window.to + count });
    const ordered = closed
      ? [...windows.slice(firstFree + 1), ...windows.slice(0, firstFree + 1).map(shifted)]
      : windows;
    const groups: { from: number; to: number; pieces?: Piece[] }[] = [];
    for (let first = 0, last = 0; first < ordered.length; first = ++last) {
      const free = ordered[first].form === "free";
      while (!free && last + 1 < ordered.length && ordered[last + 1].form !== "free") last++;
      const pieces = free ? undefined : this.#chain(ordered.slice(first, last + 1), false);
      const from = !pieces && groups.length > 0 && !groups.at(-1)!.pieces ? groups.pop()!.from : ordered[first].from;
      groups.push({ from, to: ordered[last].to, pieces });
    }
    if (groups.length === 1 && !groups[0].pieces) return [this.#run];
    if (closed && !groups[0].pieces) groups[groups.length - 1].to = groups.shift()!.to + count;
    return groups.map(({ from, to, pieces }, i) => {
      if (pieces) return { pieces };
      const [before, after] = closed
        ? [groups.at(i - 1), groups[(i + 1) % groups.length]]
        : [groups[i - 1], groups[i + 1]];
      return {
        ...this.#freeRun(from, to),
        startTangent: before?.pieces && tangentAt(before.pieces[before.pieces.length - 1], 1),
        endTangent: after?.pieces && tangentAt(after.pieces[0], 0),
      };
    });
  }
}

/** The one line, arc or circle that is within the tolerance of the whole run, if there is one. */
export function singlePrimitive(run: Run, tolerance: number): { pieces: Piece[] } | undefined {
  const pieces = straightLine(run, tolerance)?.pieces ?? new PrimitiveFinder(run, tolerance).whole();
  return pieces && { pieces };
}

/** The run as lines and arcs where it is made of them, and the rest as runs that must leave those tangentially. */
export function findPrimitives(run: Run, tolerance: number): RunPart[] {
  const single = singlePrimitive(run, tolerance);
  return single ? [single] : new PrimitiveFinder(run, tolerance).parts();
}
