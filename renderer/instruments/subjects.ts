import type { Drawing } from "#core/drawing/drawing.ts";
import { contoursOrNone } from "#core/drawing/spatial-index.ts";
import { boxAround } from "#core/geometry/box.ts";
import { inflectionsOf, type LeastRadius, leastRadius, tightStretches } from "#core/geometry/curvature.ts";
import { type Joint, jointsOf } from "#core/geometry/joints.ts";
import { pointAt } from "#core/geometry/piece.ts";
import type { Contour } from "#core/geometry/types.ts";
import { endJoints, endsOfContour, WIDEST_JOINT_GAP } from "#core/operations/instruments/end-joints.ts";
import { kindOf, type Shape } from "#core/shapes/shape.ts";
import { drawing } from "../state/document.ts";
import { contoursOf, visibleIn } from "../state/scene.ts";
import { selection } from "../state/selection.ts";
import { visibleBox } from "../state/view.ts";
import { scope } from "./settings.ts";

/** Past this many pieces the instruments would slow a drag, and their marks would hide each other. */
export const MOST_PIECES = 4000;

export interface Subject {
  readonly shape: Shape;
  readonly contour: Contour;
}

/** The contours that the instruments read, as the screen shows them; undefined if there are too many. */
export function subjects(of: Drawing = drawing()): Subject[] | undefined {
  const ids = scope() === "selection" ? selection() : visibleIn(visibleBox()).map(({ shape }) => shape.id);
  const found: Subject[] = [];
  let pieces = 0;
  for (const id of ids) {
    const shape = of.shapes.get(id);
    for (const contour of shape ? contoursOrNone(shape, of) : []) {
      if ((pieces += contour.pieces.length) > MOST_PIECES) return undefined;
      found.push({ shape: shape!, contour });
    }
  }
  return found;
}

/** A drag gives new contours only for what it changes, so the rest is not read again. */
function remembered<T>(read: (contour: Contour) => T): (contour: Contour) => T {
  const known = new WeakMap<Contour, T>();
  return (contour) => {
    if (!known.has(contour)) known.set(contour, read(contour));
    return known.get(contour)!;
  };
}

export const inflectionsOn = remembered(inflectionsOf);
export const leastRadiusOn = remembered(leastRadius);
const jointsOn = remembered(jointsOf);
const tightOn = remembered(() => ({ radius: NaN, stretches: [] as [number, number][] }));

export function tightStretchesOn(contour: Contour, radius: number): readonly [number, number][] {
  const known = tightOn(contour);
  if (known.radius !== radius) Object.assign(known, { radius, stretches: tightStretches(contour, radius) });
  return known.stretches;
}

export function leastRadiusAmong(all: readonly Subject[]): LeastRadius | undefined {
  return all.flatMap(({ contour }) => leastRadiusOn(contour) ?? []).sort((a, b) => a.radius - b.radius)[0];
}

/** The joints inside these contours, then those with any visible curve that ends where they do. */
export function jointsAmong(all: readonly Subject[]): Joint[] {
  // A formula curve's smooth joints come from its fitting, and say nothing about the curve.
  const inner = all.flatMap(({ shape, contour }) =>
    jointsOn(contour).filter((joint) => !kindOf(shape).usesContext || joint.geometric < 1),
  );
  const own = all.map(({ contour }) => contour);
  const ownIds = new Set(all.map(({ shape }) => shape.id));
  const moved = own.length <= 200 ? own.flatMap(endsOfContour) : [];
  const outer = endJoints(own, (end) => {
    const around = visibleIn(boxAround(pointAt(end.leaving, 0), WIDEST_JOINT_GAP))
      .filter(({ shape }) => moved.length === 0 || !ownIds.has(shape.id))
      .flatMap(({ shape }) => drawing().shapes.get(shape.id) ?? []);
    // The index lags behind a drag, so a few subjects are asked directly.
    return [...moved, ...around.flatMap(contoursOf).flatMap(endsOfContour)];
  });
  return [...inner, ...outer];
}

export function gradeOf({ geometric, parametric }: Joint): string {
  if (geometric < 0) return "Gap";
  return parametric > 0 ? `G${geometric} C${parametric}` : `G${geometric}`;
}

export function toneOf({ geometric }: Joint): "danger" | "warning" | "accent" | "success" {
  return (["danger", "warning", "accent", "success"] as const)[geometric + 1];
}
