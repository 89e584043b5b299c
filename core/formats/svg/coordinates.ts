import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from "../../geometry/matrix.ts";
import type { Point } from "../../geometry/point.ts";
import { toRadians } from "../../units.ts";
import { Damage } from "../collector.ts";
import { quote } from "../text.ts";
import type { Style } from "./style.ts";
import type { Element } from "./xml.ts";

export const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const QUANTITY = new RegExp(`^(${NUMBER})\\s*([a-z%]*)$`, "i");
const QUANTITIES = new RegExp(`${NUMBER}[a-zA-Z%]*`, "g");

export const MILLIMETRES = new Map(
  Object.entries({ mm: 1, cm: 10, m: 1000, q: 0.25, in: 25.4, pt: 25.4 / 72, pc: 25.4 / 6 }),
);

/** What lengths are relative to. */
export interface Viewport {
  /** In user units, for percentages. */
  readonly size: Point;
  readonly dpi: number;
  readonly fontSize: number;
}

/** A number and its unit in lower case. */
export function quantityIn(text: string): [number, string] {
  const [, number, unit] = QUANTITY.exec(text.trim().replace(/^([-+]?\d+),(\d+\D*)$/, "$1.$2")) ?? [];
  if (number === undefined) throw new Damage(`${quote(text)} is not a number`);
  return [Number(number), unit.toLowerCase()];
}

/** In user units. `axis` is the side of which a percentage is meant; with none it is of the mean diagonal. */
export function lengthIn(text: string, { size, dpi, fontSize }: Viewport, axis?: 0 | 1): number {
  const [value, unit] = quantityIn(text);
  if (unit === "" || unit === "px") return value;
  if (unit === "%") return (value / 100) * (axis === undefined ? Math.hypot(...size) / Math.SQRT2 : size[axis]);
  if (unit === "em" || unit === "ex" || unit === "rem")
    return value * { em: fontSize, ex: fontSize / 2, rem: 16 }[unit];
  if (!MILLIMETRES.has(unit)) throw new Damage(`${quote(text)} has an unknown unit`);
  return (value * MILLIMETRES.get(unit)! * dpi) / 25.4;
}

/** Undefined if the attribute is missing or "auto". */
export function lengthOf(element: Element, name: string, viewport: Viewport, axis?: 0 | 1): number | undefined {
  const text = element.attributes[name]?.trim();
  return !text || text === "auto" ? undefined : lengthIn(text, viewport, axis);
}

export function numbersIn(text: string): number[] {
  return (text.match(new RegExp(NUMBER, "g")) ?? []).map(Number);
}

function angleIn(text: string): number {
  const [value, unit] = quantityIn(text);
  return unit === "rad" ? value : toRadians(value * (unit === "turn" ? 360 : unit === "grad" ? 0.9 : 1));
}

function transformStep(name: string, words: readonly string[], viewport: Viewport): Matrix | undefined {
  const number = (i: number): number => quantityIn(words[i])[0];
  const length = (i: number, axis: 0 | 1): number => (i < words.length ? lengthIn(words[i], viewport, axis) : 0);
  const slant = (i: number): number => (i < words.length ? Math.tan(angleIn(words[i])) : 0);
  switch (`${name.toLowerCase()} ${words.length}`) {
    case "matrix 6":
      return [number(0), number(1), number(2), number(3), number(4), number(5)];
    case "translate 1":
    case "translate 2":
    case "translatex 1":
      return translation([length(0, 0), length(1, 1)]);
    case "translatey 1":
      return translation([0, length(0, 1)]);
    case "scale 1":
    case "scale 2":
      return scaling(number(0), number(words.length - 1));
    case "scalex 1":
      return scaling(number(0), 1);
    case "scaley 1":
      return scaling(1, number(0));
    case "rotate 1":
    case "rotate 3":
      return rotation(angleIn(words[0]), [length(1, 0), length(2, 1)]);
    case "skew 1":
    case "skew 2":
    case "skewx 1":
      return [1, slant(1), slant(0), 1, 0, 0];
    case "skewy 1":
      return [1, slant(0), 0, 1, 0, 0];
  }
}

const ORIGIN_WORDS = new Map(Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }));

function originIn(text: string, viewport: Viewport): Point {
  const [first, second = "center"] = text.toLowerCase().split(/[\s,]+/);
  const [x, y] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  return [lengthIn(ORIGIN_WORDS.get(x) ?? x, viewport, 0), lengthIn(ORIGIN_WORDS.get(y) ?? y, viewport, 1)];
}

/** The map from an element's own user space to its parent's. */
export function transformOf(style: Style, viewport: Viewport): Matrix {
  const { transform, "transform-origin": origin } = style;
  if (!transform || transform === "none") return IDENTITY;
  let matrix = IDENTITY;
  const pattern = /([a-z]+)\s*\(([^()]*)\)[\s,]*/iy;
  while (pattern.lastIndex < transform.length) {
    const found = pattern.exec(transform);
    const step = found && transformStep(found[1], found[2].match(QUANTITIES) ?? [], viewport);
    if (!step) throw new Damage(`its transform ${quote(transform)} cannot be read`);
    matrix = compose(matrix, step);
  }
  if (style["transform-box"] && style["transform-box"] !== "view-box") {
    throw new Damage("its transform is relative to its own box, which is not supported");
  }
  if (!origin) return matrix;
  const [x, y] = originIn(origin, viewport);
  return compose(translation([x, y]), compose(matrix, translation([-x, -y])));
}

export type ViewBox = readonly [x: number, y: number, width: number, height: number];

export function viewBoxOf(element: Element): ViewBox | undefined {
  const [x, y, width, height] = numbersIn(element.attributes.viewbox ?? "");
  return width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

/** The map that lays a `viewBox` into a viewport of `size` at the origin, as `preserveAspectRatio` says. */
export function fitViewBox(element: Element, [x, y, width, height]: ViewBox, size: Point): Matrix {
  const rule = element.attributes.preserveaspectratio?.toLowerCase() ?? "";
  let [scaleX, scaleY] = [size[0] / width, size[1] / height];
  if (!rule.includes("none")) scaleX = scaleY = (rule.includes("slice") ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (rule.includes(`${axis}min`) ? 0 : rule.includes(`${axis}max`) ? 1 : 0.5);
  const left = share("x") * (size[0] - width * scaleX) - x * scaleX;
  return [scaleX, 0, 0, scaleY, left, share("y") * (size[1] - height * scaleY) - y * scaleY];
}
