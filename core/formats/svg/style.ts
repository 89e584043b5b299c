import type { Element } from "./xml.ts";

/** The properties that decide whether an element is drawn, where, and in which colour. */
const PROPERTIES = [
  "display",
  "visibility",
  "stroke",
  "transform",
  "transform-origin",
  "transform-box",
  "clip-path",
  "mask",
  "font-size",
] as const;

export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

interface Compound {
  /** Such as `rect`, `.a` and `#b`; all must hold. */
  readonly tests: readonly string[];
  /** Whether the compound before it must be its parent, rather than any ancestor. */
  readonly child: boolean;
}

interface Rule {
  readonly compounds: readonly Compound[];
  readonly declarations: Declarations;
  readonly rank: number;
}

interface Declarations {
  readonly normal: Style;
  readonly important: Style;
}

function declarationsIn(text: string): Declarations {
  const [normal, important]: Style[] = [{}, {}];
  for (const declaration of text.split(";")) {
    const colon = declaration.indexOf(":");
    const name = declaration.slice(0, colon).trim().toLowerCase() as keyof Style;
    if (colon < 0 || !PROPERTIES.includes(name)) continue;
    const [value, priority] = declaration.slice(colon + 1).split("!");
    (priority === undefined ? normal : important)[name] = value.trim();
  }
  return { normal, important };
}

/** Undefined for a selector with attributes, pseudo-classes or siblings, which drawing programs do not write. */
function compoundsIn(selector: string): Compound[] | undefined {
  if (!/^[\p{L}\p{N}_\s.#*>-]{1,1000}$/u.test(selector)) return undefined;
  const words = selector.replaceAll(">", " > ").trim().split(/\s+/);
  return words.flatMap((word, i) =>
    word === ">" ? [] : [{ tests: word.match(/[.#]?[^.#*]+/g) ?? [], child: words[i - 1] === ">" }],
  );
}

function keysOf({ name, attributes }: Element): string[] {
  const classes = attributes.class?.trim().split(/\s+/) ?? [];
  return [name, ...classes.map((word) => `.${word}`), ...(attributes.id ? [`#${attributes.id}`] : [])];
}

/** Whether `element` answers to the compounds up to `index`. "never" says that no ancestor can either. */
function matches(compounds: readonly Compound[], index: number, element: Element): boolean | "never" {
  const keys = keysOf(element);
  if (!compounds[index].tests.every((test) => keys.includes(test))) return false;
  if (index === 0) return true;
  for (let above = element.parent; above; above = above.parent) {
    const found = matches(compounds, index - 1, above);
    if (found !== false || compounds[index].child) return found;
  }
  return "never";
}

/** The selectors and bodies of the rules that stand in no at-rule. */
function* plainRules(source: string): Generator<[string, string]> {
  const text = source.replace(/\/\*.*?(\*\/|$)/gs, "");
  let [depth, start, body] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(/[{};]/g)) {
    if (mark === "{" && depth++ === 0) body = index;
    if (mark === "}" && depth > 0 && --depth === 0) yield [text.slice(start, body), text.slice(body + 1, index)];
    if (depth === 0) start = index + 1;
  }
}

export class StyleSheet {
  /** By the last test of their last compound, so that an element meets only the rules that may apply to it. */
  readonly #rules = new Map<string, Rule[]>();

  constructor(source: string) {
    let order = 0;
    for (const [selectors, body] of plainRules(source)) {
      if (selectors.includes("@")) continue;
      const declarations = declarationsIn(body);
      for (const compounds of selectors.split(",").map(compoundsIn)) {
        if (!compounds?.length) continue;
        const weights = compounds.flatMap(({ tests }) => tests.map((test) => ({ "#": 1e4, ".": 100 })[test[0]] ?? 1));
        const rank = weights.reduce((sum, weight) => sum + weight, 0) * 1e8 + order++;
        const key = compounds.at(-1)!.tests.at(-1) ?? "*";
        if (!this.#rules.has(key)) this.#rules.set(key, []);
        this.#rules.get(key)!.push({ compounds, declarations, rank });
      }
    }
  }

  /** What is set on the element itself: attributes, then rules by specificity, then its `style`. */
  styleOf(element: Element): Style {
    const { attributes } = element;
    const style: Style = {};
    for (const name of PROPERTIES) if (attributes[name] !== undefined) style[name] = attributes[name].trim();
    const candidates =
      this.#rules.size === 0 ? [] : ["*", ...keysOf(element)].flatMap((key) => this.#rules.get(key) ?? []);
    const applying = candidates
      .filter(({ compounds }) => matches(compounds, compounds.length - 1, element) === true)
      .sort((a, b) => a.rank - b.rank)
      .map(({ declarations }) => declarations);
    if (attributes.style) applying.push(declarationsIn(attributes.style));
    for (const { normal } of applying) Object.assign(style, normal);
    for (const { important } of applying) Object.assign(style, important);
    return style;
  }
}

const NAMED_COLORS = new Map(
  Object.entries({
    black: "#000000",
    red: "#ff0000",
    green: "#008000",
    lime: "#00ff00",
    blue: "#0000ff",
    yellow: "#ffff00",
    cyan: "#00ffff",
    aqua: "#00ffff",
    magenta: "#ff00ff",
    fuchsia: "#ff00ff",
    orange: "#ffa500",
    purple: "#800080",
    gray: "#808080",
    grey: "#808080",
  }),
);

/** `#rrggbb`, or undefined for no paint, a gradient or a rare name. White counts as black: it would vanish. */
export function colorOf(paint: string | undefined): string | undefined {
  const text = paint?.toLowerCase() ?? "";
  const channels = /^rgba?\(/.test(text) ? text.match(/[\d.]+%?/g)?.slice(0, 3) : undefined;
  const byte = (channel: string): string =>
    Math.min(255, Math.round(parseFloat(channel) * (channel.endsWith("%") ? 2.55 : 1)))
      .toString(16)
      .padStart(2, "0");
  const spelt = channels ? `#${channels.map(byte).join("")}` : (NAMED_COLORS.get(text) ?? text);
  const color = spelt.length <= 5 ? spelt.replace(/\w/g, "$&$&").slice(0, 7) : spelt.slice(0, 7);
  if (!/^#[\da-f]{6}$/.test(color)) return undefined;
  return color === "#ffffff" ? "#000000" : color;
}
