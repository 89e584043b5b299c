import { isEditable } from "#core/drawing/drawing.ts";
import type { Hit } from "#core/drawing/picking.ts";
import { type Box, boxAround } from "#core/geometry/box.ts";
import { endOf, startOf } from "#core/geometry/contour.ts";
import { distance, type Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { MEETING_DISTANCE } from "#core/operations/chain.ts";
import { profilesOf } from "#core/operations/profiles.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createMemo } from "solid-js";
import { committed } from "../state/document.ts";
import { contoursOf, pickAt, visibleIn } from "../state/scene.ts";
import { select, selection } from "../state/selection.ts";
import { pointer } from "../state/tool.ts";

/** Every visible curve cuts and bounds, construction and locked ones too. */
export function contoursIn(box: Box): Contour[] {
  return visibleIn(box).flatMap(({ contours }) => contours);
}

export function editableNear(point: Point, reach: number): Shape[] {
  return visibleIn(boxAround(point, reach)).flatMap(({ shape }) => (isEditable(committed(), shape) ? shape : []));
}

export function hoveredHit(): () => Hit | undefined {
  return createMemo(() => pointer() && pickAt(pointer()!.raw));
}

function endsOf(shape: Shape): Point[] {
  return contoursOf(shape).flatMap((contour) => (contour.closed ? [] : [startOf(contour), endOf(contour)]));
}

/** The shapes that chain with this one, end to end. Construction shapes chain only with their like. */
export function profileThrough(shape: Shape): Shape[] {
  const reached = new Set([shape]);
  for (const each of reached) {
    for (const end of endsOf(each)) {
      for (const other of editableNear(end, MEETING_DISTANCE)) {
        const meets = endsOf(other).some((point) => distance(point, end) <= MEETING_DISTANCE);
        if (meets && !other.construction === !shape.construction) reached.add(other);
      }
    }
  }
  const profile = profilesOf(committed(), [...reached]).find(({ members }) =>
    members.some((member) => member.shape === shape),
  );
  return profile?.members.map((member) => member.shape) ?? [shape];
}

/** Adds a shape's whole profile to the selection, or takes it out. */
export function toggleProfile(shape: Shape): void {
  const ids = new Set(profileThrough(shape).map(({ id }) => id));
  select(selection().has(shape.id) ? [...selection()].filter((id) => !ids.has(id)) : [...selection(), ...ids]);
}

export function hoveredProfile(): () => Shape[] {
  const hit = hoveredHit();
  const shape = createMemo(() => hit()?.shape);
  return createMemo(() => (shape() ? profileThrough(shape()!) : []));
}
