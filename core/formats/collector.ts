import { createDrawing, createLayer, type Layer } from "../drawing/drawing.ts";
import { ShapeList } from "../drawing/shape-list.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import { isPoint } from "../shapes/fields.ts";
import { parseShape, type Recipe, type Shape } from "../shapes/shape.ts";
import type { Unit } from "../units.ts";
import type { Imported, Sizing } from "./options.ts";

/** A fault in one part of a file. That part is left out with a warning, and the rest is read. */
export class Damage extends Error {}

/** How much a block or a `use` grows to, which is known before any of it is made. */
export interface Expansion {
  shapes: number;
  points: number;
  depth: number;
}

/** Few shapes may still be many points once a long polyline is repeated. No file within the size limit spells more. */
const POINTS_IN_COPIES = 20 * LIMITS.pointsInShape;

export function enforceExpansion({ shapes, points }: Expansion): void {
  enforceLimit(shapes, LIMITS.shapes, "shapes once every copy is counted");
  enforceLimit(points, POINTS_IN_COPIES, "points once every copy is counted");
}

/** Spares the commonest shapes the full check, a sixth of a large file's time. Their readers vouch for the rest. */
function isPlainlySound(recipe: Recipe): boolean {
  switch (recipe.kind) {
    case "line":
      return isPoint(recipe.from) && isPoint(recipe.to);
    case "circle":
    case "arc":
      if (
        recipe.kind === "arc" &&
        !(recipe.sweep && Math.abs(recipe.sweep) <= 360 && Number.isFinite(recipe.startAngle))
      )
        return false;
      return isPoint(recipe.center) && recipe.radius > 0 && recipe.radius <= LIMITS.coordinate;
    case "polyline":
      return recipe.points.every(isPoint) && (recipe.bulges?.every(Number.isFinite) ?? true);
    case "bspline":
      return recipe.points.every(isPoint) && !recipe.weights;
    default:
      return false;
  }
}

const MOST_WARNINGS = 20;

/** Gathers what a reader finds, and what it has to say about it. */
export class Collector {
  readonly layers: Layer[] = [];
  readonly #shapes: Shape[] = [];
  readonly #skipped = new Map<string, number>();
  readonly #warnings = new Set<string>();
  #unsaid = 0;

  /** Gives the new layer's id. */
  addLayer(name: string, fields: Partial<Layer> = {}): string {
    const id = `layer${this.layers.length + 1}`;
    this.layers.push({ ...createLayer(id, name), ...fields });
    return id;
  }

  /** Checked as a saved shape is, so that whatever is imported can be saved and opened again. */
  add(recipe: Recipe, layer: string, name?: string): void {
    enforceLimit(this.#shapes.length + 1, LIMITS.shapes, "shapes");
    const id = `s${this.#shapes.length + 1}`;
    const shape = name ? { id, layer, name, ...recipe } : { id, layer, ...recipe };
    this.#shapes.push(isPlainlySound(recipe) ? shape : parseShape(shape));
  }

  skip(kind: string, count = 1): void {
    this.#skipped.set(kind, (this.#skipped.get(kind) ?? 0) + count);
  }

  warn(message: string): void {
    if (this.#warnings.size < MOST_WARNINGS) this.#warnings.add(message);
    else if (!this.#warnings.has(message)) this.#unsaid++;
  }

  finish(units: Unit, sizing: Sizing): Imported {
    const used = new Set(this.#shapes.map((shape) => shape.layer));
    const layers = this.layers.filter(({ id }) => used.has(id));
    return {
      drawing: createDrawing({ units, shapes: ShapeList.of(this.#shapes), ...(layers.length > 0 && { layers }) }),
      skipped: Object.fromEntries([...this.#skipped].sort(([a], [b]) => (a < b ? -1 : 1))),
      warnings: [
        ...(this.#shapes.length === 0 ? ["it holds no curves"] : []),
        ...this.#warnings,
        ...(this.#unsaid > 0 ? [`and ${this.#unsaid} more warnings`] : []),
      ],
      sizing,
    };
  }
}
