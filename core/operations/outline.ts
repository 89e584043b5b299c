import RBush, { type BBox } from "rbush";
import { InputError } from "../errors.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { boxAround, boxOfPoints, boxSize } from "../geometry/box.ts";
import { pointAt, reversePiece, slicePiece } from "../geometry/piece.ts";
import { distance, norm, type Point } from "../geometry/point.ts";
import { roundingIn } from "../geometry/tolerance.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { describePlace } from "../wording.ts";
import { arrange, type Arrangement, type Edge, type Passage } from "./arrangement.ts";
import { simpleCycles, sortAround } from "./junctions.ts";
import { signedArea } from "./moments.ts";
import { type Axis, crossingSense, rayBox, rayCrossing, toBBox } from "./stretch.ts";
import { mergeNeighbours, weld } from "./weld.ts";

/** How often each loop, by its index, winds round a place. Loops that do not are left out. */
export type Windings = ReadonlyMap<number, number>;

/** A part of an outline, and where it was cut from. */
export interface OutlinePart {
  readonly piece: Piece;
  readonly loop: number;
  readonly index: number;
}

/** A loop that does not cross itself, with the material on its left. */
export interface Outline {
  readonly contour: Contour;
  readonly parts: readonly OutlinePart[];
  /** The index of the loop given, if this is all of that loop and nothing else. */
  readonly intact: number | undefined;
}

export interface TraceOptions {
  /** Curves that pass within this of each other touch, in mm. */
  readonly snap: number;
  /** The most pairs of stretches to intersect before giving up with a `TooTangled`. */
  readonly budget?: number;
}

export class TooTangled extends InputError {}

interface LoopIndex extends BBox {
  readonly loop: number;
  tree?: RBush<Passage>;
}

/** Gives the windings on both sides of an edge, by a ray from the edge itself, so no step aside has to be guessed. */
function windingProbe({ passages, snap }: Arrangement): (edge: Edge) => [left: Windings, right: Windings] {
  const loops = new RBush<LoopIndex>().load(
    passages.flatMap((list, loop) =>
      list.length > 0 ? { ...toBBox(boxOfPoints(list.flatMap(({ edge }) => [edge.start, edge.end]))), loop } : [],
    ),
  );
  return (edge) => {
    const origin = pointAt(edge.piece, edge.from + 0.47 * (edge.to - edge.from));
    const axis: Axis = edge.maxY - edge.minY >= edge.maxX - edge.minX ? 0 : 1;
    const ray = rayBox(origin, axis);
    if (axis === 0) ray.minX -= 4 * snap;
    else ray.minY -= 4 * snap;
    const [left, right] = [new Map<number, number>(), new Map<number, number>()];
    for (const entry of loops.search(toBBox(boxAround(origin, 4 * snap)))) {
      const all = passages[entry.loop];
      const near = all.length <= 16 ? all : (entry.tree ??= new RBush<Passage>().load(all)).search(ray);
      let [ahead, step] = [0, 0];
      for (const passage of near) {
        if (passage.edge === edge) step += passage.sense;
        else ahead += passage.sense * rayCrossing(passage.edge, origin, axis);
      }
      const onRight = crossingSense(edge, axis) > 0 ? ahead : ahead - step;
      if (onRight !== 0) right.set(entry.loop, onRight);
      if (onRight + step !== 0) left.set(entry.loop, onRight + step);
    }
    return [left, right];
  };
}

/** For each edge: +1 with material on its left only, −1 on its right only, else 0. */
function classify(arrangement: Arrangement, isMaterial: (at: Windings) => boolean): Map<Edge, number> {
  const degrees = new Int32Array(arrangement.nodeCount);
  for (const { startNode, endNode } of arrangement.edges) for (const node of [startNode, endNode]) degrees[node]++;
  const probe = windingProbe(arrangement);
  const size = ({ edge }: Passage): number => distance(edge.start, edge.end);
  const sides = new Map<Edge, number>();
  for (const passages of arrangement.passages) {
    // The answer holds from one junction or U-turn to the next, and the longest edge gives it most surely.
    let first = 0;
    for (const [i, { edge, sense }] of passages.entries()) {
      const goesOn = i < passages.length - 1 && passages[i + 1].edge !== edge;
      if (goesOn && degrees[sense > 0 ? edge.endNode : edge.startNode] === 2) continue;
      const run = passages.slice(first, i + 1);
      first = i + 1;
      if (run.every((passage) => sides.has(passage.edge))) continue;
      const longest = run.reduce((best, passage) => (size(passage) > size(best) ? passage : best));
      const [left, right] = probe(longest.edge);
      const side = (Number(isMaterial(left)) - Number(isMaterial(right))) * longest.sense;
      for (const passage of run) sides.set(passage.edge, side * passage.sense);
    }
  }
  return sides;
}

interface Step {
  readonly edge: Edge;
  readonly forward: boolean;
  readonly tail: number;
  readonly head: number;
  next?: Step;
}

function pieceOf({ piece, from, to }: Pick<Edge, "piece" | "from" | "to">, forward: boolean): Piece {
  return forward ? slicePiece(piece, from, to) : reversePiece(slicePiece(piece, from, to));
}

/** At a junction each arrival takes the sharpest left turn, so parts that only touch stay apart. */
function linkAt(node: number, steps: readonly Step[]): void {
  const leaving = ({ edge, forward, tail }: Step): Piece => pieceOf(edge, forward === (tail === node));
  const clockwise = steps.length > 2 ? sortAround(steps, leaving).reverse() : steps;
  const waiting: Step[] = [];
  const taken = new Set<Step>();
  for (const [i, step] of [...clockwise, ...clockwise].entries()) {
    if (step.head === node) {
      if (i < steps.length) waiting.push(step);
    } else if (waiting.length > 0 && !taken.has(step)) {
      waiting.pop()!.next = step;
      taken.add(step);
    }
  }
}

