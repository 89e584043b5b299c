import { InputError, within } from "../../errors.ts";
import { compose, determinant, IDENTITY, type Matrix, translation } from "../../geometry/matrix.ts";
import type { Point } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { type Collector, Damage, enforceExpansion, type Expansion } from "../collector.ts";
import { quote } from "../text.ts";
import { fitViewBox, lengthIn, lengthOf, transformOf, viewBoxOf, type Viewport } from "./coordinates.ts";
import { FIGURES } from "./figures.ts";
import type { Style, StyleSheet } from "./style.ts";
import type { Element, SvgDocument } from "./xml.ts";

/** An element as it is drawn. Every `use` of an element shares one node, so the whole is no larger than the file. */
export interface SceneNode extends Expansion {
  readonly element: Element;
  readonly style: Style;
  /** From its own space to its parent's. */
  readonly matrix: Matrix;
  readonly contours: readonly Contour[];
  readonly children: readonly SceneNode[];
  /** What it counts as among the things left out. */
  readonly skipped?: string;
}

const GROUPS = new Set(["g", "a", "switch"]);
const NOT_CURVES = new Map(
  Object.entries({ text: "text", flowroot: "text", image: "image", foreignobject: "foreignObject" }),
);

export const placeOf = ({ line, name }: Element): string => `line ${line}: <${name}>`;

/** Whether a plain English-language viewer would draw it. */
function meetsConditions({ attributes }: Element): boolean {
  return attributes.requiredextensions === undefined && /(^|,)\s*en/i.test(attributes.systemlanguage ?? "en");
}

function isDrawable({ name }: Element): boolean {
  return FIGURES.has(name) || GROUPS.has(name) || NOT_CURVES.has(name) || name === "use" || name === "svg";
}

export class SceneBuilder {
  readonly #document: SvgDocument;
  readonly #sheet: StyleSheet;
  readonly #report: Collector;
  /** What `use` has built, by element and by what the result depends on. */
  readonly #used = new Map<Element, Map<string, SceneNode>>();
  readonly #underWay = new Set<Element>();
  #built = 0;

  constructor(document: SvgDocument, sheet: StyleSheet, report: Collector) {
    this.#document = document;
    this.#sheet = sheet;
    this.#report = report;
  }

  /** A node for `element` that holds `children`. */
  group(element: Element, style: Style, matrix: Matrix, children: readonly SceneNode[]): SceneNode {
    const node = { element, style, matrix, contours: [], children, shapes: 0, points: 0, depth: 1 };
    for (const child of children) {
      node.shapes += child.shapes;
      node.points += child.points;
      node.depth = Math.max(node.depth, child.depth + 1);
    }
    within(placeOf(element), () => enforceExpansion(node));
    return node;
  }

  childrenOf(element: Element, viewport: Viewport): SceneNode[] {
    const drawn = element.children.filter((child) => isDrawable(child) && meetsConditions(child));
    return (element.name === "switch" ? drawn.slice(0, 1) : drawn).map((child) => this.#node(child, viewport));
  }

  /** `user` is the `use` that shows the element, if one does. */
  #node(element: Element, viewport: Viewport, user?: Element): SceneNode {
    const style = this.#sheet.styleOf(element);
    const leftOut = (skipped: string): SceneNode => {
      return { element, style, matrix: IDENTITY, contours: [], children: [], shapes: 1, points: 0, depth: 0, skipped };
    };
    if (style.display?.toLowerCase() === "none" && element.name !== "symbol") return leftOut("hidden");
    if (NOT_CURVES.has(element.name)) return leftOut(NOT_CURVES.get(element.name)!);
    if (this.#underWay.has(element)) throw new InputError(`${placeOf(element)} holds itself, which is a cycle`);
    enforceLimit(this.#underWay.size, LIMITS.nesting, `levels of nested groups, at line ${element.line}`);
    enforceLimit(++this.#built, 4 * LIMITS.shapes, "elements once every copy is counted");
    this.#underWay.add(element);
    try {
      return this.#build(element, style, viewport, user) ?? leftOut("hidden");
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.#report.warn(`${placeOf(element)} left out: ${error.message}`);
      return leftOut(element.name);
    } finally {
      this.#underWay.delete(element);
    }
  }

  #build(element: Element, style: Style, outer: Viewport, user?: Element): SceneNode | undefined {
    const fontSize = /^[\d.]+(px|pt|mm|em)?$/.test(style["font-size"] ?? "") && parseFloat(style["font-size"]!) > 0;
    const viewport = fontSize ? { ...outer, fontSize: lengthIn(style["font-size"]!, outer) } : outer;
    const matrix = transformOf(style, viewport);
    if (determinant(matrix) === 0) return undefined;
    if ([style["clip-path"], style.mask].some((value) => value && value !== "none")) {
      this.#report.warn("clipping and masks are not applied: each shape comes whole");
    }
    if (GROUPS.has(element.name)) return this.group(element, style, matrix, this.childrenOf(element, viewport));
    const figure = FIGURES.get(element.name);
    if (figure) {
      const { contours, fault } = within(placeOf(element), () => figure(element, viewport));
      if (contours.length === 0) throw new Damage(fault ?? "it has no length");
      if (fault) this.#report.warn(`${placeOf(element)} is incomplete: ${fault}`);
      const points = contours.reduce((sum, { pieces }) => sum + pieces.length, 0);
      return { element, style, matrix, contours, children: [], shapes: contours.length, points, depth: 0 };
    }
    const corner = [lengthOf(element, "x", viewport, 0) ?? 0, lengthOf(element, "y", viewport, 1) ?? 0] as const;
    const moved = compose(matrix, translation(corner));
    if (element.name === "use") return this.group(element, style, moved, [this.#target(element, viewport)]);

    const side = (name: string, axis: 0 | 1): number =>
      (user && lengthOf(user, name, viewport, axis)) ?? lengthOf(element, name, viewport, axis) ?? viewport.size[axis];
    const size: Point = [side("width", 0), side("height", 1)];
    const viewBox = viewBoxOf(element);
    if (viewBox && !(size[0] > 0 && size[1] > 0)) return undefined;
    const children = this.childrenOf(element, { ...viewport, size: viewBox ? [viewBox[2], viewBox[3]] : size });
    return this.group(element, style, viewBox ? compose(moved, fitViewBox(element, viewBox, size)) : moved, children);
  }

  #target(use: Element, viewport: Viewport): SceneNode {
    const link = use.attributes.href?.trim() ?? "";
    if (link && !link.startsWith("#")) throw new Damage(`${quote(link)} is outside the file`);
    const target = this.#document.byId.get(link.slice(1));
    const sized = target?.name === "symbol" || target?.name === "svg";
    if (!target || !(sized || isDrawable(target))) throw new Damage(`there is no shape ${quote(link)}`);
    if (!this.#used.has(target)) this.#used.set(target, new Map());
    const variants = this.#used.get(target)!;
    const key = [
      ...viewport.size,
      viewport.fontSize,
      ...(sized ? [use.attributes.width, use.attributes.height] : []),
    ].join();
    if (!variants.has(key)) variants.set(key, this.#node(target, viewport, use));
    const node = variants.get(key)!;
    enforceLimit(this.#underWay.size + node.depth, LIMITS.nesting, `levels of nested groups, at line ${use.line}`);
    return node;
  }
}
