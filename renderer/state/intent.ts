import type { CopyRecord } from "#core/drawing/copy.ts";
import type { Drawing } from "#core/drawing/drawing.ts";
import type { HandleMove } from "#core/drawing/handles.ts";
import type { Matrix } from "#core/geometry/matrix.ts";
import type { Point } from "#core/geometry/point.ts";
import type { Snap } from "../snaps/snap.ts";

export interface PlacedPoint {
  readonly at: Point;
  readonly snap?: Snap;
  /** The user held the key that turns snaps and inferred constraints off. */
  readonly free?: boolean;
  /** The user typed it, so it must stay exactly where it is. */
  readonly typed?: boolean;
}

/** What the user meant by an edit, for those who must add to it, such as the constraint solver. */
export interface EditIntent {
  /** Handles that the user is moving, and where to. */
  readonly handles?: readonly HandleMove[];
  /** Where the dragged one of `handles` has landed. */
  readonly dropped?: PlacedPoint;
  /** Shapes that the user is moving, turning, scaling or mirroring whole. */
  readonly moved?: { readonly ids: readonly string[]; readonly matrix: Matrix };
  /** The points from which a drawing tool made the new shapes. */
  readonly placed?: readonly PlacedPoint[];
  /** Shapes were cut, joined or rebuilt: their points are not the ones they had, though their ids may be. */
  readonly surgery?: boolean;
  readonly copies?: readonly CopyRecord[];
  /** Set by the document: true for a frame of a gesture, false for the edit that is kept. */
  readonly live?: boolean;
}

/** Completes an edit, or refuses it by throwing an InputError. */
export type EditFilter = (before: Drawing, after: Drawing, intent: EditIntent) => Drawing;
