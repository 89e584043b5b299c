import type { Matrix } from "../geometry/matrix.ts";
import type { Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import type { FieldsOf } from "./fields.ts";

/** The drawing's named parameters, each a formula. */
export type Parameters = Readonly<Record<string, string>>;

export interface CompileContext {
  readonly parameters: Parameters;
  /** How far a curve that has no exact form may lie from its pieces, in mm. */
  readonly tolerance: number;
}

/** Names one handle of a shape, such as `{ part: "point", index: 3 }` or `{ part: "center", index: 0 }`. */
export interface HandleKey {
  readonly part: string;
  readonly index: number;
}

export interface Handle extends HandleKey {
  readonly at: Point;
  /** `node` lies on the curve, `control` steers it from beside, `size` sets a dimension, `center` moves the whole. */
  readonly role: "node" | "control" | "size" | "center";
  /** The place to which a thin line ties it. */
  readonly anchor?: Point;
}

/** A place on a shape's curve: its contour's parameter, and the point there. */
export interface CurvePlace {
  readonly t: number;
  readonly point: Point;
}

/**
 * All that one kind of shape knows about itself. Every function is pure. Those that return a recipe spread the one
 * they were given, so that its id, layer and name carry over.
 */
export interface ShapeKind<R extends { readonly kind: string }> {
  /** In an engineer's words. */
  readonly label: string;
  /** In the order in which they are saved. */
  readonly fields: FieldsOf<Omit<R, "kind">>;
  /** True if its geometry depends on the context. Otherwise it is compiled once. */
  readonly usesContext?: boolean;
  /** Throws an InputError where fields that are each valid disagree. */
  check?(recipe: R): void;
  /** Throws an InputError if no curve follows from the recipe. */
  compile(recipe: R, context: CompileContext): Contour[];
  handles(recipe: R): Handle[];
  moveHandle(recipe: R, handle: HandleKey, to: Point): R;
  /** Thin polylines shown while it is selected, such as a control polygon. */
  guides?(recipe: R): (readonly Point[])[];
  /** Undefined if this kind cannot hold the exact image, which then becomes a path. */
  transform(recipe: R, matrix: Matrix): R | undefined;
  insertPoint?(recipe: R, place: CurvePlace): R;
  /** `index` is that of a handle whose part is "point". */
  removePoint?(recipe: R, index: number): R;
  setClosed?(recipe: R, closed: boolean): R;
  /** Replaces all its points, perhaps by another number of them, and keeps its other lists in step. */
  setPoints?(recipe: R, points: readonly Point[]): R;
}

export function sameHandle(a: HandleKey, b: HandleKey): boolean {
  return a.part === b.part && a.index === b.index;
}

/** One handle for each of a recipe's `points`. */
export function pointHandles(points: readonly Point[], role: Handle["role"]): Handle[] {
  return points.map((at, index) => ({ part: "point", index, at, role }));
}

/** The list at a new length: cut short, or filled up with `filler`. */
export function resized<T>(values: readonly T[], length: number, filler: T): T[] {
  return Array.from({ length }, (_, i) => values[i] ?? filler);
}
