import type { Constraint } from "../constraints/schema.ts";
import type { Parameters } from "../shapes/kind.ts";
import type { Shape } from "../shapes/shape.ts";
import type { Model } from "../surfaces/schema.ts";
import type { Unit } from "../units.ts";
import type { ReferenceImage } from "./images.ts";
import { ShapeList } from "./shape-list.ts";

export interface Layer {
  readonly id: string;
  readonly name: string;
  /** `#rrggbb` */
  readonly color: string;
  readonly visible: boolean;
  readonly locked: boolean;
}

/** All that is saved and undone. It is never changed in place: an edit returns a new one. */
export interface Drawing {
  /** What the user sees, types and exports in. Shapes are always in millimetres. */
  readonly units: Unit;
  readonly parameters: Parameters;
  /** At least one. The first is drawn on top. */
  readonly layers: readonly Layer[];
  readonly shapes: ShapeList;
  readonly constraints: readonly Constraint[];
  readonly models: readonly Model[];
  readonly images: readonly ReferenceImage[];
  /** Top-level fields that a later Batten added, kept so that saving loses nothing. */
  readonly unknownFields: Readonly<Record<string, unknown>>;
}

/** Shown as the theme's ink, so it is readable on a dark canvas too. */
export const DEFAULT_LAYER_COLOR = "#000000";

export function createLayer(id: string, name: string, color = DEFAULT_LAYER_COLOR): Layer {
  return { id, name, color, visible: true, locked: false };
}

export function createDrawing(fields: Partial<Drawing> = {}): Drawing {
  return {
    units: "mm",
    parameters: {},
    layers: [createLayer("layer1", "Layer 1")],
    shapes: ShapeList.of(),
    constraints: [],
    models: [],
    images: [],
    unknownFields: {},
    ...fields,
  };
}

const layerMaps = new WeakMap<readonly Layer[], Map<string, Layer>>();

export function findLayer({ layers }: Pick<Drawing, "layers">, id: string): Layer | undefined {
  if (!layerMaps.has(layers)) layerMaps.set(layers, new Map(layers.map((layer) => [layer.id, layer])));
  return layerMaps.get(layers)!.get(id);
}

export function isVisible(drawing: Drawing, shape: Shape): boolean {
  return findLayer(drawing, shape.layer)?.visible === true;
}

export function isEditable(drawing: Drawing, shape: Shape): boolean {
  const layer = findLayer(drawing, shape.layer);
  return layer !== undefined && layer.visible && !layer.locked;
}

/** What an export holds: no hidden layers and no construction shapes. */
export function exportedShapes(drawing: Drawing): Shape[] {
  return drawing.shapes.toArray().filter((shape) => !shape.construction && isVisible(drawing, shape));
}

/** `prefix` and the lowest number that makes an id none of the records has. */
export function freshId(records: readonly { readonly id: string }[], prefix: string): string {
  const taken = new Set(records.map(({ id }) => id));
  let number = records.length + 1;
  while (taken.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}
