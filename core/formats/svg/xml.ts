import { SaxesParser } from "saxes";
import { InputError } from "../../errors.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import type { Progress } from "../options.ts";
import { decodeText, quote } from "../text.ts";
import { INKSCAPE, SVG } from "./names.ts";

export interface Element {
  /** In lower case. An element of another namespace than SVG's keeps its prefix. */
  readonly name: string;
  /** In lower case; `xlink:href` stands as `href`, and Inkscape's have the prefix `inkscape` whatever the file's is. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly parent: Element | undefined;
  readonly line: number;
}

export interface SvgDocument {
  readonly root: Element;
  readonly byId: ReadonlyMap<string, Element>;
  readonly styleSheet: string;
  /** The program that wrote it, if it is one known to count other than 96 pixels to the inch. */
  readonly nativeDpi?: readonly [program: string, dpi: number];
}

/**
 * The entities that a DOCTYPE declares, which Illustrator uses for namespaces and styles. Outside ones are empty, and
 * all uses together may add only about as much text as the file holds.
 */
function declaredEntities(doctype: string, budget: number, builtIn: Record<string, string>): Record<string, string> {
  const declared = new Map<string, string>();
  for (const [, name, double, single] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')?/g)) {
    declared.set(name, double ?? single ?? "");
  }
  function expand(name: string, depth: number): string | undefined {
    const value = declared.get(name);
    if (value === undefined) return builtIn[name];
    budget -= value.length + 1;
    if (budget < 0 || depth > LIMITS.nesting) throw new InputError(`the entity ${quote(name)} expands past the limit`);
    return value.replace(/&([^\s&;#]+);/g, (whole, inner: string) => expand(inner, depth + 1) ?? whole);
  }
  return new Proxy(builtIn, { get: (_, name: string) => expand(name, 0) });
}

function nativeDpi(head: string): SvgDocument["nativeDpi"] {
  if (head.includes("Adobe Illustrator")) return ["Illustrator", 72];
  return /inkscape:version="0\.(?:[1-8]|9[01])/.test(head) ? ["Inkscape before 0.92", 90] : undefined;
}

/** Faults that leave no doubt of what was meant. */
const HARMLESS =
  /undefined entity|outside of root|XML decl|disallowed character\.|malformed comment|duplicate attribute|whitespace between/;
const CHUNK = 1 << 20;

export function parseSvg(bytes: Uint8Array, progress?: Progress): SvgDocument {
  const declaration = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 200)));
  const text = decodeText(bytes, /^utf/i.test(declaration?.[1] ?? "utf") ? undefined : declaration![1]);
  if (!text.trimStart().startsWith("<"))
    throw new InputError(text.trim() ? "it is not an SVG file" : "the file is empty");
  const parser = new SaxesParser();
  const byId = new Map<string, Element>();
  const prefixes = new Map([["svg", ""]]);
  const styles: string[] = [];
  let [root, open]: (Element | undefined)[] = [];
  let [depth, ended] = [0, false];

  function plainName(name: string): string {
    const colon = name.indexOf(":");
    const known = colon < 0 ? undefined : prefixes.get(name.slice(0, colon));
    return (known === undefined ? name : known + name.slice(colon + 1)).toLowerCase();
  }

  parser.on(
    "doctype",
    (doctype) => (parser.ENTITIES = declaredEntities(doctype, CHUNK + 4 * text.length, parser.ENTITIES)),
  );
  parser.on("error", ({ message }) => {
    if (HARMLESS.test(message) || (root && !open)) return;
    if (ended) throw new InputError(`the file is cut off at line ${parser.line}`);
    throw new InputError(`line ${parser.line}: the XML is damaged: ${message.replace(/^\d+:\d+: |\.$/g, "")}`);
  });
  parser.on("opentag", (tag) => {
    // The root and the shape itself are not levels of nesting.
    enforceLimit(++depth - 2, LIMITS.nesting, `levels of nested groups, at line ${parser.line}`);
    const attributes: Record<string, string> = {};
    for (const name in tag.attributes) {
      const value = tag.attributes[name];
      if (name.startsWith("xmlns:") && (value === SVG || value === INKSCAPE)) {
        prefixes.set(name.slice(6), value === SVG ? "" : "inkscape:");
      }
      if (name.endsWith(":href")) attributes.href ??= value;
      else attributes[plainName(name)] = value;
    }
    const element = { name: plainName(tag.name), attributes, children: [], parent: open, line: parser.line };
    if (!root && element.name !== "svg") throw new InputError(`it is not an SVG file: it starts with <${tag.name}>`);
    if (attributes.id !== undefined && !byId.has(attributes.id)) byId.set(attributes.id, element);
    open?.children.push(element);
    root ??= element;
    open = element;
  });
  parser.on("closetag", () => {
    open = open?.parent;
    depth--;
  });
  for (const event of ["text", "cdata"] as const)
    parser.on(event, (part) => open?.name === "style" && styles.push(part));

  for (let at = 0; at < text.length; at += CHUNK) {
    parser.write(text.slice(at, at + CHUNK));
    progress?.(at / text.length);
  }
  ended = true;
  parser.close();
  if (!root) throw new InputError("it is not an SVG file");
  return { root, byId, styleSheet: styles.join("\n"), nativeDpi: nativeDpi(text.slice(0, 4096)) };
}
