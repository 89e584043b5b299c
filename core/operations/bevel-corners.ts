import type { Drawing } from "../drawing/drawing.ts";
import { addShapes } from "../drawing/edits.ts";
import { InputError } from "../errors.ts";
import { endOf, pointOnContour, reverseContour, startOf } from "../geometry/contour.ts";
import { pieceLength } from "../geometry/length.ts";
import { reversePiece } from "../geometry/piece.ts";
import { distance, type Point } from "../geometry/point.ts";
import type { Contour, Piece } from "../geometry/types.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { type Shape, withRecipe } from "../shapes/shape.ts";
import { countOf } from "../wording.ts";
import { type Bevel, type BevelFit, checkBevel, fitCorner, tooLarge } from "./bevel-fit.ts";
import { chainContours } from "./chain.ts";
import { cornersOf, turnAt } from "./cuts.ts";
import {
  type Branch,
  branchesOf,
  heirOf,
  openHeirs,
  type Outcome,
  piecesBetween,
  recipeOfPiece,
  replaceBranches,
} from "./rework.ts";

/** A curve that runs into a corner or out of it, if need be against its own direction. */
interface Side extends Branch {
  readonly reversed: boolean;
}

/** A corner inside one contour, or between the ends of two. */
export type Corner = { readonly at: Point } & (
  (Branch & { readonly joint: number }) | { readonly before: Side; readonly after: Side }
);

/** A bevel rolls on over joints gentler than this, such as those of a dense polyline, and stops at the others. */
const SHARP_TURN = Math.PI / 12;
const MOST_PIECES_ROLLED = 200;

/** The pieces from a joint on (`step` +1) or back (−1) that a bevel there may take. */
function reachFrom(contour: Contour, joint: number, step: number): Contour {
  const { pieces, closed } = contour;
  const room = closed ? Math.floor(pieces.length / 2) : step > 0 ? pieces.length - joint : joint;
  let count = 1;
  const wrapped = (index: number): number => (index + pieces.length) % pieces.length;
  while (
    count < Math.min(room, MOST_PIECES_ROLLED) &&
    Math.abs(turnAt(contour, wrapped(joint + step * count))) < SHARP_TURN
  )
    count++;
  const first = step > 0 ? joint : joint - count;
  return { pieces: Array.from({ length: count }, (_, i) => pieces[wrapped(first + i)]), closed: false };
}

/** Its parameters count from the joint, so `t` is negative. */
function fitAtJoint(contour: Contour, joint: number, bevel: Bevel): BevelFit | undefined {
  const before = reachFrom(contour, joint, -1);
  const fit = fitCorner(before, reachFrom(contour, joint, 1), bevel);
  return fit && { ...fit, t: fit.t - before.pieces.length };
}

/** Bevels the joints, given in order. One that does not fit, or runs into the one before, stays sharp. */
function bevelJoints(contour: Contour, joints: readonly number[], bevel: Bevel): { contour: Contour; done: number } {
  const count = contour.pieces.length;
  const fits: BevelFit[] = [];
  for (const joint of joints) {
    const fit = fitAtJoint(contour, joint, bevel);
    if (!fit) continue;
    const [t, u] = [joint + fit.t, joint + fit.u];
    const clear =
      fits.length === 0 || (t > fits[fits.length - 1].u - 1e-9 && (!contour.closed || u < fits[0].t + count + 1e-9));
    if (clear) fits.push({ t, u, bridge: fit.bridge });
  }
  if (fits.length === 0) return { contour, done: 0 };
  // A loop keeps its start, unless a bevel takes it; it then starts where that bevel ends.
  const last = fits[fits.length - 1];
  if (fits[0].t < 0) fits.push({ ...fits[0], t: fits[0].t + count, u: fits.shift()!.u + count });
  const start = Math.max(0, Math.max(last.u, fits[fits.length - 1].u) - count);
  const pieces: Piece[][] = [];
  let from = start;
  for (const { t, u, bridge } of fits) {
    pieces.push(t > from ? piecesBetween(contour, from, t) : [], [...bridge]);
    from = u;
  }
  if (from < count) pieces.push(piecesBetween(contour, from, count));
  return { contour: { pieces: pieces.flat(), closed: contour.closed }, done: fits.length };
}

/** Without pieces of no length, which have no direction; and a loop of one piece in two, one for each side. */
function workable(contour: Contour): Contour {
  const pieces = contour.pieces.filter((piece) => pieceLength(piece) > 1e-9);
  if (pieces.length === 1 && contour.closed) {
    const whole = { pieces, closed: true };
    return { pieces: [...piecesBetween(whole, 0, 0.5), ...piecesBetween(whole, 0.5, 1)], closed: true };
  }
  return pieces.length === contour.pieces.length || pieces.length === 0 ? contour : { pieces, closed: contour.closed };
}

function oriented({ contour, reversed }: Side): Contour {
  return workable(reversed ? reverseContour(contour) : contour);
}

/** The bridge becomes a shape of its own, beside `neighbour`. */
export function addBridge(outcome: Outcome, neighbour: Shape, bridge: readonly Piece[]): Outcome {
  const shapes = bridge.map((piece) => withRecipe({ ...neighbour, name: undefined }, recipeOfPiece(piece)));
  const { drawing, ids } = addShapes(outcome.drawing, shapes);
  return { drawing, ids: [...outcome.ids, ...ids] };
}