/** The closed walks along the border of the material, or else a place where the border does not add up. */
function walkBorder(sides: ReadonlyMap<Edge, number>): { cycles: Step[][]; fault?: Point } {
  const steps = [...sides].flatMap(([edge, side]): Step[] => {
    const [tail, head] = side > 0 ? [edge.startNode, edge.endNode] : [edge.endNode, edge.startNode];
    return side === 0 ? [] : [{ edge, forward: side > 0, tail, head }];
  });
  const atNode = new Map<number, Step[]>();
  for (const step of steps) {
    for (const node of [step.tail, step.head]) if (!atNode.get(node)?.push(step)) atNode.set(node, [step]);
  }
  for (const [node, around] of atNode) {
    const [{ edge }] = around;
    if (2 * around.filter(({ head }) => head === node).length !== around.length) {
      return { cycles: [], fault: edge.startNode === node ? edge.start : edge.end };
    }
    linkAt(node, around);
  }
  const walked = new Set<Step>();
  const cycles = steps.flatMap((first) => {
    const walk: Step[] = [];
    for (let step = first; !walked.has(step); step = step.next!) {
      walked.add(step);
      walk.push(step);
    }
    return walk.length > 0 ? simpleCycles(walk, ({ tail }) => tail) : [];
  });
  return { cycles };
}

/** Puts together again what was only cut to be examined. */
function partsOf(cycle: readonly Step[]): OutlinePart[] {
  const continues = ({ edge: a, forward }: Step, { edge: b, forward: onward }: Step): boolean =>
    a.loop === b.loop &&
    a.index === b.index &&
    forward === onward &&
    (forward ? b.from > a.from : b.from < a.from) &&
    Math.abs(forward ? b.from - a.to : a.from - b.to) < 1e-4;
  const seam = Math.max(
    0,
    cycle.findIndex((step, i) => !continues(cycle.at(i - 1)!, step)),
  );
  const steps = [...cycle.slice(seam), ...cycle.slice(0, seam)];
  const parts: OutlinePart[] = [];
  let first = 0;
  for (const [i, step] of steps.entries()) {
    if (i < steps.length - 1 && continues(step, steps[i + 1])) continue;
    const { piece, loop, index } = step.edge;
    const ends = [steps[first].edge, step.edge];
    const [from, to] = [Math.min(ends[0].from, ends[1].from), Math.max(ends[0].to, ends[1].to)];
    parts.push({ piece: pieceOf({ piece, from, to }, step.forward), loop, index });
    first = i + 1;
  }
  return parts;
}

function outlineOf(cycle: readonly Step[], { passages, snap }: Arrangement): Outline[] {
  const parts = partsOf(cycle);
  const contour = mergeNeighbours(
    weld(
      parts.map(({ piece }) => piece),
      true,
    ),
  );
  const girth = cycle.reduce((sum, { edge }) => sum + distance(edge.start, edge.end), 0);
  if (Math.abs(signedArea(contour)) <= snap * girth) return [];
  const { loop } = cycle[0].edge;
  const whole =
    cycle.length === passages[loop].length &&
    cycle.every(({ edge, forward }) => edge.loop === loop && forward === cycle[0].forward);
  return [{ contour, parts, intact: whole ? loop : undefined }];
}

/** A near miss that one snap distance cannot settle is a plain hit or a plain miss at another. */
const SNAP_FACTORS = [1, 0.05, 7, 0.002, 40];

/** The snap distance is kept above the coordinates' rounding and far below the size of the loops. */
function arrangeAt(loops: readonly Contour[], options: TraceOptions, factor: number): Arrangement {
  const box = boundsOf(loops, roughBounds);
  const least = (1e-12 + 16 * roundingIn(box)) * Math.max(1, factor);
  const snap = Math.max(least, factor * Math.min(options.snap, 1e-5 * norm(boxSize(box))));
  const arrangement = arrange(loops, snap, options.budget);
  if (!arrangement) throw new TooTangled("the curves cross each other too often");
  return arrangement;
}

/** True if no loop meets itself or another. */
export function areApart(loops: readonly Contour[], options: TraceOptions): boolean {
  if (loops.length === 0) return true;
  const { passages } = arrangeAt(loops, options, 1);
  const left = passages.flat().map(({ edge, sense }) => (sense > 0 ? edge.startNode : edge.endNode));
  return new Set(left).size === left.length && passages.every(({ length }) => length > 2);
}

/**
 * The border of the places that `isMaterial` accepts, made of the loops' own pieces. As many edges of a border arrive
 * at each node as leave it. That is checked, so curves too tangled to sort out give an error, not a wrong shape.
 */
export function traceOutlines(
  loops: readonly Contour[],
  isMaterial: (at: Windings) => boolean,
  options: TraceOptions,
): Outline[] {
  if (loops.length === 0) return [];
  let place: Point | undefined;
  for (const factor of SNAP_FACTORS) {
    const arrangement = arrangeAt(loops, options, factor);
    const { cycles, fault } = walkBorder(classify(arrangement, isMaterial));
    if (!fault) return cycles.flatMap((cycle) => outlineOf(cycle, arrangement));
    place ??= fault;
  }
  throw new TooTangled(`the curves near ${describePlace(place!)} run too close together to tell inside from outside`);
}
