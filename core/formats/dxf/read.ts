import { InputError, within } from "../../errors.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { Collector, Damage, enforceExpansion, type Expansion } from "../collector.ts";
import type { Imported, ImportOptions, Progress, Sizing } from "../options.ts";
import { quote } from "../text.ts";
import { type Block, type Entity, type Insert, parseDxf, type ParsedDxf } from "./parse.ts";
import { DXF_UNITS, INSUNITS_OF } from "./units.ts";
import { innerView, objectView, topView, turnedView, type View, viewPoint } from "./view.ts";

const INVISIBLE_LAYER = "Invisible entities";

/** Draws model space with every block in its places, once it is known that the result is within the limits. */
class Expander {
  readonly #file: ParsedDxf;
  readonly #found: Collector;
  readonly #progress: Progress | undefined;
  /** Undefined for a block that is being sized. Blocks come in the order in which they are finished. */
  readonly #sizes = new Map<Block, Expansion | undefined>();
  readonly #layerIds = new Map<string, string>();
  #drawn = 0;

  constructor(file: ParsedDxf, found: Collector, progress?: Progress) {
    this.#file = file;
    this.#found = found;
    this.#progress = progress;
  }

  run(view: View): void {
    for (const [key, layer] of this.#file.layers) this.#layerIds.set(key, this.#found.addLayer(layer.name, layer));
    this.#size(this.#file.modelSpace, 0);
    this.#countSkipped();
    this.#draw(this.#file.modelSpace, view, "0", false);
  }

  #blockOf(insert: Insert): Block | undefined {
    return this.#file.blocks.get(insert.block.toUpperCase());
  }

  #size(block: Block, level: number): Expansion {
    const size = { shapes: 0, points: 0, depth: 0 };
    this.#sizes.set(block, undefined);
    for (const entity of block.entities) {
      if ("draw" in entity.body) {
        size.shapes++;
        size.points += entity.body.points;
      } else this.#addInsert(size, entity, entity.body, level);
    }
    enforceExpansion(size);
    this.#sizes.delete(block);
    this.#sizes.set(block, size);
    return size;
  }

  #addInsert(size: Expansion, entity: Entity, insert: Insert, level: number): void {
    const block = this.#blockOf(insert);
    const place = `${this.#file.place(entity)} of the block ${quote(insert.block)}`;
    if (!block || (block.external && block.entities.length === 0)) {
      this.#found.skip("INSERT");
      return this.#found.warn(`${place} left out: ${block ? "it is in another file" : "there is no such block"}`);
    }
    const known = this.#sizes.get(block);
    within(place, () => {
      if (!known && this.#sizes.has(block)) throw new InputError("the block holds itself, which is a cycle");
      enforceLimit(level + 1 + (known?.depth ?? 0), LIMITS.nesting, "levels of nested blocks");
    });
    const inner = known ?? this.#size(block, level + 1);
    size.depth = Math.max(size.depth, inner.depth + 1);
    if (inner.shapes === 0) return;
    size.shapes += inner.shapes * insert.columns * insert.rows;
    size.points += inner.points * insert.columns * insert.rows;
    within(place, () => enforceExpansion(size));
  }

  /** Each block comes after all that hold it, so its number of copies is complete when it is reached. */
  #countSkipped(): void {
    const copies = new Map([[this.#file.modelSpace, 1]]);
    for (const block of [...this.#sizes.keys()].reverse()) {
      const count = Math.min(copies.get(block)!, Number.MAX_SAFE_INTEGER);
      for (const [type, each] of block.skipped) this.#found.skip(type, each * count);
      for (const { body } of block.entities) {
        if ("draw" in body) continue;
        const inner = this.#blockOf(body);
        if (inner) copies.set(inner, (copies.get(inner) ?? 0) + count * body.columns * body.rows);
      }
    }
  }

  #layerId(name: string, visible: boolean): string {
    const key = name.toUpperCase();
    const known = this.#layerIds.get(key);
    if (known) return known;
    const id = this.#found.addLayer(name, { visible });
    this.#layerIds.set(key, id);
    return id;
  }

  /** What a block has on layer 0 lies on the layer of its INSERT. */
  #draw(block: Block, view: View, outerLayer: string, outerInvisible: boolean): void {
    for (const entity of block.entities) {
      const { body } = entity;
      const layer = entity.layer === "0" ? outerLayer : entity.layer;
      const invisible = outerInvisible || entity.invisible;
      if (!("draw" in body)) {
        this.#drawInsert(body, view, layer, invisible);
        continue;
      }
      if (body.tilted) this.#found.warn("some curves do not lie flat; they are taken as seen from above");
      try {
        this.#found.add(body.draw(view), this.#layerId(invisible ? INVISIBLE_LAYER : layer, !invisible));
      } catch (error) {
        const place = this.#file.place(entity);
        if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
        if (!(error instanceof Damage)) throw error;
        this.#found.skip(entity.type);
        this.#found.warn(`${place} left out: ${error.message}`);
      }
      if (++this.#drawn % 4096 === 0) this.#progress?.(this.#drawn / this.#sizes.get(this.#file.modelSpace)!.shapes);
    }
  }

  /** An array's spacing turns with the block, but is not scaled with it. */
  #drawInsert(insert: Insert, view: View, layer: string, invisible: boolean): void {
    const block = this.#blockOf(insert);
    if (!block || !this.#sizes.get(block)?.shapes) return;
    const { scale, spacing } = insert;
    const turned = turnedView(objectView(view, insert.extrusion), insert.at, insert.radians);
    for (let row = 0; row < insert.rows; row++) {
      for (let column = 0; column < insert.columns; column++) {
        const cell = [column * spacing[0], row * spacing[1], 0] as const;
        const scaled = innerView(turned, cell, [scale[0], 0, 0], [0, scale[1], 0], [0, 0, scale[2]]);
        const origin = viewPoint(scaled, [-block.base[0], -block.base[1], -block.base[2]]);
        this.#draw(block, { ...scaled, origin }, layer, invisible);
      }
    }
  }
}

/** Model space of a text or binary DXF, R12 to 2018, as seen from above. */
export function readDxf(bytes: Uint8Array, options: ImportOptions = {}): Imported {
  const found = new Collector();
  const file = parseDxf(bytes, found, (share) => options.progress?.(share / 2));
  const stated = DXF_UNITS[file.insertionUnits];
  const [unit, millimetres, shown] = options.units ? DXF_UNITS[INSUNITS_OF[options.units]] : (stated ?? DXF_UNITS[4]);
  const source: Sizing["source"] = options.units ? "chosen" : stated ? "stated" : "assumed";
  if (source === "assumed" && file.imperial) found.warn("it states no unit, but is set up for inches: check the size");
  new Expander(file, found, (share) => options.progress?.((1 + share) / 2)).run(topView(millimetres));
  return found.finish(shown, { unit, source });
}
