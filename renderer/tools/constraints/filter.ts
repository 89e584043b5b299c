import { isPattern, MOST_IN_ARRAY } from "#core/constraints/carry.ts";
import { allHold, solveDrawing } from "#core/constraints/edits.ts";
import { groupsOf } from "#core/constraints/groups.ts";
import {
  addWhereUseful,
  type Inference,
  inferConstraints,
  inferContacts,
  SAME_PLACE,
} from "#core/constraints/infer.ts";
import { keepConstraints } from "#core/constraints/maintain.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import { pointsOfShape, positionOf, type Sketch } from "#core/constraints/references.ts";
import type { Drawing } from "#core/drawing/drawing.ts";
import { orNothing } from "#core/errors.ts";
import { boxAround } from "#core/geometry/box.ts";
import { distance } from "#core/geometry/point.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createEffect, createMemo, on } from "solid-js";
import { addEditFilter, committed, documentNumber, edit } from "../../state/document.ts";
import type { EditIntent, PlacedPoint } from "../../state/intent.ts";
import { attempt, notify } from "../../state/notices.ts";
import { visibleIn } from "../../state/scene.ts";
import { inferring, showingCulprits } from "./state.ts";

/** Each is compared point by point with the new shape. */
const MOST_NEIGHBOURS = 40;

/** What a shape drawn from these points suggests. */
export function inferFromPlaced(sketch: Sketch, shape: Shape, placed: readonly PlacedPoint[]): Inference[] {
  if (!inferring()) return [];
  const ids = placed.flatMap(({ at, snap }) => [
    ...(snap?.shapes ?? []),
    ...visibleIn(boxAround(at, SAME_PLACE)).map((entry) => entry.shape.id),
  ]);
  const neighbours = committed().shapes.pick([...new Set(ids)].slice(0, MOST_NEIGHBOURS));
  return orNothing(() => inferConstraints(sketch, shape, neighbours, placed)) ?? [];
}

function withInferred(before: Drawing, after: Drawing, placed: readonly PlacedPoint[]): Drawing {
  const drawn = after.shapes.changesSince(before.shapes).flatMap((change) => (change.before ? [] : change.after!));
  const found = drawn.flatMap((shape) => inferFromPlaced(after, shape, placed));
  return addWhereUseful(
    after,
    found.map(({ record }) => record),
  );
}

/** A point that is dropped on another shape's point stays joined to it. */
function withDropped(after: Drawing, { handles = [], dropped }: EditIntent): Drawing {
  const targets = dropped?.snap?.shapes ?? [];
  if (!inferring() || handles.length !== 1 || !dropped || dropped.free || targets.length === 0) return after;
  const point = pointsOfShape(after, after.shapes.get(handles[0].shape)!).find(
    (each) => distance(positionOf(after, each), dropped.at) < SAME_PLACE,
  );
  const found = point ? inferContacts(after, point, after.shapes.pick(targets)) : [];
  return addWhereUseful(
    after,
    found.flatMap(({ record }) => (record.type === "coincident" ? record : [])),
  );
}

/** The edit that ends a drag comes with the intent of its last frame, and must give the same result. */
let lastFrame: EditIntent["handles" | "moved"];

function keep(before: Drawing, after: Drawing, intent: EditIntent): Drawing {
  const { handles, moved, surgery, copies, placed, live } = intent;
  const gesture = handles ?? moved;
  const dragging = gesture !== undefined && (live === true || gesture === lastFrame);
  if (live) lastFrame = gesture;
  const kept = showingCulprits(() => keepConstraints(before, after, { dragging, surgery, transform: moved, copies }));
  if (!live && copies && isPattern(copies)) {
    const most = MOST_IN_ARRAY.toLocaleString("en-US");
    notify(`the copies have no constraints, since they would need more than ${most}`, "warning");
  }
  return placed ? withInferred(before, kept, placed) : withDropped(kept, intent);
}

/** A file whose parameters were changed in a text editor is solved on opening, as the command solves it. */
async function solveOpened(): Promise<void> {
  const opened = committed();
  if (opened.constraints.length === 0) return;
  await loadSolver();
  if (committed() !== opened) return;
  if (groupsOf(opened.constraints).all.every(({ constraints }) => allHold(constraints, opened))) return;
  showingCulprits(() => edit("Solve constraints", solveDrawing));
  notify("the shapes in the file did not meet its constraints, so they have been solved", "warning");
}

export function startSolving(): void {
  addEditFilter(keep);
  const hasConstraints = createMemo(() => committed().constraints.length > 0);
  createEffect(() => hasConstraints() && attempt(loadSolver));
  createEffect(on(documentNumber, () => attempt(solveOpened)));
}
