import RBush from "rbush";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { type Box, boxOfPoints, EMPTY_BOX, isEmptyBox, uniteBoxes } from "../geometry/box.ts";
import type { Contour } from "../geometry/types.ts";
import { geometryOf, type Scope } from "../shapes/geometry.ts";
import { kindOf, type Shape } from "../shapes/shape.ts";
import { SlowFit } from "../shapes/slow-fits.ts";
import type { Drawing } from "./drawing.ts";

/** A shape with its geometry, and a box that holds its curve and its centre. */
export interface IndexedShape {
  readonly shape: Shape;
  /** Empty if no curve follows from the recipe. */
  readonly contours: readonly Contour[];
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** A faulty shape has no contours, whatever the fault, so that it cannot stop the rest from being shown. */
export function contoursOrNone(shape: Shape, scope: Scope): readonly Contour[] {
  try {
    return geometryOf(shape, scope);
  } catch (error) {
    if (error instanceof SlowFit) throw error;
    return [];
  }
}

export function boxOfEntry({ minX, minY, maxX, maxY }: IndexedShape): Box {
  return [minX, minY, maxX, maxY];
}

export function longerSideOf(entry: IndexedShape): number {
  return Math.max(entry.maxX - entry.minX, entry.maxY - entry.minY);
}

export function entryFor(shape: Shape, scope: Scope): IndexedShape {
  const contours = contoursOrNone(shape, scope);
  const center = "center" in shape && shape.kind !== "circle" ? boxOfPoints([shape.center]) : EMPTY_BOX;
  const [minX, minY, maxX, maxY] = uniteBoxes(boundsOf(contours, roughBounds), center);
  return { shape, contours, minX, minY, maxX, maxY };
}

const hasPlace = (entry: IndexedShape): boolean => !isEmptyBox(boxOfEntry(entry));

/** An R-tree of a drawing's shapes that follows it from version to version at the cost of what changed. */
export class SpatialIndex {
  readonly #tree = new RBush<IndexedShape>();
  readonly #entries = new Map<string, IndexedShape>();
  readonly #usingParameters = new Set<string>();
  readonly #faulty = new Set<string>();
  #drawing: Drawing | undefined;

  /** Returns the entries that left or came. */
  follow(drawing: Drawing): IndexedShape[] {
    const earlier = this.#drawing;
    if (earlier?.shapes === drawing.shapes && earlier.parameters === drawing.parameters) return [];
    const changes = earlier ? drawing.shapes.changesSince(earlier.shapes) : undefined;
    const ids = new Set(changes?.map(({ before, after }) => (before ?? after)!.id));
    if (!changes) for (const shape of drawing.shapes) ids.add(shape.id);
    if (earlier?.parameters !== drawing.parameters) for (const id of this.#usingParameters) ids.add(id);
    const left: IndexedShape[] = [];
    const came: IndexedShape[] = [];
    for (const id of ids) {
      const [old, shape] = [this.#entries.get(id), drawing.shapes.get(id)];
      if (old) left.push(old);
      if (shape) came.push(entryFor(shape, drawing));
    }
    this.#replace(left, came);
    this.#drawing = drawing;
    return left.concat(came);
  }

  #replace(left: readonly IndexedShape[], came: readonly IndexedShape[]): void {
    for (const { shape } of left) {
      this.#entries.delete(shape.id);
      this.#usingParameters.delete(shape.id);
      this.#faulty.delete(shape.id);
    }
    const rebuild = left.length > this.#entries.size / 4;
    for (const entry of came) {
      this.#entries.set(entry.shape.id, entry);
      if (kindOf(entry.shape).usesContext) this.#usingParameters.add(entry.shape.id);
      if (entry.contours.length === 0) this.#faulty.add(entry.shape.id);
    }
    if (rebuild) {
      this.#tree.clear().load([...this.#entries.values()].filter(hasPlace));
    } else {
      for (const entry of left.filter(hasPlace)) this.#tree.remove(entry);
      this.#tree.load(came.filter(hasPlace));
    }
  }

  /** The ids of shapes whose geometry follows the parameters. */
  get usingParameters(): ReadonlySet<string> {
    return this.#usingParameters;
  }

  /** The ids of shapes from which no curve follows. */
  get faulty(): ReadonlySet<string> {
    return this.#faulty;
  }

  get(id: string): IndexedShape | undefined {
    return this.#entries.get(id);
  }

  search([minX, minY, maxX, maxY]: Box): IndexedShape[] {
    return this.#tree.search({ minX, minY, maxX, maxY });
  }
}
