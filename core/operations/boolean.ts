import type { Drawing } from "../drawing/drawing.ts";
import { InputError } from "../errors.ts";
import { startOf } from "../geometry/contour.ts";
import type { Contour } from "../geometry/types.ts";
import { recipeFromContour } from "../shapes/from-contour.ts";
import { describePlace } from "../wording.ts";
import { type NestedLoop, nestLoops, unnestedLoops } from "./nesting.ts";
import { profilesOf } from "./profiles.ts";
import { traceOutlines, type Windings } from "./outline.ts";
import { materialCount, type RegionLoop, regionLoopOf, TOUCHING_DISTANCE } from "./region.ts";
import { type Outcome, replaceBranches } from "./rework.ts";

export type BooleanOperation = "union" | "difference" | "intersection";

/**
 * A loop clear inside another is a hole in it, and the two are one operand. If that would leave only one operand,
 * each loop is an operand of its own: a plate and a circle in it unite to the plate, and their difference has the hole.
 */
function operandsOf(contours: readonly Contour[], base: number | undefined): readonly NestedLoop[] {
  const nested = nestLoops(contours, { touchingIsInside: false });
  const roots = nested.filter(({ depth }) => depth === 0);
  const baseIsRoot = base === undefined || roots.some(({ source }) => source === base);
  return roots.length > 1 && baseIsRoot ? nested : unnestedLoops(contours);
}

/**
 * Combines closed contours. A difference takes all the others from `base`, by default the largest.
 * Lines, arcs and Béziers are cut, never approximated; edges may touch or run along each other.
 */
export function combineLoops(contours: readonly Contour[], operation: BooleanOperation, base?: number): RegionLoop[] {
  const loops = operandsOf(contours, base);
  const operandCount = loops.filter(({ depth }) => depth === 0).length;
  const kept = base ?? loops[0].source;
  const isMaterial = (windings: Windings): boolean => {
    const counts = new Map<number, number>();
    for (const index of windings.keys()) {
      counts.set(loops[index].root, (counts.get(loops[index].root) ?? 0) + materialCount(loops, [index]));
    }
    const inside = [...counts].filter(([, count]) => count > 0);
    if (operation === "difference") return inside.length === 1 && inside[0][0] === kept;
    return inside.length >= (operation === "union" ? 1 : operandCount);
  };
  const outlines = traceOutlines(
    loops.map(({ contour }) => contour),
    isMaterial,
    { snap: TOUCHING_DISTANCE },
  );
  return outlines.map((outline) => regionLoopOf(outline, loops));
}

const NOTHING_LEFT = {
  union: "the profiles enclose no area",
  difference: "the other profiles cover all of the one to cut from",
  intersection: "the profiles have no area in common",
};

/** Puts the combination in the place of the shapes. A loop that is not cut stays the shape, or shapes, it was. */
export function combineShapes(
  drawing: Drawing,
  ids: Iterable<string>,
  operation: BooleanOperation,
  baseId?: string,
): Outcome {
  const profiles = profilesOf(drawing, drawing.shapes.pick(ids));
  const open = profiles.find(({ contour }) => !contour.closed);
  if (open)
    throw new InputError(
      `only closed profiles can be combined, and a curve ends at ${describePlace(startOf(open.contour))}`,
    );
  if (profiles.length < 2) throw new InputError("it takes two closed profiles or more");
  const base = profiles.findIndex(({ members }) => members.some(({ shape }) => shape.id === baseId));
  const loops = combineLoops(
    profiles.map(({ contour }) => contour),
    operation,
    base < 0 ? undefined : base,
  );
  if (loops.length === 0) throw new InputError(NOTHING_LEFT[operation]);
  const intact = new Set(loops.flatMap(({ source, intact }) => (intact ? profiles[source] : [])));
  if (intact.size === profiles.length) throw new InputError("the profiles do not overlap, so there is nothing to cut");
  const heirs = loops
    .filter(({ intact }) => !intact)
    .map(({ contour, source }) => ({ of: profiles[source].shape, recipe: recipeFromContour(contour) }));
  const used = profiles.filter((profile) => !intact.has(profile)).flatMap(({ members }) => members);
  const made = replaceBranches(drawing, used, heirs);
  const stayed = [...intact].flatMap(({ members }) => members.map(({ shape }) => shape.id));
  return { drawing: made.drawing, ids: [...new Set([...made.ids, ...stayed])] };
}
