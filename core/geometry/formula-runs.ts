import type { Jet } from "../formula/jets.ts";
import { bracketedRoot } from "./bernstein.ts";
import { type Box, boxSize, distanceToBox, growBox } from "./box.ts";
import { distance, type Point } from "./point.ts";

/** A curve given by formulas in one variable. Where it has no value its coordinates are not finite. */
export interface FormulaCurve {
  point(t: number): Point;
  /** See `bindGuards`. */
  guards(t: number): Jet[];
}

/** A stretch on which the curve is continuous. Its inner `nodes` stand where it may have a narrow peak. */
export interface Run {
  readonly nodes: readonly number[];
  /** Whether it carries on from the run before, after a corner or a hole of no width. */
  readonly continues: boolean;
}

/** The guards' zeros are looked for in this many steps. A prime, to stay out of step with periodic formulas. */
const STEPS = 1021;

function isFinitePoint([x, y]: Point): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

function crosses(a: number, b: number): boolean {
  return (a > 0 && b <= 0) || (a <= 0 && b > 0) || (a < 0 && b === 0);
}

function rootBetween(f: (t: number) => number, from: number, to: number): number {
  if (f(from) === 0) return from;
  return f(to) === 0 ? to : bracketedRoot(f, from, to);
}

/** Where a guard is zero, and where one turns. */
function guardEvents(curve: FormulaCurve, samples: readonly number[]): { breaks: number[]; peaks: number[] } {
  const breaks: number[] = [];
  const peaks: number[] = [];
  let before = curve.guards(samples[0]);
  for (let i = 1; i < samples.length; i++) {
    const [from, to, after] = [samples[i - 1], samples[i], curve.guards(samples[i])];
    for (let k = 0; k < after.length; k++) {
      const [a, b] = [before[k], after[k]];
      const value = (t: number): number => curve.guards(t)[k][0];
      const size = Math.max(Math.abs(a[0]), Math.abs(b[0]));
      if (crosses(a[0], b[0])) {
        breaks.push(rootBetween(value, from, to));
      } else if (crosses(a[1], b[1]) && Math.abs(a[1] - b[1]) * (to - from) > 1e-12 * size) {
        const turn = rootBetween((t) => curve.guards(t)[k][1], from, to);
        if (!(Math.abs(value(turn)) > 1e-12 * size)) breaks.push(turn);
        else if (crosses(a[0], value(turn))) breaks.push(rootBetween(value, from, turn), rootBetween(value, turn, to));
        else peaks.push(turn);
      }
    }
    before = after;
  }
  return { breaks, peaks };
}

/** `from`, those of `inner` that stand clear of each other and of the ends, in order, and `to`. */
function separated(from: number, inner: readonly number[], to: number, clearance: number): number[] {
  const kept = [from];
  for (const t of inner.toSorted((a, b) => a - b)) {
    if (t - kept[kept.length - 1] > clearance && to - t > clearance) kept.push(t);
  }
  return [...kept, to];
}

/** A branch that runs off to a pole is cut where it leaves this: the box of most of the curve, grown by its own size. */
function frameOf(curve: FormulaCurve, samples: readonly number[]): Box {
  const points = samples.map((t) => curve.point(t)).filter(isFinitePoint);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
  const [low, high] = [Math.floor(0.05 * points.length), Math.floor(0.95 * points.length)];
  const most: Box = [xs[low], ys[low], xs[high], ys[high]];
  return growBox(most, Math.max(...boxSize(most)));
}

/**
 * Walks from `inside` toward `end` in shrinking steps, and gives the parameter at which to stop: `end` itself if the
 * curve arrives there, one just before it at a jump or a hole, and at a pole the one at which it leaves the frame.
 */
function approach(curve: FormulaCurve, inside: number, end: number, tolerance: number, frame: () => Box): number {
  // A break is known no better than this, so a nearer step could land on its other side.
  const least = 2e-15 * Math.max(1, Math.abs(end));
  const walk = [inside];
  const moves: number[] = [];
  for (let offset = (inside - end) / 4; Math.abs(offset) > least; offset /= 4) {
    const move = distance(curve.point(walk[walk.length - 1]), curve.point(end + offset));
    if (!Number.isFinite(move)) break;
    walk.push(end + offset);
    moves.push(move);
    if (moves.length > 4 && move < tolerance / 4 && move <= moves[moves.length - 2]) break;
  }
  const [last, lastMove = 0] = [walk[walk.length - 1], moves.at(-1)];
  if (lastMove < tolerance / 4 || lastMove < 0.8 * (moves.at(-5) ?? 0)) {
    const arrives = (t: number): boolean => distance(curve.point(t), curve.point(last)) <= 18 * lastMove + 1e-12;
    return [end, end + Math.sign(inside - end) * least].find(arrives) ?? last;
  }
  const box = growBox(frame(), distanceToBox(frame(), curve.point(inside)) * 2);
  const outside = (t: number): number => distanceToBox(box, curve.point(t)) || -1;
  const left = walk.findIndex((t) => outside(t) > 0);
  if (left < 1) return last;
  return bracketedRoot(outside, Math.min(walk[left - 1], walk[left]), Math.max(walk[left - 1], walk[left]));
}

/** Whether the distance across a break closes as its two sides come nearer, however slowly. */
function closesUp(curve: FormulaCurve, before: number, after: number, width: number, tolerance: number): boolean {
  const across = (offset: number): number => distance(curve.point(before - offset), curve.point(after + offset));
  const near = 1e-13 * Math.max(width, Math.abs(after));
  return across(0) <= tolerance || (after - before < near && across(0) < 0.8 * across(near));
}

/** Cuts a formula curve at its poles, jumps, corners and the gaps in its domain. `from` is less than `to`. */
export function continuousRuns(curve: FormulaCurve, from: number, to: number, tolerance: number): Run[] {
  const width = to - from;
  const samples = Array.from({ length: STEPS + 1 }, (_, i) => (i === STEPS ? to : from + (width * i) / STEPS));
  const { breaks, peaks } = guardEvents(curve, samples);
  const clearance = 1e-9 * width + 1e-14 * Math.abs(from);
  const cuts = separated(from, breaks, to, clearance);
  let frame: Box | undefined;
  const runs: Run[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const middle = (cuts[i - 1] + cuts[i]) / 2;
    if (!isFinitePoint(curve.point(middle))) continue;
    const [start, end] = [cuts[i - 1], cuts[i]].map((cut) =>
      approach(curve, middle, cut, tolerance, () => (frame ??= frameOf(curve, samples))),
    );
    const reached = runs.at(-1)?.nodes.at(-1);
    runs.push({
      nodes: separated(start, peaks, end, 100 * clearance),
      continues: reached !== undefined && closesUp(curve, reached, start, width, tolerance),
    });
  }
  return runs;
}