function bevelEnds(drawing: Drawing, before: Side, after: Side, bevel: Bevel): Outcome | undefined {
  const [first, second] = [oriented(before), oriented(after)];
  const joint = first.pieces.length;
  const whole = { pieces: [...first.pieces, ...second.pieces], closed: false };
  const fit = fitAtJoint(whole, joint, bevel);
  if (!fit) return undefined;
  const heirs = ({ shape, reversed }: Side, pieces: Piece[]) =>
    openHeirs(shape, [reversed ? pieces.map(reversePiece).reverse() : pieces]);
  const kept = [
    ...heirs(before, piecesBetween(whole, 0, joint + fit.t)),
    ...heirs(after, piecesBetween(whole, joint + fit.u, whole.pieces.length)),
  ];
  return addBridge(replaceBranches(drawing, [before, after], kept), before.shape, fit.bridge);
}

function cornersBetween(branches: readonly Branch[]): Corner[] {
  return chainContours(branches.map(({ contour }) => contour)).flatMap(({ contour, links }) => {
    const sides = links.map(({ source, reversed }) => ({ ...branches[source], reversed }));
    return sides.flatMap((after, i): Corner[] => {
      if (sides.length < 2 || (i === 0 && !contour.closed)) return [];
      const before = sides.at(i - 1)!;
      const meeting = { pieces: [oriented(before).pieces.at(-1)!, oriented(after).pieces[0]], closed: false };
      return cornersOf(meeting).length > 0 ? [{ at: pointOnContour(meeting, 1), before, after }] : [];
    });
  });
}

const knownCorners = new WeakMap<Contour, { shape: Shape; corners: Corner[] }>();

/** Remembered, since they are asked for at every move of the pointer. */
function cornersWithin(branch: Branch): Corner[] {
  if (knownCorners.get(branch.contour)?.shape !== branch.shape) {
    const contour = workable(branch.contour);
    const corners = cornersOf(contour).map((joint) => ({ ...branch, joint, at: pointOnContour(contour, joint) }));
    knownCorners.set(branch.contour, { shape: branch.shape, corners });
  }
  return knownCorners.get(branch.contour)!.corners;
}

/** The nearest corner within `reach` of a point, in one of the shapes or between two of them. */
export function findCorner(
  drawing: Drawing,
  shapes: readonly Shape[],
  point: Point,
  reach: number,
): Corner | undefined {
  const branches = branchesOf(shapes, drawing);
  const ending = branches.filter(({ contour }) =>
    [startOf(contour), endOf(contour)].some((end) => distance(end, point) <= reach),
  );
  return [...branches.flatMap(cornersWithin), ...cornersBetween(ending)]
    .filter(({ at }) => distance(at, point) <= reach)
    .sort((a, b) => distance(a.at, point) - distance(b.at, point))[0];
}

function checkRounds(bevel: Bevel): void {
  checkBevel(bevel);
  if (bevel.type === "fillet" ? bevel.radius === 0 : bevel.first === 0 || bevel.second === 0) {
    throw new InputError(`a ${bevel.type} of size 0 would leave the corner as it is`);
  }
}

export function bevelCorner(drawing: Drawing, corner: Corner, bevel: Bevel): Outcome {
  checkRounds(bevel);
  if ("before" in corner) {
    const outcome = bevelEnds(drawing, corner.before, corner.after, bevel);
    if (outcome) return outcome;
  } else {
    const { contour, done } = bevelJoints(workable(corner.contour), [corner.joint], bevel);
    if (done > 0) return replaceBranches(drawing, [corner], [heirOf(corner.shape, contour)]);
  }
  throw tooLarge(bevel);
}

/** Bevels every corner in and between the shapes, and says how many had no room. */
export function bevelAllCorners(drawing: Drawing, ids: Iterable<string>, bevel: Bevel): Outcome {
  checkRounds(bevel);
  const shapes = drawing.shapes.pick(ids);
  let [all, done] = [0, 0];
  const changes = branchesOf(shapes, drawing).flatMap((branch) => {
    const contour = workable(branch.contour);
    const corners = cornersOf(contour);
    const result = bevelJoints(contour, corners, bevel);
    all += corners.length;
    done += result.done;
    return result.done > 0 ? [{ ...branch, heir: heirOf(branch.shape, result.contour) }] : [];
  });
  const within = replaceBranches(
    drawing,
    changes,
    changes.map(({ heir }) => heir),
  );
  const made = new Set([...shapes.map(({ id }) => id), ...within.ids]);
  let current = within.drawing;
  // A shape's other end may have been cut back since the corners were found.
  const latest = (side: Side): Side | undefined => {
    const shape = current.shapes.get(side.shape.id);
    return shape === side.shape ? side : shape && { ...side, shape, contour: geometryOf(shape, current)[0] };
  };
  for (const corner of cornersBetween(branchesOf(current.shapes.pick(made), current))) {
    if (!("before" in corner)) continue;
    const [before, after] = [latest(corner.before), latest(corner.after)];
    const outcome = before && after && bevelEnds(current, before, after, bevel);
    all++;
    if (!outcome) continue;
    done++;
    current = outcome.drawing;
    for (const id of outcome.ids) made.add(id);
  }
  if (all === 0) throw new InputError("the selected curves have no corners");
  if (done === 0) throw tooLarge(bevel);
  const verb = bevel.type === "fillet" ? "Filleted" : "Chamfered";
  const rest = done < all ? ` ${countOf(all - done, "corner")} had no room and stayed sharp.` : "";
  return {
    drawing: current,
    ids: [...made].filter((id) => current.shapes.has(id)),
    note: `${verb} ${countOf(done, "corner")}.${rest}`,
  };
}
