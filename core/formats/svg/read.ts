import { DEFAULT_LAYER_COLOR } from "../../drawing/drawing.ts";
import { within } from "../../errors.ts";
import { transformContour } from "../../geometry/contour.ts";
import { compose, IDENTITY, type Matrix } from "../../geometry/matrix.ts";
import { recipeFromContour } from "../../shapes/from-contour.ts";
import { Collector } from "../collector.ts";
import type { Imported, ImportOptions, Progress } from "../options.ts";
import { pageOf } from "./page.ts";
import { placeOf, SceneBuilder, type SceneNode } from "./scene.ts";
import { colorOf, StyleSheet } from "./style.ts";
import { type Element, parseSvg } from "./xml.ts";

/** What a node takes over from those that hold it. */
interface Inherited {
  readonly matrix: Matrix;
  readonly visible: boolean;
  readonly stroke: string | undefined;
  /** The nearest Inkscape layer. */
  readonly layer: Element | undefined;
}

/** Past this many, colours are decoration rather than a laser's operations. */
const MOST_COLOR_LAYERS = 16;

class Painter {
  readonly #found: Collector;
  readonly #progress: Progress;
  readonly #layerIds = new Map<Element | string, string>();
  #colorLayers = 0;
  #painted = 0;

  /** `progress` is told the number of shapes so far. */
  constructor(found: Collector, progress: Progress) {
    this.#found = found;
    this.#progress = progress;
  }

  /** An Inkscape layer is a layer. Outside those, each stroke colour is one, since it tells a laser what to do. */
  #layerId({ layer, stroke }: Inherited): string {
    const color = colorOf(stroke) ?? DEFAULT_LAYER_COLOR;
    const key =
      layer ?? (this.#layerIds.has(color) || this.#colorLayers < MOST_COLOR_LAYERS ? color : DEFAULT_LAYER_COLOR);
    if (!this.#layerIds.has(key)) {
      const { "inkscape:label": label, id, "sodipodi:insensitive": locked } = layer?.attributes ?? {};
      const unnamed = layer ? "Layer" : key === DEFAULT_LAYER_COLOR ? "Shapes" : `Stroke ${color}`;
      const fields = { color: typeof key === "string" ? key : color, locked: locked === "true" };
      this.#layerIds.set(key, this.#found.addLayer(label?.trim() || id || unnamed, fields));
      if (!layer) this.#colorLayers++;
    }
    return this.#layerIds.get(key)!;
  }

  paint(node: SceneNode, outer: Inherited): void {
    if (node.skipped) return this.#found.skip(node.skipped);
    if (node.shapes === 0) return;
    const { element, style } = node;
    const visibility = style.visibility?.toLowerCase();
    const here: Inherited = {
      matrix: compose(outer.matrix, node.matrix),
      visible: visibility === "visible" || (outer.visible && visibility !== "hidden" && visibility !== "collapse"),
      stroke: style.stroke === "inherit" ? outer.stroke : (style.stroke ?? outer.stroke),
      layer: element.attributes["inkscape:groupmode"] === "layer" ? element : outer.layer,
    };
    for (const child of node.children) this.paint(child, here);
    if (node.contours.length > 0 && !here.visible) return this.#found.skip("hidden");
    for (const contour of node.contours) {
      const recipe = recipeFromContour(transformContour(contour, here.matrix));
      within(placeOf(element), () =>
        this.#found.add(recipe, this.#layerId(here), element.attributes["inkscape:label"]),
      );
      if (++this.#painted % 2048 === 0) this.#progress(this.#painted);
    }
  }
}

/** The outline of each shape that is drawn. Nothing outside the file is ever loaded. */
export function readSvg(bytes: Uint8Array, options: ImportOptions = {}): Imported {
  const document = parseSvg(bytes, (share) => options.progress?.(share / 3));
  const { root, nativeDpi } = document;
  const found = new Collector();
  const sheet = new StyleSheet(document.styleSheet);
  const style = sheet.styleOf(root);
  const { matrix, viewport, sizing, units } = pageOf(root, style, options);
  if (nativeDpi && sizing.source === "assumed") {
    found.warn(`${nativeDpi[0]} wrote it, and counts ${nativeDpi[1]} pixels to the inch: check the size`);
  }
  const builder = new SceneBuilder(document, sheet, found);
  const scene = builder.group(root, style, matrix, builder.childrenOf(root, viewport));
  const painter = new Painter(found, (count) => options.progress?.((1 + count / scene.shapes) / 2));
  painter.paint(scene, { matrix: IDENTITY, visible: true, stroke: undefined, layer: undefined });
  // What SVG draws last lies on top, as Batten's first layer does.
  found.layers.reverse();
  return found.finish(units, sizing);
}
